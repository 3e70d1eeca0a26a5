// Parses one statement. The blocks in it stay unread until someone asks for their children.
import { wordSet } from '../collections.js';
import { ACCESSORS, blockKind } from './blocks.js';
import { readCondition } from './conditions.js';
import { type Declaration, declarationOf, mayDeclare } from './declarations.js';
import {
  type BlockNode,
  type CatchNode,
  type Grammar,
  type IfNode,
  type Initialization,
  makeNode,
  type Node,
} from './nodes.js';
import { parseExpression } from './parse-expression.js';
import { isDirective, isKeyword, type Statement } from './statements.js';
import { splitAt, type Token } from './tokens.js';

const RARE_DECLARATIONS = wordSet('associatedtype operator precedencegroup macro');

function isBody(token: Token | undefined): boolean {
  return token?.text === '{' && blockKind(token) !== 'closure';
}

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

/** What stands before and after the first token that passes the test. */
function cut(tokens: Token[], test: (token: Token) => boolean): [Token[], Token[]] {
  const at = tokens.findIndex(test);
  return at < 0 ? [tokens, []] : [tokens.slice(0, at), tokens.slice(at + 1)];
}

function keyword(wanted: string): (token: Token) => boolean {
  return (token) => token.text === wanted && (token.kind !== 'word' || isKeyword(token, wanted));
}

export class StatementParser implements Grammar {
  constructor(readonly block: (token: Token) => BlockNode) {}

  private expression(tokens: Token[], isDeclaring = false): Node | undefined {
    return tokens.length > 0 ? parseExpression(tokens, this, isDeclaring) : undefined;
  }

  statement(statement: Statement): Node {
    const { tokens, first, last } = statement;
    if (isDirective(statement)) {
      const condition = tokens.length > 1 ? readCondition(tokens.slice(1)) : undefined;
      return makeNode('directive', first, last, { keyword: first.text, condition });
    }
    if (last.text === ':') return this.caseLabel(tokens);
    if (first.text === 'async' && isKeyword(tokens[1], 'let')) return this.variable(tokens, tokens.slice(2), undefined);
    const declaration = mayDeclare(statement) ? declarationOf(statement) : undefined;
    if (declaration?.isProperty)
      return this.variable(tokens, tokens.slice(declaration.keyword.index - first.index + 1), declaration);
    if (declaration && declaration.kind !== 'code') return this.declaration(declaration);
    const word = (declaration?.keyword ?? first).text;
    if (RARE_DECLARATIONS.has(word) && tokens.length > 1 && !tokens[1]?.isAttached && tokens[1]?.text !== '=')
      return this.declaration(declarationOf(statement));
    if (ACCESSORS.includes(word) && blockKind(statement.block) === 'accessor' && (isBody(last) || last.kind === 'word'))
      return this.accessors(tokens);
    const isLabelled = tokens[1]?.text === ':' && tokens.length > 2;
    return this.form(tokens, isLabelled ? tokens.slice(2) : tokens) ?? (this.expression(tokens) as Node);
  }

  control(tokens: Token[]): Node {
    return this.form(tokens, tokens) ?? this.unknown(tokens);
  }

  private unknown(tokens: Token[]): Node {
    return makeNode(
      'unknown',
      tokens[0] as Token,
      tokens.at(-1) as Token,
      {},
      present(this.expression(tokens.slice(1))),
    );
  }

  /** A statement that starts with a keyword. `all` takes in its label. */
  private form(all: Token[], tokens: Token[]): Node | undefined {
    const [first, last] = [all[0] as Token, all.at(-1) as Token];
    const word = tokens[0]?.text;
    if (word === 'return' || word === 'throw') {
      const value = this.expression(tokens.slice(1));
      if (word === 'return') return makeNode(word, first, last, { value }, present(value));
      return value && makeNode(word, first, last, { value }, [value]);
    }
    if (word === 'break' || word === 'continue' || word === 'fallthrough')
      return makeNode('jump', first, last, { keyword: word, label: tokens[1]?.text });
    if (word === 'repeat' && isBody(tokens[1])) {
      const [body, conditions] = [this.block(tokens[1] as Token), this.conditions(tokens.slice(3))];
      return makeNode(word, first, last, { conditions, body }, [body, ...conditions]);
    }
    if (!isBody(last)) return undefined;
    const head = tokens.slice(1, -1);
    const body = this.block(last);
    if (word === 'if') return this.branches(first, tokens);
    if (word === 'do') return this.attempt(first, tokens);
    if (word === 'for') return this.loop(first, head, body);
    if (word === 'defer') return makeNode(word, first, last, { body }, [body]);
    if (word === 'guard' || word === 'while') {
      const conditions = this.conditions(word === 'guard' ? head.slice(0, -1) : head);
      return makeNode(word, first, last, { conditions, body }, [...conditions, body]);
    }
    const subject = word === 'switch' ? this.expression(head) : undefined;
    return subject && makeNode('switch', first, last, { subject, body }, [subject, body]);
  }

  private branches(first: Token, tokens: Token[]): IfNode {
    const at = tokens.findIndex(isBody);
    const conditions = this.conditions(tokens.slice(1, at));
    const body = this.block(tokens[at] as Token);
    const rest = tokens.slice(at + 2);
    const otherwise = rest[0] && (isBody(rest[0]) ? this.block(rest[0]) : this.branches(rest[0], rest));
    return makeNode(
      'if',
      first,
      tokens.at(-1) as Token,
      { conditions, body, otherwise },
      present(...conditions, body, otherwise),
    );
  }

  private attempt(first: Token, tokens: Token[]): Node {
    const ends = tokens.flatMap((token, at) => (isBody(token) ? at : []));
    const body = this.block(tokens[ends[0] ?? 0] as Token);
    const catches = ends.slice(1).map((end, at): CatchNode => {
      const clause = tokens.slice((ends[at] ?? 0) + 1, end + 1);
      const { children, ...fields } = this.patterns(clause.slice(1, -1));
      const handler = this.block(clause.at(-1) as Token);
      return makeNode('catch', clause[0] as Token, handler.last, { body: handler, ...fields }, [...children, handler]);
    });
    const thrownType = tokens[2]?.text === '(' ? tokens[2].children : [];
    return makeNode('do', first, tokens.at(-1) as Token, { body, thrownType, catches }, [body, ...catches]);
  }

  private loop(first: Token, head: Token[], body: BlockNode): Node | undefined {
    const marks: string[] = [];
    while (isKeyword(head[0], 'try', 'await', 'case') || (head[0]?.text === 'unsafe' && head[1]?.text !== 'in'))
      marks.push((head.shift() as Token).text);
    const isMatching = marks.includes('case');
    const [declared, rest] = cut(head, keyword('in'));
    const [names, type] = cut(declared, keyword(':'));
    const [sequence, filter] = cut(rest, keyword('where')).map((part) => this.expression(part));
    const pattern = this.expression(names, !isMatching);
    if (!pattern || !sequence) return undefined;
    const [isAsync, isThrowing] = [marks.includes('await'), marks.includes('try')];
    const fields = { pattern, type, sequence, filter, body, isMatching, isAsync, isThrowing };
    return makeNode('for', first, body.last, fields, present(pattern, sequence, filter, body));
  }

  private patterns(tokens: Token[]): { patterns: Node[]; filters: Node[]; children: Node[] } {
    const pairs = splitAt(tokens, ',').map((item) => cut(item, keyword('where')).map((part) => this.expression(part)));
    const column = (at: number): Node[] => pairs.flatMap((pair) => pair[at] ?? []);
    return { patterns: column(0), filters: column(1), children: pairs.flatMap((pair) => present(...pair)) };
  }

  private caseLabel(tokens: Token[]): Node {
    const { children, ...fields } = this.patterns(cut(tokens.slice(0, -1), keyword('case'))[1]);
    return makeNode('case', tokens[0] as Token, tokens.at(-1) as Token, fields, children);
  }

  private initialization(tokens: Token[], isDeclaring: boolean): Initialization | undefined {
    const [declared, value] = cut(tokens, keyword('='));
    const [names, type] = cut(declared, keyword(':'));
    const pattern = this.expression(names, isDeclaring);
    return pattern && { pattern, type, value: this.expression(value) };
  }

  private conditions(tokens: Token[]): Node[] {
    return splitAt(tokens, ',').map((clause) => {
      const first = clause[0] as Token;
      const form = first.text;
      if (form !== 'let' && form !== 'var' && form !== 'case') return this.expression(clause) as Node;
      const found = this.initialization(clause.slice(1), form !== 'case');
      const value = found && (found.value ?? this.expression(found.pattern.tokens));
      if (!found || !value) return this.unknown(clause);
      const fields = { form, pattern: found.pattern, type: found.type, value, isShorthand: !found.value } as const;
      return makeNode('match', first, clause.at(-1) as Token, fields, [found.pattern, value]);
    });
  }

  private attributeValues(declaration: Declaration | undefined): Node[] {
    const own = declaration?.attributes.filter(({ name, start }) => start >= declaration.start && /^@[A-Z]/.test(name));
    return own?.flatMap(({ arguments: group }) => (group ? parseExpression([group], this) : [])) ?? [];
  }

  private variable(tokens: Token[], rest: Token[], declaration: Declaration | undefined): Node {
    const last = tokens.at(-1) as Token;
    const accessors = last.text === '{' && blockKind(last) === 'accessor' ? this.block(last) : undefined;
    const clauses = splitAt(accessors ? rest.slice(0, -1) : rest, ',');
    // The conditions of an `if` that is a value have commas of their own.
    const branching = clauses.findIndex((clause) => clause.some(keyword('if')));
    const from = clauses[branching]?.[0];
    if (from) clauses.splice(branching, Infinity, rest.slice(rest.indexOf(from), accessors && -1));
    const bindings = clauses.flatMap((clause) => this.initialization(clause, true) ?? []);
    const parts = bindings.flatMap(({ pattern, value }) => present(pattern, value));
    const fields = { declaration, bindings, isConstant: declaration?.kind !== 'var', isAsync: !declaration };
    return makeNode('variable', tokens[0] as Token, last, fields, [
      ...this.attributeValues(declaration),
      ...parts,
      ...present(accessors),
    ]);
  }

  private declaration(declaration: Declaration): Node {
    const { statement, parameters, body } = declaration;
    const defaults = parameters.map(({ defaultValue = [] }) => this.expression(defaultValue));
    const children = present(...this.attributeValues(declaration), ...defaults, body && this.block(body));
    return makeNode('declaration', statement.first, statement.last, { declaration }, children);
  }

  private accessors(tokens: Token[]): Node {
    const names = tokens.filter((token) => isKeyword(token, ...ACCESSORS));
    const accessors = tokens
      .filter(({ text }) => text === '{')
      .map((token) => ({
        name: names.findLast(({ start }) => start < token.start)?.text ?? '',
        body: this.block(token),
      }));
    const bodies = accessors.map(({ body }) => body);
    return makeNode('accessors', tokens[0] as Token, tokens.at(-1) as Token, { accessors }, bodies);
  }
}
