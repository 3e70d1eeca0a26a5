// A trait asks its condition before any test starts, off the main actor. This tells when that would matter.
import { wordSet } from '../../collections.js';
import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import type { Suite, Unit } from '../../index/model.js';
import type { Semantics } from '../../index/semantics.js';
import { declarationsAround } from '../../index/types/scopes.js';
import { bindingOf } from '../../syntax/bindings.js';
import { Declaration } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { linksOf } from '../../syntax/roles.js';
import { callAt, nodesIn } from '../../syntax/tree.js';
import { reachOf } from '../moves/reach.js';
import type { Gate } from './gates.js';
import { inheritedHooks, workOf } from './hooks.js';
import { isMainActor } from './isolation.js';
import { codeRunBy } from './side-effects.js';

const MAIN_ACTOR_TYPES = wordSet(
  'UIDevice UIScreen UIApplication UIAccessibility NSScreen NSApp NSApplication WKInterfaceDevice',
);

/** The condition's own clauses, and the arguments that reach it through helpers. */
function codeOf({ condition, calls }: Gate): Node[] {
  const passed = calls.flatMap(({ token }) => callAt(token)?.arguments.map(({ value }) => value) ?? []);
  return 'clauses' in condition ? [...condition.clauses, ...passed] : [];
}

/** The names from which the condition, at any depth, goes on into code that cannot be read. */
function unreadNames(gate: Gate, { effects }: Semantics): string[] {
  return effects.all(codeOf(gate), ['unknown']).flatMap(({ node }) => {
    const [first] = linksOf(node);
    return first?.kind === 'name' && !bindingOf(first) ? first.name : [];
  });
}

/** What XCTest runs before it comes to the gate. */
function hooksBefore({ unit, calls }: Gate, suite: Suite): Unit[] {
  const entry = calls.at(-1)?.unit ?? unit;
  const hooks = SET_UP_HOOKS.flatMap((kind) => inheritedHooks(suite, kind));
  const earlier = hooks.includes(entry) ? hooks.slice(0, hooks.indexOf(entry)) : hooks;
  return [...aroundInstances(suite), ...earlier.filter((hook) => workOf(hook).length > 0)];
}

function aroundInstances(suite: Suite): Unit[] {
  return [...inheritedHooks(suite, 'setUpSuite'), ...suite.chain.flatMap((one) => one.hooks('invokeTest'))];
}

/** Whether set-up may change what the condition reads. */
export function dependsOnSetUp(gate: Gate, suite: Suite, semantics: Semantics): boolean {
  const hooks = 'clauses' in gate.condition ? hooksBefore(gate, suite) : [];
  if (hooks.length === 0) return false;
  const read = semantics.effects.all(codeOf(gate), ['reads-shared', 'writes-shared']).map(({ state }) => state);
  if (read.some((state) => state instanceof Declaration)) return true;
  if (
    read.length > 0 &&
    semantics.effects.all(codeRunBy(hooks), ['writes-shared']).some(({ state }) => read.includes(state))
  )
    return true;
  // A type from a package that cannot be read may keep anything.
  const unread = unreadNames(gate, semantics).filter((name) => !MAIN_ACTOR_TYPES.has(name));
  return [...reachOf(hooks)].some((unit) => unit.mentions(...unread));
}

/** Whether one more run of set-up and teardown, as for an empty test, shows what the test's own run would. */
export function canRehearse(gate: Gate, suite: Suite, variables: readonly Unit[], semantics: Semantics): boolean {
  const hooks = reachOf(inheritedHooks(suite, ...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS));
  const entry = gate.calls.at(-1)?.unit ?? gate.unit;
  const isSetByHooks = ({ referrers }: Unit): boolean =>
    referrers.every(({ unit, node }) => hooks.has(unit) || (node && semantics.changeOf(node) === 'none'));
  return (
    !hooks.has(entry) &&
    aroundInstances(suite).length === 0 &&
    ![entry, ...suite.chain.map(({ unit }) => unit)].some((unit) => unit.mentions('@available')) &&
    variables.every(isSetByHooks)
  );
}

/** Whether the condition may read something that only the main actor can. */
export function needsMainActor(gate: Gate, semantics: Semantics): boolean {
  const { unit, calls } = gate;
  if (unreadNames(gate, semantics).some((name) => MAIN_ACTOR_TYPES.has(name))) return true;
  const isByDefault = [...unit.module.sees].some(({ isMainActorByDefault }) => isMainActorByDefault);
  if (!isByDefault && ![unit, ...calls.map((call) => call.unit)].some(isMainActor)) return false;
  const { nominals } = semantics;
  const isIsolated = (one: Declaration): boolean => {
    const owner = nominals.ownerOf(one);
    const lineage = owner ? nominals.lineage(owner) : [];
    const scopes = [...declarationsAround(one.keyword), ...lineage.map(({ declaration }) => declaration)];
    // What a class inherits from the SDK cannot be read.
    return isByDefault || scopes.some((scope) => !scope || scope.attribute('@MainActor'));
  };
  return nodesIn(codeOf(gate), 'name', 'member').some((node) => {
    const { members = [] } = semantics.meaningOf(node);
    if (members.length > 0) return members.some(({ declaration }) => isIsolated(declaration));
    return semantics.effects.find(node, ['unknown'])?.node === node;
  });
}
