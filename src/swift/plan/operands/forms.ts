// Chooses the form of each assertion: the macro, the macro around one whole value, or a plain function.
import { isOfValueTypes } from '../../index/types/sdk.js';
import { coreOf, describeType } from '../../index/types/type.js';
import type { AssertionName } from '../../index/vocabulary.js';
import { isLiteral, type Operand } from '../../syntax/operands.js';
import type { Token } from '../../syntax/tokens.js';
import {
  differsAsOperator,
  differsBesideNil,
  isInferred,
  seemsNonOptional,
  suffersApart,
  suffersBesideNil,
} from './comparisons.js';
import { splitAtOperator, suffersInMacro } from './conditions.js';
import type { OperandContext } from './context.js';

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

export interface Check {
  name: AssertionName;
  operands: Operand[];
  accuracy: Token[] | undefined;
  /** Whether a `try` or `await` will lead it, so that the macro takes nothing apart. */
  isWhole: boolean;
}

/** Whether the macro would give another verdict, fail to build, warn, or be slow to report. */
export function isMisjudged({ name, operands, accuracy, isWhole }: Check, context: OperandContext): boolean {
  const [left = [], right] = operands.map(({ tokens }) => tokens);
  const operator = OPERATORS[name];
  if (!operator) return !isWhole && (suffersInMacro(left, context) || context.isImplicitlyUnwrapped(left));
  if (!right) {
    const warns = name === 'AssertNotNil' && seemsNonOptional(left, context);
    return warns || differsBesideNil(left, context) || (!isWhole && suffersBesideNil(left, operator, context));
  }
  // The generic function that takes the accuracy gives its operands one type, in a macro too.
  if (accuracy) return !isWhole && operands.some((one) => one.hasInnerEffects || isInferred(one.tokens, context));
  return (
    differsAsOperator([left, right], operator, context) || (!isWhole && suffersApart([left, right], operator, context))
  );
}

/** For `XCTAssertTrue(a == b)`: the assertion that means the same, where both sides are of one standard type. */
export function asComparison(
  condition: Token[],
  context: OperandContext,
): { name: AssertionName; operator: Token } | undefined {
  const split = splitAtOperator(condition);
  const name = (Object.keys(OPERATORS) as AssertionName[]).findLast((one) => OPERATORS[one] === split?.operator);
  const operator = split && condition[split.sides[0].length];
  if (!split || !name || !operator) return undefined;
  if (name.endsWith('Identical')) return { name, operator };
  const types = split.sides.map((side) => coreOf(context.typeOf(side)));
  if (!types.every(isOfValueTypes)) return undefined;
  // `abs(1)` cannot take every type that `1` can, and `==` also compares integers of two types.
  const fixed = types
    .filter((_, side) => !isLiteral(split.sides[side] ?? []))
    .map((type) => describeType(type).replace(/^CGFloat$/, 'Double'));
  return new Set(fixed).size === 1 ? { name, operator } : undefined;
}
