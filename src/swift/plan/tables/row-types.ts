// The type of a table's rows, and how a test's signature writes it.
import type { Unit } from '../../index/model.js';
import type { DeclaredTypes } from '../../index/types/declared-types.js';
import { containerOf } from '../../index/types/scopes.js';
import {
  CONTEXTUAL,
  describeType,
  isLiteralType,
  type NamedType,
  optionalOf,
  partsOfType,
  sdkName,
  sdkType,
  type SwiftType,
  UNKNOWN,
  unwrapped,
} from '../../index/types/type.js';
import { PLAIN_VALUE_TYPES, STANDARD_TYPES } from '../../index/vocabulary.js';
import { readArguments } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { itemsOf, unwrap } from '../../syntax/operands.js';
import { contains, type Token } from '../../syntax/tokens.js';
import { NEVER_NIL, sdkConstantType } from './values.js';

function builtInType([only, more]: Token[]): SwiftType | undefined {
  if (!only || more) return undefined;
  return only.text === '#line' ? { ...sdkType('Int'), isLiteral: true } : sdkConstantType(only.text);
}

function sharedScalar(types: SwiftType[]): SwiftType {
  const typed = types
    .filter((type) => !isLiteralType(type) && type.kind !== 'contextual')
    .map((type) => (type.kind === 'named' && NEVER_NIL.has(type.name) ? unwrapped(type) : type));
  const names = new Set(typed.map((type) => describeType(unwrapped(type))));
  if (typed.length > 0) return names.size > 1 ? UNKNOWN : (typed.find(({ kind }) => kind === 'optional') ?? typed[0]!);
  const literals = new Set(types.map(sdkName));
  if (literals.has('Double')) literals.delete('Int');
  const [name] = literals;
  return literals.size === 1 && name !== undefined ? sdkType(name) : CONTEXTUAL;
}

/** The type that Swift gives values which stand in one collection. It looks at every one: the last may be `nil`. */
export function sharedType(written: Token[][], typeOf: (tokens: Token[]) => SwiftType): SwiftType {
  const all = written.map(unwrap);
  const values = all.filter(([first, second]) => first?.text !== 'nil' || second);
  if (values.length < all.length) return optionalOf(unwrapped(sharedType(values, typeOf)));
  const groups = values.flatMap(([first, second]) => (first?.kind === 'group' && !second ? first : []));
  if (groups.length === 0) return sharedScalar(values.map((value) => builtInType(value) ?? typeOf(value)));
  if (groups.length < values.length || groups.some(({ text }) => text !== groups[0]?.text)) return UNKNOWN;
  if (groups[0]?.text === '[') {
    const literals = groups.map(itemsOf);
    if (new Set(literals.map(({ isDictionary }) => isDictionary)).size > 1) return UNKNOWN;
    const column = (at: number): SwiftType =>
      sharedType(
        literals.flatMap(({ items }) => items.map((item) => item[at] ?? [])),
        typeOf,
      );
    return literals[0]?.isDictionary ? sdkType('Dictionary', column(0), column(1)) : sdkType('Array', column(0));
  }
  const rows = groups.map(readArguments);
  const labels = rows[0]?.map(({ label }) => label) ?? [];
  if (groups[0]?.text !== '(' || rows.some((row) => row.map(({ label }) => label).join() !== labels.join()))
    return UNKNOWN;
  const column = (at: number): Token[][] => rows.map((row) => row[at]?.value ?? []);
  return { kind: 'tuple', labels, elements: labels.map((_, at) => sharedType(column(at), typeOf)) };
}

/** The declarations that a type's name passes through, outermost first. Its own is the last. */
export function pathOf(type: NamedType, types: DeclaredTypes): NamedType[] {
  const owner = type.declaration && containerOf(type.declaration) && types.nominals.ownerOf(type.declaration);
  return owner ? [...pathOf(owner, types), type] : [type];
}

/** Every named type in a type. */
export function namedIn(type: SwiftType): NamedType[] {
  return [...(type.kind === 'named' ? [type] : []), ...partsOfType(type).flatMap(namedIn)];
}

/** The part of the path that the test has to write: it is inside its own class and the classes above. */
function pathFrom(test: Unit, type: NamedType, types: DeclaredTypes): NamedType[] {
  const path = pathOf(type, types);
  const isAround = ({ declaration }: NamedType): boolean =>
    test.suite?.chain.some(({ unit }) => unit.declaration === declaration) ?? false;
  return path.slice(path.findLastIndex(isAround) + 1);
}

/** A type from outside the project may be known only from a signature, and belong to a framework that the file lacks. */
function isInSight(name: string, { source }: Unit): boolean {
  const [first = name] = name.split('.');
  return (
    STANDARD_TYPES.has(first) ||
    PLAIN_VALUE_TYPES.has(first) ||
    contains(source.root.children, ({ text }) => text === first)
  );
}

/** Whether every part of the type is known, and has a name that the test's file can use. */
export function isWritable(type: SwiftType, test: Unit, types: DeclaredTypes): boolean {
  if (type.kind !== 'named')
    return /optional|tuple/.test(type.kind) && partsOfType(type).every((part) => isWritable(part, test, types));
  const path = pathFrom(test, type, types);
  const [outermost] = path;
  const isBare = type.arguments.length === 0 && (type.declaration?.isGeneric ?? GENERIC.test(type.name));
  if (!outermost || isBare || type.mayBeOptional || path.slice(0, -1).some(({ declaration }) => declaration?.isGeneric))
    return false;
  const home = types.catalog.types(outermost.name).find((one) => one.declaration === outermost.declaration)?.file;
  const isImported = home
    ? home.module === test.module ||
      test.mentions(outermost.name) ||
      test.source.importedModules.includes(home.module.importName)
    : isInSight(outermost.name, test);
  const isHidden = test.suite?.type.lookUp(outermost.name).some((one) => one.declaration !== outermost.declaration);
  return isImported && !isHidden && type.arguments.every((part) => isWritable(part, test, types));
}

const GENERIC = /^(Array|ArraySlice|Set|Dictionary|Range|ClosedRange|Result)$/;

/** For a type that `isWritable`. `nameOf` gives the name of a type that moves out of the test. */
export function spellType(
  type: SwiftType,
  test: Unit,
  types: DeclaredTypes,
  nameOf: (declaration: Declaration) => string | undefined = () => undefined,
): string {
  const parts = partsOfType(type).map((part) => spellType(part, test, types, nameOf));
  if (type.kind === 'optional') return parts[0]?.startsWith('any ') ? `(${parts[0]})?` : `${parts[0]}?`;
  if (type.kind === 'tuple')
    return `(${parts.map((part, at) => (type.labels[at] ? `${type.labels[at]}: ${part}` : part)).join(', ')})`;
  if (type.kind !== 'named') return '';
  if (!type.declaration && /^(Array|Dictionary)$/.test(type.name)) return `[${parts.join(': ')}]`;
  const path = pathFrom(test, type, types).map(({ declaration, name }) => (declaration && nameOf(declaration)) ?? name);
  return `${type.isExistential && type.name !== 'Any' ? 'any ' : ''}${path.join('.')}${parts.length > 0 ? `<${parts.join(', ')}>` : ''}`;
}
