// The types of what no declaration in the project accounts for: the SDK's members, and those that the compiler writes.
import type { Passed } from '../../syntax/arguments.js';
import type { CallNode } from '../../syntax/nodes.js';
import type { Nominals } from './nominals.js';
import { commonType, type TypeOf } from './operators.js';
import {
  elementOf,
  FAILABLE,
  NUMBER_TYPES,
  SAME_TYPE_FUNCTIONS,
  sdkMember,
  usualSdkMember,
  VALUE_TYPES,
} from './sdk.js';
import {
  INFERRED,
  isLiteralType,
  type NamedType,
  optionalOf,
  sdkName,
  sdkType,
  type SwiftType,
  UNKNOWN,
  unwrapped,
  withDefaultTypes,
} from './type.js';

/** For a free function. */
export function builtInCall({ name, arguments: passed }: CallNode, typeOf: TypeOf): SwiftType | undefined {
  const first = (): SwiftType => typeOf(passed[0]?.value);
  if (/^(XCTUnwrap|dualUnwrap|requireValue|#require)$/.test(name)) return unwrapped(first());
  if (name === 'type' && passed[0]?.label === 'of') return { kind: 'metatype', instance: withDefaultTypes(first()) };
  if (name === 'numericCast') return INFERRED;
  return SAME_TYPE_FUNCTIONS.has(name) ? commonType(passed.map(({ value }) => typeOf(value))) : undefined;
}

/** For an initializer that the project does not spell out. */
export function initialized(type: NamedType, { arguments: [first] }: Passed, typeOf: TypeOf): SwiftType {
  const label = first?.label;
  if (type.declaration) {
    if (type.declaration.kind === 'enum' && label === 'rawValue') return optionalOf(type);
    return type.declaration.kind === 'class' && first ? { ...type, mayBeOptional: true } : type;
  }
  if (FAILABLE.has(`${type.name}(${label}`) || label === 'exactly') return optionalOf(type);
  const given = first && (label === undefined || label === 'repeating') ? typeOf(first.value) : UNKNOWN;
  if (/^(Array|Set|ArraySlice)$/.test(type.name) && type.arguments.length === 0)
    return { ...type, arguments: [label === 'repeating' ? given : elementOf(given)] };
  if (NUMBER_TYPES.has(type.name) && first && label === undefined) {
    if (/^(String|Substring)$/.test(sdkName(given) ?? '')) return optionalOf(type);
    return { ...type, mayBeOptional: !NUMBER_TYPES.has(sdkName(given) ?? '') };
  }
  return { ...type, mayBeOptional: first !== undefined && (!VALUE_TYPES.has(type.name) || type.name === 'Bool') };
}

export function usualMember(name: string, call: CallNode | undefined): SwiftType {
  return usualSdkMember(call ? `${name}()` : name) ?? UNKNOWN;
}

export function builtInMember(
  type: SwiftType,
  name: string,
  call: CallNode | undefined,
  nominals: Nominals,
): SwiftType | undefined {
  if (type.kind === 'tuple') return type.elements[/^\d+$/.test(name) ? Number(name) : type.labels.indexOf(name)];
  if (type.kind === 'optional' && name === 'unsafelyUnwrapped') return type.wrapped;
  if (type.kind === 'optional') return name === 'map' || name === 'flatMap' ? optionalOf(UNKNOWN) : undefined;
  if (name === 'decode' && call && (type.kind !== 'named' || !type.declaration)) {
    const written = call.arguments[0]?.value;
    return written?.kind === 'member' && written.name === 'self'
      ? nominals.read(written.base?.tokens ?? [])
      : undefined;
  }
  if (type.kind !== 'named') return undefined;
  if (!type.declaration)
    return sdkMember(isLiteralType(type) ? { ...type, isLiteral: false } : type, call ? `${name}()` : name);
  if (name === 'rawValue') return nominals.rawType(type);
  return name === 'allCases' ? sdkType('Array', type) : undefined;
}
