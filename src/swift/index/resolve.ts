// Finds which declarations of the test code a word can mean.
import { memoize } from '../collections.js';
import { findBindings, isDeclaredName, isShorthandBinding } from '../syntax/bindings.js';
import { blockKind, declarationWithBody, flowAround, isAwait } from '../syntax/blocks.js';
import { type Call, effectsBefore, fits, readCall, receiverOf } from '../syntax/calls.js';
import { unescapeName } from '../syntax/declarations.js';
import { expressionStart } from '../syntax/operands.js';
import { isLabel, isMemberName } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import { nameAt } from '../syntax/tree.js';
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
  if (!owner) return assertionNamed(name) !== undefined && conditions.some((one) => /swift\(|compiler\(/.test(one));
  const isWait = name !== 'wait' || declaration.parameters[0]?.type.at(-1)?.children[0]?.text === 'XCTestExpectation';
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
  const receiver = receiverOf(name);
  if (!receiver || isInLocalType(name, unit)) return false;
  if (receiver.text === '(') return receiver.previous?.text === 'type' && receiver.children.at(-1)?.text === 'self';
  if (receiver.kind !== 'word' || isMemberName(receiver)) return false;
  if (['self', 'Self', 'super'].includes(unescapeName(receiver.text))) return true;
  const value = findBindings(receiver, unit.declaration)[0]?.name.next;
  return value?.text === '=' && value.next?.text === 'self' && value.next.next?.text !== '.';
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
  const isAwaited = effectsBefore(expressionStart(token)).some(isAwait);
  const isSynchronous = declarationWithBody(flowAround(token))?.isAsync === false;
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
    const place = isShorthandBinding(token) ? token.previous : undefined;
    if (isLabel(token) || (!place && isDeclaredName(token)) || token === unit.declaration.keyword) return undefined;
    const bindings = isMemberName(token) ? [] : findBindings(place ?? token, unit.declaration, name);
    if (bindings.length > 0 && bindings[0]?.declaration?.kind !== 'func') return undefined;
    const call = readCall(token);
    if (bindings.length > 0) {
      const targets = bindings.flatMap(({ declaration }) =>
        declaration?.kind === 'func' && (!call || fits(call, declaration)) ? [{ declaration, unit }] : [],
      );
      if (targets.length > 0) return { token, unit, call, node: nameAt(token), targets, isCertain: true };
    }
    const certain = this.certainUnits(token, name, unit, call);
    const targets = byEffect(certain ?? this.usable(this.membersOfAnyType(name, unit), unit, call), token);
    return targets.length > 0
      ? { token, unit, call, node: nameAt(token), targets, isCertain: certain !== undefined }
      : undefined;
  }

  private usable(candidates: readonly Unit[], from: Unit, call: Call | undefined): Unit[] {
    return candidates.filter(
      (unit) =>
        unit.isVisibleIn(from.file) &&
        !isPolyfill(unit) &&
        (!call || !unit.declaration.parameterList || fits(call, unit.declaration)),
    );
  }

  private certainUnits(token: Token, name: string, unit: Unit, call: Call | undefined): Unit[] | undefined {
    if (!isMemberName(token)) return this.inScope(name, unit, call);
    if (isOnSelf(token, unit)) return this.usable(unit.owner?.type?.lookUp(name) ?? [], unit, call);
    const receiver = receiverOf(token);
    const nested = /^XCTest(Case)?$/.test(receiver?.text ?? '') ? this.types.caseTypesNamed(name) : [];
    if (nested.length > 0) return this.usable(nested, unit, undefined);
    if (receiver?.kind !== 'word' || isMemberName(receiver)) return undefined;
    if (receiver.text === 'XCTest') return [];
    if (receiver.text === unit.module.importName || unit.source.importedModules.includes(receiver.text)) {
      const globals = this.usable(this.globals.get(name) ?? [], unit, call);
      const isOfProject = [...unit.module.sees].some(({ importName }) => importName === receiver.text);
      if (globals.length > 0) return isOfProject ? globals : [];
    }
    const type = /^[A-Z]/.test(receiver.text) ? this.inScope(receiver.text, unit, undefined)[0]?.type : undefined;
    const owner =
      type ?? (name === 'init' && /^[A-Z]/.test(receiver.text) ? this.types.extensionsOf(receiver.text) : undefined);
    if (!owner && name === 'init' && !call) return [];
    return owner && this.usable(owner.lookUp(name), unit, call);
  }

  inScope(name: string, unit: Unit, call: Call | undefined): Unit[] {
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
    const call = initializers.length > 0 ? readCall(token) : undefined;
    return call ? this.usable(initializers, from, call) : [];
  }
}
