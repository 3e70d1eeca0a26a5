// The types of literals and of expressions with operators.
import type { BinaryNode, Node, NodeOf } from '../../syntax/nodes.js';
import { levelOfOperator, resultsOfBranches } from '../../syntax/roles.js';
import type { Nominals } from './nominals.js';
import { COLLECTION_TYPES, NUMBER_TYPES } from './sdk.js';
import {
  CONTEXTUAL,
  flatOptionalOf,
  isLiteralType,
  optionalOf,
  sdkName,
  sdkType,
  type SwiftType,
  UNKNOWN,
  unwrapped,
} from './type.js';

export type TypeOf = (node: Node | undefined) => SwiftType;

const LITERAL_TYPES = { integer: 'Int', float: 'Double', string: 'String', boolean: 'Bool' };
/** The first elements of a literal tell as much as thousands. */
const SAMPLED_ELEMENTS = 4;

function literal(name: string, ...typeArguments: SwiftType[]): SwiftType {
  return { ...sdkType(name, ...typeArguments), isLiteral: true };
}

/** The one type that several expressions have to share. */
export function commonType(types: SwiftType[]): SwiftType {
  const typed = types.filter((type) => !isLiteralType(type) && type.kind !== 'contextual');
  // Which of the two the compiler converts to depends on the context.
  const isMixed = ['CGFloat', 'Double'].every((name) => typed.some((type) => sdkName(type) === name));
  if (typed.length > 0) return (isMixed ? undefined : typed.find(({ kind }) => kind !== 'unknown')) ?? UNKNOWN;
  return types.find((type) => sdkName(type) === 'Double') ?? types.find(isLiteralType) ?? types[0] ?? UNKNOWN;
}

function elementType(elements: Node[], typeOf: TypeOf): SwiftType {
  const types = elements.slice(0, SAMPLED_ELEMENTS).map(typeOf);
  const isMixed = new Set(types.filter(isLiteralType).map((type) => sdkName(type)?.replace('Double', 'Int'))).size > 1;
  return isMixed ? UNKNOWN : commonType(types);
}

function arithmeticType(terms: SwiftType[]): SwiftType {
  const type = commonType(terms.map(unwrapped));
  const name = sdkName(type) ?? '';
  return NUMBER_TYPES.has(name) || COLLECTION_TYPES.has(name) || type.kind === 'inferred' || type.kind === 'contextual'
    ? type
    : UNKNOWN;
}

function isNil(node: Node): boolean {
  return node.kind === 'literal' && node.type === 'nil';
}

function isArithmetic({ operator }: BinaryNode): boolean {
  return levelOfOperator(operator) >= levelOfOperator('+');
}

/** What decides the type of a sum or a product. A shift has the type of its left side, whatever the distance is. */
function termsOf(whole: BinaryNode): Node[] {
  const terms: Node[] = [];
  const open: Node[] = [whole];
  for (let node = open.pop(); node; node = open.pop()) {
    if (node.kind !== 'binary' || !isArithmetic(node) || (node.isParenthesized && node !== whole)) terms.push(node);
    else
      open.push(...(levelOfOperator(node.operator) === levelOfOperator('<<') ? [node.left] : [node.right, node.left]));
  }
  return terms;
}

function binaryType(node: BinaryNode, typeOf: TypeOf): SwiftType {
  const { operator } = node;
  const level = levelOfOperator(operator);
  if (['||', '&&', '=='].some((one) => levelOfOperator(one) === level) && !operator.startsWith('.'))
    return sdkType('Bool');
  if (isArithmetic(node)) return arithmeticType(termsOf(node).map(typeOf));
  const [left, right] = [typeOf(node.left), typeOf(node.right)];
  if (level === levelOfOperator('...'))
    return sdkType(operator === '...' ? 'ClosedRange' : 'Range', commonType([left, right]));
  if (operator !== '??') return UNKNOWN;
  const isOpen = unwrapped(left).kind === 'unknown' && isLiteralType(right);
  const type = isOpen ? UNKNOWN : commonType([unwrapped(left), unwrapped(right)]);
  if (right.kind === 'optional' || isNil(node.right)) return optionalOf(type);
  return right.kind === 'unknown' && type.kind === 'named' ? { ...type, mayBeOptional: true } : type;
}

function unaryType({ kind, operator, operand }: NodeOf<'prefix' | 'postfix'>, typeOf: TypeOf): SwiftType {
  if (operator.startsWith('..')) return sdkType('PartialRange');
  if (kind === 'prefix' && operator === '!') return sdkType('Bool');
  return kind === 'prefix' && ['-', '+', '~'].includes(operator) ? arithmeticType([typeOf(operand)]) : UNKNOWN;
}

/** For anything but a name or a postfix chain. */
export function operationType(node: Node, typeOf: TypeOf, nominals: Nominals): SwiftType {
  switch (node.kind) {
    case 'literal':
      return node.type === 'nil' ? CONTEXTUAL : node.type === 'regex' ? UNKNOWN : literal(LITERAL_TYPES[node.type]);
    case 'tuple':
      return {
        kind: 'tuple',
        labels: node.items.map(({ label }) => label),
        elements: node.items.map(({ value }) => typeOf(value)),
      };
    case 'array':
      return literal('Array', elementType(node.elements, typeOf));
    case 'dictionary': {
      const sample = node.entries.slice(0, SAMPLED_ELEMENTS);
      const columns = [sample.map(({ key }) => key), sample.map(({ value }) => value)];
      return literal('Dictionary', ...columns.map((column) => elementType(column, typeOf)));
    }
    case 'effect':
      return node.keyword === 'try?' ? flatOptionalOf(typeOf(node.operand)) : typeOf(node.operand);
    case 'cast':
      if (node.form === 'is') return sdkType('Bool');
      return node.form === 'as?' ? optionalOf(nominals.read(node.type)) : nominals.read(node.type);
    case 'ternary':
    case 'if':
    case 'switch': {
      const branches = node.kind === 'ternary' ? [node.whenTrue, node.whenFalse] : resultsOfBranches(node);
      const type = commonType(branches.map(typeOf));
      return branches.some(isNil) ? flatOptionalOf(type) : type;
    }
    case 'prefix':
    case 'postfix':
      return unaryType(node, typeOf);
    default:
      return node.kind === 'binary' ? binaryType(node, typeOf) : UNKNOWN;
  }
}
