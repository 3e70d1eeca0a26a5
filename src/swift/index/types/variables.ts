// The types of variables: properties, locals, parameters, and the names that conditions, loops and closures bind.
import type { Binding } from '../../syntax/bindings.js';
import { blockKind } from '../../syntax/blocks.js';
import { readArguments } from '../../syntax/calls.js';
import { type Declaration, unescapeName } from '../../syntax/declarations.js';
import { closureIn, isKeyword, isMemberName, statementAround } from '../../syntax/statements.js';
import { splitAt, type Token } from '../../syntax/tokens.js';
import type { Nominals } from './nominals.js';
import { elementOf } from './sdk.js';
import { coreOf, type SwiftType, UNKNOWN, unwrapped, withDefaultTypes } from './type.js';

export interface VariableContext {
  nominals: Nominals;
  typeOf(tokens: Token[]): SwiftType;
  /** The type of the outer variable that `if let name` or a capture list reads. */
  outerType(name: Token): SwiftType;
  closureType(closure: Token): SwiftType;
}

/** The tokens after one, up to the end of its clause. */
function clauseAfter(start: Token): Token[] {
  const end = statementAround(start)?.end ?? Infinity;
  const tokens: Token[] = [];
  for (let token = start.next; token && token.end <= end; token = token.next) {
    const isBody = token.text === '{' && blockKind(token) !== 'closure';
    if (token.text === ',' || isBody || isKeyword(token, 'else', 'where')) break;
    tokens.push(token);
  }
  return tokens;
}

function elementAt(type: SwiftType, name: Token): SwiftType {
  const at = splitAt(name.parent?.children ?? [], ',').findIndex((item) => item.includes(name));
  return (type.kind === 'tuple' ? type.elements[at] : undefined) ?? UNKNOWN;
}

/** For a name or a tuple pattern that is followed by `: Type`, `= value` or both. */
function declaredAfter(pattern: Token, context: VariableContext, isCondition = false): SwiftType {
  const clause = clauseAfter(pattern);
  const end = clause.findIndex(({ text }) => text === '=' || text === 'in');
  if (clause[0]?.text === ':') return context.nominals.read(clause.slice(1, end < 0 ? undefined : end));
  if (end !== 0) return UNKNOWN;
  const value = withDefaultTypes(context.typeOf(clause.slice(1)));
  if (clause[0]?.text === 'in') return elementOf(value);
  return isCondition ? unwrapped(value) : value;
}

export function propertyType(declaration: Declaration, name: string, context: VariableContext): SwiftType {
  const token = declaration.declaredNames.find(({ text }) => unescapeName(text) === name);
  if (!token) return UNKNOWN;
  if (token.parent?.text === '(') return elementAt(declaredAfter(token.parent, context), token);
  const isFirst = token === declaration.declaredNames[0];
  return isFirst && declaration.type.length > 0
    ? context.nominals.read(declaration.type)
    : declaredAfter(token, context);
}

export function closureParameter(closure: Token, at: number, count: number, context: VariableContext): SwiftType {
  const type = context.closureType(closure);
  const parameters = type.kind === 'function' ? type.parameters : [];
  const [only] = parameters;
  const spread = count > 1 && parameters.length === 1 && only?.kind === 'tuple' ? only.elements : parameters;
  return withDefaultTypes(spread[at] ?? UNKNOWN);
}

function inClosureHead(name: Token, context: VariableContext): SwiftType | undefined {
  const closure = name.parent?.text === '(' ? name.parent.parent : name.parent;
  const end = closure?.text === '{' && blockKind(closure) === 'closure' ? closureIn(closure) : undefined;
  if (!closure || !end || name.start > end.start) return undefined;
  const items = splitAt(
    name.parent === closure ? closure.children.slice(0, end.index) : (name.parent?.children ?? []),
    ',',
  );
  const at = items.findIndex((item) => item.includes(name));
  const colon = items[at]?.findIndex(({ text }) => text === ':') ?? -1;
  if (colon >= 0) return context.nominals.read(items[at]?.slice(colon + 1) ?? []);
  return closureParameter(closure, at, items.length, context);
}

/** For a name in `case .name(let value)`, after `if`, `guard` or in a `switch`. */
function inPayload(name: Token, context: VariableContext): SwiftType | undefined {
  const payload = name.parent;
  const caseName = payload?.text === '(' ? payload.previous : undefined;
  if (!payload || !caseName || !isMemberName(caseName)) return undefined;
  const rest = clauseAfter(payload);
  const equals = rest.findIndex(({ text }) => text === '=');
  const selection =
    payload.parent?.text === '{' && blockKind(payload.parent) === 'switch'
      ? statementAround(payload.parent)
      : undefined;
  const subject = coreOf(context.typeOf(equals >= 0 ? rest.slice(equals + 1) : (selection?.tokens.slice(1, -1) ?? [])));
  if (subject.kind !== 'named') return UNKNOWN;
  const at = readArguments(payload).findIndex(({ value }) => value.includes(name));
  if (!subject.declaration)
    return (subject.name === 'Result' ? subject.arguments[caseName.text === 'success' ? 0 : 1] : undefined) ?? UNKNOWN;
  const cases = subject.declaration.members.flatMap((one) => (one.kind === 'case' ? one.declaredNames : []));
  const written = readArguments(cases.find(({ text }) => text === caseName.text)?.next);
  if (written.length !== readArguments(payload).length) return UNKNOWN;
  return context.nominals.seenFrom(subject, context.nominals.read(written[at]?.value ?? []));
}

export function bindingType({ name, declaration, type, isCapture }: Binding, context: VariableContext): SwiftType {
  if (type) return context.nominals.read(type);
  if (declaration) return propertyType(declaration, unescapeName(name.text), context);
  if (isCapture) {
    const value = name.next?.text === '=' ? declaredAfter(name, context) : context.outerType(name);
    return name.previous?.text === 'weak' ? { kind: 'optional', wrapped: unwrapped(value), isImplicit: false } : value;
  }
  const found = inClosureHead(name, context) ?? inPayload(name, context);
  if (found) return found;
  const pattern = name.parent?.text === '(' ? name.parent : name;
  const keyword = pattern.previous;
  const isCondition = isKeyword(keyword, 'let', 'var') && !/^(case|async|catch)$/.test(keyword?.previous?.text ?? '');
  if (!isCondition && !isKeyword(keyword, 'for')) return UNKNOWN;
  if (isCondition && clauseAfter(pattern).length === 0) return unwrapped(context.outerType(name));
  const whole = declaredAfter(pattern, context, isCondition);
  return pattern === name ? whole : elementAt(whole, name);
}
