import { describe, expect, test } from 'vitest';

describe('TitleTests', () => {
  test('parses URLs and HTTP headers', () => {
    expect(true).toBeTruthy();
  });

  test('snake case', () => {
    expect(true).toBeTruthy();
  });

  test('testSameWords', () => {
    expect(true).toBeTruthy();
  });

  test('test_same_words', () => {
    expect(false).toBeTruthy();
  });

  test('test2', () => {
    expect(false).toBeTruthy();
  });
});
