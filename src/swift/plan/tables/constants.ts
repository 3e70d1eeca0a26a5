// Whether an expression can be a test's arguments, which are evaluated before any set-up and outside the main actor.
import { wordSet } from '../../collections.js';
import type { Reference, Unit } from '../../index/model.js';
import { type DeclaredTypes, declaredTypes } from '../../index/types/declared-types.js';
import { containerOf, rootOf } from '../../index/types/scopes.js';
import type { NamedType, SwiftType } from '../../index/types/type.js';
import { STANDARD_TYPES } from '../../index/vocabulary.js';
import { findBindings, isDeclaredName, isShorthandBinding } from '../../syntax/bindings.js';
import { readCall, receiverOf } from '../../syntax/calls.js';
import { type Declaration, unescapeName } from '../../syntax/declarations.js';
import { isLiteral } from '../../syntax/operands.js';
import { encloses, isKeyword, isLabel, isMemberName, spanOf } from '../../syntax/statements.js';
import { contains, findAll, type Token } from '../../syntax/tokens.js';
import { isInClosure, isMainActor } from '../lifecycle/isolation.js';
import { reachOf } from '../moves/reach.js';
import { namedIn, pathOf, sharedType } from './row-types.js';
import type { TablePlan } from './table-plan.js';
import { contentsOf, isPassive, isSendable, SDK_VALUES, sdkConstantType, storedIn } from './values.js';
import { fixtureValue, isLocalOf, isSharedVariable, mayChange, valueOf } from './variables.js';

const KEYWORDS = wordSet(
  'true false nil try as is in return let var if else guard switch case default for where _ any',
);
const PURE_FUNCTIONS = wordSet('zip stride repeatElement min max abs pow');
const CHANGING = wordSet(`random randomElement shuffled now current autoupdatingCurrent shared standard main
  timeIntervalSinceNow FileManager UserDefaults ProcessInfo getenv MainActor Task Thread DispatchQueue CommandLine`);
/** How many calls deep the code under test is read. */
const DEPTH = 3;

function isWord(token: Token): boolean {
  return token.kind === 'word' && !isLabel(token) && !isDeclaredName(token);
}

/** A test whose `#function` matters takes no arguments in the first place. */
function isPosition({ text }: Token): boolean {
  return /^#(line|column|file|fileID|filePath|function)$/.test(text);
}

/** Collects what one test's tables read. */
export class Constants {
  /** Constants and types of the test's body, which have to become members of its suite. */
  readonly locals = new Set<Declaration>();
  /** Members of the suite. Those of the instance have to become static. */
  readonly members = new Set<Unit>();
  /** Whether a row notes where it stands, which it cannot do inside an attribute. */
  notesLines = false;
  /** Whether the table names something that is `@available` only on some systems. */
  needsVersions = false;
  private readonly types: DeclaredTypes;
  private readonly seen = new Set<Declaration>();
  /** The types that a member with a leading dot may belong to. */
  private readonly context = new Map<Declaration, NamedType>();

  constructor(
    private readonly test: Unit,
    private readonly plan: TablePlan,
    /** A local table that becomes a computed property, so that cases share none of its rows. */
    readonly computed?: Declaration,
  ) {
    this.types = declaredTypes(plan.inputs.catalog);
  }

  /** Whether values of the type can be made anywhere, at any time. */
  admitsType(type: SwiftType, depth = 0): boolean {
    return namedIn(type).every((named) => {
      const { declaration } = named;
      this.needsVersions ||= !declaration && !SDK_VALUES.has(named.name);
      if (!declaration || this.context.has(declaration)) return true;
      this.context.set(declaration, named);
      const contents = depth < DEPTH ? contentsOf(named, this.types) : [];
      if (!contents.every((part) => this.admitsType(part, depth + 1))) return false;
      const path = pathOf(named, this.types).filter((one) => !this.isSuite(one));
      this.noteVersions(...path.map((one) => one.declaration));
      const isFree = !path.some((one) => this.isOnActor(one));
      return isFree && (!isLocalOf(declaration, this.test) || this.admitsLocal(declaration));
    });
  }

  admits(tokens: readonly Token[], from: Unit = this.test): boolean {
    const span = spanOf(tokens);
    const targets = from.references.filter(({ token }) => encloses(span, token)).flatMap((one) => one.targets);
    const helpers = reachOf(targets.map(({ unit }) => unit).filter((unit) => unit !== from && !unit.type?.suite));
    if (from.uses.some(({ token }) => encloses(span, token)) || [...helpers].some(({ uses }) => uses.length > 0))
      return false;
    if (contains(tokens, (token) => this.isChanging(token) || (token.kind === 'pound' && !isPosition(token))))
      return false;
    this.notesLines ||= contains(tokens, isPosition);
    return findAll(tokens, isWord).every((word) => this.admitsWord(word, tokens, from));
  }

  private isChanging(token: Token): boolean {
    const { text } = token;
    if (/^(Date|UUID)$/.test(text)) return readCall(token)?.arguments.length === 0;
    if (!CHANGING.has(text)) return false;
    if (!isMemberName(token)) return !/^[a-z]+$/.test(text);
    // An enum's case may be called `standard` too.
    const { members } = this.types.expressions.meaningOf(token);
    const own = receiverOf(token)
      ? []
      : [...this.context.values()].flatMap((type) => this.types.nominals.members(type, text));
    return ![...(members ?? []), ...own].some(({ declaration }) => declaration.kind === 'case');
  }

  private admitsWord(word: Token, within: readonly Token[], from: Unit): boolean {
    const name = unescapeName(word.text);
    if (!isMemberName(word) && KEYWORDS.has(word.text)) return true;
    if (/^[sS]elf$/.test(name))
      return isMemberName(word) || (word.next?.text === '.' && word.next.next?.text !== 'self');
    const { members, binding, type } = this.types.meaningOf(word, from);
    if (name.startsWith('$') || sdkConstantType(name)) return true;
    if (binding && (from !== this.test || encloses(spanOf(within), binding.name))) return true;
    if (binding && !binding.declaration) return false;
    if (/^[A-Z]/.test(name) && !this.admitsTypeName(word, type)) return false;
    const owners = isMemberName(word) && !members?.length ? this.ownersFor(word, from) : [];
    const meant = [...(members ?? []), ...owners.flatMap((owner) => this.types.nominals.members(owner, name))];
    if (meant.length > 0) return meant.every(({ declaration }) => this.admitsDeclaration(declaration));
    if (!isMemberName(word)) return /^[A-Z]/.test(name) || PURE_FUNCTIONS.has(name);
    // What the project adds to a value of unknown type could be anything.
    const isOpen = receiverOf(word) !== undefined && this.types.receiverOf(word, from).kind === 'unknown';
    return !isOpen || !this.types.catalog.declares(name) || /^(map|flatMap|filter|data|joined)$/.test(name);
  }

  private ownersFor(word: Token, from: Unit): NamedType[] {
    const isUnknown = /contextual|unknown/.test(this.types.receiverOf(word, from).kind);
    return isUnknown ? [...this.context.values()] : [];
  }

  private admitsTypeName(word: Token, meant: SwiftType): boolean {
    const type = isMemberName(word) ? meant : this.types.nominals.read([word]);
    if (!this.admitsLocalTypes([word])) return false;
    const [named] = namedIn(type);
    if (named?.declaration && !this.isSuite(named)) {
      return this.admitsType(type) && storedIn(named.declaration).every((property) => this.isTimeless(property, 0));
    }
    const isKnown = (name: string): boolean => SDK_VALUES.has(name) || STANDARD_TYPES.has(name);
    return isMemberName(word) || type.kind !== 'named' || this.isSuite(type) || isKnown(type.name);
  }

  private admitsDeclaration(declaration: Declaration): boolean {
    this.noteVersions(declaration, containerOf(declaration));
    if (declaration.kind === 'case') return true;
    if (isLocalOf(declaration, this.test)) return this.admitsLocal(declaration);
    const member = this.test.suite?.type.lookUp(declaration.name).find((one) => one.declaration === declaration);
    if (member) return this.admitsMember(member);
    const container = containerOf(declaration);
    const isOnOtherSuite = this.plan.inputs.project.suites.some(({ type }) =>
      type.parts.some((part) => part.declaration === container),
    );
    const isIsolated = this.isIsolatedByDefault(declaration) || [declaration, container].some(hasActor);
    return !isOnOtherSuite && !isIsolated && this.isTimeless(declaration, 0);
  }

  private noteVersions(...declarations: (Declaration | undefined)[]): void {
    this.needsVersions ||= declarations.some((one) => one?.attribute('@available'));
  }

  private isSuite({ declaration }: NamedType): boolean {
    return this.test.suite?.chain.some(({ unit }) => unit.declaration === declaration) ?? false;
  }

  private admitsLocal(local: Declaration): boolean {
    if (this.locals.has(local)) return true;
    this.locals.add(local);
    const mentions = findAll(local.statement.block.children, ({ text }) => text === local.name);
    if (local.conditions.length > 0 || local.attributes.length > 0) return false;
    if (local.kind === 'let') {
      // `if let name` and `[name]` need the name itself.
      const isRebound = (token: Token): boolean => isShorthandBinding(token) || token.parent?.next?.text === 'in';
      return (
        !mentions.some(isRebound) &&
        (local === this.computed || this.canBeStatic(local)) &&
        this.admitsLocalTypes(local.type) &&
        this.admits(valueOf(local))
      );
    }
    if (!/^(struct|enum|typealias)$/.test(local.kind) || this.test.module.isMainActorByDefault) return false;
    this.notesLines ||= contains(local.statement.tokens, isPosition);
    return (
      !this.test.uses.some(({ token }) => encloses(local, token)) &&
      !this.test.references.some(({ token, targets }) => encloses(local, token) && targets[0]?.unit === this.test) &&
      this.admitsLocalTypes(local.statement.tokens)
    );
  }

  /** The types and aliases of the test's body that the code names go where it goes. */
  private admitsLocalTypes(tokens: Token[]): boolean {
    return findAll(tokens, (token) => isWord(token) && !isMemberName(token) && /^[A-Z]/.test(token.text))
      .flatMap((word) => findBindings(word, this.test.declaration)[0]?.declaration ?? [])
      .every((declaration) => !isLocalOf(declaration, this.test) || this.admitsLocal(declaration));
  }

  /** All cases share a static value, from any thread. */
  private canBeStatic(property: Declaration): boolean {
    if (property.names.length > 1) return false;
    const type = this.types.expressions.storedType({ declaration: property, owner: undefined }, property.name);
    if (!this.admitsType(type)) return false;
    const isLiteralList = property.type.length === 0 && valueOf(property)[0]?.text === '[';
    const listed = isLiteralList ? sharedType([valueOf(property)], (row) => this.types.typeOf(row, this.test)) : type;
    const isChecked = this.plan.inputs.checksSendable(this.test.module);
    return isSendable(listed, this.types, isChecked) || isSendable(type, this.types, isChecked);
  }

  private admitsMember(member: Unit): boolean {
    if (this.members.has(member)) return true;
    this.members.add(member);
    const { declaration, suite } = member;
    if (!suite || suite.twin || declaration.attributes.length > 0 || declaration.has('class')) return false;
    if (declaration.isStatic) {
      const wasIsolated = isMainActor(member) || member.module.isMainActorByDefault;
      if (declaration.isStored && declaration.kind === 'var') return false;
      if (wasIsolated && (this.plan.isShared(member) || (declaration.isStored && !this.canBeStatic(declaration))))
        return false;
    } else if (!this.canBecomeStatic(member)) return false;
    const fixture = fixtureValue(declaration, suite, this.plan);
    if (fixture) return this.admits(fixture.value, fixture.hook);
    const defaults = declaration.parameters.map(({ defaultValue = [] }) => defaultValue);
    return [valueOf(declaration), ...defaults].every((code) => this.admits(code, member));
  }

  private canBecomeStatic({ declaration, suite, referrers, name }: Unit): boolean {
    if (!suite || suite !== this.test.suite || suite.children.length > 0 || suite.conformances.length > 0) return false;
    const isPlain = declaration.modifiers.every(({ text }) => /^(private|fileprivate|internal)$/.test(text));
    const canSaySelf = ({ token, unit, isCertain }: Reference): boolean =>
      isCertain &&
      unit.suite === suite &&
      !unit.declaration.isStored &&
      !isShorthandBinding(token) &&
      (isMemberName(token) ? token.previous?.previous?.text === 'self' : !isInClosure(token));
    if (!isPlain || suite.type.lookUp(name).length > 1 || !referrers.every(canSaySelf)) return false;
    if (declaration.kind === 'func') return declaration.returnsValue;
    const isComputed = !declaration.isStored && !isKeyword(declaration.body?.children[0], 'get', 'set');
    const isFixture = fixtureValue(declaration, suite, this.plan) !== undefined;
    const hasValue = isComputed || isFixture || (declaration.initializer !== undefined && !declaration.hasObservers);
    const type = this.types.expressions.storedType({ declaration, owner: undefined }, name);
    const isShareable = isPassive(type, this.types) || isLiteral(valueOf(declaration));
    const isConstant =
      declaration.kind === 'let' || isFixture || !referrers.some(({ token }) => mayChange(token, this.types));
    return declaration.isProperty && hasValue && isShareable && isConstant && this.canBeStatic(declaration);
  }

  private isIsolatedByDefault(declaration: Declaration): boolean {
    const root = rootOf(declaration.keyword);
    const isIn = this.types.catalog.files.some(
      (file) => file.module.isMainActorByDefault && file.text.length === root.end && file.parse()?.root === root,
    );
    return isIn && ![declaration, containerOf(declaration)].some((one) => one?.has('nonisolated'));
  }

  private isOnActor(type: NamedType): boolean {
    if (type.declaration && this.isIsolatedByDefault(type.declaration)) return true;
    return this.types.nominals
      .lineage(type)
      .some(
        ({ declaration, name }) => hasActor(declaration) || (!declaration && /^(UI[A-Z]|NSView|View$|App$)/.test(name)),
      );
  }

  /** Whether code from outside the suite gives the same at any time, as far as it can be read. */
  private isTimeless(declaration: Declaration, depth: number): boolean {
    if (isSharedVariable(declaration) && declaration.kind === 'var') return false;
    if (depth > DEPTH || this.seen.has(declaration)) return true;
    this.seen.add(declaration);
    const { tokens } = declaration.statement;
    this.notesLines ||= contains(tokens, isPosition);
    return (
      !contains(tokens, (token) => this.isChanging(token)) &&
      findAll(tokens, isWord).every((word) =>
        (this.types.expressions.meaningOf(word).members ?? []).every(
          (member) => encloses(declaration, member.declaration) || this.isTimeless(member.declaration, depth + 1),
        ),
      )
    );
  }
}

function hasActor(declaration: Declaration | undefined): boolean {
  return declaration?.attributes.some(({ name }) => name.endsWith('Actor')) ?? false;
}
