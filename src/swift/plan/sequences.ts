import type { Catalog } from '../index/catalog.js';
import type { Unit } from '../index/units.js';
import { PLAIN_VALUE_TYPES } from '../index/vocabulary.js';
import { readArguments, readCall } from '../syntax/calls.js';
import type { Declaration } from '../syntax/declarations.js';
import { fitsInAttribute, isLiteral, isStringLiteral, unwrap } from '../syntax/operands.js';
import { isKeyword, isLabel, isMemberName, spanOf, spell } from '../syntax/statements.js';
import { contains, findAll, splitAt, type Token } from '../syntax/tokens.js';

/** A type as it is written, with a tuple's components. */
export interface ValueType {
  text: string;
  components?: { label: string | undefined; type: ValueType }[];
}

/** A collection that can be a test's `arguments:`: constant, Sendable, not empty, and without duplicates. */
export interface Sequence {
  text: string;
  element: ValueType;
  count: number;
  /** The local tables that it takes the place of. */
  tables: Declaration[];
  readsStatic: boolean;
}

function tupleOf(components: NonNullable<ValueType['components']>): ValueType {
  return {
    text: `(${components.map(({ label, type }) => (label ? `${label}: ` : '') + type.text).join(', ')})`,
    components,
  };
}

export function writtenType(tokens: Token[]): ValueType {
  const items = tokens.length === 1 && tokens[0]?.text === '(' ? readArguments(tokens[0]) : [];
  return items.length > 1
    ? tupleOf(items.map(({ label, value }) => ({ label, type: writtenType(value) })))
    : { text: spell(tokens) };
}

function scalarType(token: Token): string | undefined {
  if (token.kind === 'number') return /^[\d_]+[.eE]/.test(token.text) ? 'Double' : 'Int';
  if (isStringLiteral([token])) return 'String';
  return isKeyword(token, 'true', 'false') ? 'Bool' : undefined;
}

/** The type of a constant that a computed property can stand in for, since its value is a literal. */
export function constantTypeOf({ kind, names, type, initializer }: Declaration): string | undefined {
  const [only, ...more] = initializer ?? [];
  if (kind !== 'let' || names.length > 1 || !only || !isLiteral([only, ...more])) return undefined;
  return type.length > 0 ? spell(type) : more.length === 0 ? scalarType(only) : undefined;
}

function unify(types: (ValueType | undefined)[]): ValueType | undefined {
  const [first] = types;
  if (!first || types.includes(undefined)) return undefined;
  if (types.every((type) => type?.text === first.text)) return first;
  const values = types.filter((type) => type?.text !== 'nil');
  if (values.length < types.length) {
    const wrapped = unify(values);
    return wrapped && !wrapped.components ? { text: `${wrapped.text}?` } : undefined;
  }
  if (types.every((type) => type?.text === 'Int' || type?.text === 'Double')) return { text: 'Double' };
  const known = types.filter((type) => type?.text !== '[]');
  if (known.length < types.length && known.every((type) => type?.text.startsWith('['))) return unify(known);
  const shape = (type: ValueType | undefined): string | undefined => type?.components?.map(({ label }) => label).join();
  if (!first.components || !types.every((type) => shape(type) === shape(first))) return undefined;
  const components = first.components.flatMap(({ label }, at) => {
    const type = unify(types.map((one) => one?.components?.[at]?.type));
    return type ? [{ label, type }] : [];
  });
  return components.length === first.components.length ? tupleOf(components) : undefined;
}

export class SequenceReader {
  constructor(
    private readonly test: Unit,
    private readonly locals: readonly Declaration[],
    private readonly catalog: Catalog,
  ) {}

  read(written: Token[], annotation?: ValueType, from: Unit = this.test): Sequence | undefined {
    const tokens = unwrap(written);
    const [first, second, third] = tokens;
    if (!first) return undefined;
    if (first.text === '[' && (!second || (second.text === 'as' && third?.text === '[' && tokens.length === 3))) {
      return this.literal(first, third ? writtenType(third.children) : annotation, from);
    }
    const plain = { text: spell(tokens), tables: [], readsStatic: false };
    if (annotation && tokens.length > 1) return undefined;
    const range = /^(-?\d+) ?\.\.([.<]) ?(-?\d+)$/.exec(plain.text);
    if (range)
      return {
        ...plain,
        element: { text: 'Int' },
        count: Number(range[3]) - Number(range[1]) + (range[2] === '.' ? 1 : 0),
      };
    if (tokens.length === 3 && second?.text === '.' && third?.text === 'allCases') {
      const count = this.caseCount(first.text);
      return count === undefined ? undefined : { ...plain, element: { text: first.text }, count };
    }
    if (first.text === 'zip' && tokens.length === 2) return this.zipped(first);
    return annotation ? undefined : this.table(tokens);
  }

  private zipped(name: Token): Sequence | undefined {
    const [left, right, ...more] = readCall(name)?.arguments.map(({ value }) => this.read(value)) ?? [];
    if (!left || !right || more.length > 0) return undefined;
    return {
      text: `zip(${left.text}, ${right.text})`,
      element: tupleOf([left, right].map(({ element }) => ({ label: undefined, type: element }))),
      count: Math.min(left.count, right.count),
      tables: [...left.tables, ...right.tables],
      readsStatic: left.readsStatic || right.readsStatic,
    };
  }

  private table(tokens: Token[]): Sequence | undefined {
    const name = tokens.at(-1);
    const local = tokens.length === 1 ? this.locals.find((one) => one.name === name?.text) : undefined;
    const reference = this.test.references.find(({ token, isCertain }) => token === name && isCertain);
    const unit = local ? this.test : reference?.targets[0]?.unit;
    const declaration = local ?? unit?.declaration;
    const isReachable = local ?? (!unit?.owner || declaration?.isStatic);
    if (!unit || declaration?.kind !== 'let' || !declaration.initializer || !isReachable || tokens.length > 3)
      return undefined;
    const [type] = declaration.type;
    if (declaration.names.length > 1 || (type && (type.text !== '[' || declaration.type.length > 1))) return undefined;
    const isElsewhere = !local && unit.file !== this.test.file && !type && !isLiteral(declaration.initializer);
    const sequence =
      declaration.initializer[0]?.text === '[' && !isElsewhere
        ? this.read(declaration.initializer, type && writtenType(type.children), unit)
        : undefined;
    if (!sequence) return undefined;
    return local
      ? { ...sequence, tables: [local] }
      : { ...sequence, text: spell(tokens).replace(/^Self\./, ''), readsStatic: unit.owner !== undefined };
  }

  private literal(array: Token, annotation: ValueType | undefined, from: Unit): Sequence | undefined {
    const items = splitAt(array.children, ',');
    if (array.children.some(({ text }) => text === ':') || !this.isConstant(array.children, from)) return undefined;
    const keys = items.map((item) =>
      spell(item)
        .replace(/\b\d[\w.]*/g, (number) => String(Number(number.replaceAll('_', '')) || number))
        .normalize(),
    );
    const element = annotation ?? unify(items.map((item) => this.infer(item)));
    if (!element || new Set(keys).size < items.length || element.text.includes('[]') || !this.isSendable(element.text))
      return undefined;
    const text =
      from.source.slice(spanOf([array])) + (annotation || element.text.includes('?') ? ` as [${element.text}]` : '');
    return { text, element, count: items.length, tables: [], readsStatic: false };
  }

  /** Literals, enum cases and initializers of plain values: nothing that an instance or a test could affect. */
  private isConstant(tokens: Token[], from: Unit): boolean {
    const isVariable = (token: Token): boolean =>
      token.kind === 'word' &&
      !isLabel(token) &&
      !isMemberName(token) &&
      !isKeyword(token, 'true', 'false', 'nil') &&
      !this.isSendable(token.text);
    const isImpure = ({ text, kind }: Token): boolean =>
      kind === 'pound' || /^(Date|UUID|random|now|randomElement)$/.test(text);
    return (
      fitsInAttribute(tokens) &&
      !contains(tokens, (token) => isVariable(token) || isImpure(token)) &&
      !from.uses.some(({ token }) => findAll(tokens, (one) => one === token).length > 0)
    );
  }

  private infer(tokens: Token[]): ValueType | undefined {
    const [first, second] = tokens[0]?.text === '-' ? tokens.slice(1) : tokens;
    if (!first) return undefined;
    if (second?.text === '(' && tokens.length === 2)
      return this.isPlainInitializer(first) ? { text: first.text } : undefined;
    if (second)
      return tokens.length === 3 && second.text === '.' && this.isCaseOf(first.text, tokens[2]?.text)
        ? { text: first.text }
        : undefined;
    const scalar = first.text === 'nil' ? 'nil' : scalarType(first);
    if (scalar) return { text: scalar };
    if (first.text === '[') {
      const element =
        first.children.length === 0
          ? { text: '' }
          : unify(splitAt(first.children, ',').map((item) => this.infer(item)));
      return element && { text: `[${element.text}]` };
    }
    const items = first.text === '(' ? readArguments(first) : [];
    const components = items.flatMap(({ label, value }) => {
      const type = this.infer(value);
      return type ? [{ label, type }] : [];
    });
    return components.length > 1 && components.length === items.length ? tupleOf(components) : undefined;
  }

  /** A memberwise initializer, or one of a sized integer: neither can fail or run the project's code. */
  private isPlainInitializer({ text, next }: Token): boolean {
    if (/^U?Int(8|16|32|64)?$/.test(text)) return next?.children.length === 1 && next.children[0]?.kind === 'number';
    const hasOwnInit = this.catalog.parts(text).some(({ members }) => members.some(({ kind }) => kind === 'init'));
    return this.catalog.onlyType(text)?.kind === 'struct' && !hasOwnInit;
  }

  private isCaseOf(type: string, name: string | undefined): boolean {
    return (
      this.catalog
        .onlyType(type)
        ?.members.some((member) => member.kind === 'case' && member.names.includes(name ?? '')) ?? false
    );
  }

  private caseCount(name: string): number | undefined {
    const type = this.catalog.onlyType(name);
    const hasOwnList = this.catalog
      .parts(name)
      .some(({ members }) => members.some((member) => member.name === 'allCases'));
    if (type?.kind !== 'enum' || hasOwnList || !this.isSendable(name)) return undefined;
    return type.members
      .filter(({ kind, conditions }) => kind === 'case' && conditions.length === 0)
      .flatMap(({ names }) => names).length;
  }

  /** Whether every type named in the text is a Sendable value that the test's signature can show. */
  private isSendable(text: string, depth = 0): boolean {
    if (/->|\.|\bany\b/.test(text) || depth > 3) return false;
    return (text.replace(/\w+:/g, (label) => (/^[A-Z]/.test(label) ? label : '')).match(/\w+/g) ?? []).every((name) => {
      const type = this.catalog.onlyType(name);
      if (!type) return PLAIN_VALUE_TYPES.has(name) && this.catalog.types(name).length === 0;
      const { block } = type.statement;
      const isInSight = !block.parent || block === this.test.owner?.declaration.body;
      if (
        !['enum', 'struct'].includes(type.kind) ||
        type.isPrivate ||
        type.isGeneric ||
        !isInSight ||
        type.attributes.length > 0
      )
        return false;
      if (this.catalog.conforms(name, 'Sendable')) return true;
      const isPlain = (member: Declaration): boolean =>
        member.kind === 'case'
          ? !member.statement.tokens.some((token) => token.text === '(')
          : !member.isStored ||
            member.isStatic ||
            (member.type.length > 0 && this.isSendable(spell(member.type), depth + 1));
      return !type.isPublic && type.members.every(isPlain);
    });
  }
}
