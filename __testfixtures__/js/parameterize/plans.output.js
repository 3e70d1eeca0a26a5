import { beforeEach, expect, test } from 'vitest';

const counter = {
  count: 0,
  next() {
    return ++this.count;
  },
};

beforeEach(() => {
  counter.count = 0;
});

test.each(['a', 'b'])('metByEveryRowPasses: %j', (word) => {
  expect(word).toBeTruthy();
  expect(word.length).toBe(1);
});

test('conditionalStaysFails', () => {
  expect.assertions(2);
  [1, 0].forEach((number) => number && expect(number).toBeTruthy());
});

test('resetByTheHookStaysPasses', () => {
  [1, 2].forEach((number) => expect(counter.next()).to.equal(number));
});
