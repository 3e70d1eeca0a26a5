// Parses a row of tokens as an expression or a pattern. It never fails: what it cannot read becomes an unknown node.
import { wordSet } from '../collections.js';
import { blockKind } from './blocks.js';
import { unescapeName } from './declarations.js';
import {
  type CallNode,
  type ClosureNode,
  type Effect,
  type Grammar,
  type Item,
  makeNode,
  type Node,
  parenthesize,
} from './nodes.js';
import { readClosureHead } from './parse-closure.js';
import { DEFAULT_PRECEDENCE, precedenceOf } from './precedence.js';
import { isInfix, isLabel } from './statements.js';
import { splitAt, type Token } from './tokens.js';
import { typeEnd } from './written-types.js';

/** Keywords only where a value follows on their line. */
const SOFT_EFFECTS = wordSet('unsafe consume copy each');
const NO_VALUE = wordSet('as is in else where return throw guard for while do catch defer case func break continue');
/** Their parentheses hold no values. */
const OPAQUE_MACROS = wordSet('#available #unavailable');

function isClosure(token: Token | undefined): boolean {
  return token?.text === '{' && blockKind(token) === 'closure';
}

function valuesOf(items: readonly Item[]): Node[] {
  return items.map(({ value }) => value);
}

class Parser {
  private at = 0;
  private unranked = 0;
  private operators = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly grammar: Grammar,
    /** Whether a lone name introduces a variable, as it does after `let`. */
    private isDeclaring: boolean,
  ) {}

  whole(): Node {
    const node = this.expression(-Infinity);
    // How an operator of an unread library groups with another is not known.
    if (this.at === this.tokens.length && (this.unranked === 0 || this.operators === 1)) return node;
    const children = [node];
    while (this.at < this.tokens.length) children.push(this.expression(-Infinity));
    return makeNode('unknown', node.first, this.taken, {}, children);
  }

  private get next(): Token | undefined {
    return this.tokens[this.at];
  }

  private get taken(): Token {
    return this.tokens[this.at - 1] as Token;
  }

  private take(): Token {
    return this.tokens[this.at++] as Token;
  }

  /** The `?` or `!` of `try?` and `as!`. */
  private takeMark(): string {
    const { next } = this;
    return (next?.text === '?' || next?.text === '!') && next.isAttached ? this.take().text : '';
  }

  private takeType(): Token[] {
    return this.tokens.slice(this.at, (this.at = typeEnd(this.tokens, this.at)));
  }

  private readonly nested = (tokens: Token[], isDeclaring = false): Node =>
    parseExpression(tokens, this.grammar, isDeclaring);

  private expression(lowest: number): Node {
    let left = this.prefixed();
    for (let token = this.next; token && this.at < this.tokens.length - 1; token = this.next) {
      if (token.text === 'throws' || token.text === 'async' || token.text === '->') {
        if (left.first.text !== '(') break;
        this.at = typeEnd(this.tokens, this.tokens.indexOf(left.first));
        if (this.at <= this.tokens.indexOf(token)) this.at = this.tokens.indexOf(token) + 1;
        left = makeNode('type', left.first, this.taken, {});
        continue;
      }
      const isCast = token.text === 'as' || token.text === 'is';
      if (token.kind !== 'operator' && !isCast) break;
      const known = precedenceOf(token);
      const { level, isRightAssociative, isAssignment } = known ?? DEFAULT_PRECEDENCE;
      if (level < lowest) break;
      this.at += 1;
      if (!isAssignment) this.operators += 1;
      if (!known) this.unranked += 1;
      if (isCast) left = this.cast(token, left);
      else if (token.text === '?') left = this.ternary(left, level);
      else {
        const right = this.expression(isRightAssociative ? level : level + 1e-9);
        const fields = { operator: token.text, token, left, right };
        left = makeNode(isAssignment ? 'assignment' : 'binary', left.first, right.last, fields, [left, right]);
      }
    }
    return left;
  }

  private cast(keyword: Token, operand: Node | undefined): Node {
    const form = (keyword.text + this.takeMark()) as 'as';
    const type = this.takeType();
    return makeNode('cast', operand?.first ?? keyword, this.taken, { form, operand, type }, operand && [operand]);
  }

  private ternary(condition: Node, level: number): Node {
    const whenTrue = this.expression(-Infinity);
    if (this.next?.text !== ':' || this.at === this.tokens.length - 1)
      return makeNode('unknown', condition.first, this.taken, {}, [condition, whenTrue]);
    this.at += 1;
    const whenFalse = this.expression(level);
    const parts = { condition, whenTrue, whenFalse };
    return makeNode('ternary', condition.first, whenFalse.last, parts, Object.values(parts));
  }

  private prefixed(): Node {
    const first = this.take();
    const { next } = this;
    if (!next || (first.kind !== 'word' && first.kind !== 'operator' && first.kind !== 'attribute'))
      return this.postfixed(this.primary(first));
    const { text } = first;
    if (first.kind === 'operator') {
      const operand = this.prefixed();
      return text === '&'
        ? makeNode('inout', first, operand.last, { operand }, [operand])
        : makeNode('prefix', first, operand.last, { operator: text, operand }, [operand]);
    }
    const startsValue = !next.startsLine && !next.isAttached && !isInfix(next) && !NO_VALUE.has(next.text);
    const isBeforeWord = startsValue && next.kind === 'word';
    if (
      text === 'try' ||
      text === 'await' ||
      text === 'repeat' ||
      (SOFT_EFFECTS.has(text) &&
        startsValue &&
        next.text !== '{' &&
        next.text !== ':' &&
        (isBeforeWord || text === 'unsafe'))
    ) {
      const keyword = (text === 'try' ? text + this.takeMark() : text) as Effect;
      if (!this.next) return makeNode('unknown', first, this.taken, {});
      const operand = SOFT_EFFECTS.has(text) && text !== 'unsafe' ? this.prefixed() : this.expression(-Infinity);
      return makeNode('effect', first, operand.last, { keyword, token: first, operand }, [operand]);
    }
    if (text === 'let' || text === 'var') {
      this.isDeclaring = true;
      const pattern = this.expression(-Infinity);
      return makeNode('binding', first, pattern.last, { isConstant: text === 'let', pattern }, [pattern]);
    }
    if (text === 'is') return this.cast(first, undefined);
    if (text === 'if' || text === 'switch')
      return this.grammar.control(this.tokens.slice(this.at - 1, (this.at = this.tokens.length)));
    if (first.kind === 'attribute' || ((text === 'any' || text === 'some' || text === 'inout') && isBeforeWord)) {
      this.at = Math.max(this.at, typeEnd(this.tokens, this.at - 1));
      return makeNode('type', first, this.taken, {});
    }
    return this.postfixed(this.primary(first));
  }

  private primary(token: Token): Node {
    const { kind, text } = token;
    if (kind === 'word') return this.word(token);
    if (kind === 'group') return this.group(token);
    if (kind === 'operator') return makeNode('operator', token, token, { name: text, token });
    if (kind === 'number') {
      const type = /^(?!0x).*[.eE]|^0x.*[pP]/.test(text) ? 'float' : 'integer';
      return makeNode('literal', token, token, { type, text, interpolations: [] });
    }
    if (kind === 'string') {
      const interpolations = token.children.map((group) => this.items(group, false));
      const type = text.endsWith('"') || /^#+"/.test(text) ? 'string' : 'regex';
      return makeNode('literal', token, token, { type, text, interpolations }, interpolations.flatMap(valuesOf));
    }
    if (kind === 'pound') {
      if (this.next?.text === '<' || (OPAQUE_MACROS.has(text) && this.next?.text === '(')) this.at += 1;
      return makeNode('macro', token, this.taken, { name: text, token });
    }
    if (text === '\\') return this.keyPath(token);
    return (text === '.' && this.member(undefined, token)) || makeNode('unknown', token, token, {});
  }

  private word(token: Token): Node {
    const { text } = token;
    if (text === 'true' || text === 'false' || text === 'nil')
      return makeNode('literal', token, token, { type: text === 'nil' ? 'nil' : 'boolean', text, interpolations: [] });
    if (text === '_') return makeNode('wildcard', token, token, {});
    if (NO_VALUE.has(text)) return makeNode('unknown', token, token, {});
    const name = unescapeName(text);
    if (this.isDeclaring && this.next?.text !== '.' && this.next?.kind !== 'group')
      return makeNode('declared', token, token, { name, token });
    const typeArguments = this.nameSuffix();
    return makeNode('name', token, this.taken, { name, token, typeArguments });
  }

  /** Passes generic arguments, which it returns, and the labels with which `f(_:line:)` names a function. */
  private nameSuffix(): Token | undefined {
    const typeArguments = this.next?.text === '<' && this.next.kind === 'group' ? this.take() : undefined;
    if (this.next?.text === '(' && this.next.children.at(-1)?.text === ':') this.at += 1;
    return typeArguments;
  }

  /** After the dot. */
  private member(base: Node | undefined, dot: Token): Node | undefined {
    // The module in `value.Module::name` only settles which member is meant.
    if (this.tokens[this.at + 1]?.text === '::' && dot.text === '.') this.at += 2;
    if (this.next?.kind !== 'word' && this.next?.kind !== 'number') return undefined;
    const token = this.take();
    const fields = { name: unescapeName(token.text), token, base, typeArguments: this.nameSuffix() };
    return makeNode('member', base?.first ?? dot, this.taken, fields, base && [base]);
  }

  private keyPath(first: Token): Node {
    const path: Token[] = [];
    while (
      this.next &&
      (this.next.isAttached || this.next.text === '.') &&
      !isInfix(this.next) &&
      this.next.text !== ':'
    )
      path.push(this.take());
    const names = path.filter(({ kind }) => kind === 'word' || kind === 'number');
    const isPlain = path.every(({ kind }) => kind !== 'group' && kind !== 'operator');
    const indices = path.flatMap((token) => (token.text === '[' ? valuesOf(this.items(token, false)) : []));
    return makeNode('key-path', first, this.taken, { names, hasRoot: path[0]?.text !== '.', isPlain }, indices);
  }

  private items(group: Token, isDeclaring = this.isDeclaring): Item[] {
    return splitAt(group.children, ',').map((tokens) => {
      const first = tokens[0] as Token;
      const label =
        first.kind === 'word' && tokens[1]?.text === ':' && tokens.length > 2 ? unescapeName(first.text) : undefined;
      const value = this.nested(label === undefined ? tokens : tokens.slice(2), isDeclaring);
      return { label, value, start: first.start, end: value.end };
    });
  }

  private group(token: Token): Node {
    if (token.text === '{') {
      return isClosure(token)
        ? this.closure(token)
        : makeNode('unknown', token, token, {}, [this.grammar.block(token)]);
    }
    if (token.text === '[') return this.collection(token);
    if (token.text === '<') return makeNode('unknown', token, token, {});
    const items = this.items(token);
    const [only] = items;
    return only && items.length === 1 && only.label === undefined
      ? parenthesize(only.value, token)
      : makeNode('tuple', token, token, { items }, valuesOf(items));
  }

  private collection(token: Token): Node {
    if (token.children.length === 1 && token.children[0]?.text === ':')
      return makeNode('dictionary', token, token, { entries: [] });
    const rows = splitAt(token.children, ',').map((tokens) => {
      let open = 0;
      const colon = tokens.findIndex(({ text, isAttached }) =>
        text === '?' && !isAttached ? ++open < 0 : text === ':' && open-- === 0,
      );
      const parts =
        colon > 0 && colon < tokens.length - 1 ? [tokens.slice(0, colon), tokens.slice(colon + 1)] : [tokens];
      return parts.map((part) => this.nested(part));
    });
    const children = rows.flat();
    if (children.length === rows.length) return makeNode('array', token, token, { elements: children }, children);
    const entries = rows.flatMap(([key, value]) => (key && value ? { key, value } : []));
    return entries.length === rows.length
      ? makeNode('dictionary', token, token, { entries }, children)
      : makeNode('unknown', token, token, {}, children);
  }

  private closure(token: Token): ClosureNode {
    const head = readClosureHead(token, this.nested);
    const body = this.grammar.block(token);
    return makeNode('closure', token, token, { body, ...head }, [...head.captures.map(({ value }) => value), body]);
  }

  private postfixed(primary: Node): Node {
    let node = primary;
    for (let token = this.next; token; token = this.next) {
      const operand = node;
      if (token.text === '.' || token.text === '::') {
        node = this.member(operand, this.take()) ?? makeNode('unknown', operand.first, this.taken, {}, [operand]);
      } else if ((token.text === '(' && !token.startsLine) || isClosure(token)) node = this.call(operand);
      else if (token.text === '[' && !token.startsLine) {
        const passed = this.items(this.take(), false);
        node = makeNode('subscript', operand.first, token, { base: operand, arguments: passed }, [
          operand,
          ...valuesOf(passed),
        ]);
      } else if (token.kind === 'operator' && token.isAttached && !isInfix(token)) {
        const operator = this.take().text;
        node =
          operator === '?' || operator === '!'
            ? makeNode(operator === '?' ? 'optional' : 'forced', operand.first, token, { operand }, [operand])
            : makeNode('postfix', operand.first, token, { operator, operand }, [operand]);
      } else break;
    }
    return node;
  }

  private call(callee: Node): CallNode {
    const parentheses = this.next?.text === '(' ? this.take() : undefined;
    const passed = parentheses ? this.items(parentheses) : [];
    const trailingClosures: CallNode['trailingClosures'] = [];
    for (let first = this.next; first; first = this.next) {
      const label = trailingClosures.length > 0 && isLabel(first) ? unescapeName(first.text) : undefined;
      if (label !== undefined && isClosure(this.tokens[this.at + 2])) this.at += 2;
      else if (trailingClosures.length > 0 || !isClosure(first)) break;
      const value = this.closure(this.take());
      trailingClosures.push({ label, value, start: first.start, end: value.end });
    }
    const name = callee.kind === 'name' || callee.kind === 'member' || callee.kind === 'macro' ? callee.name : '';
    const receiver = callee.kind === 'member' ? callee.base : undefined;
    const fields = { callee, name, receiver, parentheses, arguments: passed, trailingClosures };
    return makeNode('call', callee.first, this.taken, fields, [
      callee,
      ...valuesOf(passed),
      ...valuesOf(trailingClosures),
    ]);
  }
}

/** There has to be a token. With `isDeclaring`, the tokens are a pattern that follows `let`. */
export function parseExpression(tokens: readonly Token[], grammar: Grammar, isDeclaring = false): Node {
  return new Parser(tokens, grammar, isDeclaring).whole();
}
