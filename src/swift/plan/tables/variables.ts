// Where a variable gets its value, and who can change it.
import { reachable } from '../../collections.js';
import { hookOf, isTestMethod, type Suite, type Unit } from '../../index/model.js';
import type { DeclaredTypes } from '../../index/types/declared-types.js';
import { coreOf } from '../../index/types/type.js';
import { MUTATING_METHODS } from '../../index/vocabulary.js';
import { flowAround } from '../../syntax/blocks.js';
import { type Argument, chainFrom, readCall } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { accessOf, isLiteral, Operand } from '../../syntax/operands.js';
import { spell, type Statement, statementAround } from '../../syntax/statements.js';
import { contains, type Token } from '../../syntax/tokens.js';
import type { TablePlan } from './table-plan.js';
import { isPassive } from './values.js';

export interface Mention {
  token: Token;
  unit: Unit;
}

/** A static or global stored property. */
export function isSharedVariable(declaration: Declaration): boolean {
  return declaration.isStored && (declaration.isStatic || !declaration.statement.block.parent);
}

/** Whether it is declared directly in the unit's body, and not in a block inside that. */
export function isLocalOf({ statement }: Declaration, { declaration }: Unit): boolean {
  return statement.block === declaration.body;
}

/** Whether this mention of a variable may write to it. A method can do that only to a `var`. */
export function mayChange(name: Token, { catalog }: DeclaredTypes, isVariable = true): boolean {
  const access = accessOf(name);
  if (access.kind !== 'called') return access.kind !== 'read';
  const mutates = (method: string): boolean =>
    (MUTATING_METHODS.has(method) && !/^(en|de)code$/.test(method)) || catalog.isMutating(method);
  return isVariable && (access.isStatement || access.methods.some(mutates));
}

/** The code that gives a property's or a function's value. */
export function valueOf(declaration: Declaration): Token[] {
  return (declaration.isStored ? declaration.initializer : declaration.body?.children) ?? [];
}

/** Whether code that the test does not call itself may write the variable: a closure, or a method of a delegate. */
export function isWrittenByCallback(mentions: readonly Mention[], types: DeclaredTypes): boolean {
  const isCallback = ({ token, unit }: Mention): boolean => flowAround(token) !== unit.declaration.body;
  const isEntry = (unit: Unit): boolean => isTestMethod(unit) || hookOf(unit) !== undefined;
  const isCalledBack = (unit: Unit): boolean =>
    [...reachable([unit], (one) => (isEntry(one) ? [] : one.referrers.map((referrer) => referrer.unit)))].some(
      (one) => !isEntry(one) && (one.referrers.length === 0 || one.referrers.some(isCallback)),
    );
  return mentions.some(
    (mention) => mayChange(mention.token, types) && (isCallback(mention) || isCalledBack(mention.unit)),
  );
}

/**
 * Whether the variable is the only way to its object: it is made in place from plain values, and never handed on.
 * A factory may keep a hold of what it makes, which matters for a spy, and not for an object that `isOnlyPassed`.
 */
export function isSoleOwner(
  variable: Declaration,
  mentions: readonly Mention[],
  types: DeclaredTypes,
  isOnlyPassed: boolean,
): boolean {
  const { expressions, nominals } = types;
  const keepsToItself = ({ body }: Declaration): boolean =>
    !contains(body?.children ?? [], ({ text, next }) => text === '{' || (text === 'self' && next?.text !== '.'));
  const isMadeInPlace = (value: Token[]): boolean => {
    const { tokens } = new Operand(value);
    const name = tokens.at(-2);
    const call = name && readCall(name);
    const isPlain = (one: Argument): boolean => isLiteral(one.value) || isPassive(expressions.typeOf(one.value), types);
    if (!call || call.trailingClosures.length > 0 || !call.arguments.every(isPlain)) return false;
    if (tokens.length > 2) return isOnlyPassed && /^([A-Z]\w*)?\.$/.test(spell(tokens.slice(0, -2)));
    const type = coreOf(expressions.typeOf(value));
    if (type.kind !== 'named' || type.name !== name.text) return false;
    return nominals.members(type, 'init').every(({ declaration }) => keepsToItself(declaration));
  };
  const isKept = ({ token }: Mention): boolean => {
    const access = accessOf(token);
    if (access.kind !== 'assigned') return chainFrom(token).some(({ text }) => text === '.');
    return access.value[0]?.text === 'nil' || isMadeInPlace(access.value);
  };
  return (!variable.initializer || isMadeInPlace(variable.initializer)) && mentions.every(isKept);
}

interface FixtureValue {
  value: Token[];
  statement: Statement;
  hook: Unit;
}

/** The value that `setUp` gives a fixture for good, if it can stand at the fixture's declaration as it is written. */
export function fixtureValue(property: Declaration, suite: Suite, plan: TablePlan): FixtureValue | undefined {
  const member = suite.members.find(({ declaration }) => declaration === property);
  if (!member || !property.isStored || property.initializer) return undefined;
  const layout = plan.layoutOf(suite);
  if (!layout.plainFixtures.has(member) || !layout.isConstant(member)) return undefined;
  return member.referrers.flatMap(({ token, unit: hook }) => {
    const [access, statement] = [accessOf(token), statementAround(token)];
    if (access.kind !== 'assigned' || !statement || !hookOf(hook)?.startsWith('setUp')) return [];
    const namesSuite = contains(access.value, ({ text }) => /^[sS]elf$/.test(text));
    return statement.block === hook.declaration.body && hook.file === member.file && !namesSuite
      ? { value: access.value, statement, hook }
      : [];
  })[0];
}
