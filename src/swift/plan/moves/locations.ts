// Decides which helpers trade `file:` and `line:` for `sourceLocation:`.
import { append, reachable } from '../../collections.js';
import type { Reference, Routine, Unit } from '../../index/model.js';
import { assertionNamed } from '../../index/vocabulary.js';
import { findBindings } from '../../syntax/bindings.js';
import { type Argument, argumentNamed, type Call, callTaking } from '../../syntax/calls.js';
import { type Declaration, declarationOf, type Parameter } from '../../syntax/declarations.js';
import { unwrap } from '../../syntax/operands.js';
import { encloses, isKeyword, isLabel, isMemberName, spell, statementAround } from '../../syntax/statements.js';
import { findAll, type Token } from '../../syntax/tokens.js';
import type { Moves } from './moves.js';
import { overrideFamily } from './reach.js';

const FILE_LABELS = ['file', 'filePath', 'fileID'];

/** A helper's `file:` and `line:` parameters, if they are the usual pair. */
export function locationParameters({ parameters }: Declaration): Parameter[] {
  const isOfType = ({ type }: Parameter, name: string): boolean => spell(type) === name;
  const line = parameters.findIndex((one) => one.label === 'line' && isOfType(one, 'UInt'));
  const file = parameters.findIndex((one) => FILE_LABELS.includes(one.label ?? '') && isOfType(one, 'StaticString'));
  if (line < 0 || (file >= 0 && Math.abs(file - line) !== 1)) return [];
  return parameters.filter((_, at) => at === line || at === file);
}

export function locationArguments(call: Call): Argument[] {
  return call.arguments.filter(({ label }) => label === 'line' || FILE_LABELS.includes(label ?? ''));
}

/** The functions that a unit declares, itself included. */
export function routinesIn(unit: Unit): Routine[] {
  if (unit.localFunctions.length === 0) return unit.declaration.kind === 'func' ? [unit] : [];
  return findAll(unit.tokens, (token) => isKeyword(token, 'func')).flatMap((keyword) => {
    const statement = statementAround(keyword);
    return statement ? [{ declaration: declarationOf(statement), unit }] : [];
  });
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
      const isKnownCall = reference.call && (reference.isCertain || !this.isAlsoInLibrary(reference.token.text));
      if (!isKnownCall || targets.some((target) => !all.has(target))) pinned.push(...targets);
      else for (const target of targets) for (const other of targets) append(dependents, target, other);
    }
    for (const { references } of plan.inputs.project.units.filter(
      (unit) => !isRewritten(unit) && !plan.sides.isCopied(unit),
    )) {
      for (const { call, targets } of references)
        if (call && locationArguments(call).length > 0)
          pinned.push(...targets.flatMap(({ unit, declaration }) => (plan.sides.isCopied(unit) ? [] : declaration)));
    }
    const kept = reachable(pinned, (declaration) => dependents.get(declaration) ?? []);
    for (const declaration of all) {
      if (kept.has(declaration)) continue;
      this.upgraded.add(declaration);
      for (const { name } of locationParameters(declaration)) this.parameterOwners.set(name, declaration);
    }
  }

  isUpgraded(declaration: Declaration): boolean {
    return this.upgraded.has(declaration);
  }

  /** Whether the call's `file:` and `line:` have to become a `sourceLocation:`. */
  takesSourceLocation(reference: Reference): boolean {
    const isNew = (target: Declaration): boolean =>
      this.upgraded.has(target) ||
      (target.parameters.some(({ label }) => label === 'sourceLocation') && locationParameters(target).length === 0);
    return this.targetsOf(reference).some(isNew);
  }

  /** The helper whose own location an argument hands on, if that helper is upgraded. */
  forwarderOf({ value }: Argument, unit: Unit): Declaration | undefined {
    const [word, ...more] = unwrap(value);
    const [binding] = word && more.length === 0 ? findBindings(word, unit.declaration) : [];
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

  private canUpgrade(
    { declaration, unit }: Routine,
    all: Set<Declaration>,
    dependents: Map<Declaration, Declaration[]>,
  ): boolean {
    const isMember = declaration === unit.declaration;
    const isLocalMethod =
      !isMember && declarationOf(statementAround(declaration.statement.block) ?? declaration.statement).isType;
    const isBound = isMember && (overrideFamily(unit).length > 1 || declaration.has('override'));
    if (
      isBound ||
      isLocalMethod ||
      (assertionNamed(declaration.name) !== undefined &&
        unit.referrers.some((one) => one.unit.usesOf('overloaded').length > 0))
    )
      return false;
    if (declaration.parameters.some(({ name }) => name.text === 'sourceLocation')) return false;
    const names = locationParameters(declaration).map(({ name }) => name);
    const uses = findAll(declaration.body?.children ?? [], (token) => {
      if (isLabel(token) || isMemberName(token) || !names.some(({ text }) => text === token.text)) return false;
      return names.includes(findBindings(token, unit.declaration)[0]?.name ?? token);
    });
    return (
      uses.length > 0 &&
      uses.every((token) => {
        const call = this.callForwarding(token, names);
        if (!call) return false;
        if (
          call.name.text === 'sourceLocationAt' ||
          (this.plan.isWrittenModern(unit) &&
            unit.uses.some((use) => use.token === call.name && use.kind !== 'overloaded' && use.kind !== 'poll'))
        )
          return true;
        const reference = unit.references.find((one) => one.token === call.name);
        const targets = reference ? this.targetsOf(reference) : [];
        for (const target of targets) append(dependents, target, declaration);
        return (
          reference !== undefined && (targets.every((target) => all.has(target)) || this.takesSourceLocation(reference))
        );
      })
    );
  }

  /** The call to which the token is handed as a location, along with nothing but the other of the pair. */
  private callForwarding(token: Token, names: Token[]): Call | undefined {
    const group = token.parent?.children.length === 1 ? token.parent.parent : token.parent;
    const call = group?.text === '(' ? callTaking(group) : undefined;
    const passed = call ? locationArguments(call) : [];
    const isOwn = ({ value }: Argument): boolean =>
      unwrap(value).length === 1 && names.some(({ text }) => text === unwrap(value)[0]?.text);
    return call &&
      passed.some((argument) => encloses(argument, token)) &&
      passed.every(isOwn) &&
      (argumentNamed(call, 'line') ?? passed[0])
      ? call
      : undefined;
  }
}
