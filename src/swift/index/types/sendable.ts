// What the values of a type hold, and whether they may cross to another task.
import { wordSet } from '../../collections.js';
import type { Declaration } from '../../syntax/declarations.js';
import { libraryNames } from '../libraries.js';
import type { Semantics } from '../semantics.js';
import { PLAIN_VALUE_TYPES } from '../vocabulary.js';
import { type NamedType, partsOfType, type SwiftType } from './type.js';

/** Values of the SDK that no initializer can fail to make. */
export const NEVER_NIL = wordSet(`Locale Calendar DateInterval IndexPath URLQueryItem CGVector CGAffineTransform
  UIEdgeInsets NSDirectionalEdgeInsets NSError CLLocationCoordinate2D`);

const SDK_VALUES = wordSet(`${[...PLAIN_VALUE_TYPES, ...NEVER_NIL].join(' ')} ArraySlice StaticString UnicodeScalar
  Unicode.Scalar String.Encoding Result Error TimeZone DateComponents IndexSet CharacterSet URLComponents URLRequest
  URLError URLError.Code CocoaError POSIXError DecodingError EncodingError CGPoint CGSize CGRect NSRange NSNumber`);

/** Whether it is an outside type whose values are Sendable and never change, and that every deployment target has. */
export function isOutsideValue({ name, declaration }: NamedType): boolean {
  return !declaration && (SDK_VALUES.has(name) || libraryNames('values').has(name));
}

function storedIn({ members }: Declaration): Declaration[] {
  return members.filter(({ isStored, isStatic }) => isStored && !isStatic);
}

/** The types of its stored properties and of its cases' payloads. */
export function contentsOf(type: NamedType, semantics: Semantics): SwiftType[] {
  if (!type.declaration) return type.arguments;
  const cases = type.declaration.members.filter(({ kind }) => kind === 'case');
  const payloads = cases.flatMap((one) => one.names.flatMap((name) => one.payloadOf(name)));
  return [
    ...payloads.map((written) => semantics.nominals.seenFrom(type, semantics.readType(written))),
    ...storedIn(type.declaration).flatMap((one) => one.names.map((name) => semantics.storedType(one, name, type))),
  ];
}

/** Whether a type is made of good named types alone. `judge` leaves one open to have its contents decide. */
export function holdsOnly(
  type: SwiftType,
  semantics: Semantics,
  judge: (type: NamedType) => boolean | undefined,
  seen = new Set<Declaration>(),
): boolean {
  const all = (parts: SwiftType[]): boolean => parts.every((part) => holdsOnly(part, semantics, judge, seen));
  if (type.kind !== 'named') return (type.kind === 'optional' || type.kind === 'tuple') && all(partsOfType(type));
  if (!all(type.arguments)) return false;
  const verdict = judge(type);
  if (verdict !== undefined || !type.declaration) return verdict ?? isOutsideValue(type);
  if (seen.has(type.declaration)) return true;
  seen.add(type.declaration);
  const isWrapped = ({ attributes }: Declaration): boolean => attributes.some(({ name }) => /^@[A-Z]/.test(name));
  return !storedIn(type.declaration).some(isWrapped) && all(contentsOf(type, semantics));
}

/** Whether the compiler is known to take the type for Sendable, under the strictest checking. */
export function isSendable(type: SwiftType, semantics: Semantics): boolean {
  const { nominals } = semantics;
  return holdsOnly(type, semantics, (named) => {
    const { declaration } = named;
    if (!declaration) return named.name === 'XCTestExpectation' || undefined;
    const claims = nominals.parts(named).filter(({ inheritedNames }) => inheritedNames.includes('Sendable'));
    if (claims.some((part) => part.attribute('@available')?.arguments?.children[0]?.text === '*')) return false;
    if (declaration.inherited.some(([first]) => first?.text === '~')) return false;
    if (declaration.kind === 'actor' || nominals.conforms(named, 'Sendable', 'Error')) return true;
    // Only a struct or an enum that its module keeps to itself, or has frozen, conforms without saying so.
    const isExported = declaration.isPublic || declaration.attribute('@usableFromInline');
    const isValue = declaration.kind === 'struct' || declaration.kind === 'enum';
    return isValue && (!isExported || declaration.attribute('@frozen')) ? undefined : false;
  });
}
