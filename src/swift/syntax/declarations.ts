import { conditionalStatements, isKeyword, MODIFIERS, type Span, spanOf, spell, type Statement } from './statements.js';
import { splitAt, type Token } from './tokens.js';

const TYPE_KINDS = ['class', 'struct', 'enum', 'actor', 'protocol', 'extension'] as const;
const MEMBER_KINDS = ['func', 'init', 'deinit', 'subscript', 'var', 'let', 'typealias', 'import', 'case'] as const;
const TYPES = new Set<string>(TYPE_KINDS);
const KINDS = new Set<string>([...TYPE_KINDS, ...MEMBER_KINDS]);
const CALLABLES = new Set(['func', 'init', 'subscript']);

/** `code` is a top-level statement, or a declaration that nothing here needs to tell apart. */
export type DeclarationKind = (typeof TYPE_KINDS)[number] | (typeof MEMBER_KINDS)[number] | 'code';

export interface Attribute extends Span {
  name: string;
  arguments: Token | undefined;
}

export interface Parameter extends Span {
  label: string | undefined;
  name: Token;
  type: Token[];
  defaultValue: Token[] | undefined;
}

export function unescapeName(name: string): string {
  return name.startsWith('`') ? name.slice(1, -1) : name;
}

function readParameter(tokens: Token[]): Parameter[] {
  const colon = tokens.findIndex((token) => token.text === ':');
  const name = tokens[colon - 1];
  if (!name) return [];
  const label = tokens[colon - 2]?.kind === 'word' ? (tokens[colon - 2] ?? name) : name;
  const equals = tokens.findIndex((token) => token.text === '=');
  const { start, end } = spanOf(tokens);
  return [
    {
      start,
      end,
      label: label.text === '_' ? undefined : unescapeName(label.text),
      name,
      type: tokens.slice(colon + 1, equals < 0 ? undefined : equals),
      defaultValue: equals < 0 ? undefined : tokens.slice(equals + 1),
    },
  ];
}

/** A declaration's head, read from the statement that holds it. */
export class Declaration implements Span {
  readonly kind: DeclarationKind;
  readonly attributes: Attribute[] = [];
  readonly modifiers: Token[] = [];
  readonly keyword: Token;
  /** For an extension or import, the whole dotted name. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly isType: boolean;
  readonly isProperty: boolean;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  readonly isStored: boolean;
  /** The braces of a type, a function or a computed property. */
  readonly body: Token | undefined;
  readonly parameterList: Token | undefined;
  /** What follows the keyword. */
  private readonly rest: Token[];
  private cachedMembers: Declaration[] | undefined;
  private cachedParameters: Parameter[] | undefined;
  private cachedType: Token[] | undefined;
  private cachedSelector: string | undefined;

  constructor(
    readonly statement: Statement,
    /** The `#if` conditions around it, within its parent. */
    readonly conditions: string[] = [],
  ) {
    const { tokens } = statement;
    let at = 0;
    for (let token = tokens[0]; token; token = tokens[at]) {
      const next = tokens[at + 1];
      const detail = next?.text === '(' && next.isAttached ? next : undefined;
      if (token.kind === 'attribute') {
        this.attributes.push({ name: token.text, arguments: detail, start: token.start, end: (detail ?? token).end });
      } else if (next && (MODIFIERS.has(token.text) || isClassModifier(token, next))) this.modifiers.push(token);
      else break;
      at += detail ? 2 : 1;
    }
    this.keyword = tokens[at] ?? statement.first;
    this.rest = tokens.slice(at + 1);
    const isDeclaration =
      KINDS.has(this.keyword.text) && (this.keyword.text !== 'actor' || this.rest[0]?.kind === 'word');
    this.kind = isDeclaration ? (this.keyword.text as DeclarationKind) : 'code';
    this.name = this.readName();
    this.start = statement.start;
    this.end = statement.end;
    this.isType = TYPES.has(this.kind);
    this.isProperty = this.kind === 'var' || this.kind === 'let';
    this.isStatic = this.has('static') || this.has('class');
    this.isPrivate = this.modifiers.some(hidesFromOtherFiles);
    const braces = isDeclaration && this.rest.at(-1)?.text === '{' ? statement.last : undefined;
    this.isStored = this.isProperty && (!braces || this.hasObservers || this.rest.some(({ text }) => text === '='));
    this.body = this.isStored ? undefined : braces;
    this.parameterList = CALLABLES.has(this.kind) ? this.rest.find(({ text }) => text === '(') : undefined;
  }

  private readName(): string {
    if (this.kind === 'code') return '';
    if (['init', 'deinit', 'subscript'].includes(this.kind)) return this.kind;
    if (this.kind === 'import') return spell(this.rest.slice(KINDS.has(this.rest[0]?.text ?? '') ? 1 : 0));
    if (this.kind !== 'extension') return unescapeName(this.rest[0]?.text ?? '');
    return spell(this.nameTokens);
  }

  /** The name as written: one token, or the dotted path of an extension. */
  get nameTokens(): Token[] {
    const end = this.rest.findIndex((token, at) => at > 0 && token.text !== '.' && this.rest[at - 1]?.text !== '.');
    return this.rest.slice(0, end < 0 ? undefined : end);
  }

  get isPublic(): boolean {
    return this.has('public') || this.has('open') || this.has('package');
  }

  get isGeneric(): boolean {
    return this.rest[1]?.text === '<';
  }

  /** The names between the angle brackets of a type, function, initializer or subscript. */
  get genericNames(): string[] {
    const list = this.isProperty
      ? undefined
      : this.rest.slice(0, 2).find(({ kind, text }) => kind === 'group' && text === '<');
    return splitAt(list?.children ?? [], ',').map(
      ([first, second]) => (first?.text === 'each' ? second : first)?.text ?? '',
    );
  }

  /** The names that a `where` clause ties to another type. */
  get tiedNames(): string[] {
    return this.whereClause.flatMap(({ text, previous, next }) =>
      previous?.text === '==' || next?.text === '==' ? text : [],
    );
  }

  get associatedType(): string | undefined {
    return this.keyword.text === 'associatedtype' ? this.rest[0]?.text : undefined;
  }

  get isFailable(): boolean {
    return this.kind === 'init' && (this.rest[0]?.text === '?' || this.rest[0]?.text === '!');
  }

  get isOperator(): boolean {
    return this.kind === 'func' && this.rest[0]?.kind === 'operator';
  }

  /** For a property: whether it can be assigned to. */
  get isSettable(): boolean {
    return (
      this.kind === 'var' && (this.isStored || (this.body?.children.some((token) => isKeyword(token, 'set')) ?? false))
    );
  }

  /** Whether to read it is to change the value that has it. */
  get hasMutatingGetter(): boolean {
    const isMutating = ({ text, next }: Token): boolean => text === 'mutating' && isKeyword(next, 'get', '_read');
    return (
      this.has('lazy') || (this.kind !== 'func' && !this.isType && (this.body?.children.some(isMutating) ?? false))
    );
  }

  has(modifier: string): boolean {
    return this.modifiers.some((token) => token.text === modifier);
  }

  attribute(name: string): Attribute | undefined {
    return this.attributes.find((attribute) => attribute.name === name);
  }

  get members(): Declaration[] {
    this.cachedMembers ??= this.isType && this.body ? declarationsIn(this.body) : [];
    return this.cachedMembers;
  }

  /** The superclass and protocols, each as written. */
  get inherited(): Token[][] {
    const colon = this.rest.findIndex((token) => token.text === ':' || token.text === 'where');
    if (!this.isType || this.rest[colon]?.text !== ':') return [];
    const end = this.rest.findIndex((token) => token.text === 'where' || token.text === '{');
    return splitAt(this.rest.slice(colon + 1, end), ',');
  }

  /** The last component of each inherited type's name. */
  get inheritedNames(): string[] {
    return this.inherited.map((tokens) => tokens.findLast((token) => token.kind === 'word')?.text ?? '');
  }

  get whereClause(): Token[] {
    const at = this.rest.findIndex((token) => token.text === 'where');
    return at < 0 ? [] : this.rest.slice(at + 1, this.body ? -1 : undefined);
  }

  get parameters(): Parameter[] {
    this.cachedParameters ??= splitAt(this.parameterList?.children ?? [], ',').flatMap(readParameter);
    return this.cachedParameters;
  }

  /** `async`, `throws` or `rethrows`, where the signature has it. */
  effect(name: string): Token | undefined {
    for (let token = this.parameterList?.next; token?.kind === 'word'; token = token.next) {
      if (token.text === name) return token;
      if (!['async', 'throws', 'rethrows'].includes(token.text)) break;
    }
    return undefined;
  }

  get isAsync(): boolean {
    return this.effect('async') !== undefined;
  }

  get isThrowing(): boolean {
    return this.effect('throws') !== undefined;
  }

  /** The `E` of `throws(E)`; empty if any error may be thrown, or none. */
  get thrownType(): Token[] {
    const detail = this.effect('throws')?.next;
    return detail?.text === '(' ? detail.children : [];
  }

  /** A function's result type or a property's annotation; empty if none is written. */
  get type(): Token[] {
    return (this.cachedType ??= this.readType());
  }

  private readType(): Token[] {
    const from = this.rest.findIndex((token) => token.text === (this.isProperty ? ':' : '->') || token.text === '=');
    if (from < 0 || this.rest[from]?.text === '=') return [];
    const to = this.rest.findIndex((token, at) => at > from && ['=', '{', 'where', ','].includes(token.text));
    return this.rest.slice(from + 1, to < 0 ? undefined : to);
  }

  get returnsValue(): boolean {
    return !['', 'Void', '()'].includes(spell(this.type));
  }

  get hasObservers(): boolean {
    const last = this.rest.at(-1);
    return last?.text === '{' && isKeyword(last.children[0], 'didSet', 'willSet');
  }

  get initializer(): Token[] | undefined {
    const equals = this.rest.findIndex((token) => token.text === '=');
    return equals < 0 ? undefined : this.rest.slice(equals + 1, this.hasObservers ? -1 : undefined);
  }

  /** Every name it introduces: `let a = 1, b = 2` and `case a, b` have several. */
  get names(): string[] {
    if (!this.isProperty && this.kind !== 'case') return [this.name];
    return this.declaredNames.map(({ text }) => unescapeName(text));
  }

  /** The tokens of `names`. */
  get declaredNames(): Token[] {
    const names: Token[] = [];
    for (const token of this.isProperty || this.kind === 'case' ? this.rest : this.rest.slice(0, 1)) {
      if (token !== this.rest[0] && token.previous?.text !== ',') continue;
      if (token.kind === 'word') names.push(token);
      else if (token.text === '(' && this.isProperty)
        names.push(...token.children.filter(({ kind }) => kind === 'word'));
    }
    return names;
  }

  /** The types of what an enum case carries. */
  payloadOf(name: string): Token[][] {
    const list = this.declaredNames.find(({ text }) => unescapeName(text) === name)?.next;
    return splitAt(list?.text === '(' ? list.children : [], ',').map((item) => readParameter(item)[0]?.type ?? item);
  }

  /** The name with its labels, which tells overloads apart well enough to pair a method with its override. */
  get selector(): string {
    return (this.cachedSelector ??= this.spellSelector());
  }

  private spellSelector(): string {
    const labels = this.parameters
      .map(({ label }) => label ?? '_')
      .filter((label) => !['file', 'line', 'sourceLocation', 'isolation'].includes(label));
    return `${this.isStatic ? 'static ' : ''}${this.name}${this.parameterList ? `(${labels.join(',')})` : ''}`;
  }
}

function hidesFromOtherFiles({ text, next }: Token): boolean {
  return (text === 'private' || text === 'fileprivate') && next?.text !== '(';
}

function isClassModifier(token: Token, next: Token): boolean {
  return (
    token.text === 'class' && (['func', 'var', 'let', 'subscript'].includes(next.text) || MODIFIERS.has(next.text))
  );
}

export function declarationsIn(block: Token): Declaration[] {
  const declarations: Declaration[] = [];
  let loose: Attribute[] = [];
  for (const { statement, conditions } of conditionalStatements(block)) {
    const declaration = declarationOf(statement, conditions);
    // Attributes under `#if` stand apart from the declaration that they belong to.
    if (declaration.keyword.kind === 'attribute') loose.push(...declaration.attributes);
    else {
      declaration.attributes.push(...loose.filter((attribute) => !declaration.attributes.includes(attribute)));
      declarations.push(declaration);
      loose = [];
    }
  }
  return declarations;
}

/** One object per statement, so that declarations can be compared and used as keys. */
export function declarationOf(statement: Statement, conditions?: string[]): Declaration {
  return (statement.declaration ??= new Declaration(statement, conditions)) as Declaration;
}

/** False for most statements of a body, and far cheaper than reading them as declarations. */
export function mayDeclare({ first }: Statement): boolean {
  return first.kind === 'attribute' || KINDS.has(first.text) || MODIFIERS.has(first.text);
}
