// The names of types and modules that stand before a type's name, in an expression or in a written type.
import { isMemberName, type Span } from './statements.js';
import type { Token } from './tokens.js';
import { isCapitalized } from './words.js';

/** Whether the word follows a dot, whatever stands before that. */
export function isQualified({ previous }: Token): boolean {
  return previous?.text === '.';
}

/** The `A.B.` of `A.B.Name`. Nothing if anything but such names leads to it. */
export function qualifierOf(name: Token): Span | undefined {
  let first = name;
  while (isQualified(first)) {
    const before = first.previous?.previous;
    if (before?.kind !== 'word' || !isCapitalized(before.text)) return undefined;
    first = before;
  }
  return first === name ? undefined : { start: first.start, end: name.start };
}

/** The `A` of `A.B` or `A::B`. Empty if anything but one word stands before the dot. */
export function wordBeforeDot(word: Token): string | undefined {
  if (!isMemberName(word)) return undefined;
  const before = word.previous?.previous;
  return before?.kind === 'word' && !isMemberName(before) ? before.text : '';
}

/** The `B` of `A.B`. */
export function qualifiedBy({ next }: Token): Token | undefined {
  return next?.text === '.' ? next.next : undefined;
}

/** A type's name, in an expression or not, with the module before it and so many nested names after it. */
export function qualifiedAround(name: Token, nested: number): Span {
  const first = name.previous?.text === '.' ? (name.previous.previous ?? name) : name;
  return { start: first.start, end: (name.parent?.children[name.index + 2 * nested] ?? name).end };
}
