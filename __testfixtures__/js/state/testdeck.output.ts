import { beforeAll, beforeEach, describe, expect, test } from 'vitest';

class Counter {
  count = 0;
}

/** Plain fields only. */
describe('Fields', () => {
  let opened = 0;
  // How many at most.
  const limit = 3;
  let counter: Counter;
  let names: string[];
  let label: string | undefined;
  let greeting: string;

  beforeAll(() => {
    opened += 1;
  });

  beforeEach(() => {
    counter = new Counter();
    names = [];
    label = undefined;
    greeting = 'hello';
  });

  test('changesEverythingPasses', () => {
    counter.count = limit;
    names.push(greeting);
    label = 'used';
    expect(names).toHaveLength(1);
  });

  test('startsAfreshPasses', () => {
    expect(counter.count + 1).toBe(1);
    expect(names).toHaveLength(0);
    expect(label).toBeUndefined();
    expect(opened).toBe(1);
  });

  test('leftoversFails', () => {
    expect(label).toBe('used');
  });

  // Nothing more to test.
});
