// Takes a loop apart, whichever way it is written.
import { closureIn, isMemberName, type Statement } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';

/** The parts of a `for` statement, or of a call of `forEach`. */
export interface Header {
  pattern: Token[];
  /** `for var`. */
  isVariable: boolean;
  annotation: Token[];
  sequence: Token[];
  filter: Token[];
  body: Token;
  isClosure: boolean;
}

export function readHeader({ tokens, first, last }: Statement): Header | undefined {
  if (last.text !== '{') return undefined;
  if (first.text === 'for') {
    const at = (word: string): number => tokens.findIndex((token) => token.text === word && !isMemberName(token));
    const [loopIn, colon] = [at('in'), at(':')];
    const where = at('where') < 0 ? tokens.length - 1 : at('where');
    const isTyped = colon > 0 && colon < loopIn;
    const isVariable = tokens[1]?.text === 'var';
    return {
      pattern: tokens.slice(isVariable ? 2 : 1, isTyped ? colon : loopIn),
      isVariable,
      annotation: isTyped ? tokens.slice(colon + 1, loopIn) : [],
      sequence: tokens.slice(loopIn + 1, where),
      filter: tokens.slice(where + 1, -1),
      body: last,
      isClosure: false,
    };
  }
  if (last.previous?.text !== 'forEach' || !isMemberName(last.previous)) return undefined;
  return {
    pattern: last.children.slice(0, closureIn(last)?.index ?? 0),
    isVariable: false,
    annotation: [],
    sequence: tokens.slice(first.text === 'try' ? 1 : 0, -3),
    filter: [],
    body: last,
    isClosure: true,
  };
}
