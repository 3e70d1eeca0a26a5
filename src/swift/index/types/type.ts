// What an expression's type can be, and the few operations on that.
import type { Declaration } from '../../syntax/declarations.js';

export interface NamedType {
  kind: 'named';
  /** Without the module or the outer types. `[T]` is `Array`, and `[K: V]` is `Dictionary`. */
  name: string;
  arguments: SwiftType[];
  /** Nothing for a type of the SDK or of a package that cannot be read. */
  declaration: Declaration | undefined;
  isExistential: boolean;
  /** Made of literals alone: this is the default type, and the context may choose another. */
  isLiteral: boolean;
  /** The result of an initializer that cannot be read, and so may be failable. */
  mayBeOptional: boolean;
}

export type SwiftType =
  | NamedType
  | { kind: 'optional'; wrapped: SwiftType; isImplicit: boolean }
  | { kind: 'tuple'; labels: (string | undefined)[]; elements: SwiftType[] }
  | { kind: 'function'; parameters: SwiftType[]; result: SwiftType }
  | { kind: 'metatype'; instance: SwiftType }
  /** A generic parameter, or `Self`. */
  | { kind: 'parameter'; name: string }
  /** A generic result, or one that overloads differ in: the context chooses it. */
  | { kind: 'inferred' }
  /** `nil`, or a member with a leading dot. */
  | { kind: 'contextual' }
  | { kind: 'unknown' };

export type Substitutions = ReadonlyMap<string, SwiftType>;

export const UNKNOWN: SwiftType = { kind: 'unknown' };
export const INFERRED: SwiftType = { kind: 'inferred' };
export const CONTEXTUAL: SwiftType = { kind: 'contextual' };
export const VOID: SwiftType = { kind: 'tuple', labels: [], elements: [] };

export function namedType(name: string, typeArguments: SwiftType[], declaration: Declaration | undefined): NamedType {
  return {
    kind: 'named',
    name,
    arguments: typeArguments,
    declaration,
    isExistential: declaration?.kind === 'protocol',
    isLiteral: false,
    mayBeOptional: false,
  };
}

/** A type that the project does not declare. */
export function sdkType(name: string, ...typeArguments: SwiftType[]): NamedType {
  return namedType(name, typeArguments, undefined);
}

export function optionalOf(wrapped: SwiftType, isImplicit = false): SwiftType {
  return { kind: 'optional', wrapped, isImplicit };
}

/** The result of an optional chain or of `try?`, which add no second level. */
export function flatOptionalOf(type: SwiftType): SwiftType {
  return optionalOf(unwrapped(type));
}

/** Without its outermost optional. */
export function unwrapped(type: SwiftType): SwiftType {
  if (type.kind === 'named' && type.mayBeOptional) return { ...type, mayBeOptional: false };
  return type.kind === 'optional' ? type.wrapped : type;
}

/** Without any optional. */
export function coreOf(type: SwiftType): SwiftType {
  return type.kind === 'optional' ? coreOf(type.wrapped) : type;
}

/** For a metatype, the type that it stands for. */
export function instanceOf(type: SwiftType): SwiftType {
  return type.kind === 'metatype' ? type.instance : type;
}

/** The name of an SDK type, optional or not. */
export function sdkName(type: SwiftType): string | undefined {
  const core = coreOf(type);
  return core.kind === 'named' && !core.declaration ? core.name : undefined;
}

export function isVoid(type: SwiftType): boolean {
  return type.kind === 'tuple' && type.elements.length === 0;
}

export function isLiteralType(type: SwiftType): boolean {
  return type.kind === 'named' && type.isLiteral;
}

/** Whether the type is certain to be no optional. */
export function isNonOptional(type: SwiftType): boolean {
  if (type.kind === 'named') return !type.mayBeOptional;
  return ['tuple', 'function', 'metatype', 'parameter'].includes(type.kind);
}

/** The types that it is made of. */
export function partsOfType(type: SwiftType): SwiftType[] {
  if (type.kind === 'named') return type.arguments;
  if (type.kind === 'optional') return [type.wrapped];
  if (type.kind === 'tuple') return type.elements;
  if (type.kind === 'metatype') return [type.instance];
  return type.kind === 'function' ? [...type.parameters, type.result] : [];
}

export function someType(type: SwiftType, test: (part: SwiftType) => boolean): boolean {
  return test(type) || partsOfType(type).some((part) => someType(part, test));
}

function mapParts(type: SwiftType, change: (part: SwiftType) => SwiftType): SwiftType {
  if (type.kind === 'named')
    return type.arguments.length === 0 ? type : { ...type, arguments: type.arguments.map(change) };
  if (type.kind === 'optional') return { ...type, wrapped: change(type.wrapped) };
  if (type.kind === 'tuple') return { ...type, elements: type.elements.map(change) };
  if (type.kind === 'metatype') return { ...type, instance: change(type.instance) };
  if (type.kind !== 'function') return type;
  return { ...type, parameters: type.parameters.map(change), result: change(type.result) };
}

/** A parameter that has no substitution becomes unknown. */
export function substitute(type: SwiftType, substitutions: Substitutions): SwiftType {
  if (type.kind === 'parameter') return substitutions.get(type.name) ?? UNKNOWN;
  return mapParts(type, (part) => substitute(part, substitutions));
}

/** The type that a variable gets from a value: literals have taken their default. */
export function withDefaultTypes(type: SwiftType): SwiftType {
  if (type.kind === 'inferred' || type.kind === 'contextual') return UNKNOWN;
  const whole = mapParts(type, withDefaultTypes);
  if (whole.kind === 'optional') return optionalOf(whole.wrapped);
  return whole.kind === 'named' && whole.isLiteral ? { ...whole, isLiteral: false } : whole;
}

/** As Swift would write it, with `_` for what is unknown. */
export function describeType(type: SwiftType): string {
  const parts = partsOfType(type).map(describeType);
  switch (type.kind) {
    case 'named':
      return parts.length > 0 ? `${type.name}<${parts.join(', ')}>` : type.name;
    case 'optional':
      return `${parts.join('')}${type.isImplicit ? '!' : '?'}`;
    case 'tuple':
      return `(${parts.join(', ')})`;
    case 'function':
      return `(${parts.slice(0, -1).join(', ')}) -> ${parts.at(-1)}`;
    case 'metatype':
      return `${parts.join('')}.Type`;
    case 'parameter':
      return type.name;
    default:
      return type.kind === 'unknown' ? '_' : type.kind;
  }
}
