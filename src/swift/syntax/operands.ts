// Expressions as rows of terms and operators, and how they use a variable.
import { findInFlow, isAwait, isPlainTry } from './blocks.js';
import { chainFrom, chainStart, effectsBefore } from './calls.js';
import { isInfix, isKeyword, isLabel, type Span, spanOf, statementAround } from './statements.js';
import { contains, splitAt, type Token } from './tokens.js';

/** Operators that bind more tightly than a comparison. */
const TIGHT = new Set('+ - * / % &+ &- &* & | ^ << >> &<< &>> ... ..< ??'.split(' '));
const LOOSE = new Set('== != === !== < <= > >= ~= && || ? ->'.split(' '));
const ASSIGNMENT = /^(?:[-+*/%&|^]|&[-+*]|<<|>>|\?\?)?=$/;

function isNoEffect(token: Token): boolean {
  return !isPlainTry(token) && !isAwait(token);
}

/** An expression, read as a flat row of terms and operators. */
export class Operand implements Span {
  /** A leading plain `try` and `await`, which cover the whole expression. */
  readonly effects: Token[];
  /** What follows the effects. */
  readonly tokens: Token[];
  readonly start: number;
  readonly end: number;

  constructor(readonly all: Token[]) {
    const count = all.findIndex(isNoEffect);
    this.effects = count > 0 ? all.slice(0, count) : [];
    this.tokens = count > 0 ? all.slice(count) : all;
    this.start = all[0]?.start ?? 0;
    this.end = all[all.length - 1]?.end ?? 0;
  }

  get value(): Span {
    return spanOf(this.tokens);
  }

  get operators(): Token[] {
    return this.tokens.filter((token) => isInfix(token) || isKeyword(token, 'as', 'is'));
  }

  /** Whether it begins with `try?` or `try!`, which would swallow whatever follows. */
  private get isTryVariant(): boolean {
    return isKeyword(this.tokens[0], 'try');
  }

  get throws(): boolean {
    return findInFlow(this.all, isPlainTry).length > 0;
  }

  get awaits(): boolean {
    return findInFlow(this.all, isAwait).length > 0;
  }

  /** Whether `try` or `await` stands somewhere inside, as in `Int(try load())`. */
  get hasInnerEffects(): boolean {
    return findInFlow(this.tokens, (token) => isPlainTry(token) || isAwait(token)).length > 0;
  }

  /** Whether it would be read differently beside the comparison operator. */
  needsParenthesesBeside(comparison: string): boolean {
    return (
      this.isTryVariant ||
      this.operators.some((token) =>
        // A type would take a following `<` for generic arguments.
        token.kind === 'word' ? token.text === 'is' || comparison.startsWith('<') : !TIGHT.has(token.text),
      )
    );
  }

  get needsParenthesesAfterPrefix(): boolean {
    return this.isTryVariant || this.operators.length > 0 || this.tokens[0]?.kind === 'operator';
  }

  /** Whether it is exactly this word or literal. */
  is(text: string): boolean {
    return this.all.length === 1 && this.all[0]?.text === text;
  }

  /** Whether it uses `$0`, which a new closure around it would take for its own. */
  get usesAnonymousParameter(): boolean {
    return findInFlow(this.all, (token) => /^\$\d/.test(token.text)).length > 0;
  }
}

/** Strips parentheses that hold the whole expression. */
export function unwrap(tokens: Token[]): Token[] {
  const only = tokens.length === 1 ? tokens[0] : undefined;
  const isWrapped = only?.text === '(' && splitAt(only.children, ',').length === 1;
  return isWrapped && !(only.children[0] && isLabel(only.children[0])) ? unwrap(only.children) : tokens;
}

/** The items of an array literal, or the key and value of each item of a dictionary literal. */
export function itemsOf(brackets: Token): { isDictionary: boolean; items: Token[][][] } {
  const isDictionary = brackets.children.some(({ text }) => text === ':');
  const items = splitAt(brackets.children, ',').map((item) => (isDictionary ? splitAt(item, ':') : [item]));
  return { isDictionary, items: items.filter((item) => item.length > 0) };
}

export function isStringLiteral(tokens: readonly Token[]): boolean {
  return tokens.length === 1 && tokens[0]?.kind === 'string' && /^#*"/.test(tokens[0].text);
}

/** In the attribute of a test, an interpolation or a closure crashes the Swift 6.0 compiler. */
export function fitsInAttribute(tokens: readonly Token[]): boolean {
  return !contains(tokens, ({ kind, text, children }) => text === '{' || (kind === 'string' && children.length > 0));
}

/** Whether the tokens are literals, and collections, tuples and arithmetic of literals. */
export function isLiteral(tokens: readonly Token[]): boolean {
  return !contains(tokens, (token) => {
    if (token.kind === 'word') return !['true', 'false', 'nil'].includes(token.text) && !isLabel(token);
    return token.kind === 'pound' || token.text === '{';
  });
}

export function isAssignment(token: Token | undefined): boolean {
  return token?.kind === 'operator' && ASSIGNMENT.test(token.text.replace(/^[?!](?==$)/, token.isAttached ? '' : '$&'));
}

/** How an expression treats the variable that a token names. */
export type Access =
  | { kind: 'read' }
  /** `x = …`, with `value` what is assigned. */
  | { kind: 'assigned'; value: Token[] }
  /** `x += 1`, `x.y = 1`, `x[0] = 1`; `isPart` when only a member or element changes. */
  | { kind: 'modified'; isPart: boolean }
  /** `x.y.method()`; `isStatement` when nothing uses the result. */
  | { kind: 'called'; methods: string[]; isStatement: boolean };

export function accessOf(name: Token): Access {
  const chain = chainFrom(name);
  const last = chain.at(-1) ?? name;
  const first = chainStart(name);
  const statement = statementAround(name);
  const isPart = chain.some((token) => token.text === '.' || token.text === '[');
  if (isAssignment(last.next)) {
    if (isPart || last.next?.text !== '=') return { kind: 'modified', isPart };
    return { kind: 'assigned', value: statement?.tokens.filter((token) => token.start > last.end).slice(1) ?? [] };
  }
  const isInout = first.previous?.text === '&' && !isInfix(first.previous);
  const isTupleTarget =
    first.parent?.text === '(' && first.parent.next?.text === '=' && statement?.first === first.parent;
  // An operator of the project's own may take its left side as `inout`.
  const isCustomOperand =
    last.next !== undefined && isInfix(last.next) && !TIGHT.has(last.next.text) && !LOOSE.has(last.next.text);
  if (isInout || isTupleTarget || isCustomOperand) return { kind: 'modified', isPart };
  const methods = chain.filter(
    (token) => token.kind === 'word' && token !== name && /^[({]$/.test(token.next?.text ?? ''),
  );
  if (methods.length === 0) return { kind: 'read' };
  const start = effectsBefore(first)[0] ?? first;
  const isDiscarded = statement?.first === start || (statement?.first.text === '_' && start.previous?.text === '=');
  return {
    kind: 'called',
    methods: methods.map(({ text }) => text),
    isStatement: isDiscarded && statement?.last === last,
  };
}

/** The first token of the expression that a token is in, which is where `await` can cover it. */
export function expressionStart(token: Token): Token {
  let first = chainStart(token);
  for (let { previous } = first; previous?.kind === 'operator' && !isAssignment(previous); { previous } = first) {
    // A postfix operator, as in `var total: Int?`, ends the statement before.
    if (effectsBefore(first).length > 0 || (!isInfix(previous) && !first.isAttached)) break;
    first = isInfix(previous) && previous.previous ? chainStart(previous.previous) : previous;
  }
  return first;
}
