// Where `try`, `await` and their like stand, and where an error goes.
import type { ClosureParameter, Effect, Node } from './nodes.js';
import { ancestorsOf, flowOf } from './tree.js';

/** One of these keywords covers all of the expression to its right, but for the closures in it. */
export function isCoveredBy(node: Node, keyword: Effect): boolean {
  for (let outer = node.parent; outer && outer.kind !== 'block'; outer = outer.parent)
    if (outer.kind === 'effect' && outer.keyword === keyword) return true;
  return false;
}

/** The `do` statements of the node's own flow that may catch what it throws. */
export function catchersOf(node: Node): Extract<Node, { kind: 'do' }>[] {
  const around = ancestorsOf(node);
  const flow = flowOf(node);
  return (flow ? around.slice(0, around.indexOf(flow)) : around).flatMap((one) =>
    one.kind === 'do' && one.catches.length > 0 && around.includes(one.body) ? one : [],
  );
}

/** Where a closure's `async` or `throws` goes, given its last parameter: after that, or after the parentheses around it. */
export function parametersEnd({ name, end }: ClosureParameter): number {
  return name.parent?.text === '(' ? name.parent.end : end;
}
