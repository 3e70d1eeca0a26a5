import { describe, expect, test } from 'vitest';

const WORDS = ['a', 'bb'];

describe('Independent', () => {
  test.each(WORDS)('wordsPasses: %j', (word) => {
    expect(word).toBeTruthy();
  });

  // Text and its length.
  test.each([
    ['a', 1],
    ['bb', 3], // wrong
  ] as [string, number][])('tableFails: %j, %j', (text, length) => {
    expect(text.length).toBe(length);
  });

  test.each([[1], [1, 2]].map((row) => [row]))('wholeArraysPasses: %j', (list) => {
    expect(list[0]).toBe(1);
  });

  test.each([{ size: 1 }, { size: -1 }])('objectsPasses: %j', ({ size }) => {
    if (size < 0) return;
    expect(size).toBeTruthy();
  });

  test.each([0, 1, 2])('countingFails: %j', (index) => {
    expect(index).not.toBe(2);
  });
});
