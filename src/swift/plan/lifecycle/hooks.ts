// Which set-up and teardown methods do anything, and what they call on `super`.
import { memoize, memoizeWeakly } from '../../collections.js';
import type { Hook } from '../../index/hook-kinds.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import { commentsIn } from '../../syntax/comments.js';
import { mayThrowOut } from '../../syntax/exits.js';
import type { CallNode } from '../../syntax/nodes.js';
import { withEffects } from '../../syntax/operations.js';
import { bare, dressed, passedTo, suspends } from '../../syntax/roles.js';
import { type Statement, statementsOf } from '../../syntax/statements.js';
import { nodeOf } from '../../syntax/tree.js';

const TEMPLATE_COMMENTS = ['// Put setup code here', '// Put teardown code here', '// In UI tests'];

/** The hook that a `super` call in `caller` runs. */
export function calledHook(call: CallNode, caller: Unit): Hook {
  if (call.name === 'run') return 'invokeTest';
  if (passedTo(call).length > 0) return `${call.name}Completion` as Hook;
  return `${call.name}${caller.declaration.isStatic ? 'Suite' : suspends(dressed(call)) ? 'Async' : ''}` as Hook;
}

export function statementsIn({ declaration: { body } }: Unit): Statement[] {
  return body ? statementsOf(body) : [];
}

/** A hook's statements without its call of the same hook on `super`. */
export function workOf(hook: Unit): Statement[] {
  const calls = hook
    .usesOf('super-hook')
    .filter(
      ({ node }) =>
        node.trailingClosures.length === 0 && (!hook.suite?.parent || calledHook(node, hook) === hookOf(hook)),
    );
  return statementsIn(hook).filter((statement) => !calls.some(({ node }) => nodeOf(statement) === withEffects(node)));
}

/** `server = nil` after the last test, where no other class looks at `server`. The end of the process does the same. */
function releasesOwnStatic(statement: Statement, { references, suite }: Unit): boolean {
  const node = bare(nodeOf(statement));
  if (node.kind !== 'assignment' || node.right.kind !== 'literal' || node.right.type !== 'nil') return false;
  const property = references.find((one) => one.node === node.left && one.isCertain)?.targets[0]?.unit;
  if (!property || !suite?.isAlone || property.suite !== suite) return false;
  const { isStored, hasObservers } = property.declaration;
  return isStored && !hasObservers && property.referrers.every(({ unit }) => unit.suite === suite);
}

/** Whether a hook changes nothing and says nothing, so that it can go. */
export const isIdleHook = memoizeWeakly((hook: Unit): boolean => {
  const { suite } = hook;
  const kind = hookOf(hook);
  const isIdle = (statement: Statement): boolean => kind === 'tearDownSuite' && releasesOwnStatic(statement, hook);
  if (!kind || hook.referrers.length > 0 || !workOf(hook).every(isIdle)) return false;
  // Without its `super` call it switches the test, or the inherited hook, off.
  const hidesWork = kind === 'invokeTest' || (suite?.parent && inheritedHooks(suite.parent, kind).length > 0);
  if (hook.usesOf('super-hook').length === 0 && hidesWork) return false;
  return kind.endsWith('Suite') || !hasOwnComments(hook);
});

/** The `#if` conditions that a hook stands under, and its class does not. */
export function conditionsOf(hook: Unit): string[] {
  return hook.conditions.slice(hook.suite?.unit.conditions.length);
}

/** Whether it has a comment that Xcode's template did not put there. */
export function hasOwnComments({ source, declaration }: Unit): boolean {
  return commentsIn(source, declaration).some(
    (one) => !TEMPLATE_COMMENTS.some((text) => source.slice(one).startsWith(text)),
  );
}

export function activeHooks(suite: Suite, ...kinds: readonly Hook[]): Unit[] {
  return suite.hooks(...kinds).filter((hook) => !isIdleHook(hook));
}

/** The active hooks of a class and its ancestors. */
export function inheritedHooks(suite: Suite, ...kinds: readonly Hook[]): Unit[] {
  return suite.chain.flatMap((ancestor) => activeHooks(ancestor, ...kinds));
}

const hooksByKinds = memoizeWeakly((root: Suite) =>
  memoize((kinds: string) => root.withDescendants.flatMap((one) => activeHooks(one, ...(kinds.split(' ') as Hook[])))),
);

/** The active hooks of every class that shares a root class with this one. */
export function familyHooks(suite: Suite, ...kinds: readonly Hook[]): Unit[] {
  return [...hooksByKinds(suite.root)(kinds.join(' '))];
}

/** Whether an error can end the hook. Xcode's template declares `throws` whether or not one can. */
export function mayThrow(hook: Unit): boolean {
  if (hookOf(hook)?.endsWith('Completion')) return true;
  const hasChecks = hook.usesOf('assertion').length > 0;
  return hook.declaration.isThrowing && (hasChecks || mayThrowOut(workOf(hook).map(nodeOf)));
}
