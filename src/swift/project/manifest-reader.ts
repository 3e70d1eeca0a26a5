import { splitAt, type Token } from '../syntax/tokens.js';
import { type Call, either, isKind, itemsIn, type Routine, sum, textIn, type Value } from './manifest-values.js';

const modifiers = /^(public|private|fileprivate|internal|static|final|nonisolated|@\w+)$/;
const containers = /^(extension|enum|struct|class)$/;
const branching = /^(if|guard|switch|do|while)$/;
const stepLimit = 200_000;

/**
 * Follows a manifest's variables, appends, loops and helper functions to the `Package(…)` that it builds, without
 * running it. No condition is decided: every branch counts, as tests of every platform are migrated.
 */
export function readPackageCall(file: Token): Call | undefined {
  const reader = new ManifestReader();
  reader.declare(file.children, false);
  reader.run(file.children);
  return reader.package;
}

class ManifestReader {
  package: Call | undefined;
  private variables = new Map<string, Value>();
  /** Functions and static members by bare name, as `.name` does not show its type. */
  private readonly routines: [name: string, routine: Routine, isProperty: boolean][] = [];
  private readonly active = new Set<Routine>();
  private conditions = 0;
  private steps = 0;

  declare(tokens: Token[], isMember: boolean): void {
    for (const [keyword, name, ...rest] of statementsIn(tokens)) {
      if (!keyword || !name) continue;
      const block = rest.find(({ text }) => text === '{')?.children ?? [];
      if (containers.test(keyword.text)) this.declare(block, true);
      else if (keyword.text === 'func') {
        const parameters = splitAt(rest.find(({ text }) => text === '(')?.children ?? [], ',').map(readParameter);
        this.routines.push([name.text, { kind: 'routine', parameters, body: block }, false]);
      } else if (isMember && /^(let|var)$/.test(keyword.text)) {
        this.routines.push([name.text, { kind: 'routine', parameters: [], body: after(rest, '=') ?? block }, true]);
      }
    }
  }

  /** Gives what the statements return. */
  run(tokens: Token[]): Value {
    const statements = statementsIn(tokens);
    let result: Value;
    for (const statement of statements) {
      const value = this.statement(statement);
      if (statements.length === 1 || /^(return|if|guard|switch)$/.test(statement[0]?.text ?? ''))
        result = either(result, value);
    }
    return result;
  }

  private statement(tokens: Token[]): Value {
    const [first, second] = tokens;
    const keyword = first?.text ?? '';
    const blocks = tokens.filter(({ text }) => text === '{');
    if (first?.kind === 'pound') this.conditions += keyword === '#if' ? 1 : keyword === '#endif' ? -1 : 0;
    else if (keyword === 'return') return this.expression(tokens.slice(1));
    else if (keyword === 'case' || keyword === 'default') return this.statement(after(tokens, ':') ?? []);
    else if (branching.test(keyword))
      return this.maybe(() => blocks.map((block) => this.run(block.children)).reduce(either, undefined));
    else if (keyword === 'for') {
      const [sequence = [], filter] = splitAt(after(tokens.slice(0, -1), 'in') ?? [], 'where');
      for (const item of itemsIn(this.expression(sequence))) {
        this.variables.set(second?.text ?? '', item);
        const body = (): Value => this.run(blocks.at(-1)?.children ?? []);
        if (filter) this.maybe(body);
        else body();
      }
    } else if (keyword === 'let' || keyword === 'var') {
      const value = after(tokens, '=');
      this.assign(tokens.slice(1, 2), value ? this.expression(value) : this.run(blocks[0]?.children ?? []));
    } else if (!containers.test(keyword) && keyword !== 'func' && keyword !== 'import') return this.mutation(tokens);
    return undefined;
  }

  private mutation(tokens: Token[]): Value {
    const index = tokens.findIndex(({ text }) => /^(=|\+=|append|insert)$/.test(text));
    const verb = tokens[index]?.text;
    if (verb === undefined) return this.expression(tokens);
    const place = tokens.slice(0, verb.endsWith('=') ? index : index - 1);
    if (verb === '=') this.assign(place, this.expression(tokens.slice(index + 1)));
    else if (verb === '+=') this.assign(place, sum(this.expression(place), this.expression(tokens.slice(index + 1))));
    else {
      const fields = this.fields(tokens[index + 1]);
      this.assign(place, sum(this.expression(place), fields.get('contentsOf') ?? [fields.get('0')]));
    }
    return undefined;
  }

  private assign(place: Token[], value: Value): void {
    const path = place.filter(({ kind }) => kind !== 'operator');
    const owner = path.length > 1 ? this.expression(path.slice(0, -2)) : undefined;
    const store = path.length === 1 ? this.variables : isKind(owner, 'call') ? owner.fields : undefined;
    const name = path.at(-1)?.text ?? '';
    store?.set(name, this.conditions > 0 && Array.isArray(value) ? either(store.get(name), value) : value);
  }

  private maybe(evaluate: () => Value): Value {
    this.conditions++;
    const value = evaluate();
    this.conditions--;
    return value;
  }

  private expression(tokens: Token[]): Value {
    if (++this.steps > stepLimit) return undefined;
    const question = tokens.findIndex((token) => token.text === '?' && !token.isAttached);
    if (question >= 0) {
      const branches = splitAt(tokens.slice(question + 1), ':');
      return this.maybe(() => branches.map((branch) => this.expression(branch)).reduce(either, undefined));
    }
    const alternatives = splitAt(tokens, '??').map((alternative) => {
      const [first, ...others] = splitAt(alternative, '+').map((term) => this.term(term));
      return others.reduce(sum, first);
    });
    return alternatives.find((value) => value !== undefined);
  }

  /** A primary expression with its members and calls. */
  private term(tokens: Token[]): Value {
    let value: Value;
    for (const [index, token] of tokens.entries()) {
      const [next, afterNext] = [tokens[index + 1], tokens[index + 2]];
      if (token.text === 'as') break;
      if (token.kind === 'word') {
        const fields = next?.text === '(' || next?.text === '{' ? this.fields(next, afterNext) : undefined;
        value = this.member(value, token, fields);
      } else if (index === 0) value = this.primary(token, next);
    }
    return value;
  }

  private primary(token: Token, next: Token | undefined): Value {
    if (token.kind === 'string') return this.text(token);
    if (token.text === '[') return splitAt(token.children, ',').map((item) => this.expression(item));
    if (token.text === '(') return this.expression(token.children);
    if (token.text !== '{') return undefined;
    return next?.text === '(' ? this.invoke(readClosure(token), new Map()) : readClosure(token);
  }

  private text(token: Token): Value {
    let text = '';
    let from = 0;
    for (const { start, end, children } of token.children) {
      const inserted = textIn(this.expression(children));
      if (inserted === undefined) return undefined;
      text += token.text.slice(from, start - token.start).replace(/\\#*$/, '') + inserted;
      from = end - token.start;
    }
    text = (text + token.text.slice(from)).replace(/^#*"|"#*$/g, '');
    return sum({ kind: 'text', text: '', conditions: this.conditions }, { kind: 'text', text, conditions: 0 });
  }

  private member(owner: Value, { text: name, start, previous }: Token, fields: Call['fields'] | undefined): Value {
    if (Array.isArray(owner)) return this.listMember(owner, name, fields?.get('0'));
    if (isKind(owner, 'call') && !fields && owner.fields.size > 0) return owner.fields.get(name);
    const isBare = previous?.text !== '.';
    const variable = isBare ? this.variables.get(name) : undefined;
    if (isKind(variable, 'routine') && fields) return this.invoke(variable, fields);
    if (isBare && !fields && this.variables.has(name)) return variable;

    const [, routine] =
      this.routines.find(
        ([declared, candidate, isProperty]) =>
          declared === name && isProperty === !fields && !this.active.has(candidate) && accepts(candidate, fields),
      ) ?? [];
    if (routine) return this.invoke(routine, fields ?? new Map());
    if (name === 'nil') return undefined;
    const call: Call = {
      kind: 'call',
      callee: name,
      fields: fields ?? new Map(),
      conditions: this.conditions,
      offset: start,
    };
    if (name === 'Package' && fields) this.package = call;
    return call;
  }

  private listMember(list: Value[], name: string, argument: Value): Value {
    if (name === 'filter' || name === 'sorted') return list;
    if (!/^(map|flatMap|compactMap|forEach)$/.test(name)) return undefined;
    if (!isKind(argument, 'routine')) return name === 'compactMap' ? list : undefined;
    const results = list.map((item) => this.invoke(argument, new Map([['0', item]])));
    return name === 'flatMap' ? results.reduce(sum, []) : results;
  }

  private fields(...groups: (Token | undefined)[]): Call['fields'] {
    const [first, second] = groups;
    const items = first?.text === '(' ? splitAt(first.children, ',') : [];
    const closure = [first, second].find((group) => group?.text === '{');
    const fields: Call['fields'] = new Map();
    for (const [index, item] of [...items, ...(closure ? [[closure]] : [])].entries()) {
      const label = item[1]?.text === ':' ? item[0]?.text : undefined;
      fields.set(label ?? String(index), this.expression(label === undefined ? item : item.slice(2)));
    }
    return fields;
  }

  private invoke(routine: Routine, fields: Call['fields']): Value {
    if (this.active.has(routine)) return undefined;
    const values = routine.parameters.map(({ label, fallback }, index) => {
      const key = label === '_' ? String(index) : label;
      return fields.has(key) ? fields.get(key) : this.expression(fallback);
    });
    const [outer, conditions] = [this.variables, this.conditions];
    this.variables = new Map(outer);
    routine.parameters.forEach(({ name }, index) => this.variables.set(name, values[index]));
    this.active.add(routine);
    const result = this.run(routine.body);
    this.active.delete(routine);
    [this.variables, this.conditions] = [outer, conditions];
    return result;
  }
}

function accepts({ parameters }: Routine, fields: Call['fields'] = new Map()): boolean {
  const keys = parameters.map(({ label }, index) => (label === '_' ? String(index) : label));
  return (
    [...fields.keys()].every((key) => keys.includes(key)) &&
    parameters.every(({ fallback }, index) => fallback.length > 0 || fields.has(keys[index] ?? ''))
  );
}

function readParameter(tokens: Token[]): Routine['parameters'][number] {
  const [label = '', name = label] = (splitAt(tokens, ':')[0] ?? []).map(({ text }) => text);
  return { label, name, fallback: after(tokens, '=') ?? [] };
}

function readClosure({ children }: Token): Routine {
  const header = children.findIndex(({ text }) => text === 'in');
  const isNamed = header > 0 && !children.slice(0, header).some(({ text }) => text === 'for');
  const [first] = children;
  const name = isNamed ? (first?.children[0] ?? first)?.text : undefined;
  const parameters = [{ label: '_', name: name ?? '$0', fallback: [] }];
  return { kind: 'routine', parameters, body: children.slice(isNamed ? header + 1 : 0) };
}

function after(tokens: Token[], text: string): Token[] | undefined {
  const index = tokens.findIndex((token) => token.text === text);
  return index < 0 ? undefined : tokens.slice(index + 1);
}

/** Without their modifiers. */
function statementsIn(tokens: Token[]): Token[][] {
  const statements: Token[][] = [];
  let current: Token[] | undefined;
  for (const token of tokens) {
    if (token.text === ';' || (token.startsLine && !continues(current ?? [], token))) current = undefined;
    if (token.text === ';' || (!current && modifiers.test(token.text))) continue;
    if (!current) statements.push((current = []));
    current.push(token);
  }
  return statements;
}

function continues(statement: Token[], token: Token): boolean {
  const last = statement.at(-1);
  if (!last || statement[0]?.kind === 'pound') return false;
  const isOpen = (last.kind === 'operator' && !last.isAttached) || last.text === ',' || last.text === '=';
  return isOpen || token.kind === 'operator' || /^([.:{]|else|where)$/.test(token.text);
}
