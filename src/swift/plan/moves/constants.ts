// An extension of a protocol cannot store a constant, but can compute one.
import type { Declaration } from '../../syntax/declarations.js';
import { spell } from '../../syntax/statements.js';
import { expressionOf, hasNode } from '../../syntax/tree.js';

const SCALAR_TYPES: Partial<Record<string, string>> = {
  integer: 'Int',
  float: 'Double',
  string: 'String',
  boolean: 'Bool',
};

/** The type of a constant that a computed property can stand in for, since its value is a literal. */
export function constantTypeOf({ kind, names, type, initializer }: Declaration): string | undefined {
  const value = kind === 'let' && names.length === 1 ? expressionOf(initializer ?? []) : undefined;
  if (!value || hasNode(value, ({ kind }) => !['literal', 'prefix', 'array', 'dictionary'].includes(kind)))
    return undefined;
  const scalar = value.kind === 'prefix' ? value.operand : value;
  return type.length > 0 ? spell(type) : scalar.kind === 'literal' ? SCALAR_TYPES[scalar.type] : undefined;
}
