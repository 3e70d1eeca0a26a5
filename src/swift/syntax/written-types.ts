// Where a type ends that stands inside an expression.
import { wordSet } from '../collections.js';
import type { Token } from './tokens.js';

const PREFIXES = wordSet('any some inout each repeat sending borrowing consuming ~');

/** The index after the type that starts at `from`. */
export function typeEnd(tokens: readonly Token[], from: number): number {
  let at = from;
  const takes = (test: (token: Token) => boolean): boolean => {
    const token = tokens[at];
    return token !== undefined && test(token) && ++at > 0;
  };
  const takesText = (wanted: string): boolean => takes(({ text }) => text === wanted);
  const takesDetail = (): boolean => takes(({ text, isAttached }) => text === '(' && isAttached);
  do {
    while (takes(({ kind, text }) => kind === 'attribute' || (PREFIXES.has(text) && at < tokens.length - 1)))
      takesDetail();
    if (!takes(({ kind, text }) => kind === 'word' || text === '(' || text === '[')) return at;
    for (;;) {
      if (takesText('.') || takesText('::')) takes(({ kind }) => kind === 'word');
      else if (
        !takes(
          ({ kind, text, isAttached }) =>
            isAttached && (kind === 'group' ? text === '<' : text === '?' || text === '!'),
        )
      )
        break;
    }
    takesText('async');
    if (takesText('throws')) takesDetail();
  } while (takesText('->') || takesText('&'));
  return at;
}
