// Where a type ends that stands inside an expression.
import { wordSet } from '../collections.js';
import { isMemberName } from './statements.js';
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

const BEFORE_TYPE = wordSet(': -> < & as is any some inout ? !');

/** For a word that is no expression: whether a type starts with it, as opposed to a label or a new name. */
export function startsTypeName({ previous, parent, next }: Token): boolean {
  if (next?.text === ':' && parent?.text !== '[') return false;
  return previous ? BEFORE_TYPE.has(previous.text) : parent?.text === '[';
}

/** For `Outer.word`, in a type as in an expression, `Outer`. Empty if something else stands before the dot. */
export function qualifierOf(word: Token): string | undefined {
  if (!isMemberName(word)) return undefined;
  const before = word.previous?.previous;
  return before?.kind === 'word' && !isMemberName(before) ? before.text : '';
}

/** For `word.Inner`, in a type as in an expression, `Inner`. */
export function memberAfter({ next }: Token): Token | undefined {
  return next?.text === '.' ? next.next : undefined;
}
