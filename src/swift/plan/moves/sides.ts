// Settles which tests move, and so which framework reaches each declaration.
import type { Reason } from '../../../engine/result.js';
import { memoize, reachable } from '../../collections.js';
import { mixedTargetsOf } from '../../index/mixed-targets.js';
import { isTestMethod, type LegacyTest, type Suite, type Unit } from '../../index/model.js';
import { isManifest, type Project } from '../../index/project.js';
import { isPolyfill } from '../../index/resolve.js';
import { DUAL } from '../../index/vocabulary.js';
import { reason } from '../../reasons.js';
import { HELPERS_PROTOCOL } from '../../support/names.js';
import type { Obstacles } from '../inputs.js';
import { seesSuiteName } from '../names/suite-names.js';
import { canHaveTwin } from './async-twins.js';
import { reachOf, rootsOf, usersOf } from './reach.js';

/**
 * How a unit that exists once is written. `already-moved` code was Swift Testing already, and only follows the helpers it calls.
 */
export type Mode = 'legacy' | 'dual' | 'modern' | 'already-moved';

export interface SideRules {
  /** Whether one text of the unit cannot serve both frameworks. */
  isExclusive(unit: Unit): boolean;
  becomesAsync(unit: Unit): boolean;
  /** The tests that pass state to each other, and so have to be on one side. */
  orderedRuns(suite: Suite): LegacyTest[];
  /** Why all of a class's tests have to be on one side, if they have to. */
  whyIndivisible(suite: Suite): string | undefined;
  /** Whether code outside the class uses this member, so that it exists once under the class's name. */
  isShared(unit: Unit): boolean;
}

const TESTING_WORDS = ['@Test', '@Suite', '#expect', '#require', '#_sourceLocation', 'TimedConfirmation'];

function findAlreadyMoved({ units, suites }: Project): Set<Unit> {
  const twins = new Set(suites.flatMap(({ twin }) => twin ?? []));
  const isAlreadyMoved = (unit: Unit): boolean =>
    unit.mentions(...TESTING_WORDS) ||
    (unit.mentions('Issue') && unit.mentions('record')) ||
    unit.scopes.some(
      ({ type, words }) => words.has('@Suite') || type?.name === HELPERS_PROTOCOL || (type && twins.has(type)),
    );
  const alreadyMoved = units.filter((unit) => !unit.suite && isAlreadyMoved(unit));
  const suiteTypes = new Set(
    alreadyMoved.flatMap(({ owner, words }) => (words.has('@Test') && owner?.type ? owner.type.lineage : [])),
  );
  return new Set([
    ...alreadyMoved,
    ...[...suiteTypes].flatMap((type) => (type.declaration && !type.suite ? type.members : [])),
  ]);
}

/** Which tests move, and which framework's tests reach each unit. */
export class Sides {
  /** With the reason. A test outside the selection has none. */
  readonly kept = new Map<LegacyTest, Reason | undefined>();
  readonly legacySuites = new Set<Suite>();
  modernSuites = new Set<Suite>();
  legacy = new Set<Unit>();
  modern = new Set<Unit>();
  private readonly alreadyMoved: Set<Unit>;
  private relays = new Set<Unit>();

  constructor(
    private readonly project: Project,
    private readonly obstacles: Obstacles,
    private readonly rules: SideRules,
  ) {
    this.alreadyMoved = findAlreadyMoved(project);
    for (;;) {
      this.keepTests();
      this.findModern();
      if (this.keepCalledTests()) continue;
      const torn = [...this.modern].filter(
        (unit) => this.legacy.has(unit) && !this.isCopied(unit) && rules.isExclusive(unit) && !obstacles.of(unit),
      );
      if (torn.length === 0) break;
      for (const unit of torn) {
        obstacles.blockAt(
          unit,
          unit.declaration,
          'shared-helper',
          `${unit.name} is also needed by code that stays on XCTest, and cannot serve both.`,
        );
      }
    }
  }

  get moved(): LegacyTest[] {
    return this.project.runs.filter((run) => !this.kept.has(run));
  }

  /** Whether each framework gets its own text of the unit. */
  isCopied(unit: Unit): boolean {
    return (
      this.isTwinned(unit) ||
      unit.scopes.some((scope) => scope.extendsTestCase) ||
      (unit.suite !== undefined && !this.rules.isShared(unit))
    );
  }

  /** Whether it is a free function that has to be async for Swift Testing. */
  readonly isTwinned = memoize((unit: Unit): boolean => canHaveTwin(unit) && this.rules.becomesAsync(unit));

  /** Whether the class exists for both frameworks. */
  isDivided(suite: Suite): boolean {
    return this.legacySuites.has(suite) && this.modernSuites.has(suite);
  }

  modeOf(unit: Unit): Mode {
    if (this.alreadyMoved.has(unit) && !unit.usesOf('assertion').some(({ token }) => token.text.startsWith(DUAL)))
      return 'already-moved';
    if (!this.modern.has(unit)) return this.relays.has(unit) ? 'already-moved' : 'legacy';
    return this.legacy.has(unit) ? 'dual' : 'modern';
  }

  private keep(run: LegacyTest, why: Reason | undefined): void {
    if (!this.kept.has(run)) this.kept.set(run, why);
  }

  private keepTests(): void {
    const { suites, runs, sources } = this.project;
    for (const run of runs) {
      const why = this.obstacles.against(run);
      if (why ?? !run.suite.isSelected) this.keep(run, why);
    }
    const isHeld = (suite: Suite): boolean =>
      suite.runs.some((run) => this.kept.has(run)) ||
      [suite.unit, ...suite.members].some((unit) => !isManifest(unit) && this.obstacles.of(unit) !== undefined) ||
      (suite.isAlone && suite.runs.length === 0 && !suite.twin) ||
      (suite.twin !== undefined && suite.members.some((member) => this.rules.isShared(member))) ||
      sources.broken.some(({ text }) => text?.includes(`: ${suite.name}`));
    for (const suite of suites.filter(isHeld)) for (const ancestor of suite.chain) this.legacySuites.add(ancestor);
    for (const suite of suites) {
      // A class with no tests below it goes where its base class goes.
      const isEmpty = suite.withDescendants.every((one) => one.runs.length === 0) && !suite.twin;
      if (isEmpty && (!suite.parent || suite.chain.some((one) => this.legacySuites.has(one))))
        this.legacySuites.add(suite);
    }
    for (const suite of this.legacySuites) {
      const whole = this.rules.whyIndivisible(suite);
      for (const run of suite.runs) {
        const location = (run.methods[0] ?? suite.unit).location;
        if (
          suite.children.length > 0 ||
          suite.twin ||
          run.isInherited ||
          run.methods.some(({ declaration }) => declaration.has('override'))
        ) {
          this.keep(
            run,
            reason(
              'inherited-test',
              `Part of ${suite.name} or of a subclass stays on XCTest, and would run this test again.`,
              location,
            ),
          );
        } else if (whole)
          this.keep(run, reason('shared-class', `Part of ${suite.name} stays on XCTest, and ${whole}.`, location));
      }
      const ordered = this.rules.orderedRuns(suite);
      const staying = ordered.find((run) => this.kept.has(run));
      for (const run of staying ? ordered : []) {
        const message = `It shares state with ${staying?.name}, which stays on XCTest.`;
        this.keep(run, reason('shared-class', message, (run.methods[0] ?? suite.unit).location));
      }
      this.keepWithName(suite);
      const isBase = suite.children.length > 0;
      if (whole && isBase)
        this.obstacles.blockAt(
          suite.unit,
          suite.unit.declaration,
          'shared-class',
          `${suite.name} stays for some tests, and ${whole}.`,
        );
    }
    if (runs.some((run) => !this.kept.has(run) && this.obstacles.against(run))) this.keepTests();
  }

  /** Where the tests that stay can see the class's name they keep it, so whatever else needs the name stays too. */
  private keepWithName(suite: Suite): void {
    const [kept, moving] = [true, false].map((stays) => suite.runs.filter((run) => this.kept.has(run) === stays));
    if (!kept || !moving?.length || !seesSuiteName(kept, suite)) return;
    const isNamedOutside = this.project.outsideMentions.get(suite)?.some(({ kind }) => kind === 'static');
    const message = `Part of ${suite.name} stays on XCTest, and both parts depend on the name of the class.`;
    for (const run of moving.filter((one) => isNamedOutside || seesSuiteName([one], suite)))
      this.obstacles.keep(run, reason('shared-class', message, (run.methods[0] ?? suite.unit).location));
  }

  private findModern(): void {
    const { suites, units, sources } = this.project;
    const { moved } = this;
    this.modernSuites = new Set(moved.flatMap(({ suite }) => suite.chain));
    for (const suite of suites) {
      if (!this.legacySuites.has(suite) && suite.chain.some((one) => this.modernSuites.has(one)))
        this.modernSuites.add(suite);
    }
    const isSplit = (suite: Suite): boolean => this.isDivided(suite) && suite.children.length === 0;
    const namedInBroken = (unit: Unit): boolean =>
      !unit.suite &&
      sources.broken.some(({ text, module }) => module.sees.has(unit.module) && (text?.includes(unit.name) ?? true));
    this.legacy = reachOf([
      ...[...this.kept.keys()].flatMap(rootsOf),
      ...[...this.legacySuites].flatMap((suite) => [
        suite.unit,
        ...suite.members.filter((member) =>
          isManifest(member) ? suite.listProtocols.length > 0 : !isSplit(suite) || this.obstacles.of(member),
        ),
      ]),
      ...units.filter(
        (unit) =>
          namedInBroken(unit) ||
          unit.isExported ||
          unit.module.linkedByUITests ||
          mixedTargetsOf(sources).isCalledFromObjectiveC(unit),
      ),
    ]);
    const isFree = (unit: Unit): boolean => !this.obstacles.of(unit) && !isManifest(unit) && !isPolyfill(unit);
    this.modern = reachOf([
      ...moved.flatMap(rootsOf),
      ...[...this.modernSuites].flatMap((suite) => [
        suite.unit,
        ...suite.members.filter(
          (member) => isFree(member) && (!isSplit(suite) || this.rules.isShared(member) || !this.legacy.has(member)),
        ),
      ]),
    ]);
    this.placeUnreached(isFree);
  }

  /** Code that no moving or staying test names goes where the code around it goes. */
  private placeUnreached(isFree: (unit: Unit) => boolean): void {
    const { units } = this.project;
    const modernFiles = new Set([...this.modern].map(({ file }) => file));
    const legacyFiles = new Set([...this.legacy].filter((unit) => unit.uses.length > 0).map(({ file }) => file));
    const legacyModules = new Set([...this.kept.keys()].flatMap(({ suite }) => [...suite.unit.module.sees]));
    const modernModules = new Set([...this.modernSuites].flatMap(({ unit }) => [...unit.module.sees]));
    const ofAlreadyMoved = reachOf(this.alreadyMoved);
    const [toModern, toLegacy, relays]: [Unit[], Unit[], Unit[]] = [[], [], []];
    for (const unit of units) {
      if (
        this.modern.has(unit) ||
        this.legacy.has(unit) ||
        unit.suite ||
        isManifest(unit) ||
        isPolyfill(unit) ||
        unit.type?.isTestCase
      )
        continue;
      const wasDual = unit.usesOf('assertion').some(({ token }) => token.text.startsWith(DUAL));
      const isAmongModern =
        (modernFiles.has(unit.file) && !legacyFiles.has(unit.file)) ||
        (modernModules.has(unit.module) && !legacyModules.has(unit.module));
      if (wasDual && isFree(unit)) toModern.push(unit);
      else if (!ofAlreadyMoved.has(unit)) (isFree(unit) && isAmongModern ? toModern : toLegacy).push(unit);
      else if (unit.uses.length === 0) relays.push(unit);
    }
    const extend = (side: Set<Unit>, roots: Unit[]): void => {
      for (const unit of reachable(roots, (one) => [...one.needs].filter((next) => !side.has(next)))) side.add(unit);
    };
    extend(this.modern, toModern);
    extend(this.legacy, toLegacy);
    // A helper that only hands on, and whose callers have all moved, has to follow what it calls.
    this.relays = new Set(relays.filter((unit) => !this.legacy.has(unit) && !this.modern.has(unit)));
  }

  /** XCTest would run a copy of a test that a staying test calls, so the test itself stays. */
  private keepCalledTests(): boolean {
    const called = this.moved.filter(
      (run) => !run.isInherited && run.methods.some((method) => this.legacy.has(method) && isTestMethod(method)),
    );
    for (const run of called) {
      this.keep(
        run,
        reason('called-test', 'Code that stays on XCTest calls it.', (run.methods[0] ?? run.suite.unit).location),
      );
    }
    const callers = this.callersOfCalledTests();
    for (const run of callers) {
      const { location } = run.methods[0] ?? run.suite.unit;
      this.keep(run, reason('called-test', 'It calls a test that has to stay for that.', location));
    }
    const needed = [...this.modernSuites].filter(
      (suite) => this.legacy.has(suite.unit) && !this.legacySuites.has(suite),
    );
    for (const suite of needed) this.legacySuites.add(suite);
    return called.length + callers.length + needed.length > 0;
  }

  /** With a copy of its own, such a caller would leave the called test free to move a second time. */
  private callersOfCalledTests(): LegacyTest[] {
    const called = [...this.kept].flatMap(([run, why]) => (why?.id === 'called-test' ? run.methods : []));
    const callers = usersOf(called.filter((method) => ![...method.neededBy].some((caller) => this.legacy.has(caller))));
    return this.moved.filter((run) => !run.isInherited && run.methods.some((method) => callers.has(method)));
  }
}
