// The loop that turns differences into repairs on the migration, and its final report.
import { TestshiftError } from '../engine/errors.js';
import type { Migration, Repairs, Workspace } from '../engine/language.js';
import type { Reason } from '../engine/result.js';
import { type Difference, follower, isAmong } from './compare.js';
import type { Hearing, Listener } from './hearing.js';
import { verifyReason } from './reasons.js';
import { someOf, stateOutcome, type Verified, type VerifiedTest } from './report.js';
import { movedTests, Restraints, roundLimit, unrepaired } from './restraints.js';
import type { Runner } from './runner.js';
import { Judge, type Trial } from './trial.js';

export interface RepairOptions {
  /** What the statement calls the framework that tests move away from. Default: XCTest. */
  oldFramework?: string;
  /** Without them, only verdicts are compared. */
  tripwires?: Listener;
}

/** Migrates, and restrains the migration round by round until the runner gives every test its old verdict. */
export function migrateUntilItHolds(
  migrate: (repairs: Repairs) => Promise<Migration>,
  runner: Runner,
  progress: Workspace['progress'],
  options: RepairOptions = {},
): Promise<Verified> {
  return new Repair(migrate, runner, new Judge(runner, progress), options).run();
}

class Repair {
  private readonly restraints: Restraints;

  constructor(
    migrate: (repairs: Repairs) => Promise<Migration>,
    private readonly runner: Runner,
    private readonly judge: Judge,
    private readonly options: RepairOptions,
  ) {
    this.restraints = new Restraints(migrate, (test) => this.sourcesOf(test));
  }

  async run(): Promise<Verified> {
    const { restraints } = this;
    let migration = await restraints.migrate();
    await this.judge.learnVerdicts(migration.tests);
    if (this.keepOtherTargets(migration)) migration = await restraints.migrate();
    let trial = await this.try(migration, () => false);

    for (let round = 1; trial.differences.length > 0; round++) {
      const known = trial.differences;
      const blamed = round > roundLimit ? [] : await restraints.blame(migration, known, this.remainsIn);
      if (blamed.length === 0) throw unrepaired(known);
      migration = await restraints.tighten(migration, blamed);
      trial = await this.try(migration, (one) => one.test !== undefined && isAmong(known, one));
    }
    return this.conclude(migration, trial);
  }

  /** Tripwires cost builds, so they wait until the verdicts hold. */
  private async try(
    migration: Migration,
    isKnown: (difference: Difference) => boolean,
  ): Promise<Trial & Partial<Hearing>> {
    const trial = await this.judge.try(migration, isKnown);
    const { tripwires } = this.options;
    if (!tripwires || trial.differences.length > 0 || migration.changes.length === 0) return trial;
    return { ...trial, ...(await tripwires.listen(migration, this.judge)) };
  }

  /** The ids of the migration's tests that stand behind a test of the original run. */
  private sourcesOf(test: string): string[] {
    return this.runner.sourcesOf?.(test) ?? [test];
  }

  /** Tests of a nested package or another scheme are not even compiled here, so nothing would be known of them. */
  private keepOtherTargets(migration: Migration): boolean {
    const listed = new Set(this.judge.listed.flatMap((test) => this.sourcesOf(test)));
    const shared = new Set(
      migration.tests.flatMap(({ id, location }) => (this.runner.isShared?.(location.file) ? id : [])),
    );
    const modules = new Set(
      [...listed].filter((test) => !shared.has(test)).map((test) => test.slice(0, test.indexOf('.'))),
    );
    const built = migration.tests.filter(({ id, target }) => listed.has(id) || modules.has(target));
    const files = new Set(built.map(({ location }) => location.file));
    const moved = movedTests(migration);
    const others = moved.filter(({ location }) => !files.has(location.file));
    if (this.runner.runsAllOrNothing && moved.length > 0 && others.length === moved.length) {
      const names = someOf(moved.map(({ id }) => id));
      throw new TestshiftError(`The run holds no result for any of the tests that would move: ${names}.`);
    }
    for (const { id, target, location } of others) {
      this.restraints.kept.set(id, verifyReason('verify-other-target', `no test of ${target} runs here`, location));
    }
    return others.length > 0;
  }

  private readonly remainsIn = async (fewer: Migration, difference: Difference): Promise<boolean> => {
    const { kind } = difference;
    if (kind === 'verify-build') return (await this.judge.buildErrors(fewer)).length > 0;
    const trial = await (kind === 'verify-silent' ? this.try(fewer, () => true) : this.judge.try(fewer, () => true));
    return isAmong(trial.differences, difference);
  };

  private conclude(migration: Migration, { after, serialOnly, canFail, problem }: Trial & Partial<Hearing>): Verified {
    const { before, builds } = this.judge;
    const resultOf = follower(migration, after);
    const moved = new Set(movedTests(migration).map(({ id }) => id));
    const tests = [...before.results].map(([id, { verdict }]): VerifiedTest => {
      const sources = this.sourcesOf(id);
      const hasMoved = sources.some((source) => moved.has(source));
      const [reason] = sources.flatMap((source) => this.restraints[hasMoved ? 'plain' : 'kept'].get(source) ?? []);
      return {
        id,
        before: verdict,
        after: (resultOf(id) ?? { verdict }).verdict,
        moved: hasMoved,
        ...(reason && { repair: { action: hasMoved ? 'plain' : 'kept', message: reason.message } }),
        flaky: this.judge.isFlaky(id),
        ...(canFail?.has(id) && { canFail: canFail.get(id) }),
      };
    });
    const ran = new Set(tests.flatMap(({ id }) => this.sourcesOf(id)));
    const notRun = [...moved].filter((id) => !ran.has(id));
    const facts = { tests, notRun, needsSerial: serialOnly.length > 0, builds };

    const locations = new Map(migration.tests.map(({ id, location }) => [id, location]));
    const at = (id = ''): Reason['location'] =>
      locations.get(this.sourcesOf(id)[0] ?? id) ?? migration.tests[0]?.location ?? { file: '.', line: 1, column: 1 };
    const notes = [...migration.notes];
    for (const { id } of tests.filter(({ flaky }) => flaky)) {
      notes.push(
        verifyReason('verify-flaky', `${id} is flaky: its verdict varied between runs of the same code`, at(id)),
      );
    }
    if (facts.needsSerial) {
      const names = someOf(serialOnly.map((id) => id ?? 'the run as a whole'));
      notes.push(verifyReason('verify-serial', `only --no-parallel keeps the verdict of ${names}`, at(serialOnly[0])));
    }
    if (notRun.length > 0)
      notes.push(verifyReason('verify-not-run', `moved, but not run: ${someOf(notRun)}`, at(notRun[0])));
    const unshown = tests.filter((test) => test.canFail === false).map(({ id }) => id);
    if (problem !== undefined || unshown.length > 0) {
      const message = problem ?? `no tripwire could be tried in ${someOf(unshown)}`;
      notes.push(verifyReason('verify-tripwires', message, at(unshown[0])));
    }
    const statement = stateOutcome(facts, this.options.oldFramework ?? 'XCTest');
    return { migration: { ...migration, notes }, report: { ...facts, statement } };
  }
}
