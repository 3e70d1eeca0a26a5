// Chooses the form of each assertion: the macro, the macro around one whole value, or a plain function.
import { isOfValueTypes } from '../../index/types/sdk.js';
import { coreOf, describeType, isLiteralType } from '../../index/types/type.js';
import type { AssertionName } from '../../index/vocabulary.js';
import type { BinaryNode } from '../../syntax/nodes.js';
import { hasEffects, hasUnusualOperator, splitEffects } from '../../syntax/operations.js';
import { hasNode } from '../../syntax/tree.js';
import {
  differsAsOperator,
  differsBesideNil,
  isInferred,
  seemsNonOptional,
  suffersApart,
  suffersBesideNil,
} from './comparisons.js';
import { suffersInMacro } from './conditions.js';
import type { OperandContext } from './context.js';
import type { Parts } from './parts.js';

/** Each comparison's operator. Its plain function has the assertion's name, with `expect` for `Assert`. */
export const OPERATORS: Partial<Record<AssertionName, string>> = {
  AssertNil: '==',
  AssertNotNil: '!=',
  AssertEqual: '==',
  AssertNotEqual: '!=',
  AssertIdentical: '===',
  AssertNotIdentical: '!==',
  AssertLessThan: '<',
  AssertLessThanOrEqual: '<=',
  AssertGreaterThan: '>',
  AssertGreaterThanOrEqual: '>=',
};

/**
 * Whether the macro would give another verdict, fail to build, warn, or be slow to report. `isWhole` says that a `try`
 * or `await` will lead it, so that it takes nothing apart.
 */
export function isMisjudged({ name, operands, accuracy }: Parts, isWhole: boolean, context: OperandContext): boolean {
  const values = operands.map((operand) => splitEffects(operand).value);
  const [left, right] = values;
  const operator = OPERATORS[name];
  if (!left) return false;
  if (!operator) return !isWhole && (suffersInMacro(left, context) || context.isImplicitlyUnwrapped(left));
  if (!right) {
    const warns = name === 'AssertNotNil' && seemsNonOptional(left, context);
    return warns || differsBesideNil(left, context) || (!isWhole && suffersBesideNil(left, operator, context));
  }
  // The generic function that takes the accuracy gives its operands one type, in a macro too.
  if (accuracy) return !isWhole && values.some((value) => hasEffects(value) || isInferred(value, context));
  return (
    differsAsOperator([left, right], operator, context) || (!isWhole && suffersApart([left, right], operator, context))
  );
}

/** For `XCTAssertTrue(a == b)`: the assertion that means the same, where both sides are of one standard type. */
export function asComparison(condition: BinaryNode, { types }: OperandContext): AssertionName | undefined {
  const name = (Object.keys(OPERATORS) as AssertionName[]).findLast((one) => OPERATORS[one] === condition.operator);
  if (!name || hasUnusualOperator(condition)) return undefined;
  if (name.endsWith('Identical')) return name;
  const sides = condition.children.map((side) => ({ side, type: coreOf(types.typeOf(side)) }));
  // `abs(1)` cannot take every type that `1` can, and `==` also compares integers of two types.
  const fixed = sides
    .filter(
      ({ side, type }) => !isLiteralType(type) || hasNode(side, ({ kind }) => kind === 'name' || kind === 'member'),
    )
    .map(({ type }) => describeType(type))
    .map((type) => (type === 'CGFloat' ? 'Double' : type));
  return sides.every(({ type }) => isOfValueTypes(type)) && new Set(fixed).size === 1 ? name : undefined;
}
