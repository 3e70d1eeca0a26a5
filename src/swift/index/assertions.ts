// Finds a unit's assertions by position.
import { firstIndexWhere } from '../collections.js';
import { encloses, type Span } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import { ancestorsOf, nodeAt } from '../syntax/tree.js';
import type { Unit } from './model.js';
import type { Assertion } from './use-kinds.js';

/** A generated test can hold thousands of assertions, so these search instead of scanning. */
function indexAt(assertions: readonly Assertion[], offset: number): number {
  return firstIndexWhere(assertions, ({ token }) => token.start >= offset);
}

export function assertionsIn(unit: Unit, span: Span): Assertion[] {
  const all = unit.usesOf('assertion');
  return all.slice(indexAt(all, span.start), indexAt(all, span.end)).filter(({ node }) => encloses(span, node));
}

/** The assertions that have the token in an argument or a handler, innermost first. */
export function assertionsAround(unit: Unit, token: Token): Assertion[] {
  const all = unit.usesOf('assertion');
  const node = nodeAt(token);
  return [node, ...ancestorsOf(node)].flatMap((call) => {
    const name =
      call.kind === 'call' && 'token' in call.callee && token.start >= call.callee.end ? call.callee.token : undefined;
    const assertion = name && all[indexAt(all, name.start)];
    return assertion?.node === call ? assertion : [];
  });
}
