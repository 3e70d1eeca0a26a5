// A trait asks its condition before any test starts, off the main actor. This tells when that would matter.
import { memoize, memoizeWeakly, reachable, wordSet } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import type { Suite, Unit } from '../../index/model.js';
import { declaredTypes } from '../../index/types/declared-types.js';
import { containerOf, declarationsAround } from '../../index/types/scopes.js';
import { PLAIN_VALUE_TYPES, STANDARD_TYPES } from '../../index/vocabulary.js';
import type { Declaration } from '../../syntax/declarations.js';
import { accessOf } from '../../syntax/operands.js';
import { isLabel, isMemberName } from '../../syntax/statements.js';
import { findAll, type Token } from '../../syntax/tokens.js';
import { reachOf } from '../moves/reach.js';
import type { Gate } from './gates.js';
import { inheritedHooks, workOf } from './hooks.js';
import { isMainActor } from './isolation.js';

/** State outside the program: the words that read it, and those that change it. */
const AMBIENT_STATE = [
  ['environment getenv', 'setenv unsetenv putenv'],
  ['UserDefaults', 'UserDefaults'],
  [
    'fileExists isReadableFile contentsOf contentsOfFile',
    'write createFile createDirectory removeItem copyItem moveItem',
  ],
].map(([reads = '', writes = '']) => ({ reads: wordSet(reads), writes: wordSet(writes) }));

const UNISOLATED = wordSet(`true false nil try as is ProcessInfo FileManager UserDefaults Bundle Locale TimeZone getenv
  CommandLine OperatingSystemVersion`);

const MAIN_ACTOR_TYPE = /^(UI(Device|Screen|Application|Accessibility)|NS(Screen|App|Application)|WKInterfaceDevice)$/;

function wordsIn(tokens: readonly Token[]): Token[] {
  return findAll(tokens, (token) => token.kind === 'word' && !isLabel(token));
}

/** The condition's own words, and those of the arguments that reach it through helpers. */
function wordsOf({ condition, calls }: Gate): Token[] {
  const passed = calls.flatMap(({ call }) => call?.arguments.flatMap(({ value }) => value) ?? []);
  return 'clauses' in condition ? wordsIn([...condition.clauses.flat(), ...passed]) : [];
}

/** The words of the code that runs for these, as far as declared types lead, in the code under test too. */
function follow(words: Token[], unit: Unit, catalog: Catalog): { words: Token[]; declarations: Declaration[] } {
  const meanings = (tokens: Token[]): Declaration[] =>
    tokens.flatMap((token) => declaredTypes(catalog).declarationsOf(token, unit) ?? []);
  const inside = ({ body, initializer }: Declaration): Token[] => wordsIn(body?.children ?? initializer ?? []);
  const declarations = [...reachable(meanings(words), (one) => meanings(inside(one)))];
  return { words: [...words, ...declarations.flatMap(inside)], declarations };
}

const wordsRunBy = memoizeWeakly((catalog: Catalog) =>
  memoize((unit: Unit) => new Set(follow(wordsIn(unit.tokens), unit, catalog).words.map(({ text }) => text))),
);

/** What XCTest runs before it comes to the gate. */
function hooksBefore({ unit, calls }: Gate, suite: Suite): Unit[] {
  const entry = calls.at(-1)?.unit ?? unit;
  const hooks = SET_UP_HOOKS.flatMap((kind) => inheritedHooks(suite, kind));
  const earlier = hooks.includes(entry) ? hooks.slice(0, hooks.indexOf(entry)) : hooks;
  return [...aroundInstances(suite), ...earlier.filter((hook) => workOf(hook).length > 0)];
}

function aroundInstances(suite: Suite): Unit[] {
  return [...inheritedHooks(suite, 'setUpSuite'), ...suite.chain.flatMap(({ type }) => type.ownMembers('invokeTest'))];
}

/** Whether set-up may change what the condition reads. */
export function dependsOnSetUp(gate: Gate, suite: Suite, catalog: Catalog): boolean {
  const hooks = 'clauses' in gate.condition ? hooksBefore(gate, suite) : [];
  if (hooks.length === 0) return false;
  const read = follow(wordsOf(gate), gate.unit, catalog);
  const isVariable = (one: Declaration): boolean =>
    one.kind === 'var' && one.isStored && (containerOf(one) !== undefined || !one.statement.block.parent);
  if (read.declarations.some(isVariable)) return true;
  const setUp = [...reachOf(hooks)];
  const names = new Set(read.words.map(({ text }) => text));
  const mayWrite = (writes: ReadonlySet<string>): boolean =>
    setUp.some((unit) => [...writes].some((word) => wordsRunBy(catalog)(unit).has(word)));
  if (AMBIENT_STATE.some(({ reads, writes }) => [...reads].some((word) => names.has(word)) && mayWrite(writes)))
    return true;
  // A type from a package that cannot be read may keep anything.
  const isUnread = (name: string): boolean =>
    /^[A-Z]/.test(name) && !isUnisolated(name) && !MAIN_ACTOR_TYPE.test(name) && !catalog.declares(name);
  return [...names].some((name) => isUnread(name) && setUp.some((unit) => unit.words.has(name)));
}

function isUnisolated(name: string): boolean {
  return UNISOLATED.has(name) || STANDARD_TYPES.has(name) || PLAIN_VALUE_TYPES.has(name);
}

/** Whether one more run of set-up and teardown, as for an empty test, shows what the test's own run would. */
export function canRehearse(gate: Gate, suite: Suite, variables: readonly Unit[]): boolean {
  const hooks = reachOf(inheritedHooks(suite, ...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS));
  const entry = gate.calls.at(-1)?.unit ?? gate.unit;
  const isSetByHooks = ({ referrers }: Unit): boolean =>
    referrers.every(({ unit, token }) => hooks.has(unit) || !/^(assigned|modified)$/.test(accessOf(token).kind));
  return (
    !hooks.has(entry) &&
    aroundInstances(suite).length === 0 &&
    ![entry, ...suite.chain.map(({ unit }) => unit)].some((unit) => unit.mentions('@available')) &&
    variables.every(isSetByHooks)
  );
}

/** Whether the condition may read something that only the main actor can. */
export function needsMainActor(gate: Gate, catalog: Catalog): boolean {
  const { unit, calls } = gate;
  const words = wordsOf(gate);
  if (follow(words, unit, catalog).words.some(({ text }) => MAIN_ACTOR_TYPE.test(text))) return true;
  const isByDefault = [...unit.module.sees].some(({ isMainActorByDefault }) => isMainActorByDefault);
  if (!isByDefault && ![unit, ...calls.map((call) => call.unit)].some(isMainActor)) return false;
  const types = declaredTypes(catalog);
  const isIsolated = (one: Declaration): boolean => {
    const owner = types.nominals.ownerOf(one);
    const lineage = owner ? types.nominals.lineage(owner) : [];
    const scopes = [...declarationsAround(one.keyword), ...lineage.map(({ declaration }) => declaration)];
    // What a class inherits from the SDK cannot be read.
    return isByDefault || scopes.some((scope) => !scope || scope.attribute('@MainActor'));
  };
  return words.some((token) => {
    const known = types.declarationsOf(token, unit);
    if (known) return known.some(isIsolated);
    return !isMemberName(token) && !isUnisolated(token.text) && !catalog.declares(token.text);
  });
}
