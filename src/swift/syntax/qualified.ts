import type { Span } from './statements.js';
import type { Token } from './tokens.js';

/** A type's name, in an expression or not, with the module before it and so many nested names after it. */
export function qualifiedAround(name: Token, nested: number): Span {
  const first = name.previous?.text === '.' ? (name.previous.previous ?? name) : name;
  return { start: first.start, end: (name.parent?.children[name.index + 2 * nested] ?? name).end };
}
