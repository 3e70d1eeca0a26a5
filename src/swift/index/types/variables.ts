// The types of variables: properties, locals, parameters, and the names that conditions, loops and closures bind.
import type { Binding } from '../../syntax/bindings.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { ClosureNode, Initialization, Node, NodeOf } from '../../syntax/nodes.js';
import { nodeOf, nodesIn } from '../../syntax/tree.js';
import type { Nominals } from './nominals.js';
import type { TypeOf } from './operators.js';
import { elementOf } from './sdk.js';
import { coreOf, optionalOf, type SwiftType, UNKNOWN, unwrapped, withDefaultTypes } from './type.js';

export interface VariableContext {
  nominals: Nominals;
  typeOf: TypeOf;
  closureType(closure: ClosureNode): SwiftType;
}

function givenType({ type, value }: Initialization, context: VariableContext): SwiftType {
  return type.length > 0 ? context.nominals.read(type) : withDefaultTypes(context.typeOf(value));
}

/** For `value` in the pattern `.name(value)`. */
function payloadType(pattern: NodeOf<'call'>, value: Node, context: VariableContext): SwiftType {
  const subject = coreOf(matchedType(pattern, context));
  if (subject.kind !== 'named') return UNKNOWN;
  if (!subject.declaration)
    return (subject.name === 'Result' ? subject.arguments[pattern.name === 'success' ? 0 : 1] : undefined) ?? UNKNOWN;
  const written = subject.declaration.members.flatMap((one) =>
    one.kind === 'case' ? one.payloadOf(pattern.name) : [],
  );
  if (written.length !== pattern.arguments.length) return UNKNOWN;
  const at = pattern.arguments.findIndex((item) => item.value === value);
  return context.nominals.seenFrom(subject, context.nominals.read(written[at] ?? []));
}

/** The type of the value that a pattern, or a part of one, is matched against. */
function matchedType(pattern: Node, context: VariableContext): SwiftType {
  const { parent } = pattern;
  switch (parent?.kind) {
    case 'variable': {
      const own = parent.bindings.find((one) => one.pattern === pattern);
      return own ? givenType(own, context) : UNKNOWN;
    }
    case 'match':
      return parent.form === 'case' || parent.type.length > 0
        ? givenType(parent, context)
        : unwrapped(givenType(parent, context));
    case 'for':
      if (parent.type.length > 0) return context.nominals.read(parent.type);
      return elementOf(withDefaultTypes(context.typeOf(parent.sequence)));
    case 'case': {
      const selection = parent.parent?.parent;
      return selection?.kind === 'switch' ? withDefaultTypes(context.typeOf(selection.subject)) : UNKNOWN;
    }
    case 'tuple': {
      const whole = matchedType(parent, context);
      return (whole.kind === 'tuple' && whole.elements[parent.children.indexOf(pattern)]) || UNKNOWN;
    }
    case 'call':
      return payloadType(parent, pattern, context);
    case 'cast':
      return context.nominals.read(parent.type);
    case 'optional':
      return unwrapped(matchedType(parent, context));
    default:
      return parent?.kind === 'binding' ? matchedType(parent, context) : UNKNOWN;
  }
}

export function propertyType(declaration: Declaration, name: string, context: VariableContext): SwiftType {
  if (declaration.name === name && declaration.type.length > 0) return context.nominals.read(declaration.type);
  const node = nodeOf(declaration.statement);
  const patterns = node.kind === 'variable' ? node.bindings.map(({ pattern }) => pattern) : [];
  const declared = nodesIn(patterns, 'declared').find((one) => one.name === name);
  return declared ? matchedType(declared, context) : UNKNOWN;
}

export function closureParameter(closure: ClosureNode, at: number, count: number, context: VariableContext): SwiftType {
  const type = context.closureType(closure);
  const parameters = type.kind === 'function' ? type.parameters : [];
  const [only] = parameters;
  const spread = count > 1 && parameters.length === 1 && only?.kind === 'tuple' ? only.elements : parameters;
  return withDefaultTypes(spread[at] ?? UNKNOWN);
}

export function bindingType({ name, declaration, type, node, closure }: Binding, context: VariableContext): SwiftType {
  if (type) return context.nominals.read(type);
  if (node) return matchedType(node, context);
  if (!closure) return declaration ? propertyType(declaration, name.text, context) : UNKNOWN;
  const { parameters = [], captures } = closure;
  const capture = captures.find((one) => one.name === name);
  if (!capture)
    return closureParameter(
      closure,
      parameters.findIndex((one) => one.name === name),
      parameters.length,
      context,
    );
  const value = withDefaultTypes(context.typeOf(capture.value));
  return capture.strength === 'weak' ? optionalOf(unwrapped(value)) : value;
}
