// Reads what a loop runs over: how many rows it has, of which type, and how `arguments:` writes it.
import type { Suite, Unit } from '../../index/model.js';
import { type DeclaredTypes, declaredTypes } from '../../index/types/declared-types.js';
import { elementOf } from '../../index/types/sdk.js';
import { describeType, sdkName, sdkType, type SwiftType, UNKNOWN, unwrapped } from '../../index/types/type.js';
import { mentionsOf } from '../../syntax/bindings.js';
import { argumentNamed, readCall } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { fitsInAttribute, itemsOf, Operand, unwrap } from '../../syntax/operands.js';
import { isDirective, spell, statementsOf } from '../../syntax/statements.js';
import { contains, splitAt, type Token } from '../../syntax/tokens.js';
import { sharedType } from './row-types.js';
import type { TablePlan } from './table-plan.js';
import { fixtureValue, isLocalOf, valueOf } from './variables.js';

/** More cases than this make a report that nobody reads. */
export const MOST_CASES = 200;

/** In a table this long, a row that comes twice is an oversight. */
const LONG_TABLE = 10;

/** A part of a collection's text: new code, old code, or a type. */
export type Piece = string | Token[] | SwiftType;

export interface Sequence {
  pieces: Piece[];
  element: SwiftType;
  /** One for each row, and equal for rows that are written alike. */
  keys: string[];
  /** The local tables whose values stand in the pieces. */
  inlined: Declaration[];
  /** A dictionary or a `zip`, which Swift Testing hands to two parameters. */
  isPaired: boolean;
  /** Rows of a long literal that repeat an earlier one to the letter, and go. They have no key. */
  repeats?: Token[][];
}

function keyOf(tokens: Token[]): string {
  const parts = tokens.map(({ kind, text, children, start, next }) => {
    if (kind === 'number') return String(Number(text.replaceAll('_', '')) || text.replace(/^[0._]+$/, '0'));
    if (kind === 'group') return `${text}${keyOf(children)})`;
    // `Suit.hearts` is `.hearts`, and each `#line` is another number.
    if (/^[A-Z]/.test(text) && next?.text === '.' && next.next?.text !== 'self') return '';
    return text === '#line' ? String(start) : text.replace(/^#+|#+$/g, '').normalize();
  });
  return parts.join('');
}

/** An empty table skips its test, and two equal rows crash Xcode's runner before 6.2. */
export function hasDistinctRows({ keys }: Sequence): boolean {
  return keys.length > 0 && new Set(keys).size === keys.length;
}

function counted(count: number): string[] | undefined {
  return count <= MOST_CASES ? Array.from({ length: Math.max(count, 0) }, (_, at) => String(at)) : undefined;
}

export function indicesOf(array: Token[], count: number): Sequence | undefined {
  const keys = counted(count);
  return keys && { pieces: [array, '.indices'], element: sdkType('Int'), keys, inlined: [], isPaired: false };
}

function pairOf(elements: SwiftType[], labels: (string | undefined)[] = [undefined, undefined]): SwiftType {
  return { kind: 'tuple', labels, elements };
}

export class SequenceReader {
  private readonly types: DeclaredTypes;
  private depth = 0;

  constructor(
    private readonly test: Unit,
    private readonly plan: TablePlan,
  ) {
    this.types = declaredTypes(plan.inputs.catalog);
  }

  private readonly typeOf = (tokens: Token[]): SwiftType => this.types.typeOf(tokens, this.test);

  /** `element` is the type that the loop gives its variable. */
  read(written: Token[], element?: SwiftType, declared?: SwiftType): Sequence | undefined {
    const tokens = unwrap(written);
    const [first, second] = tokens;
    const last = tokens.at(-1);
    if (!first || !last) return undefined;
    if (second?.text === 'as') return this.read([first], undefined, this.types.nominals.read(tokens.slice(2)));
    if (first.text === '[' && !second) return this.literal(first, declared ?? (element && sdkType('Array', element)));
    const { operators } = new Operand(tokens);
    if (operators.length > 0 && operators.every(({ text }) => text === '+'))
      return element ? undefined : this.joined(splitAt(tokens, '+'), tokens);
    if (operators.length > 0) return this.range(tokens, operators, element ?? (declared && elementOf(declared)));
    if (first.text === 'stride' && tokens.length === 2) return this.stride(tokens, element);
    if (first.text === 'Array' && tokens.length === 2)
      return this.read(last.children, element ?? (declared && elementOf(declared)));
    if (first.text === 'zip' && tokens.length === 2) return element ? undefined : this.zipped(first);
    const dot = tokens.findLastIndex(({ text }) => text === '.');
    const method = tokens[dot + 1]?.text ?? '';
    const sequence =
      dot > 0 && !this.propertyNamed(tokens) && /^(enumerated|reversed|sorted|keys|map|flatMap)$/.test(method)
        ? this.derived(tokens.slice(0, dot), method, tokens.slice(dot), declared)
        : this.named(tokens, last);
    return sequence && { ...sequence, element: element ?? sequence.element };
  }

  private literal(brackets: Token, declared: SwiftType | undefined): Sequence | undefined {
    const { isDictionary, items } = itemsOf(brackets);
    const type = declared ?? sharedType([[brackets]], this.typeOf);
    if (!/^(Array|Set|Dictionary)$/.test(sdkName(type) ?? '') || items.length > MOST_CASES) return undefined;
    const element = elementOf(type);
    // The type checker is quick on a list of plain literals, and a reader needs no help with one.
    const isObvious = !declared && /^(String|Int|Double|Bool)$/.test(element.kind === 'named' ? element.name : '');
    const rows = items.map(([item = []]) => item);
    const texts = rows.map((row) => (contains(row, ({ text }) => text === '#line') ? row : spell(row)));
    const repeats = rows.length < LONG_TABLE ? [] : rows.filter((_, at) => texts.indexOf(texts[at] ?? '') < at);
    return {
      pieces: isObvious ? [[brackets]] : [[brackets], ' as ', type],
      element,
      keys: rows.filter((row) => !repeats.includes(row)).map(keyOf),
      ...(repeats.length > 0 && { repeats }),
      inlined: [],
      isPaired: isDictionary,
    };
  }

  /** The value of a number, or of a constant that is one. */
  private numberOf(written: Token[] = []): number {
    const tokens = unwrap(written);
    const [first, second] = tokens;
    if (first?.text === '-' && second) return -this.numberOf(tokens.slice(1));
    if (first?.kind === 'number' && !second) return Number(first.text.replaceAll('_', ''));
    if (tokens.at(-1)?.text === 'count') return this.countOf(tokens.slice(0, -2));
    const constant = this.propertyNamed(tokens);
    const value = constant?.kind === 'let' ? valueOf(constant) : [];
    return value.at(-1)?.kind === 'number' ? this.numberOf(value) : NaN;
  }

  private countOf(tokens: Token[]): number {
    const rows = this.propertyNamed(tokens) && this.read(tokens);
    return rows && !rows.repeats ? rows.keys.length : NaN;
  }

  private range(tokens: Token[], operators: Token[], declared: SwiftType | undefined): Sequence | undefined {
    const [operator, ...more] = operators;
    if (!operator || more.length > 0 || !/^\.\.[.<]$/.test(operator.text)) return undefined;
    const bounds = splitAt(tokens, operator.text);
    const isClosed = operator.text === '...';
    const keys = counted(this.numberOf(bounds[1]) - this.numberOf(bounds[0]) + (isClosed ? 1 : 0));
    const type = declared ? [' as ', sdkType(isClosed ? 'ClosedRange' : 'Range', declared)] : [];
    const element = declared ?? sharedType(bounds, this.typeOf);
    return keys && { pieces: [tokens, ...type], element, keys, inlined: [], isPaired: false };
  }

  /** A stride is no collection, so it becomes an array. */
  private stride(tokens: Token[], declared: SwiftType | undefined): Sequence | undefined {
    const call = readCall(tokens[0] as Token);
    const values = call?.arguments.map(({ value }) => value) ?? [];
    const [from = NaN, end = NaN, step = NaN] = values.map((value) => this.numberOf(value));
    const steps = (end - from) / step;
    const keys = counted(call && argumentNamed(call, 'through') ? Math.floor(steps) + 1 : Math.ceil(steps));
    const element = declared ?? sharedType(values, this.typeOf);
    const type = declared ? [' as ', sdkType('Array', declared)] : [];
    return keys && { pieces: ['Array(', tokens, ')', ...type], element, keys, inlined: [], isPaired: false };
  }

  private zipped(name: Token): Sequence | undefined {
    const [left, right] = readCall(name)?.arguments.map(({ value }) => this.read(value)) ?? [];
    if (!left || !right || [left, right].some(({ isPaired, repeats }) => isPaired || repeats)) return undefined;
    return {
      pieces: ['zip(', ...left.pieces, ', ', ...right.pieces, ')'],
      element: pairOf([left.element, right.element]),
      keys: left.keys.slice(0, right.keys.length).map((key, at) => `${key},${right.keys[at]}`),
      inlined: [...left.inlined, ...right.inlined],
      isPaired: true,
    };
  }

  /** `rest` is the call, from its dot on. */
  private derived(receiver: Token[], method: string, rest: Token[], declared?: SwiftType): Sequence | undefined {
    if (method === 'flatMap') return this.flattened(receiver, rest);
    const base = this.read(receiver);
    if (!base || base.repeats || rest.length > 4 || (base.isPaired && base.pieces[0] === 'zip(')) return undefined;
    if (method === 'map') return this.mapped(base, [...receiver, ...rest], declared);
    const [only, ...more] = base.pieces;
    const isTerm = more.length === 0 && Array.isArray(only) && new Operand(only).operators.length === 0;
    const call = [...(isTerm ? base.pieces : ['(', ...base.pieces, ')']), rest];
    const list = { ...base, pieces: method === 'sorted' ? call : ['Array(', ...call, ')'], isPaired: false };
    const [key] = base.isPaired && base.element.kind === 'tuple' ? base.element.elements : [];
    if (method === 'keys') return key && { ...list, element: key };
    if (method !== 'enumerated') return list;
    const element = pairOf([sdkType('Int'), base.element], ['offset', 'element']);
    return { ...list, element, keys: base.keys.map((_, at) => String(at)) };
  }

  /** Only where different rows stay different: their raw values, or each one wrapped in a type of the project. */
  private mapped(base: Sequence, tokens: Token[], declared: SwiftType | undefined): Sequence | undefined {
    const transform = spell(tokens.at(-1)?.children ?? []);
    const element = elementOf(declared ?? this.typeOf(tokens));
    const wrapper = /^(\w+)\((?:\w+: )?\$0\)$/.exec(transform)?.[1];
    const isWrapped = element.kind === 'named' && element.declaration !== undefined && element.name === wrapper;
    if (base.isPaired || !(isWrapped || /^(\\|\$0)\.rawValue$/.test(transform))) return undefined;
    return { pieces: [tokens], element, keys: base.keys, inlined: [], isPaired: false };
  }

  /** `[a, b].flatMap { $0 }`. */
  private flattened([list, more]: Token[], rest: Token[]): Sequence | undefined {
    if (list?.text !== '[' || more || !/^(\$0|\\\.self)$/.test(spell(rest[2]?.children ?? []))) return undefined;
    return rest.length === 3 ? this.joined(splitAt(list.children, ','), [list, ...rest]) : undefined;
  }

  /** Of arrays that have a name. */
  private joined(names: Token[][], tokens: Token[]): Sequence | undefined {
    const parts = names.map((part) => (this.propertyNamed(part) ? this.read(part) : undefined));
    const [first] = parts;
    const fits = (part: Sequence | undefined): part is Sequence =>
      part !== undefined &&
      !part.isPaired &&
      !part.repeats &&
      describeType(part.element) === describeType(first?.element ?? UNKNOWN);
    if (!first || !parts.every(fits)) return undefined;
    return { ...first, pieces: [tokens], keys: parts.flatMap(({ keys }) => keys), inlined: [] };
  }

  propertyNamed(tokens: Token[]): Declaration | undefined {
    const name = tokens.at(-1);
    if (!name || !tokens.every(({ kind, text }) => kind === 'word' || text === '.')) return undefined;
    const [only, ...others] = this.types.declarationsOf(name, this.test) ?? [];
    return only?.isProperty && only.names.length === 1 && others.length === 0 ? only : undefined;
  }

  private named(tokens: Token[], name: Token): Sequence | undefined {
    const table = this.propertyNamed(tokens);
    if (!table && name.text === 'indices') {
      const array = tokens.slice(0, -2);
      return sdkName(this.typeOf(array)) === 'Array' ? indicesOf(array, this.countOf(array)) : undefined;
    }
    if (!table) return name.text === 'allCases' ? this.allCases(tokens, name) : undefined;
    const value = fixtureValue(table, this.test.suite as Suite, this.plan)?.value ?? valueOf(table);
    if (this.depth > 3) return undefined;
    this.depth += 1;
    const declared = table.type.length > 0 ? unwrapped(this.types.nominals.read(table.type)) : undefined;
    const rows = this.returned(value, declared);
    this.depth -= 1;
    const isInlined =
      this.depth === 0 &&
      table.kind === 'let' &&
      isLocalOf(table, this.test) &&
      mentionsOf(table).length === 1 &&
      fitsInAttribute(value) &&
      !contains(value, ({ text }) => text === '#line');
    if (!rows || isInlined) return rows && { ...rows, inlined: [...rows.inlined, table] };
    if (rows.repeats) return undefined;
    // What had to be wrapped to be a collection is still none under a name.
    const isCollection = rows.pieces[0] !== 'Array(' || value[0]?.text === 'Array';
    return { ...rows, pieces: isCollection ? [tokens] : ['Array(', tokens, ')'], inlined: [] };
  }

  /** Where `#if` chooses among tables, each has to do, and the longest stands for them. */
  private returned(code: Token[], declared: SwiftType | undefined): Sequence | undefined {
    const read = (value: Token[]): Sequence | undefined =>
      this.read(value[0]?.text === 'return' ? value.slice(1) : value, undefined, declared);
    const block = code[0]?.text === '#if' ? code[0].parent : undefined;
    if (!block) return read(code);
    const branches = statementsOf(block).flatMap((one) => (isDirective(one) ? [] : [read(one.tokens)]));
    const isUsable = (one?: Sequence): one is Sequence => one !== undefined && hasDistinctRows(one) && !one.repeats;
    return branches.every(isUsable) ? branches.sort((one, other) => other.keys.length - one.keys.length)[0] : undefined;
  }

  /** The list that the compiler makes. */
  private allCases(tokens: Token[], name: Token): Sequence | undefined {
    const receiver = this.types.receiverOf(name, this.test);
    const element = receiver.kind === 'metatype' ? receiver.instance : receiver;
    if (element.kind !== 'named' || element.declaration?.kind !== 'enum') return undefined;
    if (this.types.nominals.members(element, 'allCases').length > 0) return undefined;
    const keys = element.declaration.members
      .filter(({ kind, conditions }) => kind === 'case' && conditions.length === 0)
      .flatMap(({ names }) => names);
    return { pieces: [tokens], element, keys, inlined: [], isPaired: false };
  }
}
