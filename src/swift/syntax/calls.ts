// Reads calls and postfix chains.
import { blockKind } from './blocks.js';
import { unescapeName } from './declarations.js';
import {
  isInfix,
  isKeyword,
  isLabel,
  isMemberName,
  type Span,
  spanOf,
  type Statement,
  statementAround,
} from './statements.js';
import { splitAt, type Token } from './tokens.js';

/** The span takes in the label. */
export interface Argument extends Span {
  label: string | undefined;
  value: Token[];
}

export interface Call extends Span {
  name: Token;
  /** The first token: the name, or `self` in `self.name(…)`. */
  first: Token;
  last: Token;
  parentheses: Token | undefined;
  arguments: Argument[];
  trailingClosures: Token[];
}

const NOT_A_VALUE = new Set('return try await throw in case if guard while switch else where let var is as'.split(' '));

export function readArguments(parentheses: Token | undefined): Argument[] {
  return splitAt(parentheses?.children ?? [], ',').map((tokens) => {
    const label = tokens[0] && isLabel(tokens[0]) ? unescapeName(tokens[0].text) : undefined;
    const { start, end } = spanOf(tokens);
    return { start, end, label, value: label === undefined ? tokens : tokens.slice(2) };
  });
}

function isClosure(token: Token | undefined): token is Token {
  return token?.text === '{' && blockKind(token) === 'closure';
}

/** The call that a name starts, if it starts one. */
export function readCall(name: Token): Call | undefined {
  if (name.next?.kind !== 'group') return undefined;
  let last = name.next.text === '<' ? name.next : name;
  const parentheses = last.next?.text === '(' && !last.next.startsLine ? last.next : undefined;
  last = parentheses ?? last;
  // `f(_:line:)` names a function without calling it.
  if (parentheses?.children.at(-1)?.text === ':') return undefined;
  const trailingClosures: Token[] = [];
  for (
    let next = last.next;
    isClosure(next);
    next = last.next && isLabel(last.next) ? last.next.next?.next : undefined
  ) {
    trailingClosures.push(next);
    last = next;
  }
  if (!parentheses && trailingClosures.length === 0) return undefined;
  const first = chainStart(name);
  const args = readArguments(parentheses);
  return { name, first, last, parentheses, arguments: args, trailingClosures, start: first.start, end: last.end };
}

export function argumentNamed(call: Call, label: string): Argument | undefined {
  return call.arguments.find((argument) => argument.label === label);
}

export function unlabelled(call: Call): Argument[] {
  return call.arguments.filter(({ label }) => label === undefined);
}

function endsValue(token: Token | undefined): token is Token {
  if (!token) return false;
  if (token.kind === 'operator') return token.isAttached && !isInfix(token) && !isKeyword(token.previous, 'try', 'as');
  if (token.text === '{') return blockKind(token) === 'closure';
  return token.kind !== 'punctuation' && !(NOT_A_VALUE.has(token.text) && isKeyword(token, token.text));
}

/** The first token of the postfix chain that a token is in: `a` for `c` in `a.b(1)?.c`. */
export function chainStart(token: Token): Token {
  for (let first = token; ;) {
    const { previous } = first;
    if (previous && isMemberName(first)) first = previous;
    else if (!endsValue(previous) || !isPostfix(first)) return first;
    else first = previous;
  }
}

function isPostfix(token: Token): boolean {
  if (token.text === '.') return statementAround(token)?.first !== token;
  if (token.text === '{' || token.text === '::') return token.text === '::' || isClosure(token);
  if (token.kind === 'group') return !token.startsLine;
  return token.kind === 'operator' && token.isAttached && /^[?!]+$/.test(token.text);
}

/** The postfix chain that starts at a token. */
export function chainFrom(first: Token): Token[] {
  const chain = [first];
  for (let token = first.next; token && (isPostfix(token) || isMemberName(token)); token = token.next) {
    chain.push(token);
  }
  return chain;
}

/** What a member is asked of: `self` for `self.x` and `self?.x`; nothing for a bare or implicit member. */
export function receiverOf(name: Token): Token | undefined {
  let receiver = isMemberName(name) ? name.previous?.previous : undefined;
  if (!endsValue(receiver)) return undefined;
  while (receiver?.kind === 'operator') receiver = receiver.previous;
  return receiver;
}

/** The call that takes these parentheses, or this trailing closure. */
export function callTaking(group: Token): Call | undefined {
  let name = group.previous;
  if (group.text === '{' && name?.text === '(') name = name.previous;
  if (name?.text === '<') name = name.previous;
  const call = name?.kind === 'word' || name?.kind === 'pound' ? readCall(name) : undefined;
  return call && (call.parentheses === group || call.trailingClosures.includes(group)) ? call : undefined;
}

/** The call that a closure is handed to, trailing or in the parentheses. */
export function callGiven(closure: Token): Call | undefined {
  return callTaking(closure) ?? (closure.parent?.text === '(' ? callTaking(closure.parent) : undefined);
}

/** The `try`, `try?`, `try!` and `await` directly before a token, in source order. */
export function effectsBefore(first: Token): Token[] {
  const effects: Token[] = [];
  for (let token = first.previous; token; token = token.previous) {
    const isMark = (token.text === '?' || token.text === '!') && token.isAttached && isKeyword(token.previous, 'try');
    if (!isMark && !isKeyword(token, 'try', 'await')) break;
    effects.unshift(token);
  }
  return effects;
}

/** The statement that consists of this call alone, but for `try` and `await`. */
export function statementOf(call: Call): Statement | undefined {
  const statement = statementAround(call.name);
  const first = effectsBefore(call.first)[0] ?? call.first;
  return statement?.first === first && statement.last === call.last ? statement : undefined;
}

export { fits } from './arguments.js';
