// A table states the type of its rows, which the file may never have named before.
import { PLAIN_VALUE_TYPES, STANDARD_TYPES } from '../../index/vocabulary.js';
import { tokenize } from '../../syntax/lexer.js';
import type { SourceFile } from '../../syntax/source.js';
import { contains } from '../../syntax/tokens.js';

const FOUNDATION_VALUES = [...PLAIN_VALUE_TYPES].filter((name) => !STANDARD_TYPES.has(name));

/** Whether a file's new text names a type of Foundation that its old text did not. */
export function gainsFoundationType(code: string, before: SourceFile): boolean {
  if (!code.includes('arguments:')) return false;
  const isNamed = (name: string): boolean => contains(before.root.children, ({ text }) => text === name);
  const added = FOUNDATION_VALUES.filter((name) => code.includes(name) && !isNamed(name));
  return added.length > 0 && contains(tokenize(code).children, ({ text }) => added.includes(text));
}
