// The ways in which control can leave a piece of code.
import type { Node, NodeOf } from './nodes.js';
import { ancestorsOf, nodesInFlow } from './tree.js';

function within(node: Node, roots: readonly Node[]): Node[] {
  const around = [node, ...ancestorsOf(node)];
  return around.slice(0, around.findIndex((one) => roots.includes(one)) + 1);
}

/** The `name` of `name: for …`. */
export function labelOf({ first, kind }: Node): string | undefined {
  const isControl = ['for', 'while', 'repeat', 'switch', 'do', 'if'].includes(kind);
  return isControl && first.next?.text === ':' ? first.text : undefined;
}

/** The `return`, `break`, `continue` and `fallthrough` statements that leave these nodes. */
export function exitsFrom(roots: readonly Node[]): NodeOf<'return' | 'jump'>[] {
  return nodesInFlow(roots, 'return', 'jump').filter((exit) => {
    if (exit.kind === 'return') return true;
    const targets = [
      ...(exit.keyword === 'fallthrough' ? [] : ['for', 'while', 'repeat']),
      ...(exit.keyword === 'continue' ? [] : ['switch']),
    ];
    return !within(exit, roots).some((one) => (exit.label ? labelOf(one) === exit.label : targets.includes(one.kind)));
  });
}

function catchesAll({ patterns: [pattern], filters }: NodeOf<'catch'>): boolean {
  const name = pattern?.kind === 'binding' ? pattern.pattern : pattern;
  return filters.length === 0 && (!name || name.kind === 'declared' || name.kind === 'wildcard');
}

/** Whether the nodes have a `try` or a `throw` that no `catch` among them takes for certain. */
export function mayThrowOut(roots: readonly Node[]): boolean {
  return nodesInFlow(roots, 'effect', 'throw', 'for')
    .filter((one) => (one.kind === 'effect' ? one.keyword === 'try' : one.kind === 'throw' || one.isThrowing))
    .map((one) => within(one, roots))
    .some(
      (path) => !path.some((one, at) => one.kind === 'do' && path[at - 1] === one.body && one.catches.some(catchesAll)),
    );
}
