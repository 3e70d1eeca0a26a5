// What the values of a type can do: cross to another task, or keep state.
import { wordSet } from '../../collections.js';
import type { DeclaredTypes } from '../../index/types/declared-types.js';
import { type NamedType, partsOfType, sdkType, substitute, type SwiftType } from '../../index/types/type.js';
import { PLAIN_VALUE_TYPES } from '../../index/vocabulary.js';
import type { Declaration } from '../../syntax/declarations.js';
import { splitAt } from '../../syntax/tokens.js';

/** Values of the SDK that no initializer can fail to make. */
export const NEVER_NIL = wordSet(`Locale Calendar DateInterval IndexPath URLQueryItem CGVector CGAffineTransform
  UIEdgeInsets NSDirectionalEdgeInsets NSError CLLocationCoordinate2D`);

/** Sendable values of the SDK that every deployment target has, and Nimble's name for a file's. */
export const SDK_VALUES = wordSet(`${[...PLAIN_VALUE_TYPES, ...NEVER_NIL].join(' ')} ArraySlice StaticString
  UnicodeScalar Unicode.Scalar String.Encoding Result Error TimeZone DateComponents IndexSet CharacterSet URLComponents
  URLRequest URLError URLError.Code CGPoint CGSize CGRect NSRange NSNumber FileString`);

/** The type of a constant of the SDK that tables often list. */
export function sdkConstantType(name: string): SwiftType | undefined {
  if (/^NS(\w+ErrorDomain|URLAuthenticationMethod\w+)$/.test(name)) return sdkType('String');
  return /^NSURLError(?!\w*(Key|Reason))\w+$/.test(name) ? sdkType('Int') : undefined;
}

/** Other types of the SDK that change only when a property is assigned. */
const SDK_TOOLS = wordSet(`JSONDecoder JSONEncoder PropertyListDecoder PropertyListEncoder DateFormatter NumberFormatter
  ISO8601DateFormatter ByteCountFormatter NSRegularExpression Bundle SymmetricKey`);

function isValueType({ kind }: Declaration): boolean {
  return kind === 'struct' || kind === 'enum';
}

export function storedIn({ members }: Declaration): Declaration[] {
  return members.filter(({ isStored, isStatic }) => isStored && !isStatic);
}

/** The types of its stored properties and of its cases' payloads. */
export function contentsOf(type: NamedType, { nominals, expressions }: DeclaredTypes): SwiftType[] {
  const { declaration } = type;
  if (!declaration) return type.arguments;
  const payloads = declaration.members
    .flatMap(({ kind, statement }) => (kind === 'case' ? statement.tokens.filter(({ text }) => text === '(') : []))
    .flatMap(({ children }) => splitAt(children, ','))
    .map((item) => splitAt(item.slice(item.findIndex(({ text }) => text === ':') + 1), '=')[0] ?? [])
    .map((tokens) => substitute(nominals.read(tokens), nominals.substitutions(type)));
  const stored = storedIn(declaration).flatMap((property) =>
    property.names.map((name) => expressions.storedType({ declaration: property, owner: type }, name)),
  );
  return [...payloads, ...stored];
}

/** Whether all named types in a type are good. `judge` leaves one open to have its contents decide. */
function holdsOnly(
  type: SwiftType,
  types: DeclaredTypes,
  judge: (type: NamedType) => boolean | undefined,
  seen = new Set<Declaration>(),
): boolean {
  const all = (parts: SwiftType[]): boolean => parts.every((part) => holdsOnly(part, types, judge, seen));
  if (type.kind !== 'named') return /optional|tuple/.test(type.kind) && all(partsOfType(type));
  if (!all(type.arguments)) return false;
  const verdict = judge(type);
  if (verdict !== undefined || !type.declaration) return verdict ?? SDK_VALUES.has(type.name);
  if (seen.has(type.declaration)) return true;
  seen.add(type.declaration);
  return !storedIn(type.declaration).some(isWrapped) && all(contentsOf(type, types));
}

function isWrapped({ attributes }: Declaration): boolean {
  return attributes.some(({ name }) => /^@[A-Z]/.test(name));
}

/** Unless it `isChecked`, the compiler asks for no conformance, and any type will do that is not known to keep state. */
export function isSendable(type: SwiftType, types: DeclaredTypes, isChecked: boolean): boolean {
  return holdsOnly(type, types, (named) => {
    const { declaration } = named;
    if (!declaration)
      return named.name.endsWith('Error') || (!isChecked && !/^(UI|NS|Any.)/.test(named.name)) || undefined;
    const claims = types.nominals.parts(named).filter(({ inheritedNames }) => inheritedNames.includes('Sendable'));
    if (claims.some((part) => part.attribute('@available')?.arguments?.children[0]?.text === '*')) return false;
    if (declaration.inherited.some(([first]) => first?.text === '~')) return false;
    if (types.nominals.conforms(named, 'Sendable', 'Error')) return true;
    if (!isValueType(declaration)) return !isChecked && (declaration.kind === 'protocol' || isPassive(named, types));
    const isExported = declaration.isPublic || declaration.attribute('@usableFromInline') !== undefined;
    return isChecked && isExported ? false : undefined;
  });
}

/** Whether a constant of the type stays as it is, whatever it is asked and whoever is handed it. */
export function isPassive(type: SwiftType, types: DeclaredTypes): boolean {
  return holdsOnly(type, types, (named) => {
    const { declaration, name } = named;
    if (!declaration) return SDK_TOOLS.has(name) || undefined;
    if (isValueType(declaration)) return undefined;
    const [base] = types.nominals.supertypes(named);
    const inherits =
      base?.kind === 'named' && (base.declaration?.kind ?? 'class') === 'class' && !ROOTS.test(base.name);
    const isFixed = storedIn(declaration).every(({ kind }) => kind === 'let');
    return declaration.kind === 'class' && isFixed && !inherits ? undefined : false;
  });
}

/** What can follow a class's name and bring no state. */
const ROOTS = /^(NSObject|Sendable|Equatable|Hashable|Comparable|(En|De)?[cC]odable|Custom\w+Convertible)$/;
