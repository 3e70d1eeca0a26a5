import { describe, expect, test } from 'vitest';
import { withDone } from './testshift-support';

interface Sum {
  terms: [number, number];
  total: number;
}

describe('Rows', () => {
  test.each<Sum>([{ terms: [1, 2], total: 3 }, { terms: [2, 2], total: 5 }])('addsFails: %j', ({ terms: [a, b], total }: Sum) => {
    expect(a + b).toBe(total);
  });

  test.skip.each<Sum>([{ terms: [0, 0], total: 1 }])('addsFails: %j', ({ terms: [a, b], total }: Sum) => {
    expect(a + b).toBe(total);
  });

  test.each<Sum>([{ terms: [0, 1], total: 1 }])('addsFails: %j', ({ terms: [a, b], total }: Sum) => {
    expect(a + b).toBe(total);
  });

  test.each<[Set<number>]>([[new Set([1])], [new Set([2])]])('takesASetPasses: %o', (row: Set<number>) => {
    expect(row.size).toBe(1);
  });

  test.each<[string, number[]]>([['none', []], ['100% of one', [1]]])('namedFails: %s', (_title, row: number[]) => {
    expect(row.length).toBeTruthy();
  });

  test.each<[string, string]>(['a', ''].map((row: any) => [((word: string) => `"${word}"`)(row), row]))('namedByAFunctionFails: %s', (_title, word: string) => {
    expect(word).toBeTruthy();
  });

  test.each<number>([1, 2])('doneComesFirstFails: %j', withDone((done, row: number) => {
    setTimeout(() => done(row > 1 ? new Error('too big') : undefined), 1);
  }));

  test('50% $off Passes', () => {});
});
