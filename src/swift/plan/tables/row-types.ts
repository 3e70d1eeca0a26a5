// The type of a table's rows, and whether a test's signature can write it.
import { wordSet } from '../../collections.js';
import type { Unit } from '../../index/model.js';
import type { Semantics } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { NEVER_NIL } from '../../index/types/sendable.js';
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
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { wordsIn } from '../../syntax/bindings.js';

const GENERIC = wordSet('Array ArraySlice Set Dictionary Range ClosedRange Result');

/** `#line`, and the constants of the SDK that tables often list. */
export function builtInType(node: Node): SwiftType | undefined {
  if (node.kind === 'macro') return node.name === '#line' ? { ...sdkType('Int'), isLiteral: true } : undefined;
  if (node.kind !== 'name' || !node.name.startsWith('NS')) return undefined;
  if (node.name.endsWith('ErrorDomain') || node.name.startsWith('NSURLAuthenticationMethod')) return sdkType('String');
  const isCode = node.name.startsWith('NSURLError') && !node.name.includes('Key') && !node.name.includes('Reason');
  return isCode ? sdkType('Int') : undefined;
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
export function sharedType(all: readonly Node[], semantics: Semantics): SwiftType {
  const values = all.filter((one) => one.kind !== 'literal' || one.type !== 'nil');
  const shared = (column: Node[]): SwiftType => sharedType(column, semantics);
  if (values.length < all.length) return optionalOf(unwrapped(shared(values)));
  const kind = values.find((one) => ['array', 'dictionary', 'tuple'].includes(one.kind))?.kind;
  if (!kind) return sharedScalar(values.map((value) => builtInType(value) ?? semantics.typeOf(value)));
  if (values.some((one) => one.kind !== kind)) return UNKNOWN;
  if (kind === 'array') return sdkType('Array', shared(values.flatMap(({ children }) => children)));
  if (kind === 'dictionary') {
    const entries = (values as NodeOf<'dictionary'>[]).flatMap((one) => one.entries);
    return sdkType('Dictionary', shared(entries.map(({ key }) => key)), shared(entries.map(({ value }) => value)));
  }
  const rows = (values as NodeOf<'tuple'>[]).map(({ items }) => items);
  const labels = rows[0]!.map(({ label }) => label);
  if (rows.some((row) => row.length !== labels.length || row.some(({ label }, at) => label !== labels[at])))
    return UNKNOWN;
  return { kind: 'tuple', labels, elements: labels.map((_, at) => shared(rows.map((row) => row[at]!.value))) };
}

/** The declarations that a type's name passes through, outermost first. Its own is the last. */
export function typePath(type: NamedType, semantics: Semantics): NamedType[] {
  const owner = type.declaration && containerOf(type.declaration) && semantics.nominals.ownerOf(type.declaration);
  return owner ? [...typePath(owner, semantics), type] : [type];
}

/** Every named type in a type. */
export function namedIn(type: SwiftType): NamedType[] {
  return [...(type.kind === 'named' ? [type] : []), ...partsOfType(type).flatMap(namedIn)];
}

/** The part of the path that the test has to write: it is inside its own class and the classes above. */
export function pathFrom(test: Unit, type: NamedType, semantics: Semantics): NamedType[] {
  const path = typePath(type, semantics);
  const isAround = ({ declaration }: NamedType): boolean =>
    test.suite?.chain.some(({ unit }) => unit.declaration === declaration) ?? false;
  return path.slice(path.findLastIndex(isAround) + 1);
}

/** A type from outside the project may be known only from a signature, and belong to a framework that the file lacks. */
function isInSight(name: string, { source }: Unit): boolean {
  const [first = name] = name.split('.');
  return STANDARD_TYPES.has(first) || PLAIN_VALUE_TYPES.has(first) || wordsIn(source.root).has(first);
}

/** Whether every part of the type is known, and has a name that the test's file can use. */
export function isWritable(type: SwiftType, test: Unit, semantics: Semantics): boolean {
  if (type.kind !== 'named')
    return (
      ['optional', 'tuple'].includes(type.kind) && partsOfType(type).every((part) => isWritable(part, test, semantics))
    );
  const path = pathFrom(test, type, semantics);
  const [outermost] = path;
  const isBare = type.arguments.length === 0 && (type.declaration?.isGeneric ?? GENERIC.has(type.name));
  if (!outermost || isBare || type.mayBeOptional || path.slice(0, -1).some(({ declaration }) => declaration?.isGeneric))
    return false;
  const home = semantics.catalog.types(outermost.name).find((one) => one.declaration === outermost.declaration)?.file;
  const isImported = home
    ? home.module === test.module ||
      test.mentions(outermost.name) ||
      test.source.importedModules.includes(home.module.importName)
    : isInSight(outermost.name, test);
  const isHidden = test.suite?.type.lookUp(outermost.name).some((one) => one.declaration !== outermost.declaration);
  return isImported && !isHidden && type.arguments.every((part) => isWritable(part, test, semantics));
}
