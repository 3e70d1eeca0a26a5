// What `throws:` can say in place of a pattern or a comparison that tests an error.
import { hasRivalOperator } from '../../index/types/rival-operators.js';
import { isOfValueTypes } from '../../index/types/sdk.js';
import type { NamedType } from '../../index/types/type.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { Node } from '../../syntax/nodes.js';
import { spell } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { checksOf } from '../checks.js';
import type { Site } from '../site.js';

/** NSError is left out: every error can be cast to it. */
const SDK_ERRORS = /^(Cancellation|Decoding|Encoding|URL|Cocoa|POSIX)Error$/;

export function isTypeName(type: Token[]): boolean {
  return type.length > 0 && type.every(({ kind, text }, at) => (at % 2 === 0 ? kind === 'word' : text === '.'));
}

/** The type that the tokens name, if `throws:` can take it: a concrete one that is an error. */
export function errorType(site: Site, written: Token[]): NamedType | undefined {
  const { nominals } = checksOf(site).context.types;
  const type = isTypeName(written) ? nominals.read(written) : undefined;
  if (type?.kind !== 'named') return undefined;
  if (!type.declaration) return SDK_ERRORS.test(type.name) ? type : undefined;
  const isError = nominals.lineage(type).some(({ name, declaration }) => !declaration && name.endsWith('Error'));
  return isError && !type.isExistential && !type.declaration.isGeneric ? type : undefined;
}

/** `Type.name`, if matching that enum case is the same as comparing with it. */
export function errorCase(site: Site, owner: Token[], name: string): string | undefined {
  const { types, catalog } = checksOf(site).context;
  const type = errorType(site, owner);
  if (type?.declaration?.kind !== 'enum') return undefined;
  const cases = type.declaration.members.flatMap((one) =>
    one.kind === 'case' ? one.names.map((own) => ({ own, isBare: one.payloadOf(own).length === 0 })) : [],
  );
  const hasOwnEquality =
    ['==', '~='].some((one) => types.nominals.members(type, one).length > 0) || hasRivalOperator(type, '==', catalog);
  const isEquatable = cases.every(({ isBare }) => isBare) || types.nominals.conforms(type, 'Equatable', 'Hashable');
  const isCase = cases.some(({ own, isBare }) => own === name && isBare);
  return isCase && !hasOwnEquality && isEquatable ? `${spell(owner)}.${name}` : undefined;
}

/** For `is Type` and `Type.name`. */
export function errorMatching(site: Site, pattern: Node): string | undefined {
  if (pattern.kind === 'member') return errorCase(site, pattern.base?.tokens ?? [], pattern.token.text);
  return pattern.kind === 'cast' && !pattern.operand && errorType(site, pattern.type)
    ? `${spell(pattern.type)}.self`
    : undefined;
}

/** Whether a value is known to be the same before the call that throws as after it. */
export function isSteady(site: Site, node: Node): boolean {
  const { context } = checksOf(site);
  const { types } = context;
  const areAll = (nodes: readonly Node[]): boolean => nodes.every((one) => isSteady(site, one));
  switch (node.kind) {
    case 'literal':
      // In a folded test a literal may have become a parameter.
      return !site.plan.naming.foldOf(site.unit) && areAll(node.children);
    case 'name': {
      const binding = bindingOf(node);
      if (!binding || binding.declaration?.isType) return /^[A-Z]/.test(node.name);
      if (binding.declaration) return binding.declaration.kind === 'let';
      return !binding.closure && binding.type !== undefined && binding.type[0]?.text !== 'inout';
    }
    case 'member': {
      const declarations = context.declarationsOf(node) ?? [];
      const receiver = types.receiverOf(node);
      const isFixed =
        declarations.length > 0
          ? declarations.every(({ kind, isType }) => isType || ['let', 'case', 'init'].includes(kind))
          : !node.base || receiver.kind === 'metatype' || node.name === 'self';
      return (isFixed || isOfValueTypes(receiver) || types.isImmutable(receiver)) && areAll(node.children);
    }
    default:
      return (
        ['call', 'array', 'dictionary', 'tuple', 'forced', 'prefix', 'binary', 'cast'].includes(node.kind) &&
        areAll(node.children)
      );
  }
}
