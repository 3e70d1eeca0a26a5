// Takes a loop apart, whichever way it is written.
import type { Unit } from '../../index/model.js';
import { type Binding, bindingOf, bindingsAt } from '../../syntax/bindings.js';
import { exitsFrom, labelOf } from '../../syntax/exits.js';
import type { BlockNode, Node } from '../../syntax/nodes.js';
import { bare, isOptionalChain, passedTo } from '../../syntax/roles.js';
import type { Token } from '../../syntax/tokens.js';

/** The parts of a `for` statement, or of a call of `forEach`. */
export interface Header {
  /** One for the row, or one for each of its fields. None where a closure uses `$0`, and a hole for `_`. */
  variables: (Binding | undefined)[];
  /** `for var`. */
  isVariable: boolean;
  annotation: Token[];
  sequence: Node;
  filter: Node | undefined;
  body: BlockNode;
  isClosure: boolean;
}

/** The names of `name` or `(name, other)`. */
export function variablesOf(pattern: Node): (Binding | undefined)[] {
  return (pattern.kind === 'tuple' ? pattern.children : [pattern]).map(bindingOf);
}

export function readHeader(statement: Node): Header | undefined {
  const node = bare(statement);
  if (node.kind === 'for') {
    const { pattern, type, sequence, filter, body } = node;
    if (node.isMatching || node.isAsync || labelOf(node)) return undefined;
    const isVariable = pattern.kind === 'binding';
    const variables = variablesOf(isVariable ? pattern.pattern : pattern);
    return { variables, isVariable, annotation: type, sequence, filter, body, isClosure: false };
  }
  const closure = node.kind === 'call' && node.name === 'forEach' ? passedTo(node)[0]?.value : undefined;
  if (node.kind !== 'call' || !node.receiver || closure?.kind !== 'closure' || isOptionalChain(node)) return undefined;
  const { body, parameters = [], captures } = closure;
  const [first] = body.children;
  if (!first || captures.some(({ name }) => name.text !== 'self')) return undefined;
  const variables = parameters.map(({ name }) => (name.text === '_' ? undefined : bindingsAt(first, name.text)[0]));
  return {
    variables,
    isVariable: false,
    annotation: [],
    sequence: node.receiver,
    filter: undefined,
    body,
    isClosure: true,
  };
}

/** The jumps that have to become `return`. Nothing if the body can end the loop of a test that passes. */
export function jumpsToReplace({ body, isClosure }: Header, test: Unit): Node[] | undefined {
  const isFailure = (node: Node | undefined): boolean =>
    test.usesOf('assertion').some((use) => use.name === 'Fail' && use.node === node);
  const exits = exitsFrom(body.children);
  const endsCase = exits.every((exit) => {
    const siblings = exit.parent?.children ?? [];
    // After a failure it does not matter what the rows that the loop no longer reaches would do.
    const hasFailed = isFailure(siblings[siblings.indexOf(exit) - 1]) || isFailure(exit.children[0]);
    return exit.kind === 'return' ? isClosure || hasFailed : !exit.label && (exit.keyword === 'continue' || hasFailed);
  });
  return endsCase ? exits.filter(({ kind }) => kind === 'jump') : undefined;
}
