// Reads an override of `invokeTest` or `run`. It can move if it can be static, and await the test or wait for it on a thread.
import { memoizeWeakly } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Step } from '../../index/effects.js';
import { libraryNames } from '../../index/libraries.js';
import type { Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { Declaration, Parameter } from '../../syntax/declarations.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { callOf, isName, passedTo } from '../../syntax/roles.js';
import { encloses } from '../../syntax/statements.js';
import { bodyOf, flowOf, nodesIn } from '../../syntax/tree.js';
import { synchronousCodeIn } from '../waiting/synchronous.js';
import { around, memberUsesIn, selvesIn } from './instance.js';
import { isMainActor } from './isolation.js';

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

/** Whether the function that takes the closure calls it in its own body, where no lock or task-local value is in force. */
function callsItPlainly(taker: CallNode, semantics: Semantics): boolean {
  return passedTo(taker).every(({ value }) => {
    if (value.kind !== 'closure') return true;
    const isPlain = ({ parameter, declaration }: { parameter: Parameter; declaration: Declaration }): boolean => {
      const body = bodyOf(declaration);
      const uses = nodesIn(body, 'name').filter((node) => bindingOf(node)?.name === parameter.name);
      const locks = nodesIn(body, 'call').some(
        ({ name }) => name.toLowerCase().includes('lock') || name === 'objc_sync_enter',
      );
      return body !== undefined && !locks && uses.every((node) => callOf(node) && flowOf(node) === body);
    };
    return semantics.runsInPlace(value) && (semantics.parametersFor(value)?.every(isPlain) ?? false);
  });
}

const THREAD_NEEDS = ['needs-thread', 'main-actor', 'unknown'] as const;

/** Deep in the project, a name that is not resolved is no sign of a thread, unlike a framework's type. */
const searchThreadNeeds = memoizeWeakly((semantics: Semantics) => {
  const isResolved = ({ node }: Step): boolean => !semantics.calleesOf(node).isUnknown;
  return semantics.effects.searchFor(
    (step) =>
      step.findings.find(
        ({ kind }) => THREAD_NEEDS.some((one) => one === kind) && (kind !== 'unknown' || isResolved(step)),
      ),
    { inPlace: true, follows: (_, step) => isResolved(step) },
  );
});

/** Whether the hook hands the test to a function that cannot await it, and is known not to mind which thread it is on. */
export function waitsOnThread(hook: Unit, catalog: Catalog): boolean {
  const [takers, semantics] = [wrappersIn(hook), semanticsOf(catalog)];
  const isSuperCall = (node: Node): boolean => hook.usesOf('super-hook').some((use) => encloses(use.node, node));
  const own = nodesIn(bodyOf(hook.declaration), 'name', 'member').filter((node) => !isSuperCall(node));
  const minds = (node: Node): boolean => {
    const { declarations, isUnknown } = semantics.calleesOf(node);
    if (declarations.length > 0) return searchThreadNeeds(semantics)(declarations) !== undefined;
    return isUnknown || semantics.effects.find(node, THREAD_NEEDS, { inPlace: true }) !== undefined;
  };
  return (
    !takers.every((taker) => hasAsyncForm(taker, catalog)) &&
    takers.every((taker) => callsItPlainly(taker, semantics)) &&
    !isMainActor(hook) &&
    !hook.module.isMainActorByDefault &&
    !hook.references.some(({ targets }) => targets.some(({ unit }) => unit.suite)) &&
    !own.some(minds)
  );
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
    if (outer.kind === 'closure' && !(taker && (hasAsyncForm(taker, catalog) || waitsOnThread(hook, catalog))))
      return `calls super inside ${taker?.name ?? 'a closure'}, which cannot await`;
    if (['for', 'while', 'repeat'].includes(outer.kind)) return 'calls super inside a loop';
    if (outer.kind === 'defer' || outer.kind === 'declaration' || (outer.kind === 'do' && outer.catches.length > 0))
      return `calls super inside a ${outer.kind === 'declaration' ? 'function' : outer.kind}`;
  }
  return undefined;
}
