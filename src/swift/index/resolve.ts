// Finds which declarations of the test code a word can mean.
import { memoize } from '../collections.js';
import { fits } from '../syntax/arguments.js';
import { bindingOf, bindingsAt, isDeclaredName } from '../syntax/bindings.js';
import { blockKind } from '../syntax/blocks.js';
import { checksIn, parseCondition } from '../syntax/conditions.js';
import { unescapeName } from '../syntax/declarations.js';
import type { CallNode, Node } from '../syntax/nodes.js';
import { isCoveredBy } from '../syntax/covering.js';
import { callOf, isName } from '../syntax/roles.js';
import { isLabel, isMemberName } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import { callAt, flowOf, nameAt, nodeAt } from '../syntax/tree.js';
import { isCapitalized } from '../syntax/words.js';
import { namesInType, parseType } from '../syntax/written-types.js';
import { wordBeforeDot } from '../syntax/qualified.js';
import { byName, type Reference, type Unit } from './model.js';
import type { Types } from './test-types.js';
import { nearestTo } from './units.js';
import { assertionNamed, CASE_METHODS } from './vocabulary.js';

/** A stand-in, under `#if`, for something that XCTest has on other platforms. Calls mean XCTest's. */
export function isPolyfill(unit: Unit): boolean {
  const { name, declaration, owner } = unit;
  if (declaration.kind === 'extension') return unit.members.length > 0 && unit.members.every(isPolyfill);
  if (declaration.kind !== 'func' || (!CASE_METHODS.has(name) && name !== 'fulfill' && !assertionNamed(name)))
    return false;
  const { conditions } = unit;
  if (conditions.length === 0) return false;
  if (!owner)
    return (
      assertionNamed(name) !== undefined &&
      conditions
        .flatMap((one) => checksIn(parseCondition(one)))
        .some((check) => check.name === 'swift' || check.name === 'compiler')
    );
  const isWait =
    name !== 'wait' || namesInType(parseType(declaration.parameters[0]?.type ?? [])).includes('XCTestExpectation');
  return (
    (unit.extendsTestCase && CASE_METHODS.has(name) && isWait) ||
    (owner.name === 'XCTestExpectation' && name === 'fulfill')
  );
}

/** Whether the token is in a type declared inside the unit, where `self` is something else. */
export function isInLocalType(token: Token, { declaration }: Unit): boolean {
  for (let group = token.parent; group && group.start > declaration.start; group = group.parent)
    if (group.text === '{' && blockKind(group) === 'type') return true;
  return false;
}

/** Whether a member is asked of the unit's own instance or type, under any of its usual names. */
export function isOnSelf(name: Token, unit: Unit): boolean {
  const node = isMemberName(name) ? nameAt(name) : undefined;
  const receiver = node?.kind === 'member' ? node.base : undefined;
  return (receiver ? isSelf(receiver) : wordBeforeDot(name) === 'Self') && !isInLocalType(name, unit);
}

function isSelf(node: Node): boolean {
  if (node.kind === 'optional' || node.kind === 'forced') return isSelf(node.operand);
  if (node.kind === 'call') return node.name === 'type' && isName(node.arguments[0]?.value, 'self');
  return isName(node, 'self', 'Self', 'super') || isName(bindingOf(node)?.value, 'self');
}

/** For a word that is no expression: whether it is in a type or a key path, and not a label or a new name. */
function namesSomething(word: Token, { declaration }: Unit): boolean {
  if (isLabel(word) || isDeclaredName(word) || word === declaration.keyword) return false;
  const node = nodeAt(word);
  const isParameter = node.kind === 'closure' && node.parameters?.some(({ name }) => name === word);
  return !isParameter && node.kind !== 'declared' && node.kind !== 'directive';
}

/** Of free functions that differ in `async` alone, an awaited call means the async one, and synchronous code the other. */
function byEffect(targets: Unit[], token: Token): Unit[] {
  const hasBoth = (one: Unit): boolean =>
    !one.owner &&
    targets.some(
      ({ declaration }) =>
        declaration.selector === one.declaration.selector && declaration.isAsync !== one.declaration.isAsync,
    );
  if (targets.length < 2 || !targets.some(hasBoth)) return targets;
  const isAwaited = isCoveredBy(nodeAt(token), 'await');
  const caller = flowOf(nodeAt(token))?.parent;
  const isSynchronous = caller?.kind === 'variable' || (caller?.kind === 'declaration' && !caller.declaration.isAsync);
  return targets.filter((one) => !hasBoth(one) || (one.declaration.isAsync ? !isSynchronous : !isAwaited));
}

/** Finds which declarations of the test code a word can mean, by scope and labels. It knows no types. */
export class Resolver {
  private readonly globals: Map<string, Unit[]>;
  private readonly members: Map<string, Unit[]>;

  constructor(
    units: readonly Unit[],
    private readonly types: Types,
  ) {
    const real = units.filter((unit) => !isPolyfill(unit));
    this.globals = byName(real.filter(({ owner }) => !owner));
    this.members = byName(real.filter(({ owner }) => owner));
  }

  declares(word: string): boolean {
    const name = unescapeName(word);
    return this.globals.has(name) || this.members.has(name);
  }

  /** Whether the test code declares or extends anything of that name. */
  knows(word: string): boolean {
    return this.declares(word) || this.types.extensionsOf(unescapeName(word)) !== undefined;
  }

  /** `localFunctions` are the names of the functions that the unit declares in its body. */
  resolve(token: Token, unit: Unit, localFunctions: ReadonlySet<string>): Reference | undefined {
    const name = unescapeName(token.text);
    const isGlobal = this.globals.has(name);
    if (!isGlobal && !this.members.has(name) && !localFunctions.has(name)) return undefined;
    // Most words are locals, or members that no scope around them has, and then need no closer look.
    const isInReach =
      isGlobal || isMemberName(token) || localFunctions.has(name) || unit.scopes.some(({ type }) => type?.has(name));
    if (!isInReach) return undefined;
    const node = nameAt(token);
    if (!node && !namesSomething(token, unit)) return undefined;
    const bindings = isMemberName(token) ? [] : bindingsAt(token, name, unit.declaration);
    if (bindings.length > 0 && bindings[0]?.declaration?.kind !== 'func') return undefined;
    const call = node && callOf(node);
    if (bindings.length > 0) {
      const targets = bindings.flatMap(({ declaration }) =>
        declaration?.kind === 'func' && (!call || fits(call, declaration)) ? [{ declaration, unit }] : [],
      );
      if (targets.length > 0) return { token, unit, node, targets, isCertain: true };
    }
    const certain = this.certainUnits(token, name, unit, call);
    const targets = byEffect(certain ?? this.usable(this.membersOfAnyType(name, unit), unit, call), token);
    return targets.length > 0 ? { token, unit, node, targets, isCertain: certain !== undefined } : undefined;
  }

  private usable(candidates: readonly Unit[], from: Unit, call: CallNode | undefined): Unit[] {
    return candidates.filter(
      (unit) =>
        unit.isVisibleIn(from.file) &&
        !isPolyfill(unit) &&
        (!call || !unit.declaration.parameterList || fits(call, unit.declaration)),
    );
  }

  private certainUnits(token: Token, name: string, unit: Unit, call: CallNode | undefined): Unit[] | undefined {
    if (!isMemberName(token)) return this.inScope(name, unit, call);
    if (isOnSelf(token, unit)) return this.usable(unit.owner?.type?.lookUp(name) ?? [], unit, call);
    const receiver = wordBeforeDot(token) ?? '';
    const nested = receiver === 'XCTest' || receiver === 'XCTestCase' ? this.types.caseTypesNamed(name) : [];
    if (nested.length > 0) return this.usable(nested, unit, undefined);
    if (receiver === '') return undefined;
    if (receiver === 'XCTest') return [];
    if (receiver === unit.module.importName || unit.source.importedModules.includes(receiver)) {
      const globals = this.usable(this.globals.get(name) ?? [], unit, call);
      const isOfProject = [...unit.module.sees].some(({ importName }) => importName === receiver);
      if (globals.length > 0) return isOfProject ? globals : [];
    }
    const type = isCapitalized(receiver) ? this.inScope(receiver, unit, undefined)[0]?.type : undefined;
    const owner = type ?? (name === 'init' && isCapitalized(receiver) ? this.types.extensionsOf(receiver) : undefined);
    if (!owner && name === 'init' && !call) return [];
    return owner && this.usable(owner.lookUp(name), unit, call);
  }

  inScope(name: string, unit: Unit, call: CallNode | undefined): Unit[] {
    // In the head of a type, its own members are not yet in scope.
    for (const { type } of unit.declaration.isType ? unit.scopes.slice(1) : unit.scopes) {
      const found = type ? this.usable(type.lookUp(name), unit, call) : [];
      if (found.length > 0) return found;
    }
    const globals = this.usable(this.globals.get(name) ?? [], unit, call);
    const own = nearestTo(unit.file, globals);
    return own.every(({ declaration }) => declaration.kind !== 'func') ? own : globals;
  }

  /** A suite's members are reached through `self`; another value can be a suite only where XCTestCase is named. */
  private membersOfAnyType(name: string, unit: Unit): Unit[] {
    const members = this.reachableMembers(name);
    if (!this.types.extensionsOf('XCTestCase')?.ownMembers(name).length) return members;
    const scope = unit.owner?.suite ? [unit] : (unit.owner?.members ?? [unit]);
    return scope.some((one) => one.mentions('XCTestCase')) ? members : members.filter((one) => !one.extendsTestCase);
  }

  private readonly reachableMembers = memoize((name: string): Unit[] =>
    // A type's own initializers come with the type.
    (this.members.get(name) ?? []).filter(
      ({ owner }) => !(name === 'init' ? owner?.type?.declaration : owner?.type?.suite),
    ),
  );

  /** The initializers that test code adds to a type from elsewhere, and that this word may call. */
  addedInitializers(token: Token, from: Unit): Unit[] {
    const initializers = this.types.extensionsOf(token.text)?.ownMembers('init') ?? [];
    const call = initializers.length > 0 ? callAt(token) : undefined;
    return call ? this.usable(initializers, from, call) : [];
  }
}
