// Searches in a text that is seldom worth parsing for them.
import { declarationOf } from './declarations.js';
import { tokenize } from './lexer.js';
import { isDirective, statementsOf } from './statements.js';
import { walk } from './tokens.js';

/** Of the words that a pattern finds in a text, those that are in its code: in no comment, string, import or `#if` line. */
export function wordsInCode(text: string, pattern: RegExp): Set<string> {
  const words = new Set(text.replace(/^[ \t]*import .*$/gm, (line) => (line.includes(';') ? line : '')).match(pattern));
  const found = new Set<string>();
  if (words.size === 0) return found;
  const code = statementsOf(tokenize(text)).filter((one) => !isDirective(one) && declarationOf(one).kind !== 'import');
  for (const { tokens } of code)
    walk(tokens, (token) => {
      if (token.kind === 'word' && words.has(token.text)) found.add(token.text);
      return token.previous?.text !== 'canImport';
    });
  return found;
}

const LEVELLED_IMPORT =
  /\b(public|package|internal|fileprivate|private) import (?:(?:struct|class|enum|protocol|func|var|let|typealias) )?(\w+)/g;

/** The imports that have an access level. */
export function levelledImportsIn(text: string): { level: string; module: string }[] {
  return Array.from(text.matchAll(LEVELLED_IMPORT), ([, level = '', module = '']) => ({ level, module }));
}

/** Whether a name stands where an enum case or a tuple's element is declared. */
export function seemsToList(text: string, name: string): boolean {
  return text.includes(name) && new RegExp(`(?:\\bcase |, |\\()\`?${name.replace(/\W/g, '.')}\\b`).test(text);
}
