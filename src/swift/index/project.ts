// Links the test code: reads each word once, and records what it refers to and what it uses of XCTest.
import type { Settings } from '../../engine/language.js';
import { memoize, reachable, wordSet } from '../collections.js';
import { qualifiedBy } from '../syntax/qualified.js';
import { mayBeCalled, type Token } from '../syntax/tokens.js';
import { expressionOf, nodeAt, nodesInFlow } from '../syntax/tree.js';
import { Outside } from './foreign.js';
import { linkGuesses } from './guesses.js';
import type { Sources, TestFile } from './load.js';
import {
  hookOf,
  isListName,
  isTestMethod,
  type LegacyTest,
  type Reference,
  type Routine,
  type Suite,
  type TypeInfo,
  type Unit,
} from './model.js';
import { isPolyfill, Resolver } from './resolve.js';
import { findSuites } from './suites.js';
import { Types } from './test-types.js';
import { ThreadNeeds } from './threads.js';
import { semanticsOf } from './semantics.js';
import { readUnits } from './units.js';
import { mayBeUse, readUse } from './uses.js';

/** A list of tests for Linux from before test discovery, or the function that gathers such lists. */
export function isManifest({ name, declaration, owner, words }: Unit): boolean {
  const gathers = !owner && words.has('XCTestCaseEntry') && !declaration.isType && declaration.kind !== 'typealias';
  return gathers || (isListName(name) && (owner ? declaration.isStatic : !declaration.isType));
}

const CALLED_BY_SWIFT =
  wordSet(`callAsFunction dynamicallyCall wrappedValue projectedValue appendInterpolation appendLiteral
  buildBlock buildExpression buildOptional buildEither buildArray buildPartialBlock buildFinalResult`);

/** Whether Swift can run it without its name standing in the caller. */
function isImplicit({ declaration, name, owner }: Unit): boolean {
  if (declaration.kind === 'subscript' || declaration.isOperator || CALLED_BY_SWIFT.has(name)) return true;
  return owner !== undefined && !owner.type?.declaration && owner.declaration.inherited.length > 0;
}

/** The facts of a project's test code: what it declares, who uses what, and where it touches XCTest. */
export class Project {
  readonly topLevel: Map<TestFile, Unit[]>;
  readonly units: Unit[];
  readonly types: Types;
  readonly suites: Suite[];
  readonly runs: LegacyTest[];
  readonly resolver: Resolver;
  /** How code outside a suite's family names it: only as `Name.self`, for a static member, or as the type of a value. */
  readonly outsideMentions = new Map<Suite, { kind: 'metatype' | 'static' | 'instance'; reference: Reference }[]>();
  readonly threadNeeds: ThreadNeeds;
  private readonly outside: Outside;
  private readonly guesses: Reference[] = [];
  private readonly linkedGuesses = new Map<Token, Reference>();

  constructor(
    readonly sources: Sources,
    settings: Settings,
  ) {
    for (const { source, module } of sources.files) sources.catalog.place(source, module);
    this.topLevel = new Map(sources.files.map((file) => [file, readUnits(file)]));
    this.units = [...this.topLevel.values()].flat().flatMap((unit) => unit.withMembers);
    this.types = new Types(this.units);
    this.suites = findSuites(this.types);
    this.runs = this.suites.flatMap(({ runs }) => runs);
    this.resolver = new Resolver(this.units, this.types);
    this.threadNeeds = new ThreadNeeds(
      sources.catalog,
      new Set(sources.files.map(({ module }) => module)),
      !settings.mainActor,
    );
    const trusted = new Set(settings.trustedHelpers);
    this.outside = new Outside(sources, trusted);
    for (const unit of this.units) if (!isPolyfill(unit)) this.scan(unit, trusted);
    for (const type of this.types.all) this.linkMembers(type);
    linkGuesses(this.guesses, (reference) => this.link(reference));
    this.linkImplicit();
  }

  private scan(unit: Unit, trusted: ReadonlySet<string>): void {
    const { catalog } = this.sources;
    const mayLeave = this.outside.isReachedFrom(unit.file);
    const isDeclared = (name: string): boolean => catalog.filesDeclaring(name, 'global').length > 0;
    const isClassHead = unit.type?.suite !== undefined || unit.type?.isTestCase;
    const localFunctions = new Set(unit.localFunctions);
    const isWanted = (word: string, token: Token): boolean =>
      this.mayMatter(word) ||
      localFunctions.has(word) ||
      token.kind === 'attribute' ||
      (mayLeave && mayBeCalled(token));
    unit.find(isWanted).forEach((token) => {
      // A property wrapper, a result builder or a global actor.
      if (token.kind === 'attribute')
        for (const type of this.resolver.inScope(token.text.slice(1), unit, undefined)) unit.need(type);
      if (token.kind !== 'word') return;
      const isForeignCall = mayLeave && mayBeCalled(token);
      if (this.goesWithTheMove(token, unit)) return;
      const reference = this.resolver.resolve(token, unit, localFunctions);
      const isOfLibrary = mayLeave && !reference?.isCertain && this.outside.readLibraryWord(token, unit);
      const use = isOfLibrary
        ? undefined
        : ((isClassHead || trusted.has(token.text) ? undefined : readUse(token, unit, reference, isDeclared)) ??
          (reference?.isCertain ? undefined : this.threadNeeds.read(token, unit)) ??
          (reference || !isForeignCall ? undefined : this.outside.readHelper(token, unit)));
      if (use) unit.addUse(use);
      if (reference && !reference.isCertain) this.guesses.push(this.withoutNamesakes(reference));
      else if (reference && use?.kind !== 'assertion' && use?.kind !== 'super-hook') this.link(reference);
      if (!reference) for (const member of this.resolver.addedInitializers(token, unit)) unit.need(member);
    });
  }

  /** Whether the word stands for XCTestCase, or asks for a list of tests, in a place where a suite does without it. */
  private goesWithTheMove(token: Token, { type, file }: Unit): boolean {
    const { text } = token;
    if (text === 'XCTestCase') return this.types.caseTypesNamed(qualifiedBy(token)?.text ?? '').length > 0;
    if (!type?.suite && !type?.isTestCase) return false;
    return this.types.isCaseAlias(text, file) || (type.suite?.listProtocols.some(({ name }) => name === text) ?? false);
  }

  /** A function that the tests add to a type from elsewhere is not meant where the receiver is of another type. */
  private withoutNamesakes(reference: Reference): Reference {
    const { token, targets } = reference;
    const isMeant = ({ declaration, unit: { owner } }: Routine): boolean =>
      declaration.kind !== 'func' ||
      owner?.type?.declaration !== undefined ||
      semanticsOf(this.sources.catalog).mayMean(nodeAt(token), declaration);
    return targets.every(isMeant) ? reference : { ...reference, targets: targets.filter(isMeant) };
  }

  /** One look-up that spares most words all the others. */
  private readonly mayMatter = memoize(
    (word: string): boolean => this.resolver.knows(word) || mayBeUse(word) || this.threadNeeds.knows(word),
  );

  private link(reference: Reference): void {
    const { unit, token } = reference;
    const earlier = this.linkedGuesses.get(token);
    if (!earlier && !reference.isCertain) this.linkedGuesses.set(token, reference);
    if (earlier) earlier.targets.push(...reference.targets);
    else unit.references.push(reference);
    const named = reference.targets.filter((routine) => routine.declaration === routine.unit.declaration);
    for (const target of new Set(named.map((routine) => routine.unit))) {
      // Listing a test does not run it.
      if (isManifest(unit) && !isManifest(target) && target.suite) continue;
      target.referrers.push(earlier ?? reference);
      const suite = target.type?.suite;
      const isOutside =
        unit.suite?.root !== suite?.root || (unit.type?.suite === undefined && unit.declaration.kind === 'extension');
      if (suite && isOutside && !isManifest(unit)) this.noteOutsideMention(suite, reference, token);
      else if (!suite || unit.type?.suite) {
        if (reference.isCertain || !this.comesWithItsType(target)) unit.need(target);
      }
    }
  }

  private noteOutsideMention(suite: Suite, reference: Reference, token: Token): void {
    const member = qualifiedBy(token);
    if (member && isListName(member.text)) return;
    const kind = member?.text === 'self' ? 'metatype' : member && member.text !== 'init' ? 'static' : 'instance';
    this.outsideMentions.set(suite, [...(this.outsideMentions.get(suite) ?? []), { kind, reference }]);
    if (kind === 'instance')
      for (const other of [suite.unit, ...suite.members]) if (!isManifest(other)) reference.unit.need(other);
  }

  /** Library code may call any member of a type that conforms to something, so naming the type reaches them all. */
  private comesWithItsType({ owner }: Unit): boolean {
    const type = owner?.type;
    if (!type?.declaration || type.suite) return false;
    const isProtocol = type.declaration.declaration.kind === 'protocol';
    return isProtocol || type.supertypes.length > 0 || type.declaration.owner !== undefined;
  }

  private linkMembers({ declaration: head, parts, suite, members }: TypeInfo): void {
    for (const member of suite ? [] : members) {
      if (member.owner?.declaration.kind === 'extension' && !member.owner.type?.isTestCase) member.need(member.owner);
    }
    if (!head) return;
    const hasConformances = suite ? suite.conformances.length > 0 : false;
    // What UI tests add to a type is in no process that runs a unit test.
    const isAround = ({ module }: Unit): boolean => !module.isUITest || module === head.module;
    for (const part of parts.filter(isAround)) head.need(part);
    for (const member of members.filter(isAround)) {
      const { declaration } = member;
      if (isManifest(member) || isTestMethod(member)) continue;
      const isInstanceState = declaration.isStored && !declaration.isStatic;
      const runsUnasked = suite
        ? declaration.has('override') ||
          hookOf(member) !== undefined ||
          (isInstanceState && !declaration.has('lazy') && makesCall(declaration.initializer ?? [])) ||
          (hasConformances && !declaration.isPrivate) ||
          member.mentions('@objc')
        : isInstanceState || this.comesWithItsType(member) || isImplicit(member);
      if (runsUnasked || ['init', 'deinit', 'case', 'code'].includes(declaration.kind)) head.need(member);
    }
    for (const member of suite ? members : []) for (const base of suite?.overriddenBy(member) ?? []) member.need(base);
  }

  /** An operator or conformance that checks something may run in any test that can see it. */
  private linkImplicit(): void {
    const checks = (unit: Unit): boolean => unit.usesOf('assertion').length + unit.libraryChecks.length > 0;
    for (const unit of this.units) {
      if (unit.suite || unit.owner?.type?.declaration || !isImplicit(unit)) continue;
      if (![...reachable([unit], ({ needs }) => needs)].some(checks)) continue;
      for (const suite of this.suites)
        if (suite.type.parts.some(({ file }) => unit.isVisibleIn(file))) suite.unit.need(unit);
    }
  }
}

function makesCall(initializer: Token[]): boolean {
  return nodesInFlow(expressionOf(initializer), 'call').length > 0;
}
