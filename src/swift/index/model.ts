// Declarations, types and suites. Each refers to the others, so they share a file; their readers have their own.
import type { Location } from '../../engine/result.js';
import { append, groupBy, reachable } from '../collections.js';
import { type Declaration, unescapeName } from '../syntax/declarations.js';
import type { NodeOf } from '../syntax/nodes.js';
import type { SourceFile } from '../syntax/source.js';
import { spell } from '../syntax/statements.js';
import { findWords, type Token } from '../syntax/tokens.js';
import { nodeAt } from '../syntax/tree.js';
import type { Hook } from './hook-kinds.js';
import type { TestFile } from './load.js';
import { canSee, type LinkedModule } from './modules.js';
import type { LibraryCheck, Use } from './use-kinds.js';

/** A function, of a unit or local to one. */
export interface Routine {
  declaration: Declaration;
  unit: Unit;
}

/** A word that names test code of the project. */
export interface Reference {
  token: Token;
  unit: Unit;
  /** Nothing for a word in a type, an attribute or a key path. */
  node: NodeOf<'name' | 'member'> | undefined;
  /** What it may mean. A local function is its own declaration in the same unit. */
  targets: Routine[];
  /** False for `value.member`, where the type of the value is unknown. */
  isCertain: boolean;
}

const NO_USES: readonly Use[] = [];

const NO_UNITS: readonly Unit[] = [];

/** One declaration at file or type level: the grain at which code is followed, planned and rewritten. */
export class Unit implements Routine {
  readonly members: Unit[] = [];
  /** For a type or extension, the type that it declares or extends. */
  type: TypeInfo | undefined;
  /** The XCTestCase subclass whose declaration or extension this is, or is in. */
  suite: Suite | undefined;
  /** Every word, attribute and `#` name in it; for a type, in its head. */
  readonly words = new Set<string>();
  readonly references: Reference[] = [];
  readonly referrers: Reference[] = [];
  readonly uses: Use[] = [];
  readonly libraryChecks: LibraryCheck[] = [];
  /** What has to exist, and may run, when this does. */
  readonly needs = new Set<Unit>();
  readonly neededBy = new Set<Unit>();
  /** Itself and the types around it, innermost first. */
  readonly scopes: readonly Unit[];
  /** The names of the functions declared in its body. */
  readonly localFunctions: string[] = [];
  /** For a declaration at file level, all those of its file. */
  neighbours: readonly Unit[] = [];
  readonly isPrivate: boolean;
  private usesByKind: Map<string, Use[]> | undefined;

  constructor(
    readonly declaration: Declaration,
    readonly file: TestFile,
    readonly owner: Unit | undefined,
  ) {
    this.isPrivate = declaration.isPrivate || (owner?.isPrivate ?? false);
    this.scopes = owner ? [this, ...owner.scopes] : [this];
    this.find((word, token) => {
      this.words.add(unescapeName(word));
      const local = word === 'func' && token !== declaration.keyword ? nodeAt(token) : undefined;
      if (local?.kind === 'declaration' && local.declaration.keyword === token)
        this.localFunctions.push(local.declaration.name);
      return false;
    });
  }

  /** As a routine, a unit is its own. */
  get unit(): Unit {
    return this;
  }

  get name(): string {
    return this.declaration.name;
  }

  get source(): SourceFile {
    return this.file.source;
  }

  get module(): LinkedModule {
    return this.file.module;
  }

  /** Its own code, which for a type leaves out the members. */
  get tokens(): Token[] {
    const { tokens } = this.declaration.statement;
    return this.declaration.isType ? tokens.slice(0, -1) : tokens;
  }

  get location(): Location {
    return this.source.locate(this.declaration.keyword.start);
  }

  get conditions(): string[] {
    return [...(this.owner?.conditions ?? []), ...this.declaration.conditions];
  }

  /** Itself and everything declared in it. */
  get withMembers(): Unit[] {
    return [this, ...this.members.flatMap((member) => member.withMembers)];
  }

  /** Whether it is a method or property in `extension XCTestCase`. */
  get extendsTestCase(): boolean {
    const { isType, kind } = this.declaration;
    return (this.owner?.type?.isTestCase ?? false) && !isType && kind !== 'typealias';
  }

  /** Whether other packages can use it. */
  get isExported(): boolean {
    const { declaration, owner, module } = this;
    const written = owner?.declaration.kind === 'extension' && !declaration.isPublic ? owner.declaration : declaration;
    return module.isProduct && (written.has('public') || written.has('open'));
  }

  /** Whether `self` in it is the running test. */
  get isOnTestInstance(): boolean {
    return !this.declaration.isType && (this.extendsTestCase || this.owner?.type?.suite !== undefined);
  }

  isVisibleIn(file: TestFile): boolean {
    return this.isPrivate ? this.file === file : canSee(file, this.file);
  }

  need(other: Unit): void {
    if (other === this) return;
    this.needs.add(other);
    other.neededBy.add(this);
  }

  mentions(...words: string[]): boolean {
    for (const word of words) if (this.words.has(word)) return true;
    return false;
  }

  /** The words, attributes and `#` names in it that pass a test, in the order of the source. */
  find(test: (word: string, token: Token) => boolean): Token[] {
    return findWords(this.tokens, test);
  }

  addUse(use: Use): void {
    this.uses.push(use);
    append((this.usesByKind ??= new Map<string, Use[]>()), use.kind, use);
  }

  /** In the order of the source. */
  usesOf<Kind extends Use['kind']>(kind: Kind): readonly Extract<Use, { kind: Kind }>[] {
    return (this.usesByKind?.get(kind) ?? NO_USES) as readonly Extract<Use, { kind: Kind }>[];
  }
}

export function byName(units: Iterable<Unit>): Map<string, Unit[]> {
  const map = new Map<string, Unit[]>();
  for (const unit of units) {
    if (unit.declaration.kind !== 'extension') for (const name of unit.declaration.names) append(map, name, unit);
  }
  return map;
}

/** A type of the test code with all its extensions, or the extensions that test code adds to a type from elsewhere. */
export class TypeInfo {
  readonly parts: Unit[] = [];
  readonly supertypes: TypeInfo[] = [];
  suite: Suite | undefined;
  /** The base class of which an earlier run made this copy. */
  original: Suite | undefined;
  private readonly cached: { members?: Unit[]; byName?: Map<string, Unit[]>; lineage?: TypeInfo[] } = {};

  constructor(
    readonly name: string,
    readonly declaration: Unit | undefined,
  ) {}

  get isTestCase(): boolean {
    return this.name === 'XCTestCase' && !this.declaration;
  }

  get members(): readonly Unit[] {
    return (this.cached.members ??= this.parts.flatMap((part) => part.members));
  }

  /** Itself and all that it inherits from or conforms to. */
  get lineage(): readonly TypeInfo[] {
    return (this.cached.lineage ??= [...reachable<TypeInfo>([this], (type) => type.supertypes)]);
  }

  ownMembers(name: string): readonly Unit[] {
    return (this.cached.byName ??= byName(this.members)).get(name) ?? NO_UNITS;
  }

  has(name: string): boolean {
    return this.lineage.some((type) => type.ownMembers(name).length > 0);
  }

  lookUp(name: string): Unit[] {
    const found: Unit[] = [];
    for (const type of this.lineage) found.push(...type.ownMembers(name));
    return found;
  }
}

/** As the list of a class's tests for Linux is called. */
export function isListName(name: string): boolean {
  return /^_*allTests/.test(name);
}

const HOOK_NAMES = new Set(['setUp', 'setUpWithError', 'tearDown', 'tearDownWithError', 'invokeTest', 'run']);

/** One test as XCTest runs it. */
export interface LegacyTest {
  id: string;
  suite: Suite;
  name: string;
  /** Several where `#if` branches each declare it. They belong to an ancestor if the test is inherited. */
  methods: Unit[];
  isInherited: boolean;
}

export function hookOf({ declaration, owner }: Unit): Hook | undefined {
  const { name, kind } = declaration;
  if (!HOOK_NAMES.has(name) || kind !== 'func' || !owner?.type?.suite) return undefined;
  if (!declaration.has('override')) return undefined;
  if (['setUp(completion)', 'tearDown(completion)'].includes(declaration.selector)) return `${name}Completion` as Hook;
  if (declaration.parameters.length > 0) return undefined;
  // Both stand around one test, with its set-up and teardown.
  if (name === 'run') return 'invokeTest';
  return `${name}${declaration.isStatic ? 'Suite' : declaration.isAsync ? 'Async' : ''}` as Hook;
}

export function isTestMethod({ declaration, owner }: Unit): boolean {
  if (declaration.kind !== 'func' || !declaration.name.startsWith('test') || !owner?.type?.suite) return false;
  const isHidden = declaration.isPrivate || (owner.declaration.kind === 'extension' && owner.declaration.isPrivate);
  const isPlain = !declaration.isStatic && !declaration.isGeneric && declaration.parameters.length === 0;
  return isPlain && !isHidden && !declaration.returnsValue && !declaration.attribute('@nonobjc');
}

/** An XCTestCase subclass with its extensions. */
export class Suite {
  parent: Suite | undefined;
  readonly children: Suite[] = [];
  runs: LegacyTest[] = [];
  /** The copy that an earlier run made of this base class. */
  twin: TypeInfo | undefined;
  private readonly cached: {
    tests?: Unit[];
    chain?: Suite[];
    family?: Suite[];
    hooks?: Map<Hook | undefined, Unit[]>;
  } = {};

  constructor(
    readonly type: TypeInfo,
    /** The class declaration. Whatever every instance needs hangs on this unit. */
    readonly unit: Unit,
  ) {}

  get name(): string {
    return this.type.name;
  }

  get members(): readonly Unit[] {
    return this.type.members;
  }

  get tests(): readonly Unit[] {
    return (this.cached.tests ??= this.members.filter(isTestMethod));
  }

  /** From the root class down to this one. */
  get chain(): readonly Suite[] {
    return (this.cached.chain ??= [...(this.parent?.chain ?? []), this]);
  }

  get root(): Suite {
    return this.parent?.root ?? this;
  }

  get withDescendants(): readonly Suite[] {
    return (this.cached.family ??= [this, ...this.children.flatMap((child) => child.withDescendants)]);
  }

  get isAlone(): boolean {
    return !this.parent && this.children.length === 0;
  }

  get isSelected(): boolean {
    return this.type.parts.some(
      (part) => part.file.isSelected && (part === this.unit || part.members.some(isTestMethod)),
    );
  }

  get instanceProperties(): Unit[] {
    return this.members.filter(({ declaration }) => declaration.isStored && !declaration.isStatic);
  }

  /** The protocols that it conforms to, as written, but for those that go with Linux's lists. */
  get conformances(): string[] {
    return this.type.parts
      .flatMap((part) => part.declaration.inherited.slice(part === this.unit ? 1 : 0).map(spell))
      .filter((written) => !this.listProtocols.some(({ name }) => name === written));
  }

  /** Its protocols that require a list of its tests, and nothing else. */
  get listProtocols(): TypeInfo[] {
    const isList = ({ name, declaration }: Unit): boolean => declaration.isStatic && isListName(name);
    return this.type.supertypes.filter(
      ({ declaration: head, supertypes }) =>
        head?.declaration.kind === 'protocol' &&
        head.members.length > 0 &&
        head.members.every(isList) &&
        supertypes.every(({ isTestCase, name }) => isTestCase || name === 'AnyObject'),
    );
  }

  hooks(...kinds: readonly Hook[]): Unit[] {
    const byKind = (this.cached.hooks ??= groupBy(this.members, hookOf));
    const hooks: Unit[] = [];
    for (const kind of kinds) hooks.push(...(byKind.get(kind) ?? []));
    return hooks;
  }

  /** The members of ancestors that a member overrides. */
  overriddenBy({ name, declaration }: Unit): Unit[] {
    if (!declaration.has('override')) return [];
    return this.chain
      .slice(0, -1)
      .flatMap((suite) => suite.type.ownMembers(name))
      .filter(
        (other) =>
          other.declaration.selector === declaration.selector && other.declaration.isAsync === declaration.isAsync,
      );
  }
}
