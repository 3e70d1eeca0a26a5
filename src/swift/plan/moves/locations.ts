// Decides which helpers trade `file:` and `line:` for `sourceLocation:`.
import { append, reachable } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import { outsideModules } from '../../index/foreign.js';
import type { Reference, Routine, Unit } from '../../index/model.js';
import { referenceAt } from '../../index/references.js';
import { containerOf } from '../../index/types/scopes.js';
import { assertionNamed, STANDARD_TYPES } from '../../index/vocabulary.js';
import { bindingOf, mentionsOfBinding } from '../../syntax/bindings.js';
import type { Declaration, Parameter } from '../../syntax/declarations.js';
import type { CallNode, Item, Node } from '../../syntax/nodes.js';
import { roleOf } from '../../syntax/roles.js';
import { spell } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { callAt, nodeOf, nodesIn } from '../../syntax/tree.js';
import type { Moves } from './moves.js';

const FILE_LABELS = ['file', 'filePath', 'fileID'];

/** A helper's `file:` and `line:` parameters, if they are the usual pair. */
export function locationParameters({ parameters }: Declaration): Parameter[] {
  const isOfType = ({ type }: Parameter, name: string): boolean => spell(type) === name;
  const line = parameters.findIndex((one) => one.label === 'line' && isOfType(one, 'UInt'));
  const file = parameters.findIndex((one) => FILE_LABELS.includes(one.label ?? '') && isOfType(one, 'StaticString'));
  if (line < 0 || (file >= 0 && Math.abs(file - line) !== 1)) return [];
  return parameters.filter((_, at) => at === line || at === file);
}

export function locationArguments(call: CallNode): Item[] {
  return call.arguments.filter(({ label }) => label === 'line' || FILE_LABELS.includes(label ?? ''));
}

/** The functions that a unit declares, itself included. */
export function routinesIn(unit: Unit): Routine[] {
  if (unit.localFunctions.length === 0) return unit.declaration.kind === 'func' ? [unit] : [];
  return nodesIn(nodeOf(unit.declaration.statement), 'declaration').flatMap(({ declaration }) =>
    declaration.kind === 'func' ? { declaration, unit } : [],
  );
}

/** Whether a protocol from a package that cannot be read may require a member of the unit's type. */
function hasUnreadProtocol({ owner }: Unit, catalog: Catalog): boolean {
  const isKnown = (name: string): boolean =>
    ['XCTestCase', 'NSObject'].includes(name) || STANDARD_TYPES.has(name) || catalog.types(name).length > 0;
  return (owner?.type?.lineage ?? [])
    .flatMap(({ parts }) => parts)
    .some(({ file, declaration }) => !declaration.inheritedNames.every(isKnown) && outsideModules(file).length > 0);
}

/** Whether it is known that nothing but its callers depends on a function's signature, and that no other would get the same. */
function ownsItsSignature({ declaration, unit }: Routine, catalog: Catalog): boolean {
  const { name, selector, isAsync } = declaration;
  const container = containerOf(declaration);
  const namesakes = catalog.routines(name).filter((other) => other.selector === selector);
  const labelsOf = (one: Declaration): string => one.parameters.map(({ label }) => label).join();
  const isRival = (other: Declaration): boolean =>
    containerOf(other)?.name === container?.name &&
    other.isAsync === isAsync &&
    locationParameters(other).length > 0 &&
    labelsOf(other) !== labelsOf(declaration) &&
    (other.keyword.root === declaration.keyword.root ||
      (!other.isPrivate && catalog.moduleOf(other.keyword.root) === unit.module));
  if (namesakes.some(isRival) || declaration.attribute('@objc')) return false;
  if (!container || declaration.isPrivate) return true;
  const isBound = (other: Declaration): boolean => other.has('override') || containerOf(other)?.kind === 'protocol';
  return declaration === unit.declaration && !namesakes.some(isBound) && !hasUnreadProtocol(unit, catalog);
}

/** The call to which a mention is handed as a location, along with nothing but the other of the pair. */
function callForwarding(mention: Node, pair: Node[]): CallNode | undefined {
  const role = roleOf(mention);
  const passed = role.kind === 'argument' ? locationArguments(role.call) : [];
  const isForwarded = role.kind === 'argument' && passed.includes(role.item);
  return isForwarded && passed.every(({ value }) => pair.includes(value)) ? role.call : undefined;
}

/** Which helpers trade `file:` and `line:` for `sourceLocation:`. One does if it only hands them on to others that do. */
export class Locations {
  private readonly upgraded = new Set<Declaration>();
  private readonly parameterOwners = new Map<Token, Declaration>();

  constructor(private readonly plan: Moves) {
    const isRewritten = (unit: Unit): boolean =>
      plan.isWrittenModern(unit) || plan.sides.modeOf(unit) === 'already-moved';
    const units = plan.inputs.project.units.filter(isRewritten);
    const candidates = units
      .filter((unit) => unit.mentions('line'))
      .flatMap(routinesIn)
      .filter(({ declaration }) => declaration.body && locationParameters(declaration).length > 0)
      // A test's `line` is a column of its table.
      .filter(({ declaration }) => !declaration.attribute('@Test'));
    const all = new Set(candidates.map(({ declaration }) => declaration));
    /** A routine that keeps its pair makes these keep theirs. */
    const dependents = new Map<Declaration, Declaration[]>();
    const pinned = candidates
      .filter((routine) => !this.canUpgrade(routine, all, dependents))
      .map(({ declaration }) => declaration);
    for (const reference of units.flatMap(({ references }) => references)) {
      const targets = this.targetsOf(reference);
      const isKnownCall =
        callAt(reference.token) && (reference.isCertain || !this.isAlsoInLibrary(reference.token.text));
      if (!isKnownCall || targets.some((target) => !all.has(target))) pinned.push(...targets);
      else for (const target of targets) for (const other of targets) append(dependents, target, other);
    }
    for (const { references } of plan.inputs.project.units.filter(
      (unit) => !isRewritten(unit) && !plan.sides.isCopied(unit),
    )) {
      for (const { token, targets } of references) {
        const call = callAt(token);
        if (call && locationArguments(call).length > 0)
          pinned.push(...targets.flatMap(({ unit, declaration }) => (plan.sides.isCopied(unit) ? [] : declaration)));
      }
    }
    const kept = reachable(pinned, (declaration) => dependents.get(declaration) ?? []);
    for (const declaration of all) {
      if (kept.has(declaration)) continue;
      this.upgraded.add(declaration);
      for (const { name } of locationParameters(declaration)) this.parameterOwners.set(name, declaration);
    }
  }

  /** The parameters that `sourceLocation:` replaces. None if the function keeps its signature. */
  replacedIn(declaration: Declaration): Parameter[] {
    return this.upgraded.has(declaration) ? locationParameters(declaration) : [];
  }

  /** Whether a call that says "here" still has to pass a location. */
  isRequiredBy({ targets }: Reference): boolean {
    return targets.some(({ declaration }) => locationParameters(declaration).some(({ defaultValue }) => !defaultValue));
  }

  /** Whether the call's `file:` and `line:` have to become a `sourceLocation:`. */
  takesSourceLocation(reference: Reference): boolean {
    const isNew = (target: Declaration): boolean =>
      this.upgraded.has(target) ||
      (target.parameters.some(({ label }) => label === 'sourceLocation') && locationParameters(target).length === 0);
    return this.targetsOf(reference).some(isNew);
  }

  /** The helper whose own location an argument hands on, if that helper is upgraded. */
  forwarderOf({ value }: Item): Declaration | undefined {
    const binding = bindingOf(value);
    return binding && this.parameterOwners.get(binding.name);
  }

  private targetsOf({ targets }: Reference): Declaration[] {
    return targets.map(({ declaration, unit }) =>
      declaration === unit.declaration ? (this.plan.counterpartOf(unit) ?? unit).declaration : declaration,
    );
  }

  private isAlsoInLibrary(name: string): boolean {
    return this.plan.inputs.catalog.filesDeclaring(name, 'function').some(({ isTestCode }) => !isTestCode);
  }

  private canUpgrade(routine: Routine, all: Set<Declaration>, dependents: Map<Declaration, Declaration[]>): boolean {
    const { declaration, unit } = routine;
    const mayMeanXCTest =
      assertionNamed(declaration.name) && unit.referrers.some((one) => one.unit.usesOf('overloaded').length > 0);
    const hasLocation = declaration.parameters.some(({ name }) => name.text === 'sourceLocation');
    if (mayMeanXCTest || hasLocation || !ownsItsSignature(routine, this.plan.inputs.catalog)) return false;
    const mentions = locationParameters(declaration).flatMap(({ name }) =>
      mentionsOfBinding({ name, from: 0, declaration: undefined }),
    );
    const takesLocation = (call: CallNode | undefined): boolean => {
      if (!call || call.name === 'sourceLocationAt') return call !== undefined;
      const use = unit.uses.find((one) => 'node' in one && one.node === call);
      if (use && use.kind !== 'overloaded' && use.kind !== 'poll' && this.plan.isWrittenModern(unit)) return true;
      const reference = 'token' in call.callee && referenceAt(unit, call.callee.token);
      if (!reference) return false;
      const targets = this.targetsOf(reference);
      for (const target of targets) append(dependents, target, declaration);
      return targets.every((target) => all.has(target)) || this.takesSourceLocation(reference);
    };
    return mentions.length > 0 && mentions.every((mention) => takesLocation(callForwarding(mention, mentions)));
  }
}
