// Where `#expect(a == b)` would not mean what `XCTAssertEqual(a, b)` did.
import { memoizeWeakly } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import { NUMBER_TYPES } from '../../index/types/sdk.js';
import {
  coreOf,
  describeType,
  isLiteralType,
  isNonOptional,
  sdkName,
  someType,
  type SwiftType,
} from '../../index/types/type.js';
import { itemsOf, Operand } from '../../syntax/operands.js';
import { isInfix, isKeyword } from '../../syntax/statements.js';
import { contains, findAll, type Token } from '../../syntax/tokens.js';
import { bare, lastName, type OperandContext } from './context.js';
import { isSlowToCompare, isSlowToDescribe } from './describing.js';
import { hasRivalOperator } from './own-operators.js';

type Sides = [Token[], Token[]];

/** With more operators among literals than this, one more `==` can be too much for the type checker. */
const MOST_OPERATORS = 4;

function isNil(tokens: Token[]): boolean {
  return tokens.length === 1 && isKeyword(tokens[0], 'nil');
}

function eitherWay([left, right]: Sides, test: (one: Token[], other: Token[]) => boolean): boolean {
  return test(left, right) || test(right, left);
}

function adapts(type: SwiftType): boolean {
  return isLiteralType(coreOf(type)) || coreOf(type).kind === 'contextual';
}

export function isInferred(tokens: Token[], context: OperandContext): boolean {
  return context.mayBe(tokens, (type) => someType(type, ({ kind }) => kind === 'inferred'));
}

const mayUseGraphics = memoizeWeakly(({ files }: Catalog): boolean =>
  files.some(({ text }) => /\bCGFloat\b|\bimport (UIKit|AppKit|SwiftUI|CoreGraphics)\b/.test(text)),
);

/** The brackets of a collection literal that is the whole operand. */
function literalIn(side: Token[]): Token | undefined {
  const [only, ...more] = bare(side);
  return only?.text === '[' && more.length === 0 ? only : undefined;
}

/** The elements of an array literal or the values of a dictionary literal. */
function elementsOf(side: Token[]): Token[][] {
  const literal = literalIn(side);
  const items = literal ? itemsOf(literal).items : [];
  return items.map((item) => bare(item.at(-1) ?? [])).filter((element) => element.length > 0);
}

/** A collection literal converts its elements one by one. */
function mixesFloatElements(sides: Sides, context: OperandContext): boolean {
  const [left = [], right = []] = sides.map(elementsOf);
  if (left.length > 0 && right.length > 0)
    return left.some((element, at) => right[at] !== undefined && mixesFloats([element, right[at]], context));
  const holds = (tokens: Token[], name: string): boolean =>
    context.mayBe(tokens, (type) => someType(type, (part) => !isLiteralType(part) && sdkName(part) === name));
  const other = sides[left.length > 0 ? 1 : 0];
  return [...left, ...right].some(
    (element) =>
      (holds(element, 'CGFloat') && holds(other, 'Double')) || (holds(element, 'Double') && holds(other, 'CGFloat')),
  );
}

/** The compiler converts between CGFloat and Double in a call, but compares them as unequal `AnyHashable`s in the macro. */
export function mixesFloats(sides: Sides, context: OperandContext): boolean {
  if (mixesFloatElements(sides, context)) return true;
  const [left, right] = sides.map(lastName);
  const isSameMember = left?.text === right?.text && left?.previous?.text === '.' && right?.previous?.text === '.';
  if (sides.some((side) => adapts(context.typeOf(side)))) return false;
  if (isSameMember && sides.every((side) => coreOf(context.typeOf(side)).kind === 'unknown')) return false;
  return eitherWay(sides, (one, other) => {
    const others = context.possibleTypes(other).map(sdkName);
    if (context.mayBe(one, (type) => sdkName(type) === 'CGFloat'))
      return others.length === 0 || others.includes('Double');
    return others.length === 0 && sdkName(context.typeOf(one)) === 'Double' && mayUseGraphics(context.catalog);
  });
}

/** Taken apart, `3 * 1000` gets the default type of its literals and not that of the other side. */
export function isLiteralCompound(tokens: Token[], other: SwiftType | undefined, context: OperandContext): boolean {
  const isComputed = (token: Token): boolean =>
    isInfix(token) ||
    token.text === '~' ||
    (token.text === '(' && token.previous !== undefined && token.isAttached && token.previous.text !== ',');
  const type = coreOf(context.typeOf(tokens));
  if (type.kind === 'contextual') return tokens.some(isInfix) || tokens[0]?.kind === 'operator';
  if (!contains(tokens, isComputed)) return false;
  const isOpenNumber = (part: SwiftType): boolean => isLiteralType(part) && NUMBER_TYPES.has(sdkName(part) ?? '');
  const isOpen =
    other && coreOf(other).kind === 'named' && !someType(other, ({ kind }) => kind === 'unknown')
      ? (part: SwiftType): boolean => isLiteralType(part) && !/Array|Dictionary/.test(sdkName(part) ?? '')
      : isOpenNumber;
  if (!someType(type, isOpen) && !(tokens.some(isInfix) && someType(type, ({ kind }) => kind === 'contextual')))
    return false;
  return !other || describeType(coreOf(other)) !== describeType(type);
}

/** Foundation's IndexPath and IndexSet make a comparison of two array literals ambiguous. */
function isAmbiguousList(sides: Sides, context: OperandContext): boolean {
  const mayHoldIntegers = (side: Token[]): boolean =>
    /^Array<(Int|_|contextual)>$/.test(describeType(context.typeOf(side)));
  return sides.every((side) => literalIn(side) !== undefined && mayHoldIntegers(side));
}

/** What stands in a row of operators is solved with it, a call's arguments and a closure included. */
function operatorsIn(side: Token[]): Token[] {
  if (side.some(isInfix)) return findAll(side, isInfix);
  return findAll(
    side.filter(({ text, isAttached }) => text === '(' && !isAttached),
    isInfix,
  );
}

/** `+` has so many overloads for collections that `a == [1] + b + c` takes minutes. */
function joinsLiteralLists(side: Token[]): boolean {
  const isList = ({ text, isAttached, previous }: Token): boolean => text === '[' && !(isAttached && previous);
  return operatorsIn(side).filter(({ text }) => text === '+').length > 1 && contains(side, isList);
}

function isTooComplex(sides: Sides): boolean {
  if (sides.some(joinsLiteralLists)) return true;
  const isLiteral = ({ kind, text }: Token): boolean => kind === 'number' || text === '[';
  return sides.flatMap(operatorsIn).length > MOST_OPERATORS && contains(sides.flat(), isLiteral);
}

/** Whether the operator types or compares the operands otherwise than XCTest's generic function, in a macro or not. */
export function differsAsOperator(written: Sides, operator: string, context: OperandContext): boolean {
  const sides = written.map(bare) as Sides;
  if (operator === '===' || operator === '!==') return sides.some((side) => isInferred(side, context));
  const isErased = (side: Token[]): boolean => context.mayBe(side, (type) => sdkName(type) === 'AnyHashable');
  return (
    sides.some(
      (side) =>
        isInferred(side, context) || context.mayBe(side, (type) => hasRivalOperator(type, operator, context.catalog)),
    ) ||
    (/^[=!]=$/.test(operator) && mixesFloats(sides, context)) ||
    eitherWay(sides, (one, other) => isErased(one) && !isErased(other) && !isNil(other)) ||
    eitherWay(sides, (one, other) => isNil(one) && differsBesideNil(other, context)) ||
    isAmbiguousList(sides, context) ||
    isTooComplex(sides)
  );
}

/** Whether `== nil` would warn that the value is never nil, or would compare with a value such as a JSON null. */
export function differsBesideNil(written: Token[], context: OperandContext): boolean {
  const tokens = bare(written);
  const type = context.typeOf(tokens);
  return (
    isNonOptional(type) || type.kind === 'contextual' || context.takesNilLiteral(tokens) || isInferred(tokens, context)
  );
}

/** For a value that is expected to be there, of which only the candidates are known. */
export function seemsNonOptional(tokens: Token[], context: OperandContext): boolean {
  const candidates = context.possibleTypes(tokens);
  return candidates.length > 0 && candidates.every(isNonOptional);
}

function cannotBeCaptured(tokens: Token[], context: OperandContext): boolean {
  return context.isNoncopyable(tokens) || context.mayBe(tokens, ({ kind }) => kind === 'metatype');
}

/** `!= nil` fails only where there is nothing to describe. */
export function suffersBesideNil(tokens: Token[], operator: string, context: OperandContext): boolean {
  return cannotBeCaptured(tokens, context) || (operator === '==' && isSlowToDescribe(tokens, context));
}

/** Whether the macro, which types each side of an operator alone and describes both on failure, would go wrong. */
export function suffersApart(written: Sides, operator: string, context: OperandContext): boolean {
  const sides = written.map(bare) as Sides;
  // The right side becomes an autoclosure that cannot throw or await.
  const right = new Operand(written[1]);
  if (right.throws || right.awaits) return true;
  if (sides.some(isNil))
    return eitherWay(sides, (one, other) => isNil(one) && suffersBesideNil(other, operator, context));
  return (
    eitherWay(sides, (one, other) => isLiteralCompound(one, context.typeOf(other), context)) ||
    sides.some((side) => cannotBeCaptured(side, context) || isSlowToDescribe(side, context)) ||
    isSlowToCompare(sides, context)
  );
}
