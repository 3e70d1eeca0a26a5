// What a closure is given, and what it returns where it is short enough to be read: `map { $0.name }`, `{ value }()`.
import { blockKind, blocksAround } from '../../syntax/blocks.js';
import { type Call, callGiven } from '../../syntax/calls.js';
import { isKeyword, isMemberName, statementAround, statementsOf } from '../../syntax/statements.js';
import { contains, type Token } from '../../syntax/tokens.js';
import type { Member } from './nominals.js';
import { pairUp, type Results } from './results.js';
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
  receiverType(name: Token): SwiftType;
  meaningOf(name: Token): { members: Member[] | undefined };
  memberType(receiver: SwiftType, name: Token): SwiftType;
}

/** What a collection or an optional hands to a closure. */
function handedOut(type: SwiftType): SwiftType {
  return type.kind === 'optional' ? type.wrapped : elementOf(type);
}

export function anonymousParameter(name: Token, reader: Reader): SwiftType {
  const closure = blocksAround(name).find((block) => blockKind(block) === 'closure');
  if (!closure) return UNKNOWN;
  const count = contains(closure.children, ({ text }) => text === '$1') ? 2 : 1;
  return closureParameter(closure, Number(name.text.slice(1)), count, reader);
}

/** The function types that a closure may be taken as: one for each overload. Nothing where that is unknown. */
export function closureTypes(closure: Token, reader: Reader): SwiftType[] {
  if (closure.previous?.text === '=') {
    const target =
      statementAround(closure)
        ?.tokens.filter(({ end }) => end < closure.start)
        .slice(0, -1) ?? [];
    const colon = target.findIndex(({ text }) => text === ':');
    if (colon >= 0) return [coreOf(reader.nominals.read(target.slice(colon + 1)))];
    return target.some(({ text }) => text === 'let' || text === 'var') ? [] : [coreOf(reader.typeOf(target))];
  }
  const call = callGiven(closure);
  if (!call) return [];
  const element =
    isMemberName(call.name) && ELEMENT_METHODS.has(call.name.text)
      ? handedOut(reader.receiverType(call.name))
      : UNKNOWN;
  if (element.kind !== 'unknown') return [{ kind: 'function', parameters: [element], result: UNKNOWN }];
  return (reader.meaningOf(call.name).members ?? []).map((member) => {
    const [parameter] = pairUp(call, member.declaration).find(([, [first]]) => first === closure) ?? [];
    return coreOf(substitute(reader.nominals.read(parameter?.type ?? []), reader.results.substitutions(member, call)));
  });
}

/** For a closure of one expression. */
export function closureResult(closure: Token, reader: Reader): SwiftType {
  const [only, ...more] = statementsOf(closure);
  if (!only || more.length > 0 || isKeyword(only.first, 'if', 'switch', 'do', 'for', 'throw')) return UNKNOWN;
  const isAnnotated = closure.children.slice(0, only.first.index).some(({ text }) => text === '->');
  return isAnnotated
    ? UNKNOWN
    : withDefaultTypes(reader.typeOf(only.tokens.slice(only.first.text === 'return' ? 1 : 0)));
}

function transformed(element: SwiftType, [first, ...path]: Token[], reader: Reader): SwiftType {
  if (first?.text === '{' && path.length === 0) return closureResult(first, reader);
  if (first?.text !== '\\' || path[0]?.text !== '.' || path.some(({ kind }) => kind === 'group' || kind === 'operator'))
    return UNKNOWN;
  return path.filter(({ text }) => text !== '.').reduce((type, name) => reader.memberType(type, name), element);
}

/** For `map` and `compactMap` of a collection, and `map` of an optional. */
export function mappedType(receiver: SwiftType, call: Call, reader: Reader): SwiftType | undefined {
  const name = call.name.text;
  const element = handedOut(receiver);
  if ((name !== 'map' && name !== 'compactMap') || element.kind === 'unknown') return undefined;
  const result = transformed(element, call.arguments[0]?.value ?? call.trailingClosures, reader);
  if (receiver.kind === 'optional') return optionalOf(result);
  return sdkType('Array', name === 'map' ? result : unwrapped(result));
}
