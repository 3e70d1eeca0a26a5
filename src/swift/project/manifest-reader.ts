import type { BlockNode, CallNode, ClosureNode, MemberNode, NameNode, Node, NodeOf } from '../syntax/nodes.js';
import { argumentOf, passedTo } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { blockOf, bodyOf, expressionOf } from '../syntax/tree.js';
import { type Call, either, isKind, itemsIn, type Routine, sum, textIn, type Value } from './manifest-values.js';

const STEP_LIMIT = 200_000;

/**
 * Follows a manifest's variables, appends, loops and helper functions to the `Package(…)` that it builds, without
 * running it. No condition is decided: every branch counts, as tests of every platform are migrated.
 */
export function readPackageCall(file: Token): Call | undefined {
  const reader = new ManifestReader();
  reader.declare(blockOf(file), false);
  reader.evaluate(blockOf(file));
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

  declare(block: BlockNode | undefined, isMember: boolean): void {
    for (const node of block?.children ?? []) {
      const declaration = 'declaration' in node ? node.declaration : undefined;
      if (declaration?.isType) this.declare(bodyOf(declaration), true);
      if (declaration?.kind !== 'func' && !(isMember && declaration?.isProperty)) continue;
      const parameters = declaration.parameters.map(({ label, name, defaultValue }, at) => ({
        key: label ?? String(at),
        name: name.text,
        fallback: defaultValue && expressionOf(defaultValue),
      }));
      const body = bodyOf(declaration) ?? expressionOf(declaration.initializer ?? []);
      this.routines.push([declaration.name, { kind: 'routine', parameters, body }, declaration.isProperty]);
    }
  }

  /** Runs a statement, and gives what it returns. */
  evaluate(node: Node | undefined): Value {
    if (++this.steps > STEP_LIMIT) return undefined;
    switch (node?.kind) {
      case 'block':
        return node.children.reduce<Value>((result, statement) => {
          const value = this.evaluate(statement);
          const isResult = node.children.length === 1 || node.parent?.kind === 'switch' || 'body' in statement;
          return isResult || statement.kind === 'return' ? either(result, value) : result;
        }, undefined);
      case 'directive':
        return void (this.conditions += node.keyword === '#if' ? 1 : node.keyword === '#endif' ? -1 : 0);
      case 'if':
        return this.anyOf(node.body, node.otherwise);
      case 'ternary':
        return this.anyOf(node.whenTrue, node.whenFalse);
      case 'guard':
      case 'while':
      case 'switch':
      case 'do':
        return this.anyOf(node.body);
      case 'for':
        for (const item of itemsIn(this.evaluate(node.sequence))) {
          this.assign(node.pattern, item);
          if (node.filter) this.anyOf(node.body);
          else this.evaluate(node.body);
        }
        return undefined;
      case 'variable':
        for (const { pattern, value } of node.bindings)
          this.assign(pattern, this.evaluate(value ?? (node.declaration && bodyOf(node.declaration))));
        return undefined;
      case 'assignment': {
        const value = this.evaluate(node.right);
        return this.assign(node.left, node.operator === '=' ? value : sum(this.evaluate(node.left), value));
      }
      case 'binary':
        if (node.operator === '??') return this.evaluate(node.left) ?? this.evaluate(node.right);
        return node.operator === '+' ? sum(this.evaluate(node.left), this.evaluate(node.right)) : undefined;
      case 'return':
        return this.evaluate(node.value);
      case 'effect':
      case 'cast':
      case 'optional':
      case 'forced':
        return this.evaluate(node.operand);
      case 'array':
        return node.elements.map((element) => this.evaluate(element));
      case 'literal':
        return node.type === 'string' ? this.text(node) : undefined;
      case 'closure':
        return routineOf(node);
      case 'name':
      case 'member':
        return this.named(node, undefined);
      case 'call':
        return this.call(node);
      default:
        return undefined;
    }
  }

  private anyOf(...branches: (Node | undefined)[]): Value {
    this.conditions++;
    const value = branches.map((branch) => this.evaluate(branch)).reduce(either, undefined);
    this.conditions--;
    return value;
  }

  private assign(place: Node, value: Value): undefined {
    if (place.kind === 'optional' || place.kind === 'forced') return this.assign(place.operand, value);
    if (place.kind !== 'name' && place.kind !== 'declared' && place.kind !== 'member') return;
    const owner = place.kind === 'member' ? this.evaluate(place.base) : undefined;
    const store = place.kind !== 'member' ? this.variables : isKind(owner, 'call') ? owner.fields : undefined;
    store?.set(place.name, this.conditions > 0 && Array.isArray(value) ? either(store.get(place.name), value) : value);
  }

  private text({ text: written, interpolations, innerTokens: [token] }: NodeOf<'literal'>): Value {
    let text = '';
    let from = 0;
    for (const [at, { start, end }] of (token?.children ?? []).entries()) {
      const inserted = textIn(this.evaluate(interpolations[at]?.[0]?.value));
      if (inserted === undefined || !token) return undefined;
      text += written.slice(from, start - token.start).replace(/\\#*$/, '') + inserted;
      from = end - token.start;
    }
    text = (text + written.slice(from)).replace(/^#*"|"#*$/g, '');
    return sum({ kind: 'text', text: '', conditions: this.conditions }, { kind: 'text', text, conditions: 0 });
  }

  private call(node: CallNode): Value {
    const { callee, name, receiver } = node;
    if (receiver && (name === 'append' || name === 'insert')) {
      const added = this.evaluate(argumentOf(node, 'contentsOf')) ?? [this.evaluate(argumentOf(node, undefined))];
      return this.assign(receiver, sum(this.evaluate(receiver), added));
    }
    if (callee.kind === 'closure') return this.invoke(routineOf(callee), new Map());
    const fields = new Map(passedTo(node).map(({ label, value }, at) => [label ?? String(at), this.evaluate(value)]));
    return callee.kind === 'name' || callee.kind === 'member' ? this.named(callee, fields) : undefined;
  }

  private named(node: NameNode | MemberNode, fields: Call['fields'] | undefined): Value {
    const { name, token } = node;
    const owner = node.kind === 'member' ? this.evaluate(node.base) : undefined;
    if (Array.isArray(owner)) return this.listMember(owner, name, fields?.get('0'));
    if (isKind(owner, 'call') && !fields && owner.fields.size > 0) return owner.fields.get(name);
    const variable = node.kind === 'name' ? this.variables.get(name) : undefined;
    if (isKind(variable, 'routine') && fields) return this.invoke(variable, fields);
    if (node.kind === 'name' && !fields && this.variables.has(name)) return variable;

    const [, routine] =
      this.routines.find(
        ([declared, candidate, isProperty]) =>
          declared === name && isProperty === !fields && !this.active.has(candidate) && accepts(candidate, fields),
      ) ?? [];
    if (routine) return this.invoke(routine, fields ?? new Map());
    const { conditions } = this;
    const call: Call = { kind: 'call', callee: name, fields: fields ?? new Map(), conditions, offset: token.start };
    if (name === 'Package' && fields) this.package = call;
    return call;
  }

  private listMember(list: Value[], name: string, argument: Value): Value {
    if (name === 'filter' || name === 'sorted') return list;
    if (!['map', 'flatMap', 'compactMap', 'forEach'].includes(name)) return undefined;
    if (!isKind(argument, 'routine')) return name === 'compactMap' ? list : undefined;
    const results = list.map((item) => this.invoke(argument, new Map([['0', item]])));
    return name === 'flatMap' ? results.reduce(sum, []) : results;
  }

  private invoke(routine: Routine, fields: Call['fields']): Value {
    if (this.active.has(routine)) return undefined;
    const values = routine.parameters.map(
      ({ key, name, fallback }) => [name, fields.has(key) ? fields.get(key) : this.evaluate(fallback)] as const,
    );
    const [outer, conditions] = [this.variables, this.conditions];
    this.variables = new Map([...outer, ...values]);
    this.active.add(routine);
    const result = this.evaluate(routine.body);
    this.active.delete(routine);
    [this.variables, this.conditions] = [outer, conditions];
    return result;
  }
}

function accepts({ parameters }: Routine, fields: Call['fields'] = new Map()): boolean {
  return (
    [...fields.keys()].every((given) => parameters.some(({ key }) => key === given)) &&
    parameters.every(({ key, fallback }) => fallback ?? fields.has(key))
  );
}

function routineOf({ parameters, body }: ClosureNode): Routine {
  const name = parameters?.[0]?.name.text ?? '$0';
  return { kind: 'routine', parameters: [{ key: '0', name, fallback: undefined }], body };
}
