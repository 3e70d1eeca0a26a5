// What a closure is given, and what it returns where it is short enough to be read: `map { $0.name }`, `{ value }()`.
import { pairUp } from '../../syntax/arguments.js';
import type { CallNode, ClosureNode, MemberNode, NameNode, Node } from '../../syntax/nodes.js';
import { isName, passedTo, resultsOf, roleOf } from '../../syntax/roles.js';
import type { Token } from '../../syntax/tokens.js';
import { enclosing, hasNode } from '../../syntax/tree.js';
import type { Member } from './nominals.js';
import type { Results } from './results.js';
import { ELEMENT_METHODS, elementOf } from './sdk.js';
import {
  coreOf,
  optionalOf,
  sdkType,
  substitute,
  type SwiftType,
  UNKNOWN,
  unwrapped,
  withDefaultTypes,
} from './type.js';
import { closureParameter, type VariableContext } from './variables.js';

export interface Reader extends VariableContext {
  results: Results;
  receiverType(member: MemberNode): SwiftType;
  meaningOf(node: Node): { members: Member[] | undefined };
  memberType(receiver: SwiftType, name: Token): SwiftType;
}

/** What a collection or an optional hands to a closure. */
function handedOut(type: SwiftType): SwiftType {
  return type.kind === 'optional' ? type.wrapped : elementOf(type);
}

export function anonymousParameter(node: NameNode, reader: Reader): SwiftType {
  const closure = enclosing(node, 'closure');
  if (!closure) return UNKNOWN;
  return closureParameter(
    closure,
    Number(node.name.slice(1)),
    hasNode(closure, (one) => isName(one, '$1')) ? 2 : 1,
    reader,
  );
}

/** The function types that a closure may be taken as: one for each overload. Nothing where that is unknown. */
export function closureTypes(closure: ClosureNode, reader: Reader): SwiftType[] {
  const role = roleOf(closure);
  if (role.kind === 'stored') return [coreOf(reader.typeOf(role.target))];
  if (role.kind === 'bound')
    return role.binding.type.length > 0 ? [coreOf(reader.nominals.read(role.binding.type))] : [];
  if (role.kind !== 'argument') return [];
  const { call } = role;
  const element =
    call.callee.kind === 'member' && ELEMENT_METHODS.has(call.name)
      ? handedOut(reader.receiverType(call.callee))
      : UNKNOWN;
  if (element.kind !== 'unknown') return [{ kind: 'function', parameters: [element], result: UNKNOWN }];
  return (reader.meaningOf(call).members ?? []).map((member) => {
    const [parameter] = pairUp(call, member.declaration).find(([, value]) => value === closure) ?? [];
    return coreOf(substitute(reader.nominals.read(parameter?.type ?? []), reader.results.substitutions(member, call)));
  });
}

/** For a closure that says it, or is one expression. */
export function closureResult({ resultType, body }: ClosureNode, reader: Reader): SwiftType {
  if (resultType.length > 0) return reader.nominals.read(resultType);
  const results = body.children.length === 1 ? resultsOf(body) : [];
  return results.length === 1 ? withDefaultTypes(reader.typeOf(results[0])) : UNKNOWN;
}

function transformed(element: SwiftType, transform: Node | undefined, reader: Reader): SwiftType {
  if (transform?.kind === 'closure') return closureResult(transform, reader);
  if (transform?.kind !== 'key-path' || transform.hasRoot || !transform.isPlain) return UNKNOWN;
  return transform.names.reduce((type, name) => reader.memberType(type, name), element);
}

/** For `map` and `compactMap` of a collection, and `map` of an optional. */
export function mappedType(receiver: SwiftType, call: CallNode, reader: Reader): SwiftType | undefined {
  const element = handedOut(receiver);
  if ((call.name !== 'map' && call.name !== 'compactMap') || element.kind === 'unknown') return undefined;
  const result = transformed(element, passedTo(call)[0]?.value, reader);
  if (receiver.kind === 'optional') return optionalOf(result);
  return sdkType('Array', call.name === 'map' ? result : unwrapped(result));
}
