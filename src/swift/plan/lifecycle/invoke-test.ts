// Reads an `invokeTest` override, which can move if the code around its `super` calls can become async and static.
import type { Catalog } from '../../index/catalog.js';
import { libraryNames } from '../../index/libraries.js';
import type { Unit } from '../../index/model.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { isName } from '../../syntax/roles.js';
import { bodyOf } from '../../syntax/tree.js';
import { synchronousCodeIn } from '../waiting/synchronous.js';
import { around, memberUsesIn, selvesIn } from './instance.js';

function aroundSuperCalls(hook: Unit): Node[] {
  return [...new Set(hook.usesOf('super-hook').flatMap(({ node }) => around(node, hook)))];
}

/** The calls whose closure holds a `super.invokeTest()`. Each gains an `await`. */
export function wrappersIn(hook: Unit): CallNode[] {
  return aroundSuperCalls(hook).flatMap(({ kind, parent }) =>
    kind === 'closure' && parent?.kind === 'call' ? parent : [],
  );
}

function hasAsyncForm({ name }: CallNode, catalog: Catalog): boolean {
  const overloads = catalog.functions(name).map(({ declaration }) => declaration);
  if (overloads.length > 0) return overloads.some((one) => one.isAsync && !one.isThrowing);
  return name === 'withValue' || libraryNames('scopes').has(name);
}

export function whyInvokeTestStays(hook: Unit, catalog: Catalog): string | undefined {
  if (hook.usesOf('super-hook').length === 0) return 'never calls super';
  const used = memberUsesIn(hook).find(({ member }) => member !== hook)?.member;
  const usesInstance =
    hook.uses.some(({ kind }) => kind !== 'super-hook') || selvesIn(hook).some((one) => isName(one, 'self'));
  if (used ?? usesInstance) return `uses ${used?.name ?? 'the test'}, which does not exist before init`;
  if (synchronousCodeIn(bodyOf(hook.declaration), hook, catalog).length > 0 || hook.mentions('Thread'))
    return 'depends on its thread';
  for (const outer of aroundSuperCalls(hook)) {
    const taker = outer.kind === 'closure' && outer.parent?.kind === 'call' ? outer.parent : undefined;
    if (outer.kind === 'closure' && !(taker && hasAsyncForm(taker, catalog)))
      return `calls super inside ${taker?.name ?? 'a closure'}, which cannot await`;
    if (['for', 'while', 'repeat'].includes(outer.kind)) return 'calls super inside a loop';
    if (outer.kind === 'defer' || outer.kind === 'declaration' || (outer.kind === 'do' && outer.catches.length > 0))
      return `calls super inside a ${outer.kind === 'declaration' ? 'function' : outer.kind}`;
  }
  return undefined;
}
