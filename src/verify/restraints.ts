// What a verification has learned about the moved tests, and how it finds the ones that are behind a difference.
import { isDeepStrictEqual } from 'node:util';
import { TestshiftError } from '../engine/errors.js';
import type { Migration, Repairs } from '../engine/language.js';
import type { Reason, TestOutcome } from '../engine/result.js';
import { describeMessage, type Difference } from './compare.js';
import { verifyReason } from './reasons.js';
import { narrowDown, testsAt } from './trace.js';

export const roundLimit = 12;

export function movedTests({ tests }: Migration): TestOutcome[] {
  return tests.filter(({ status }) => status === 'moved');
}

export class Restraints {
  readonly plain = new Map<string, Reason>();
  readonly kept = new Map<string, Reason>();

  constructor(
    private readonly migrateWith: (repairs: Repairs) => Promise<Migration>,
    /** The ids of the migration's tests that stand behind a test of the original run. */
    readonly sourcesOf: (test: string) => string[] = (test) => [test],
  ) {}

  migrate(alsoKept: [string, Reason][] = []): Promise<Migration> {
    return this.migrateWith({ plain: new Set(this.plain.keys()), kept: new Map([...this.kept, ...alsoKept]) });
  }

  /** The migration in which the blamed tests take the plain form, or stay if they had it already. */
  async tighten(tried: Migration, blamed: [string, Reason][]): Promise<Migration> {
    let migration = tried;
    // Where the plain form is the same text, it needs no build to fail.
    for (let step = 0; step < 2 && isDeepStrictEqual(migration.changes, tried.changes); step++) {
      for (const [test, reason] of blamed) {
        if (this.plain.delete(test) || this.kept.has(test)) this.kept.set(test, reason);
        else this.plain.set(test, reason);
      }
      migration = await this.migrate();
    }
    return migration;
  }

  /**
   * The moved tests that caused the differences, each with the first of its own. `remainsIn` tries a smaller migration,
   * to find the cause of a difference that points at no moved test.
   */
  async blame(
    migration: Migration,
    differences: Difference[],
    remainsIn: (fewer: Migration, difference: Difference) => Promise<boolean>,
  ): Promise<[string, Reason][]> {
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
      add(test === undefined ? testsAt(migration.regions, message) : this.sourcesOf(test), difference);
    }
    // What points at no moved test often follows from what does, so the costly search waits until nothing else is left.
    const [first] = differences;
    if (blamed.size > 0 || !first) return [...blamed];
    const keep = (id: string): [string, Reason] => [
      id,
      verifyReason(first.kind, first.message.text, moved.get(id)!.location),
    ];
    add(
      await narrowDown([...moved.keys()], async (leftOut) => remainsIn(await this.migrate(leftOut.map(keep)), first)),
      first,
    );
    return [...blamed];
  }
}

export function unrepaired(differences: Difference[]): TestshiftError {
  const lines = differences
    .slice(0, 10)
    .map(({ test, message }) => `  ${test ? `${test}: ` : ''}${describeMessage(message)}`);
  const advice = 'Mark the suites concerned with "// testshift:ignore", or verify fewer files at a time.';
  return new TestshiftError(
    ['--verify found no migration that holds. These differences remain:', ...lines, advice].join('\n'),
  );
}
