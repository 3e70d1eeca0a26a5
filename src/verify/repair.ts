import { isDeepStrictEqual } from 'node:util';
import { TestshiftError } from '../engine/errors.js';
import type { Migration, Restraints, Workspace } from '../engine/language.js';
import type { Reason, TestOutcome } from '../engine/result.js';
import { describeMessage, type Difference, isAmong, renamer } from './compare.js';
import { verifyReason } from './reasons.js';
import { stateOutcome, type Verified, type VerifiedTest } from './report.js';
import type { Runner } from './runner.js';
import { narrowDown, testsAt } from './trace.js';
import { Judge, type Trial } from './trial.js';

const roundLimit = 12;

/** Migrates, and restrains the migration round by round until the runner gives every test its old verdict. */
export function migrateUntilItHolds(
  migrate: (restraints: Restraints) => Promise<Migration>,
  runner: Runner,
  progress: Workspace['progress'],
): Promise<Verified> {
  return new Repair(migrate, new Judge(runner, progress)).run();
}

class Repair {
  private readonly plain = new Map<string, Reason>();
  private readonly kept = new Map<string, Reason>();

  constructor(
    private readonly migrateWith: (restraints: Restraints) => Promise<Migration>,
    private readonly judge: Judge,
  ) {}

  async run(): Promise<Verified> {
    await this.judge.learnVerdicts();
    let migration = await this.migrate();
    if (this.keepOtherTargets(migration)) migration = await this.migrate();
    let trial = await this.judge.try(migration, () => false);

    for (let round = 1; trial.differences.length > 0; round++) {
      const blamed = round > roundLimit ? [] : await this.blame(migration, trial.differences);
      if (blamed.length === 0) throw unrepaired(trial.differences);
      const tried = migration;
      // Where the plain form is the same text, it needs no build to fail.
      for (let step = 0; step < 2 && isDeepStrictEqual(migration.changes, tried.changes); step++) {
        for (const [test, reason] of blamed) this.restrain(test, reason);
        migration = await this.migrate();
      }
      const known = trial.differences;
      trial = await this.judge.try(migration, (one) => one.test !== undefined && isAmong(known, one));
    }
    return this.conclude(migration, trial);
  }

  private migrate(alsoKept: [string, Reason][] = []): Promise<Migration> {
    return this.migrateWith({ plain: new Set(this.plain.keys()), kept: new Map([...this.kept, ...alsoKept]) });
  }

  private restrain(test: string, reason: Reason): void {
    if (this.plain.delete(test) || this.kept.has(test)) this.kept.set(test, reason);
    else this.plain.set(test, reason);
  }

  /** Tests of a nested package or an Xcode target are not even compiled here, so nothing would be known of them. */
  private keepOtherTargets(migration: Migration): boolean {
    const built = new Set(this.judge.listed.map((test) => test.slice(0, test.indexOf('.'))));
    const files = new Set(
      migration.tests.filter(({ target }) => built.has(target)).map(({ location }) => location.file),
    );
    for (const { id, target, location } of movedTests(migration).filter(({ location }) => !files.has(location.file))) {
      this.kept.set(id, verifyReason('verify-other-target', `swift test runs no test of ${target} here`, location));
    }
    return this.kept.size > 0;
  }

  /** The moved tests that caused the differences, each with the first of its own. */
  private async blame(migration: Migration, differences: Difference[]): Promise<[string, Reason][]> {
    const moved = new Map(movedTests(migration).map((test) => [test.id, test]));
    const blamed = new Map<string, Reason>();
    const add = (tests: string[], { kind, message, test }: Difference): void => {
      for (const { id, location } of tests.flatMap((one) => (blamed.has(one) ? [] : (moved.get(one) ?? [])))) {
        const subject = test === undefined || test === id ? '' : `${test} `;
        blamed.set(id, verifyReason(kind, subject + message.text, location));
      }
    };
    for (const difference of differences) {
      const { test, message } = difference;
      add(test === undefined ? testsAt(migration.regions, message) : [test], difference);
    }
    // What points at no moved test often follows from what does, so the costly search waits until nothing else is left.
    const [first] = differences;
    if (blamed.size === 0 && first) add(await this.search([...moved.values()], first), first);
    return [...blamed];
  }

  /** Finds the cause of a difference that points at no moved test, by moving ever fewer tests. */
  private search(moved: TestOutcome[], difference: Difference): Promise<string[]> {
    const { kind, message } = difference;
    const reasons = new Map(moved.map(({ id, location }) => [id, verifyReason(kind, message.text, location)]));
    return narrowDown([...reasons.keys()], async (leftOut) => {
      const fewer = await this.migrate(leftOut.map((test) => [test, reasons.get(test)!]));
      if (kind === 'verify-build') return (await this.judge.buildErrors(fewer)).length > 0;
      return isAmong((await this.judge.try(fewer, () => true)).differences, difference);
    });
  }

  private conclude(migration: Migration, { after, serialOnly }: Trial): Verified {
    const { before, builds } = this.judge;
    const renamed = renamer(migration);
    const moved = new Set(movedTests(migration).map(({ id }) => id));
    const tests = [...before.results].map(([id, { verdict }]): VerifiedTest => {
      const reason = (moved.has(id) ? this.plain : this.kept).get(id);
      return {
        id,
        before: verdict,
        after: (after.results.get(renamed(id)) ?? { verdict }).verdict,
        moved: moved.has(id),
        ...(reason && { repair: { action: moved.has(id) ? 'plain' : 'kept', message: reason.message } }),
        flaky: this.judge.isFlaky(id),
      };
    });
    const notRun = [...moved].filter((id) => !before.results.has(id));
    const facts = { tests, notRun, needsSerial: serialOnly.length > 0, builds };

    const locations = new Map(migration.tests.map(({ id, location }) => [id, location]));
    const at = (id = ''): Reason['location'] => locations.get(id) ?? { file: 'Package.swift', line: 1, column: 1 };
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
    return { migration: { ...migration, notes }, report: { ...facts, statement: stateOutcome(facts) } };
  }
}

function movedTests({ tests }: Migration): TestOutcome[] {
  return tests.filter(({ status }) => status === 'moved');
}

function someOf(names: string[]): string {
  return names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}

function unrepaired(differences: Difference[]): TestshiftError {
  const lines = differences
    .slice(0, 10)
    .map(({ test, message }) => `  ${test ? `${test}: ` : ''}${describeMessage(message)}`);
  const advice = 'Mark the suites concerned with "// testshift:ignore", or verify fewer files at a time.';
  return new TestshiftError(
    ['--verify found no migration that holds. These differences remain:', ...lines, advice].join('\n'),
  );
}
