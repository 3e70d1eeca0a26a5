// Whether code changes a value, and whether a value can change at all.
import type { Declaration } from '../syntax/declarations.js';
import type { CallNode, Node } from '../syntax/nodes.js';
import { standardPrecedence } from '../syntax/precedence.js';
import { dressed, linksAfter, roleOf } from '../syntax/roles.js';
import type { Calls } from './calls.js';
import type { Catalog } from './catalog.js';
import type { Expressions } from './types/expressions.js';
import { VALUE_TYPES } from './types/sdk.js';
import { coreOf, partsOfType, type SwiftType } from './types/type.js';
import { IMMUTABLE_TYPES, MUTATING_METHODS, READING_METHODS } from './vocabulary.js';

/**
 * `in-place` needs a variable: `x += 1`, `x.count = 1` or `x.append(1)` on a value. `through-reference` changes an
 * object that it refers to. What a method of the project's classes does is a question for the effects.
 */
export type Change = 'none' | 'assigned' | 'in-place' | 'through-reference' | 'unknown';

/** Nothing where the type does not tell. */
function isReference(written: SwiftType): boolean | undefined {
  const type = coreOf(written);
  if (type.kind !== 'named') return type.kind === 'metatype' || (type.kind === 'tuple' ? false : undefined);
  if (!type.declaration) return VALUE_TYPES.has(type.name) ? false : undefined;
  return type.declaration.kind === 'protocol' ? undefined : ['class', 'actor'].includes(type.declaration.kind);
}

function isMutating(call: CallNode, catalog: Catalog, expressions: Expressions): boolean | undefined {
  const { members = [] } = expressions.meaningOf(call);
  if (members.length > 0) return members.some(({ declaration }) => declaration.has('mutating'));
  const isValue = call.callee.kind === 'member' && isReference(expressions.receiverType(call.callee)) === false;
  if (MUTATING_METHODS.has(call.name)) return isValue || undefined;
  if (catalog.isMutating(call.name)) return undefined;
  // A value's method that is called for its result gives a new value, unless it is one of the listed.
  return READING_METHODS.has(call.name) || (isValue && roleOf(call).kind !== 'discarded') ? false : undefined;
}

function takesInout(operand: Node, calls: Calls): boolean | undefined {
  const user = dressed(operand).parent;
  if (user?.kind === 'unknown') return undefined;
  if (!user || !('operator' in user) || standardPrecedence(user.operator)) return false;
  const { declarations, isUnknown } = calls.calleesOf(user);
  const at = user.children.indexOf(dressed(operand));
  return isUnknown ? undefined : declarations.some(({ parameters }) => parameters[at]?.type[0]?.text === 'inout');
}

export function changeOf(node: Node, catalog: Catalog, expressions: Expressions, calls: Calls): Change {
  const links = linksAfter(node);
  let place: Change = 'in-place';
  let isPart = false;
  for (const [at, link] of links.entries()) {
    if (link.kind === 'optional' || link.kind === 'forced') continue;
    if (link.kind === 'member' || link.kind === 'subscript') {
      isPart = true;
      const isShared = isReference(expressions.receiverType(link));
      if (isShared) place = 'through-reference';
      else if (isShared === undefined && place !== 'through-reference') place = 'unknown';
      const { members = [] } = expressions.meaningOf(link);
      if (place === 'in-place' && members.some(({ declaration }) => declaration.hasMutatingGetter)) return place;
    } else if (link.kind === 'call') {
      const mutates =
        links[at - 1]?.kind === 'member' ? isMutating(link, catalog, expressions) : expressions.callsMutating(link);
      if (place !== 'none' && mutates !== false) return mutates ? place : 'unknown';
      // The result is a value of its own, though it may refer to the same objects.
      place = 'none';
    }
  }
  const end = links.at(-1) ?? node;
  const { kind } = roleOf(end);
  if (kind === 'assigned' || kind === 'modified')
    return kind === 'assigned' && !isPart && links.length === 0 ? 'assigned' : place;
  const isInout = takesInout(end, calls);
  return isInout === false ? 'none' : isInout ? place : 'unknown';
}

export function isImmutable(type: SwiftType, expressions: Expressions, asking: Declaration[] = []): boolean {
  if (type.kind === 'function' || type.kind === 'metatype') return true;
  const areImmutable = (types: SwiftType[], around = asking): boolean =>
    types.every((one) => isImmutable(one, expressions, around));
  if (type.kind !== 'named')
    return (type.kind === 'optional' || type.kind === 'tuple') && areImmutable(partsOfType(type));
  const { declaration } = type;
  if (!declaration)
    return (VALUE_TYPES.has(type.name) || IMMUTABLE_TYPES.has(type.name)) && areImmutable(type.arguments);
  if (asking.includes(declaration)) return true;
  const isObject = declaration.kind === 'class' || declaration.kind === 'actor';
  if (declaration.kind === 'protocol' || (declaration.kind === 'class' && !declaration.has('final'))) return false;
  const { nominals } = expressions;
  const [parent] = isObject ? nominals.supertypes(type) : [];
  if (
    parent &&
    (parent.kind !== 'named' || (parent.declaration ? parent.declaration.kind === 'class' : !parent.isExistential))
  )
    return false;
  return declaration.members.every((member) => {
    const payloads = member.kind === 'case' ? member.names.flatMap((name) => member.payloadOf(name)) : [];
    const held = payloads.map((written) => nominals.seenFrom(type, nominals.read(written)));
    if (member.isStored && !member.isStatic) {
      if ((isObject && member.kind === 'var') || member.attributes.some(({ name }) => name !== '@usableFromInline'))
        return false;
      held.push(...member.names.map((name) => expressions.storedType({ declaration: member, owner: type }, name)));
    }
    return areImmutable(held, [...asking, declaration]);
  });
}
