import { memoize } from '../collections.js';
import { isManifest } from '../index/project.js';
import { isTestMethod, TEAR_DOWN_HOOKS, type Hook, type Run, type Suite } from '../index/suites.js';
import type { Unit } from '../index/units.js';
import { refersTo } from '../project/references.js';
import type { Awaiting } from './awaiting.js';
import { Errors } from './errors.js';
import type { Expectations } from './expectations.js';
import type { Facts, Obstacles } from './facts.js';
import { isolationOf } from './families.js';
import { familyHooks } from './hooks.js';
import { isMainActor, type Isolation } from './isolation.js';
import { Layout } from './layout.js';
import { Locations } from './locations.js';
import { readLoop, type Loop } from './loops.js';
import { derivesFromTestName, legacyNameFor, namesInUse, twinNameFor, unusedName, withoutTestPrefix } from './names.js';
import { hasInheritedTests, overrideFamily, reachOf, rootsOf, usersOf } from './reach.js';
import { Sides } from './sides.js';
import type { Skips } from './skips.js';
import type { SharedState } from './state.js';

/** What is known before it is settled which tests move. */
export interface Findings {
  facts: Facts;
  obstacles: Obstacles;
  awaiting: Awaiting;
  expectations: Expectations;
  skips: Skips;
  state: SharedState;
  counterpartOf(unit: Unit): Unit | undefined;
}

/** What has to run after a test, in order. */
export interface Epilogue {
  finishesScope: boolean;
  hooks: Hook[];
  endsTurn: boolean;
  /** Whether some of it has to be awaited, which `defer` cannot do. */
  isAwaited: boolean;
}

/** Every decision of a migration. Making it touches no text. */
export class Plan implements Findings {
  readonly facts: Facts;
  readonly obstacles: Obstacles;
  readonly awaiting: Awaiting;
  readonly expectations: Expectations;
  readonly skips: Skips;
  readonly state: SharedState;
  readonly counterpartOf: (unit: Unit) => Unit | undefined;
  readonly sides: Sides;
  readonly errors: Errors;
  readonly locations: Locations;
  private readonly plainUnits: Set<Unit>;
  private readonly nameUsers: Set<Unit>;
  private readonly namedFixtures: Set<Unit>;
  private readonly givenNames = new Set<string>();

  constructor(findings: Findings) {
    ({
      facts: this.facts,
      obstacles: this.obstacles,
      awaiting: this.awaiting,
      expectations: this.expectations,
    } = findings);
    ({ skips: this.skips, state: this.state, counterpartOf: this.counterpartOf } = findings);
    const { project, restraints } = this.facts;
    this.sides = new Sides(project, this.obstacles, {
      isExclusive: (unit) => this.isExclusive(unit),
      isShared: (unit) => this.isShared(unit),
      orderedRuns: (suite) => this.state.orderedRuns(suite),
      whyIndivisible: (suite) => this.whyIndivisible(suite),
    });
    this.plainUnits = reachOf(project.runs.filter(({ id }) => restraints?.plain.has(id)).flatMap(rootsOf));
    this.nameUsers = usersOf(project.units.filter(derivesFromTestName));
    this.namedFixtures = usersOf(project.units.filter((unit) => unit.usesOf('test-name').length > 0));
    this.errors = new Errors(this.facts);
    this.locations = new Locations(this);
  }

  readonly layoutOf = memoize((suite: Suite): Layout => new Layout(suite, this));

  private readonly isolationOfFamily = memoize((root: Suite) => isolationOf(root, this));

  isolationOf({ root }: Suite): Isolation {
    return this.isolationOfFamily(root);
  }

  /** Whether `--verify` has asked for the plainest form of this code. */
  isPlain(unit: Unit): boolean {
    return this.plainUnits.has(unit);
  }

  allows(rule: 'rename' | 'parameterize' | 'idioms', unit: Unit): boolean {
    return !this.facts.settings.skippedRules.has(rule) && !this.isPlain(unit);
  }

  /** Whether this run writes a text of the unit for Swift Testing alone. */
  isWrittenModern(unit: Unit): boolean {
    if (!this.sides.isCopied(unit)) return this.sides.modeOf(unit) === 'modern';
    return this.sides.modern.has(unit) && !unit.scopes.some((scope) => this.counterpartOf(scope));
  }

  /** A static member or nested type of a class that code outside the class names. */
  isShared(unit: Unit): boolean {
    const member = unit.scopes.find(({ owner }) => owner?.type?.suite);
    const mentions = member?.suite && this.facts.project.outsideMentions.get(member.suite);
    if (!member || !mentions?.some(({ kind }) => kind === 'static') || isManifest(member)) return false;
    return (
      (member.declaration.isType && !member.declaration.isPrivate) ||
      member.declaration.kind === 'typealias' ||
      (member.declaration.isStatic && !member.declaration.has('override'))
    );
  }

  private isExclusive(unit: Unit): boolean {
    const isOneSided = ({ kind }: { kind: string }): boolean =>
      /^(expectation-type|wait|expected-failure)$/.test(kind) || (kind === 'skip' && this.skips.canCancel(unit));
    return (
      unit.uses.some(isOneSided) ||
      this.awaiting.becomesAsync(unit.declaration) ||
      this.awaiting.callsIn(unit).length > 0
    );
  }

  private whyIndivisible(suite: Suite): string | undefined {
    if (this.facts.project.outsideMentions.get(suite)?.some(({ kind }) => kind === 'instance'))
      return 'other code takes an instance of it';
    const variable = suite.members.find(
      (one) => this.isShared(one) && one.declaration.isStored && one.declaration.kind === 'var',
    );
    return variable && `other code may use its static ${variable.name}`;
  }

  /** The class's own run of a method, if that moves, so that the method itself gets `@Test`. */
  readonly movedRunOf = memoize((method: Unit): Run | undefined => {
    const run = isTestMethod(method) ? this.runsByName(method.suite as Suite).get(method.name) : undefined;
    return run && !this.sides.kept.has(run) && !method.suite?.twin ? run : undefined;
  });

  private readonly runsByName = memoize(({ runs }: Suite) => new Map(runs.map((run) => [run.name, run])));

  /** Whether the family's root class holds a `testScope`. */
  readonly usesScope = memoize(({ root }: Suite): boolean =>
    root.withDescendants.some((suite) =>
      [suite.unit, ...suite.members].some(
        (unit) => this.expectations.needsScope(unit) && (!root.isAlone || this.sides.modern.has(unit)),
      ),
    ),
  );

  readonly epilogueOf = memoize((run: Run): Epilogue => {
    const { suite } = run;
    const isShared = hasInheritedTests(suite);
    const suites = isShared ? suite.root.withDescendants : [suite];
    const hooks = isShared
      ? familyHooks(suite, ...TEAR_DOWN_HOOKS)
      : suite.chain.flatMap((ancestor) => this.layoutOf(ancestor).tearDownHooks);
    const finishesScope = [...run.methods, ...suites.map(({ unit }) => unit)].some((unit) =>
      this.expectations.needsScope(unit),
    );
    const isOffMain = run.methods.some((method) => method.declaration.isAsync && !isMainActor(method));
    return {
      finishesScope,
      isAwaited: this.awaiting.tearsDownAsync(run) || (finishesScope && isOffMain),
      hooks: TEAR_DOWN_HOOKS.filter((kind) => hooks.some((hook) => hook.suite?.hooks(kind).includes(hook))),
      endsTurn: this.state.takesTurns(suite),
    };
  });

  private readonly isNamedElsewhere = memoize((method: Unit): boolean => {
    const name = { suite: method.suite?.name ?? '', name: method.name };
    const isListed = this.facts.nameReferences.some(
      (reference) => reference.test !== undefined && refersTo(reference, name),
    );
    const isSelected = method.suite?.members.some(
      (member) => member.mentions('#selector') && member.words.has(method.name) && member !== method,
    );
    return (
      isListed ||
      isSelected === true ||
      method.referrers.length > 0 ||
      this.nameUsers.has(method) ||
      (method.suite !== undefined && this.namedFixtures.has(method.suite.unit))
    );
  });

  /** Whether nothing but the runner depends on the method's name and signature. */
  private isFreeToChange(method: Unit): boolean {
    const run = this.movedRunOf(method);
    const isInherited = (method.suite?.children.length ?? 0) > 0 || overrideFamily(method).length > 1;
    return run !== undefined && !isInherited && !this.isNamedElsewhere(method);
  }

  readonly loopOf = memoize((method: Unit): Loop | undefined => {
    const isCandidate =
      method.mentions('for', 'forEach') && this.allows('parameterize', method) && this.isFreeToChange(method);
    const run = isCandidate ? this.movedRunOf(method) : undefined;
    return run?.methods.length === 1 &&
      !this.state.orderedRuns(run.suite).includes(run) &&
      !this.awaiting.tearsDownAsync(run)
      ? readLoop(method, this)
      : undefined;
  });

  private readonly takenNames = memoize(namesInUse);

  /** A name without `test` for a method of the family, if one is free. */
  private claimName(run: Run): string | undefined {
    const name = withoutTestPrefix(run.name);
    const key = `${run.suite.unit.module.name}.${run.suite.name}.${name}`;
    if (name === undefined || this.takenNames(run.suite.root).has(name) || this.givenNames.has(key)) return undefined;
    this.givenNames.add(key);
    return name;
  }

  /** Whether a subclass can run an inherited test by overriding it. Methods of extensions cannot be overridden. */
  isOverridable({ methods }: Run): boolean {
    return methods.every((method) => method.owner?.declaration.kind === 'class' && !method.declaration.has('final'));
  }

  /** The name of the `@Test` function. */
  readonly testNameOf = memoize((run: Run): string => {
    if (run.isInherited || run.suite.twin) {
      return this.isOverridable(run) ? run.name : (this.claimName(run) ?? `${run.name}In${run.suite.name}`);
    }
    const isFree = run.methods.every((method) => this.allows('rename', method) && this.isFreeToChange(method));
    const hasWitnesses = run.suite.conformances.some(
      (name) => this.facts.catalog.types(name).length === 0 && !name.endsWith('Sendable'),
    );
    return (isFree && !hasWitnesses ? this.claimName(run) : undefined) ?? run.name;
  });

  private freshTypeName(wanted: string): string {
    const name = unusedName(wanted, (one) => this.facts.catalog.declares(one) || this.givenNames.has(one));
    this.givenNames.add(name);
    return name;
  }

  /** A base class that stays for some subclasses keeps its name, and its copy gets a new one. */
  readonly modernNameOf = memoize((suite: Suite): string => {
    if (suite.twin) return suite.twin.name;
    return this.sides.isDivided(suite) && suite.children.length > 0
      ? this.freshTypeName(twinNameFor(suite.name))
      : suite.name;
  });

  /** Of any other class it is the half that stays, usually the smaller, that gets a new name. */
  readonly legacyNameOf = memoize((suite: Suite): string =>
    this.sides.isDivided(suite) && suite.children.length === 0 && !suite.twin
      ? this.freshTypeName(legacyNameFor(suite.name))
      : suite.name,
  );
}
