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
import type { Node } from '../../syntax/nodes.js';
import { mentionsAny } from '../../syntax/offers.js';
import { hasEffects, operationsOf } from '../../syntax/operations.js';
import { bare, linksOf } from '../../syntax/roles.js';
import { hasNode, nodesIn } from '../../syntax/tree.js';
import { lastName, type OperandContext } from './context.js';
import { isSlowToCompare, isSlowToDescribe } from './describing.js';

export type Sides = [Node, Node];

/** With more operators among literals than this, one more `==` can be too much for the type checker. */
const MOST_OPERATORS = 4;

function isNil(node: Node): boolean {
  return node.kind === 'literal' && node.type === 'nil';
}

function isCollection({ kind }: Node): boolean {
  return kind === 'array' || kind === 'dictionary';
}

function isInfix({ kind }: Node): boolean {
  return kind === 'binary' || kind === 'ternary' || kind === 'assignment' || kind === 'unknown';
}

function eitherWay([left, right]: Sides, test: (one: Node, other: Node) => boolean): boolean {
  return test(left, right) || test(right, left);
}

export function isInferred(node: Node, context: OperandContext): boolean {
  return context.mayBe(node, (type) => someType(type, ({ kind }) => kind === 'inferred'));
}

const namesGraphics = mentionsAny([
  'CGFloat',
  ...['UIKit', 'AppKit', 'SwiftUI', 'CoreGraphics'].map((one) => `import ${one}`),
]);
const mayUseGraphics = memoizeWeakly(({ files }: Catalog): boolean => files.some(({ text }) => namesGraphics(text)));

/** The elements of an array literal or the values of a dictionary literal. */
function elementsOf(node: Node): Node[] {
  if (node.kind === 'dictionary') return node.entries.map(({ value }) => bare(value));
  return node.kind === 'array' ? node.elements.map(bare) : [];
}

/** A collection literal converts its elements one by one. */
function mixesFloatElements(sides: Sides, context: OperandContext): boolean {
  const [left = [], right = []] = sides.map(elementsOf);
  if (left.length > 0 && right.length > 0)
    return left.some((element, at) => right[at] !== undefined && mixesFloats([element, right[at]], context));
  const holds = (node: Node, name: string): boolean =>
    context.mayBe(node, (type) => someType(type, (part) => !isLiteralType(part) && sdkName(part) === name));
  return [...left, ...right].some((element) =>
    eitherWay(
      [element, sides[left.length > 0 ? 1 : 0]],
      (one, other) => holds(one, 'CGFloat') && holds(other, 'Double'),
    ),
  );
}

/** The compiler converts between CGFloat and Double in a call, but compares them as unequal `AnyHashable`s in the macro. */
export function mixesFloats(sides: Sides, context: OperandContext): boolean {
  if (mixesFloatElements(sides, context)) return true;
  const types = sides.map((side) => coreOf(context.types.typeOf(side)));
  const [left, right] = sides.map(lastName);
  const isSameMember = left?.kind === 'member' && right?.kind === 'member' && left.name === right.name;
  if (types.some((type) => isLiteralType(type) || type.kind === 'contextual')) return false;
  if (isSameMember && types.every(({ kind }) => kind === 'unknown')) return false;
  return eitherWay(sides, (one, other) => {
    const others = context.possibleTypes(other).map(sdkName);
    if (context.mayBe(one, (type) => sdkName(type) === 'CGFloat'))
      return others.length === 0 || others.includes('Double');
    return others.length === 0 && sdkName(context.types.typeOf(one)) === 'Double' && mayUseGraphics(context.catalog);
  });
}

/** Taken apart, `3 * 1000` gets the default type of its literals and not that of the other side. */
export function isLiteralCompound(node: Node, other: SwiftType | undefined, context: OperandContext): boolean {
  const isComputed = (part: Node): boolean =>
    isInfix(part) || part.kind === 'call' || (part.kind === 'prefix' && part.operator === '~');
  const type = coreOf(context.types.typeOf(node));
  const hasOperator = operationsOf(node).some(isInfix);
  if (type.kind === 'contextual') return hasOperator || node.kind === 'prefix';
  const isKnown = other && coreOf(other).kind === 'named' && !someType(other, ({ kind }) => kind === 'unknown');
  const isOpen = (part: SwiftType): boolean => {
    const name = sdkName(part) ?? '';
    if (part.kind === 'contextual') return hasOperator;
    return isLiteralType(part) && (isKnown ? name !== 'Array' && name !== 'Dictionary' : NUMBER_TYPES.has(name));
  };
  return (
    someType(type, isOpen) &&
    hasNode(node, isComputed) &&
    (!other || describeType(coreOf(other)) !== describeType(type))
  );
}

/** Foundation's IndexPath and IndexSet make a comparison of two array literals ambiguous. */
function isAmbiguousList(sides: Sides, { types }: OperandContext): boolean {
  return sides.every(
    (side) =>
      isCollection(side) && ['Array<Int>', 'Array<_>', 'Array<contextual>'].includes(describeType(types.typeOf(side))),
  );
}

/** What stands in a row of operators is solved with it, a call's arguments and a closure included. */
function operatorsIn(side: Node): Node[] {
  const [root = side] = linksOf(side);
  return root.kind === 'tuple' || operationsOf(root).some(isInfix) ? nodesIn(root).filter(isInfix) : [];
}

function isTooComplex(sides: Sides): boolean {
  // `+` has so many overloads for collections that `a == [1] + b + c` takes minutes.
  const joinsLists = (side: Node): boolean =>
    operatorsIn(side).filter((one) => one.kind === 'binary' && one.operator === '+').length > 1 &&
    hasNode(side, isCollection);
  const isOpen = (node: Node): boolean =>
    node.kind === 'literal'
      ? node.type === 'integer' || node.type === 'float'
      : isCollection(node) || node.kind === 'subscript';
  return sides.some(joinsLists) || (sides.flatMap(operatorsIn).length > MOST_OPERATORS && hasNode(sides, isOpen));
}

/** Whether the operator types or compares the operands otherwise than XCTest's generic function, in a macro or not. */
export function differsAsOperator(written: Sides, operator: string, context: OperandContext): boolean {
  const sides = written.map(bare) as Sides;
  if (sides.some((side) => isInferred(side, context))) return true;
  if (operator === '===' || operator === '!==') return false;
  const isErased = (side: Node): boolean => context.mayBe(side, (type) => sdkName(type) === 'AnyHashable');
  return (
    sides.some((side) => context.mayHaveRival(side, operator)) ||
    ((operator === '==' || operator === '!=') && mixesFloats(sides, context)) ||
    eitherWay(sides, (one, other) =>
      isNil(one) ? differsBesideNil(other, context) : !isErased(one) && isErased(other),
    ) ||
    isAmbiguousList(sides, context) ||
    isTooComplex(sides)
  );
}

/** Whether `== nil` would warn that the value is never nil, or would compare with a value such as a JSON null. */
export function differsBesideNil(node: Node, context: OperandContext): boolean {
  const type = context.types.typeOf(node);
  return (
    isNonOptional(type) || type.kind === 'contextual' || context.takesNilLiteral(node) || isInferred(node, context)
  );
}

/** For a value that is expected to be there, of which only the candidates are known. */
export function seemsNonOptional(node: Node, context: OperandContext): boolean {
  const candidates = context.possibleTypes(node);
  return candidates.length > 0 && candidates.every(isNonOptional);
}

function cannotBeCaptured(node: Node, context: OperandContext): boolean {
  return context.isRestricted(node) || context.mayBe(node, ({ kind }) => kind === 'metatype');
}

/** `!= nil` fails only where there is nothing to describe. */
export function suffersBesideNil(node: Node, operator: string, context: OperandContext): boolean {
  return cannotBeCaptured(node, context) || (operator === '==' && isSlowToDescribe(node, context));
}

/** Whether the macro, which types each side of an operator alone and describes both on failure, would go wrong. */
export function suffersApart(written: Sides, operator: string, context: OperandContext): boolean {
  const sides = written.map(bare) as Sides;
  // The right side becomes an autoclosure that cannot throw or await.
  if (hasEffects(written[1])) return true;
  if (sides.some(isNil))
    return eitherWay(sides, (one, other) => isNil(one) && suffersBesideNil(other, operator, context));
  return (
    eitherWay(sides, (one, other) => isLiteralCompound(one, context.types.typeOf(other), context)) ||
    sides.some((side) => cannotBeCaptured(side, context) || isSlowToDescribe(side, context)) ||
    isSlowToCompare(sides, context)
  );
}
