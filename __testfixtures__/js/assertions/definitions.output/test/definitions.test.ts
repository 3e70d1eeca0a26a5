import { describe, expect, test } from 'vitest';
import { assertRaises, assertThrowsItsOwn, assertTrue } from './support';
import { CheckFailed, fail, Text } from './support';

describe('DefinitionTests', () => {
  test('arrow fails', () => {
    expect(Number('0'), 'not zero').toBeTruthy();
  });

  test('NaN is itself passes', () => {
    expect(Number('x')).toBe(NaN);
  });

  test('expected variable goes second passes', () => {
    const [, length] = [0, 'ab'.length];
    expect(Number('2')).toBe(length);
  });

  test('namespace fails', () => {
    Text.assertBlank('a');
  });

  test('object method fails', () => {
    expect(undefined).toBeDefined();
  });

  test('flag fails', () => {
    expect(() => JSON.parse('1'), 'bad JSON').toThrow();
  });

  test('returned error passes', () => {
    expect(() => JSON.parse('{')).toThrow();
    const error = assertRaises(() => JSON.parse('{'));
    expect(error).toBeInstanceOf(SyntaxError);
  });

  test('rethrown failure fails', () => {
    try {
      JSON.parse('1');
      fail('should throw');
    } catch (error) {
      if (error instanceof CheckFailed) throw error;
    }
  });

  test('failure is no error fails', () => {
    assertThrowsItsOwn(() => assertTrue(false));
  });
});
