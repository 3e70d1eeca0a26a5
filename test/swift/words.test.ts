import { expect, test } from 'vitest';
import { tokenize } from '../../src/swift/syntax/lexer.js';

test('words with one hash, and words that start alike, stay apart', () => {
  const words = ['Aa', 'BB', 'Aa', 'AaAa', 'BBBB', 'AaBB', '__proto__', 'constructor', '$0', 'größe', 'A'];
  expect(tokenize(words.join(' ')).children.map(({ text }) => text)).toEqual(words);
});
