// Reads what a loop runs over: how many rows it has, of which type, and what `arguments:` needs to take it.
import type { Suite, Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { elementOf } from '../../index/types/sdk.js';
import { describeType, instanceOf, sdkName, sdkType, type SwiftType, unwrapped } from '../../index/types/type.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { CallNode, Node, NodeOf } from '../../syntax/nodes.js';
import { argumentOf, isName, passedTo, pathOf, resultsOf } from '../../syntax/roles.js';
import { spell } from '../../syntax/statements.js';
import { hasNode } from '../../syntax/tree.js';
import { isCapitalized } from '../../syntax/words.js';
import { sharedType } from './row-types.js';
import { fixtureValue, isLocalOf, type TablePlan, valuesOf } from './variables.js';

/** More cases than this make a report that nobody reads. */
export const MOST_CASES = 200;

/** In a table this long, a row that comes twice is an oversight. */
const LONG_TABLE = 10;

export interface Sequence {
  /** The code to write. */
  node: Node;
  /** Where it stands in the loop, if that is elsewhere: as the name of an inlined table, or with an `as` or `Array(…)`. */
  place?: Node;
  /** The sequences inside `node` that it is made from. */
  parts?: Sequence[];
  /** The type to state, which the code no longer gets from its surroundings. */
  statedType?: SwiftType | undefined;
  /** Whether it is no Sendable collection as it is. */
  needsArray?: boolean;
  /** The local table whose value it is, and which goes. */
  inlined?: Declaration;
  element: SwiftType;
  /** One for each row, and equal for rows that are written alike. */
  keys: string[];
  /** A dictionary or a `zip`, which Swift Testing hands to two parameters. */
  isPaired?: boolean;
  /** Rows of a long literal that repeat an earlier one to the letter, and go. They have no key. */
  repeats?: Node[] | undefined;
}

export function withParts(sequence: Sequence): Sequence[] {
  return [sequence, ...(sequence.parts ?? []).flatMap(withParts)];
}

/** In the attribute of a test, an interpolation or a closure crashes the Swift 6.0 compiler. */
export function fitsInAttribute(code: Node): boolean {
  return !hasNode(code, ({ kind, children }) => kind === 'closure' || (kind === 'literal' && children.length > 0));
}

function hasLine(code: Node): boolean {
  return hasNode(code, (one) => one.kind === 'macro' && one.name === '#line');
}

function keyOf(node: Node): string {
  if (node.kind === 'literal' && node.type === 'string') return node.text.replaceAll('#', '').normalize();
  if (node.kind === 'literal')
    return String(Number(node.text.replaceAll('_', '')) || (node.text.startsWith('0') ? 0 : node.text));
  if (node.kind === 'macro') return String(node.start);
  // `Suit.hearts` is `.hearts`.
  if (node.kind === 'member' && node.name !== 'self' && pathOf(node.base ?? node)?.every(isCapitalized) !== false)
    return `.${node.name}`;
  const own = 'operator' in node ? node.operator : node.kind === 'member' ? node.name : '';
  const labels = node.kind === 'call' ? node.arguments.map(({ label }) => label) : [];
  return node.children.length > 0
    ? `${own}${labels.join()}(${node.children.map(keyOf).join()})`
    : spell(node.innerTokens);
}

/** An empty table skips its test, and two equal rows crash Xcode's runner before 6.2. */
export function hasDistinctRows({ keys }: Sequence): boolean {
  return keys.length > 0 && new Set(keys).size === keys.length;
}

function counted(count: number): string[] {
  return Array.from({ length: count <= MOST_CASES ? Math.max(count, 0) : 0 }, (_, at) => String(at));
}

function pairOf(elements: SwiftType[], labels: (string | undefined)[] = [undefined, undefined]): SwiftType {
  return { kind: 'tuple', labels, elements };
}

export class SequenceReader {
  private readonly semantics: Semantics;
  /** The tables whose values are being read. */
  private readonly open: Declaration[] = [];

  constructor(
    private readonly test: Unit,
    private readonly plan: TablePlan,
  ) {
    this.semantics = semanticsOf(plan.inputs.catalog);
  }

  /** `given` is the type that the loop gives its variable, and `declared` that of the whole. */
  read(node: Node, given?: SwiftType, declared?: SwiftType): Sequence | undefined {
    const element = given ?? (declared && elementOf(declared));
    const standIn = (inner: Sequence | undefined): Sequence | undefined => inner && { ...inner, place: node };
    if (node.kind === 'array' || node.kind === 'dictionary')
      return this.literal(node, declared ?? (given && sdkType('Array', given)));
    if (node.kind === 'cast' && node.form === 'as' && node.operand)
      return standIn(this.read(node.operand, undefined, this.semantics.readType(node.type)));
    if (node.kind === 'binary')
      return node.operator !== '+' ? this.range(node, element) : given ? undefined : this.joined(node, node.children);
    if (node.kind === 'call' && isName(node.callee, 'stride')) return this.stride(node, given);
    if (node.kind === 'call' && isName(node.callee, 'zip')) return given ? undefined : this.zipped(node);
    if (node.kind === 'call' && isName(node.callee, 'Array') && node.arguments.length === 1)
      return standIn(this.read(node.arguments[0]!.value, element));
    const table = this.propertyNamed(node);
    const sequence = table ? this.named(node, table) : this.derived(node, declared);
    return sequence && { ...sequence, element: given ?? sequence.element };
  }

  private literal(node: NodeOf<'array' | 'dictionary'>, declared: SwiftType | undefined): Sequence | undefined {
    const rows = node.kind === 'array' ? node.elements : node.entries.map(({ key }) => key);
    const type = rows.length > MOST_CASES ? undefined : (declared ?? sharedType([node], this.semantics));
    if (!type || !['Array', 'Set', 'Dictionary'].includes(sdkName(type) ?? '')) return undefined;
    const element = elementOf(type);
    // The type checker is quick on a list of plain literals, and a reader needs no help with one.
    const isObvious =
      !declared && element.kind === 'named' && ['String', 'Int', 'Double', 'Bool'].includes(element.name);
    const texts = rows.map((row) => (hasLine(row) ? row : spell(row.innerTokens)));
    const repeats =
      rows.length < LONG_TABLE || node.kind !== 'array' ? [] : rows.filter((_, at) => texts.indexOf(texts[at]!) < at);
    return {
      node,
      statedType: isObvious ? undefined : type,
      element,
      keys: rows.filter((row) => !repeats.includes(row)).map(keyOf),
      repeats: repeats.length > 0 ? repeats : undefined,
      isPaired: node.kind === 'dictionary',
    };
  }

  /** The value of a number, or of a constant that is one. A count is none: it would make a table of indices. */
  private numberOf(node: Node | undefined): number {
    if (node?.kind === 'prefix') return node.operator === '-' ? -this.numberOf(node.operand) : NaN;
    if (node?.kind === 'literal') return Number(node.text.replaceAll('_', ''));
    const constant = node && this.propertyNamed(node);
    const [value] = constant?.kind === 'let' ? valuesOf(constant) : [];
    return value?.kind === 'literal' || value?.kind === 'prefix' ? this.numberOf(value) : NaN;
  }

  private range(node: NodeOf<'binary'>, declared: SwiftType | undefined): Sequence | undefined {
    const isClosed = node.operator === '...';
    if (!isClosed && node.operator !== '..<') return undefined;
    const keys = counted(this.numberOf(node.right) - this.numberOf(node.left) + Number(isClosed));
    const statedType = declared && sdkType(isClosed ? 'ClosedRange' : 'Range', declared);
    return { node, statedType, element: declared ?? sharedType(node.children, this.semantics), keys };
  }

  private stride(node: CallNode, declared: SwiftType | undefined): Sequence {
    const values = node.arguments.map(({ value }) => value);
    const [from = NaN, end = NaN, step = NaN] = values.map((value) => this.numberOf(value));
    const steps = (end - from) / step;
    const keys = counted(argumentOf(node, 'through') ? Math.floor(steps) + 1 : Math.ceil(steps));
    const element = declared ?? sharedType(values, this.semantics);
    return { node, needsArray: true, statedType: declared && sdkType('Array', declared), element, keys };
  }

  private zipped(node: CallNode): Sequence | undefined {
    const [left, right] = node.arguments.map(({ value }) => this.read(value));
    if (!left || !right || [left, right].some(({ isPaired, repeats }) => isPaired || repeats)) return undefined;
    const keys = left.keys.slice(0, right.keys.length).map((key, at) => `${key},${right.keys[at]}`);
    return { node, parts: [left, right], element: pairOf([left.element, right.element]), keys, isPaired: true };
  }

  /** A member of another sequence, or `allCases`. */
  private derived(node: Node, declared: SwiftType | undefined): Sequence | undefined {
    const link = node.kind === 'call' ? node.callee : node;
    if (link.kind !== 'member' && link.kind !== 'name') return undefined;
    if (link.name === 'allCases') return this.allCases(node);
    if (link.kind === 'name' || !link.base || this.semantics.meaningOf(node).members?.length) return undefined;
    const [argument] = node.kind === 'call' ? passedTo(node) : [];
    const result = argument && resultOfTransform(argument.value);
    if (link.name === 'flatMap')
      return link.base.kind === 'array' && result?.length === 0 ? this.joined(node, link.base.elements) : undefined;
    const base = this.read(link.base);
    if (!base || base.repeats || (base.isPaired && base.node.kind === 'call')) return undefined;
    const list = { node, parts: [base], element: base.element, keys: base.keys, needsArray: link.name !== 'sorted' };
    const [key] = base.isPaired && base.element.kind === 'tuple' ? base.element.elements : [];
    if (link.name === 'sorted' || link.name === 'reversed') return list;
    if (link.name === 'keys') return key && { ...list, element: key };
    if (link.name === 'enumerated')
      return {
        ...list,
        element: pairOf([sdkType('Int'), base.element], ['offset', 'element']),
        keys: counted(base.keys.length),
      };
    // Different rows have to stay different: as their raw values, or each wrapped in a type of the project.
    const element = elementOf(declared ?? this.semantics.typeOf(node));
    const wrapper = element.kind === 'named' && element.declaration ? `${element.name}()` : undefined;
    const isDistinct = result?.length === 1 && (result[0] === 'rawValue' || result[0] === wrapper);
    return link.name === 'map' && isDistinct && !base.isPaired ? { node, element, keys: base.keys } : undefined;
  }

  /** Of arrays that have a name. */
  private joined(node: Node, terms: readonly Node[]): Sequence | undefined {
    const parts = terms.map((term) =>
      this.propertyNamed(term) || term.kind === 'binary' ? this.read(term) : undefined,
    );
    const [first] = parts;
    const fits = (part: Sequence | undefined): part is Sequence =>
      !!part &&
      !!first &&
      !part.isPaired &&
      !part.repeats &&
      describeType(part.element) === describeType(first.element);
    return first && parts.every(fits)
      ? { node, element: first.element, keys: parts.flatMap(({ keys }) => keys) }
      : undefined;
  }

  private propertyNamed(node: Node): Declaration | undefined {
    const [only, other] = (pathOf(node) && this.semantics.meaningOf(node).members) ?? [];
    return only?.declaration.isProperty && only.declaration.names.length === 1 && !other ? only.declaration : undefined;
  }

  /** Where `#if` chooses among tables, each has to do, and the longest stands for them. */
  private named(node: Node, table: Declaration): Sequence | undefined {
    if (this.open.includes(table)) return undefined;
    const fixture = fixtureValue(table, this.test.suite as Suite, this.plan);
    const declared = table.type.length > 0 ? unwrapped(this.semantics.readType(table.type)) : undefined;
    this.open.push(table);
    const values = fixture ? [fixture.value] : valuesOf(table);
    const branches = values.map((value) => this.read(value, undefined, declared));
    this.open.pop();
    if (!branches.every((one): one is Sequence => one !== undefined && hasDistinctRows(one))) return undefined;
    const [rows] = branches.toSorted((one, other) => other.keys.length - one.keys.length);
    if (!rows) return undefined;
    const isLocal = this.open.length === 0 && table.kind === 'let' && isLocalOf(table, this.test);
    if (isLocal && this.semantics.usesOf(table).length === 1 && fitsInAttribute(values[0]!) && !hasLine(values[0]!))
      return { ...rows, place: node, inlined: table };
    const { element, keys, isPaired = false, needsArray = false, place } = rows;
    return branches.some(({ repeats }) => repeats)
      ? undefined
      : { node, element, keys, isPaired, needsArray: needsArray && !place };
  }

  /** The list that the compiler makes. */
  private allCases(node: Node): Sequence | undefined {
    const element = instanceOf(this.semantics.receiverOf(node));
    if (element.kind !== 'named' || element.declaration?.kind !== 'enum') return undefined;
    if (this.semantics.nominals.members(element, 'allCases').length > 0) return undefined;
    const cases = element.declaration.members.filter(
      ({ kind, conditions }) => kind === 'case' && conditions.length === 0,
    );
    return { node, element, keys: cases.flatMap(({ names }) => names) };
  }
}

/** What a key path or a closure of one expression applies to its argument, such as `rawValue` or `Row()`. */
function resultOfTransform(transform: Node): string[] | undefined {
  if (transform.kind === 'key-path') return transform.names.map(({ text }) => text).filter((name) => name !== 'self');
  const [result, more] = transform.kind === 'closure' ? resultsOf(transform.body) : [];
  if (transform.kind !== 'closure' || !result || more || transform.body.children.length > 1) return undefined;
  const parameter = transform.parameters?.[0]?.name.text ?? '$0';
  if (result.kind === 'call')
    return result.arguments.length === 1 && isName(result.arguments[0]?.value, parameter)
      ? [`${result.name}()`]
      : undefined;
  const [root, ...members] = pathOf(result) ?? [];
  return root === parameter ? members : undefined;
}
