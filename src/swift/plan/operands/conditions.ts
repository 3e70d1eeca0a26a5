// `#expect` and `#require` take the outermost operation apart and type-check its pieces alone. These shapes suffer.
import { genericNames } from '../../index/types/scopes.js';
import { coreOf, sdkName, type SwiftType } from '../../index/types/type.js';
import { MUTATING_METHODS, READING_METHODS } from '../../index/vocabulary.js';
import { hasTypeAttribute, pairUp } from '../../syntax/arguments.js';
import type { Declaration } from '../../syntax/declarations.js';
import { isHiddenInClosure } from '../../syntax/mentions.js';
import type { CallNode, MemberNode, Node } from '../../syntax/nodes.js';
import { hasAccessorWith, hasEffects, hasOptionalMarkInBrackets, hasUnusualOperator } from '../../syntax/operations.js';
import { bare, isName, isOptionalChain, linksOf } from '../../syntax/roles.js';
import { isInferred, isLiteralCompound, mixesFloats, type Sides, suffersApart } from './comparisons.js';
import type { OperandContext } from './context.js';
import { isSlowToDescribe } from './describing.js';

/**
 * The macro decides from the text whether a receiver is optional. Swift 6.0 misses a `?` before a call or a subscript,
 * and from 6.1 any `?` inside brackets counts, which can make a check pass whatever its result.
 */
function misreadsOptionalChain(receiver: Node): boolean {
  const links = linksOf(receiver);
  const last = links.findLastIndex(({ kind }) => kind === 'optional');
  return (
    hasOptionalMarkInBrackets(receiver) || (last >= 0 && links.slice(last + 1).some(({ kind }) => kind !== 'member'))
  );
}

/** For a value that the macro passes on by itself, without the context that gave it its type. */
function suffersAlone(node: Node, context: OperandContext): boolean {
  return (
    isInferred(node, context) ||
    isLiteralCompound(bare(node), undefined, context) ||
    context.isRestricted(node) ||
    isSlowToDescribe(node, context)
  );
}

function suffersAsReceiver(member: MemberNode, context: OperandContext): boolean {
  const { base } = member;
  const root = base && linksOf(base)[0];
  if (!base || root?.kind === 'member' || isName(root, 'super') || misreadsOptionalChain(base)) return true;
  const type = context.types.receiverOf(member);
  const instance = type.kind === 'metatype' && type.instance.kind === 'named' ? type.instance : undefined;
  if (isName(base, 'Swift', ...context.unit.source.importedModules) && !instance?.declaration) return true;
  // A member of Optional itself, which the macro would ask of the wrapped value.
  const isOfOptional = (link: Node): boolean => link.kind === 'member' && ['none', 'some', 'init'].includes(link.name);
  if (isOptionalChain(base) && (type.kind === 'optional' || linksOf(base).some(isOfOptional))) return true;
  if (type.kind === 'metatype') {
    const isOpen = instance?.arguments.length === 0 && instance.declaration?.isGeneric === true;
    return isOpen || /^([A-Z]|init$)/.test(member.name);
  }
  const value = base.kind === 'optional' ? base.operand : base;
  return isInferred(value, context) || context.isRestricted(value) || isSlowToDescribe(value, context);
}

/** The macro hands the receiver to a closure, as a constant. */
function mutatesReceiver(member: MemberNode, isCalled: boolean, context: OperandContext): boolean {
  const { types, catalog } = context;
  const { name } = member;
  const type = types.receiverOf(member);
  const kind = type.kind === 'named' ? type.declaration?.kind : type.kind;
  if (kind === 'metatype' || kind === 'class' || kind === 'actor') return false;
  const known = context.declarationsOf(member);
  const mutates = (one: Declaration): boolean =>
    one.has('mutating') || one.has('consuming') || one.hasMutatingGetter || hasAccessorWith(one, 'consuming');
  // A property's wrapper is among what runs.
  if (known?.length) return [...known, ...(isCalled ? [] : types.calleesOf(member).declarations)].some(mutates);
  if (!isCalled) return !known && types.properties.mayMutate(name);
  if (MUTATING_METHODS.has(name) || (!known && catalog.isMutating(name))) return true;
  if (known || READING_METHODS.has(name) || catalog.functions(name).length > 0) return false;
  const [root, second] = linksOf(member);
  const variable = isName(root, 'self') ? second : root;
  return variable !== undefined && context.declarationsOf(variable)?.[0]?.kind === 'var';
}

function isConcrete(type: SwiftType): boolean {
  const core = coreOf(type);
  return core.kind === 'metatype'
    ? isConcrete(core.instance)
    : core.kind !== 'unknown' && !(core.kind === 'named' && core.isExistential);
}

function suffersAsCall(call: CallNode, context: OperandContext): boolean {
  const { callee, name } = call;
  // The macro makes the call in a closure, which would take `$0` for its own.
  const isPlain =
    (callee.kind === 'name' || callee.kind === 'member') && !callee.typeArguments && !name.startsWith('$');
  if (!isPlain || isHiddenInClosure(callee)) return true;
  const suffers = (value: Node): boolean =>
    ['key-path', 'inout', 'closure', 'operator'].includes(linksOf(value)[0]?.kind ?? '') ||
    context.mayBe(value, ({ kind }) => kind === 'function') ||
    suffersAlone(value, context);
  // Anything but a closure literal, passed on to a function that rethrows, makes the macro's closure throwing.
  const takesFunction =
    name === 'allSatisfy' || call.arguments.some(({ label }) => label === 'where' || label === 'by');
  const others = call.arguments.filter(({ value }) => !takesFunction || value.kind !== 'closure');
  if ((takesFunction && others.length === call.arguments.length) || others.some(({ value }) => suffers(value)))
    return true;
  return context.functionsFor(call).some((candidate) =>
    pairUp(call, candidate).some(([parameter, value]) => {
      const { type } = parameter;
      const typeName = type[0]?.text ?? '';
      if (hasTypeAttribute(parameter, '@autoclosure') || /^(StaticString|Unsafe\w*Pointer)$/.test(typeName))
        return true;
      // An existential is opened only where it is passed directly.
      const isGeneric = type.some(({ text }) => text === 'some' || genericNames(candidate).includes(text));
      return isGeneric && !isConcrete(context.types.typeOf(value));
    }),
  );
}

function suffersAsChain(node: CallNode | MemberNode, context: OperandContext): boolean {
  const call = node.kind === 'call' ? node : undefined;
  if (call?.trailingClosures.length) return false;
  if (isInferred(node, context) || (call && suffersAsCall(call, context))) return true;
  const member = call?.callee ?? node;
  return (
    member.kind === 'member' &&
    (suffersAsReceiver(member, context) || mutatesReceiver(member, call !== undefined, context))
  );
}

/** For a whole condition, or the optional of a `#require`. */
export function suffersInMacro(written: Node, context: OperandContext): boolean {
  const node = written.kind === 'effect' && written.keyword === 'try!' ? written : bare(written);
  if (node.kind === 'effect') return false;
  if (hasUnusualOperator(node) || ['if', 'switch', 'assignment'].includes(node.kind)) return true;
  if (node.kind === 'prefix') return suffersInMacro(node.operand, context);
  if (node.kind === 'call' || node.kind === 'member') return suffersAsChain(node, context);
  if (node.kind === 'cast') {
    const type = context.types.typeOf(node);
    if (node.form === 'as!') return type.kind !== 'optional' && sdkName(type) !== 'Bool';
    return node.form !== 'as' && node.operand !== undefined && suffersAlone(node.operand, context);
  }
  if (node.kind !== 'binary') return false;
  const { operator, left, right } = node;
  if (operator === '&&' || operator === '||') return hasEffects(right);
  const sides: Sides = [left, right];
  return (
    suffersApart(sides, operator, context) ||
    (['==', '!=', '~='].includes(operator) && mixesFloats(sides, context)) ||
    sides.some((side) => isInferred(side, context) || context.takesNilLiteral(side))
  );
}
