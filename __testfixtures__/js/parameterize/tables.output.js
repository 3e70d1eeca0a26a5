import { beforeEach, describe, expect, test } from 'vitest';

let runs = 0;

class TableTests {
  constructor() {
    this.limit = 3;
    this.seen = [];
  }

  double(number) {
    return number * 2;
  }

  remember(number) {
    return this.seen.push(number);
  }
}

describe('TableTests', () => {
  let fixture;

  beforeEach(() => {
    fixture = new TableTests();
  });

  test.each(Object.entries({ a: 1, bb: 3 }))('entries fails: %s', (text, length) => {
    expect(text.length).toBe(length);
  });

  test.each([1, 2])('set passes: %j', (number) => {
    expect(number < fixture.limit).toBeTruthy();
  });

  test.each([[1, 2], [2, 4]])('map passes: %j, %j', (number, twice) => {
    expect(fixture.double(number)).toBe(twice);
  });

  test.each(['1px', '2px'])('index passes: %j', (row) => {
    const unit = 'px';
    expect(row.endsWith(unit)).toBeTruthy();
  });

  test('repeated key stays passes', () => {
    for (const number of new Set([1, 1])) expect(number).toBeTruthy();
  });

  test('values of a map stay passes', () => {
    new Map([['a', 1], ['b', 1]]).forEach((number) => expect(number).toBe(1));
  });

  test('helper with state stays passes', () => {
    for (const number of [1, 2]) expect(fixture.remember(number)).toBe(number);
  });

  test('alias of a field stays passes', () => {
    for (const number of [1, 2]) {
      const list = fixture.seen;
      expect(list.push(0)).toBe(number);
    }
  });
});

describe('TallyTests', () => {
  beforeEach(() => {
    runs += 1;
  });

  test('loop stays passes', () => {
    for (const number of [1, 2, 3]) expect(number).toBeTruthy();
  });

  test('set up ran twice passes', () => {
    expect(runs).toBe(2);
  });
});
