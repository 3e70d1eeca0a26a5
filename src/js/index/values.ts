// What is certain about the value of an operand.
import { ts } from 'ts-morph';
import { isGlobal } from '../syntax/modules.js';
import { bare, calleeName, isAccess, isLiteralTree, isWritten, keyOf } from '../syntax/nodes.js';
import { bindingOf, fixedValue, isReassigned } from '../syntax/scope.js';
import { sourceOf } from '../syntax/source.js';

export type Kind = 'string' | 'number' | 'boolean' | 'bigint' | 'null' | 'undefined' | 'object';

/** What is certain about an operand. */
export interface Value {
  /** Everything it can be. */
  kinds: readonly Kind[];
  mayBeNaN: boolean;
  mayBeZero: boolean;
  mayBeNegativeZero: boolean;
  /** A string or number that is written out. */
  literal?: string | number;
}

const { SyntaxKind: Syntax, TypeFlags: Flags } = ts;
const anything = ofKinds('string', 'number', 'boolean', 'bigint', 'null', 'undefined', 'object');
const count: Value = { kinds: ['number'], mayBeNaN: false, mayBeZero: true, mayBeNegativeZero: false };

const stringMethods =
  /^(toString|toFixed|toISOString|to(Locale)?(Upper|Lower)Case|trim(Start|End)?|substr(ing)?|charAt)$/;
const countMethods = /^(indexOf|lastIndexOf|findIndex)$/;
const arithmetic = new Set([Syntax.MinusToken, Syntax.AsteriskToken, Syntax.SlashToken, Syntax.PercentToken]);
const comparisons = new Set([
  Syntax.EqualsEqualsToken,
  Syntax.EqualsEqualsEqualsToken,
  Syntax.ExclamationEqualsToken,
  Syntax.ExclamationEqualsEqualsToken,
  Syntax.LessThanToken,
  Syntax.LessThanEqualsToken,
  Syntax.GreaterThanToken,
  Syntax.GreaterThanEqualsToken,
  Syntax.InstanceOfKeyword,
  Syntax.InKeyword,
]);

/** Answers from an operand's own text where that is enough, and from TypeScript's types otherwise. */
export class Values {
  constructor(
    private readonly checker: () => ts.TypeChecker,
    /** Whether the project's types say where a value may be null or undefined. */
    private readonly isStrict: (node: ts.Node) => boolean,
  ) {}

  /** What the text alone shows, which costs no type checking. */
  written(expression: ts.Expression, depth = 0): Value {
    const node = bare(expression);
    if (ts.isStringLiteralLike(node)) return { ...ofKinds('string'), literal: node.text };
    if (ts.isNumericLiteral(node)) return ofNumber(Number(node.text));
    if (ts.isBigIntLiteral(node)) return ofKinds('bigint');
    if (ts.isTemplateExpression(node) || ts.isTypeOfExpression(node)) return ofKinds('string');
    if (node.kind === Syntax.TrueKeyword || node.kind === Syntax.FalseKeyword) return ofKinds('boolean');
    if (node.kind === Syntax.NullKeyword) return ofKinds('null');
    if (ts.isVoidExpression(node) || isGlobal(node, 'undefined')) return ofKinds('undefined');
    if (isGlobal(node, 'Infinity') || isGlobal(node, 'NaN')) return ofNumber(Number(node.getText()));
    if (ts.isNewExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))
      return ofKinds('object');
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isRegularExpressionLiteral(node))
      return ofKinds('object');
    if (depth > 8) return anything;
    if (ts.isPrefixUnaryExpression(node)) {
      if (node.operator === Syntax.ExclamationToken) return ofKinds('boolean');
      const { literal } = this.written(node.operand, depth + 1);
      return node.operator === Syntax.MinusToken && typeof literal === 'number' ? ofNumber(-literal) : anything;
    }
    if (ts.isBinaryExpression(node)) return this.ofOperation(node, depth + 1);
    if (ts.isIdentifier(node)) {
      if (namesDeclaration(node)) return ofKinds('object');
      const value = fixedValue(node);
      return value ? this.written(value, depth + 1) : anything;
    }
    // On something that has no length it is undefined, which no matcher confuses with a number.
    if (isAccess(node) && keyOf(node) === 'length' && !isWritten(node)) return count;
    if (
      isAccess(node) &&
      keyOf(node) === 'name' &&
      isAccess(node.expression) &&
      keyOf(node.expression) === 'constructor'
    )
      return ofKinds('string');
    if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return anything;
    if (isGlobal(node.expression, 'String')) return ofKinds('string');
    if (!isAccess(node.expression)) return anything;
    if (isGlobal(node.expression.expression, 'Date') && calleeName(node) === 'now') return ofKinds('number');
    if (countMethods.test(calleeName(node) ?? '')) return count;
    return stringMethods.test(calleeName(node) ?? '') ? ofKinds('string') : anything;
  }

  of(expression: ts.Expression): Value {
    const written = this.written(expression);
    const type = written === anything && this.typeOf(expression);
    if (!type) return written;
    const parts = [...partsOf(type).map(ofType), ...(this.isStrict(expression) ? [] : [ofKinds('null', 'undefined')])];
    return {
      kinds: [...new Set(parts.flatMap(({ kinds }) => kinds))],
      mayBeNaN: parts.some(({ mayBeNaN }) => mayBeNaN),
      mayBeZero: parts.some(({ mayBeZero }) => mayBeZero),
      mayBeNegativeZero: parts.some(({ mayBeNegativeZero }) => mayBeNegativeZero),
    };
  }

  isArray(expression: ts.Expression): boolean {
    return ts.isArrayLiteralExpression(bare(expression)) || this.elementType(expression) !== undefined;
  }

  /** The kind of every element, where the operand is an array of primitives of one kind. `never` if it is `[]`. */
  elementKind(expression: ts.Expression): Kind | 'never' | undefined {
    const node = bare(expression);
    if (ts.isArrayLiteralExpression(node) && node.elements.length === 0) return 'never';
    const kinds = ts.isArrayLiteralExpression(node)
      ? node.elements.flatMap((element) => presentKinds(this.of(element)))
      : this.elementType(node)?.flatMap((part) => ofType(part).kinds);
    return kinds && new Set(kinds).size === 1 && kinds[0] !== 'object' ? kinds[0] : undefined;
  }

  /** Whether the operand holds no error and no iterable but arrays, maps and sets: matchers look at only parts of those. */
  isPlainData(expression: ts.Expression): boolean {
    return isLiteralTree(expression, (leaf) => {
      if (!this.written(leaf).kinds.includes('object')) return true;
      const type = this.typeOf(leaf);
      return type !== undefined && this.isPlainType(type, new Set());
    });
  }

  /** Whether an assertion on the operand could tell TypeScript more than its type does. */
  isNarrowable(expression: ts.Expression): boolean {
    const type = this.typeOf(expression);
    if (!type) return false;
    // `any` may stand for a package's type, which is not loaded.
    if (type.flags & (Flags.Any | Flags.Unknown)) return this.isStrict(expression);
    const parts = partsOf(this.isStrict(expression) ? type : type.getNonNullableType());
    return (
      parts.length > 1 &&
      new Set(parts.map((part) => (part.flags & Flags.Object ? part : ofType(part).kinds[0]))).size > 1
    );
  }

  /** The type of a field with this initializer, where it can be written without importing anything. */
  typeText(expression: ts.Expression): string | undefined {
    const type = this.typeOf(expression);
    if (!type) return undefined;
    const isNamedByNew = ts.isNewExpression(expression) && ts.isIdentifier(expression.expression);
    if (isNamedByNew && expression.typeArguments) return expression.getText().replace(/^new\s+|(?<=>)\s*\([^]*$/g, '');
    if (ts.isAssertionExpression(expression) && !ts.isConstTypeReference(expression.type))
      return expression.type.getText();
    const text = this.checker().typeToString(this.checker().getBaseTypeOfLiteralType(type));
    return /^(string|number|boolean)(\[])*$/.test(text) || (isNamedByNew && text === expression.expression.getText())
      ? text
      : undefined;
  }

  private ofOperation({ left, right, operatorToken }: ts.BinaryExpression, depth: number): Value {
    if (comparisons.has(operatorToken.kind)) return ofKinds('boolean');
    const [a, b] = [this.written(right, depth), this.written(left, depth)];
    if (operatorToken.kind === Syntax.PlusToken && (isOnly(a, 'string') || isOnly(b, 'string')))
      return ofKinds('string');
    if (typeof a.literal === 'number' && typeof b.literal === 'number') {
      if (operatorToken.kind === Syntax.PlusToken) return ofNumber(a.literal + b.literal);
      if (operatorToken.kind === Syntax.AsteriskToken) return ofNumber(a.literal * b.literal);
    }
    // Beside a number, the other operand becomes one too, or the operator throws.
    return arithmetic.has(operatorToken.kind) && (isOnly(a, 'number') || isOnly(b, 'number'))
      ? ofKinds('number')
      : anything;
  }

  /** The type before any cast, since a cast is how tests pass the wrong type on purpose. JavaScript's are guesses. */
  private typeOf(expression: ts.Expression): ts.Type | undefined {
    if (!sourceOf(expression).isTypeScript || this.hasGuessedOverload(bare(expression))) return undefined;
    return this.checker().getTypeAtLocation(bare(expression));
  }

  /** `any` fits the first overload, whichever is meant. To us a package's types are `any` too. */
  private hasGuessedOverload(node: ts.Expression, depth = 0): boolean {
    const inner = ts.isIdentifier(node) ? fixedValue(node) : ts.isAwaitExpression(node) ? node.expression : undefined;
    if (inner) return depth < 8 && this.hasGuessedOverload(bare(inner), depth + 1);
    if (!ts.isCallExpression(node)) return false;
    const typeAt = (one: ts.Node): ts.Type => this.checker().getTypeAtLocation(one);
    const isAny = (argument: ts.Node): boolean => (typeAt(argument).flags & Flags.Any) !== 0;
    return typeAt(node.expression).getCallSignatures().length > 1 && node.arguments.some(isAny);
  }

  private elementType(node: ts.Expression): ts.Type[] | undefined {
    const type = this.typeOf(node)?.getNonNullableType();
    const element = type && this.checker().isArrayType(type) ? type.getNumberIndexType() : undefined;
    return element && partsOf(element);
  }

  private isPlainType(type: ts.Type, seen: Set<ts.Type>): boolean {
    if (seen.has(type)) return true;
    if (seen.add(type).size > 60 || type.flags & (Flags.Any | Flags.Unknown | Flags.TypeParameter)) return false;
    if (type.isUnionOrIntersection()) return type.types.every((part) => this.isPlainType(part, seen));
    if (!(type.flags & Flags.Object) || type.getCallSignatures().length > 0) return true;
    const checker = this.checker();
    const name = type.getSymbol()?.name ?? '';
    if (name === 'Date' || name === 'RegExp') return true;
    if (checker.isArrayType(type) || checker.isTupleType(type) || name === 'Map' || name === 'Set') {
      return checker.getTypeArguments(type as ts.TypeReference).every((part) => this.isPlainType(part, seen));
    }
    return type
      .getProperties()
      .every(
        (property) =>
          !/^(stack|__@iterator.*)$/.test(property.name) &&
          (Boolean(property.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor)) ||
            this.isPlainType(checker.getTypeOfSymbol(property), seen)),
      );
  }
}

export function isOnly({ kinds }: Value, ...allowed: Kind[]): boolean {
  return kinds.every((kind) => allowed.includes(kind));
}

export function presentKinds({ kinds }: Value): Kind[] {
  return kinds.filter((kind) => kind !== 'null' && kind !== 'undefined');
}

/** Whether the name stands for a function or a class that is declared under it. */
function namesDeclaration(name: ts.Identifier): boolean {
  const binding = bindingOf(name);
  return (
    binding !== undefined &&
    (ts.isFunctionDeclaration(binding.parent) || ts.isClassDeclaration(binding.parent)) &&
    !isReassigned(binding)
  );
}

function partsOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

function ofKinds(...kinds: Kind[]): Value {
  const isNumber = kinds.includes('number');
  return { kinds, mayBeNaN: isNumber, mayBeZero: isNumber, mayBeNegativeZero: isNumber };
}

function ofNumber(literal: number): Value {
  return {
    kinds: ['number'],
    mayBeNaN: Number.isNaN(literal),
    mayBeZero: literal === 0,
    mayBeNegativeZero: Object.is(literal, -0),
    literal,
  };
}

function ofType(type: ts.Type): Value {
  if (type.isNumberLiteral()) return ofNumber(type.value);
  if (type.flags & Flags.NumberLike) return ofKinds('number');
  if (type.flags & Flags.StringLike) return ofKinds('string');
  if (type.flags & Flags.BooleanLike) return ofKinds('boolean');
  if (type.flags & Flags.BigIntLike) return ofKinds('bigint');
  if (type.flags & Flags.Null) return ofKinds('null');
  if (type.flags & Flags.Undefined) return ofKinds('undefined');
  // A number fits `{}`, `Object` and `Number`, which are the object types without a member of their own.
  const isObject =
    type.flags & Flags.Object &&
    type.getProperties().length > 0 &&
    !/^(Object|Number)$/.test(type.getSymbol()?.name ?? '');
  return isObject ? ofKinds('object') : anything;
}
