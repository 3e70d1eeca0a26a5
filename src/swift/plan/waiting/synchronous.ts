// What a function does that it could no longer do once it is async.
import { wordSet } from '../../collections.js';
import { assertionsIn } from '../../index/assertions.js';
import type { Catalog } from '../../index/catalog.js';
import type { Unit } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import { sdkName } from '../../index/types/type.js';
import { bindingOf } from '../../syntax/bindings.js';
import { canMoveIntoClosure } from '../../syntax/mentions.js';
import type { CallNode, Node, NodeOf } from '../../syntax/nodes.js';
import { argumentOf, bare, isName, linksAfter, roleOf } from '../../syntax/roles.js';
import { encloses } from '../../syntax/statements.js';
import { ancestorsOf, flowOf, nodesInFlow } from '../../syntax/tree.js';
import { hasAsyncOverload } from './async-overloads.js';

/** The SDK's calls whose effect stays with the thread, which need not be the same after an `await`. */
const BOUND_TO_THREAD = wordSet(`lock unlock becomeCurrent resignCurrent objc_sync_enter objc_sync_exit
  pthread_mutex_lock pthread_mutex_unlock os_unfair_lock_lock os_unfair_lock_unlock`);

const TROUBLES = {
  blocks: 'blocks its thread',
  overloaded: 'would mean its async overload',
  unavailable: 'is unavailable',
  /** The one kind that a synchronous closure does not mend. */
  bound: 'needs the same thread afterwards',
};

export interface SynchronousCode {
  node: Node;
  trouble: keyof typeof TROUBLES;
}

/** The outermost expression that one `try` or `await` before it would be the nearest for. */
export function wholeExpressionOf(node: Node): Node {
  let whole = linksAfter(node).at(-1) ?? node;
  while (whole.parent && ['prefix', 'postfix', 'binary', 'cast', 'ternary'].includes(whole.parent.kind))
    whole = linksAfter(whole.parent).at(-1) ?? whole.parent;
  return whole;
}

export function isAwaited(node: Node): boolean {
  for (let outer = wholeExpressionOf(node).parent; outer?.kind === 'effect'; outer = outer.parent)
    if (outer.keyword === 'await') return true;
  return false;
}

/** The SDK names all of these `wait…`, but for sleeping and for one argument. */
function blocksThread(call: CallNode): boolean {
  const { name, receiver } = call;
  if (!receiver || isAwaited(call)) return false;
  if (name === 'sleep') return isName(receiver, 'Thread');
  const isXCTest = isName(receiver.kind === 'call' ? receiver.callee : receiver, 'self', 'XCTWaiter');
  return ((name === 'wait' || name.startsWith('waitUntil')) && !isXCTest) || !!argumentOf(call, 'waitUntilFinished');
}

function troubleWithCall(call: CallNode, unit: Unit, catalog: Catalog): SynchronousCode['trouble'] | undefined {
  const { name } = call;
  const isOfSdk = (): boolean => !semanticsOf(catalog).meaningOf(call).members?.length;
  if (BOUND_TO_THREAD.has(name) && (!name.endsWith('lock') || !call.receiver || !argumentOf(call, undefined)))
    return isOfSdk() || catalog.isNoAsync(name) ? 'bound' : undefined;
  // The open-source Foundation marks the timer, and the Swift 6 mode makes the other an error.
  if (name === 'scheduledTimer' && !unit.module.isAppleOnly) return 'bound';
  if (catalog.isNoAsync(name) || (name === 'assumeIsolated' && unit.module.isSwift6Mode)) return 'unavailable';
  const isReplaced = (): boolean => unit.uses.some((use) => 'node' in use && use.node === call);
  if (blocksThread(call) && isOfSdk() && !isReplaced()) return 'blocks';
  return hasAsyncOverload(call, unit, catalog) ? 'overloaded' : undefined;
}

function troubleWith(
  node: NodeOf<'call' | 'member' | 'for'>,
  unit: Unit,
  catalog: Catalog,
): SynchronousCode['trouble'] | undefined {
  if (node.kind === 'call') return isAwaited(node) ? undefined : troubleWithCall(node, unit, catalog);
  if (node.kind === 'member') {
    if (!isName(node.base, 'Thread', 'Progress', 'RunLoop')) return undefined;
    if (unit.usesOf('poll').some((poll) => encloses(poll.node.callee, node))) return undefined;
    return node.name === 'current' ? 'bound' : node.name === 'isMainThread' ? 'unavailable' : undefined;
  }
  const source = bare(bindingOf(node.sequence)?.value ?? node.sequence);
  const isEnumerator =
    nodesInFlow(source, 'call').some(({ name }) => name === 'enumerator' || name === 'objectEnumerator') ||
    sdkName(semanticsOf(catalog).typeOf(node.sequence))?.endsWith('Enumerator');
  return isEnumerator ? 'bound' : undefined;
}

/** What the compiler refuses in async code, or reads differently there. */
export function synchronousCodeIn(
  code: Node | readonly Node[] | undefined,
  unit: Unit,
  catalog: Catalog,
): SynchronousCode[] {
  return nodesInFlow(code, 'call', 'member', 'for').flatMap((node) => {
    const trouble = troubleWith(node, unit, catalog);
    return trouble ? { node, trouble } : [];
  });
}

/** For a reason's message. */
export function describeTrouble({ node, trouble }: SynchronousCode): string {
  const named = node.kind === 'call' ? node.callee : node;
  if (named.kind === 'for') return 'a loop over an enumerator is unavailable';
  const base = named.kind === 'member' && named.base && 'name' in named.base ? `${named.base.name}.` : '';
  return `${base}${'name' in named ? named.name : 'a call'} ${TROUBLES[trouble]}`;
}

/**
 * The expression to put in a synchronous closure, where it means and does what it did. It has to be a plain chain, with
 * nothing that a rule could make throwing, and a `try` either directly before it or not at all.
 */
export function closableAround({ node, trouble }: SynchronousCode, unit: Unit): Node | undefined {
  const chain = linksAfter(node).findLast(({ kind }) => kind !== 'forced') ?? node;
  const isPlain = (one: Node): boolean => one.kind !== 'forced' && one.kind !== 'effect';
  const flow = flowOf(chain);
  const isUnderFarTry =
    chain.parent?.kind !== 'effect' &&
    ancestorsOf(chain).some((one) => one.kind === 'effect' && flowOf(one) === flow && one.keyword !== 'await');
  const isRead = !['assigned', 'modified'].includes(roleOf(chain).kind);
  const hasCheck = assertionsIn(unit, chain).some((check) => flowOf(check.node) === flow);
  return trouble !== 'bound' &&
    isRead &&
    !isUnderFarTry &&
    !hasCheck &&
    nodesInFlow(chain).every(isPlain) &&
    canMoveIntoClosure(chain)
    ? chain
    : undefined;
}
