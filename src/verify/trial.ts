// Tries one migration against the original verdicts, and rules out flakiness.
import { TestshiftError } from '../engine/errors.js';
import type { Change, Migration, Workspace } from '../engine/language.js';
import type { TestOutcome } from '../engine/result.js';
import { compare, describeMessage, type Difference, isAmong, renamer } from './compare.js';
import { type Observation, observe } from './observe.js';
import { someOf } from './report.js';
import type { Message, Runner } from './runner.js';
import { testsAt } from './trace.js';

/** How one migration fared. It holds if there are no differences. */
export interface Trial {
  differences: Difference[];
  after: Observation;
  /** The old ids of the tests that hold only in a serial run; `undefined` stands for a failure outside any test. */
  serialOnly: (string | undefined)[];
}

/** A migrated run that takes this much longer than the original has hung. */
const hangLimit = (originalSeconds: number): number => Math.ceil(20 + 5 * originalSeconds);

const resultless: Difference['kind'][] = ['verify-lost', 'verify-unclear'];

/** Knows the verdicts of the unchanged project, and tries migrations against them. */
export class Judge {
  builds = 0;
  before: Observation = { results: new Map(), untied: [] };
  /** Every test of the unchanged project, those that the user filters out included. */
  listed: string[] = [];
  private readonly flakyBefore = new Set<string>();
  private readonly flakyAfter = new Set<string>();
  private hangSeconds = 0;

  constructor(
    private readonly runner: Runner,
    private readonly progress: Workspace['progress'],
  ) {}

  isFlaky(test: string): boolean {
    return this.flakyBefore.has(test) || this.flakyAfter.has(test);
  }

  /** `legacy` are the tests that the migration knows of. */
  async learnVerdicts(legacy: readonly TestOutcome[]): Promise<void> {
    this.progress(`${this.verb} the project as it is (build ${++this.builds})`, 0, 0);
    const { errors, tests } = await this.runner.build([], unmoved(legacy));
    if (errors.length > 0) throw doesNotBuild(errors);
    this.listed = tests;
    const request = { tests: tests.filter((test) => this.runner.isWanted(test)), serial: false };
    if (!this.runner.runsAllOrNothing) this.progress(`Running ${request.tests.length} tests as they are`, 0, 0);
    const start = performance.now();
    this.before = await observe(this.runner, request);
    this.hangSeconds = hangLimit((performance.now() - start) / 1000);
    refuseIncomplete(this.before);

    // The old build will be gone by the time a red test turns green, so it gets its second chance now.
    if ([...this.before.results.values()].every(({ verdict }) => verdict === 'passed' || verdict === 'skipped')) return;
    this.progress('Running the tests again, as some are red', 0, 0);
    const { results } = await observe(this.runner, request);
    for (const [test, { verdict }] of this.before.results) {
      if (results.get(test)?.verdict !== verdict) this.flakyBefore.add(test);
    }
  }

  /** Only builds. */
  async buildErrors(migration: Migration): Promise<Difference[]> {
    return (await this.build(migration)).differences;
  }

  /** `isKnown` tells of a difference that earlier reruns have confirmed already. */
  async try(migration: Migration, isKnown: (difference: Difference) => boolean): Promise<Trial> {
    if (migration.changes.length === 0) return { ...this.compared(this.before, migration), serialOnly: [] };
    const built = await this.build(migration);
    if (built.differences.length > 0) return { ...built, after: this.before, serialOnly: [] };
    const run = (step: string, serial: boolean): Promise<Omit<Trial, 'serialOnly'>> => {
      this.progress(step, 0, 0);
      return this.run(migration, built.tests, serial);
    };

    const first = await run(
      this.runner.runsAllOrNothing ? 'Comparing the verdicts' : 'Running the migrated tests',
      false,
    );
    if (first.differences.every(isKnown)) return { ...first, serialOnly: [] };

    // Reruns take the whole suite: alone, a test that depends on the order would only look flaky.
    const second = await run('Running the tests again, to rule out flakiness', false);
    const steady = first.differences.filter((one) => isAmong(second.differences, one));
    const unsteady = [...first.differences, ...second.differences].filter((one) => !isAmong(steady, one));
    for (const { test } of unsteady) if (test !== undefined) this.flakyAfter.add(test);
    // No test can be called flaky for a failure outside any test, for having no result, or for hiding the others'.
    const isCutShort = [first, second].some(({ after }) => after.cutShortBy);
    steady.push(...unsteady.filter(({ test, kind }) => test === undefined || isCutShort || resultless.includes(kind)));
    if (steady.length === 0 || this.runner.runsAllOrNothing)
      return { differences: steady, after: second.after, serialOnly: [] };

    const serial = await run('Running the tests one at a time', true);
    const differences = steady.filter((one) => isAmong(serial.differences, one));
    // Advising a serial run is sound only if nothing else breaks in it.
    const onlySerially = serial.differences.filter(({ test }) => test === undefined || !this.isFlaky(test));
    if (differences.length === 0 && onlySerially.length > 0) return { ...first, differences: steady, serialOnly: [] };
    return { differences, after: serial.after, serialOnly: steady.map(({ test }) => test) };
  }

  /** Builds and runs other texts than the migration's own, one test at a time. Build errors come instead of a run. */
  async probe(step: string, changes: Change[], tests: readonly TestOutcome[]): Promise<Observation | Message[]> {
    this.progress(`${step} (build ${++this.builds})`, 0, 0);
    const built = await this.runner.build(changes, tests);
    if (built.errors.length > 0) return built.errors;
    const request = { tests: this.wanted(built.tests, tests), serial: true, hangSeconds: 3 * this.hangSeconds };
    return observe(this.runner, request);
  }

  private get verb(): string {
    return this.runner.runsAllOrNothing ? 'Testing' : 'Building';
  }

  private async build({ changes, tests }: Migration): Promise<{ differences: Difference[]; tests: string[] }> {
    this.progress(`${this.verb} the migrated project (build ${++this.builds})`, 0, 0);
    const built = await this.runner.build(changes, tests);
    return { differences: built.errors.map((message) => ({ kind: 'verify-build', message })), tests: built.tests };
  }

  /** The user's filters name old tests. A table runs if any test that was folded into it is wanted. */
  private wanted(built: string[], tests: readonly TestOutcome[]): string[] {
    const renamed = renamer({ tests: [...tests] });
    const known = new Set(this.listed.map(renamed));
    const wanted = new Set(this.listed.filter((test) => this.runner.isWanted(test)).map(renamed));
    return built.filter((test) => wanted.has(test) || !known.has(test));
  }

  private async run(migration: Migration, built: string[], serial: boolean): Promise<Omit<Trial, 'serialOnly'>> {
    const renamed = renamer(migration);
    const request = { tests: this.wanted(built, migration.tests), serial, hangSeconds: this.hangSeconds };
    const after = await observe(this.runner, request, (message) => [
      ...new Set(testsAt(migration.regions, message).map(renamed)),
    ]);
    return this.compared(after, migration);
  }

  private compared(after: Observation, migration: Migration): Omit<Trial, 'serialOnly'> {
    return { after, differences: compare(this.before, after, migration, this.flakyBefore) };
  }
}

export function doesNotBuild(errors: Message[]): TestshiftError {
  const lines = errors.slice(0, 10).map((error) => `  ${describeMessage(error)}`);
  return new TestshiftError(
    ['The project does not build as it is, so there is nothing to compare with:', ...lines].join('\n'),
  );
}

/** The tests as they stand before the migration. */
export function unmoved(tests: readonly TestOutcome[]): TestOutcome[] {
  return tests.map((test) => ({ ...test, status: 'kept', becomes: undefined }));
}

function refuseIncomplete({ results, unclear = [], cutShortBy }: Observation): void {
  if (cutShortBy) {
    const names = [...results].filter(([, { message }]) => message === cutShortBy).map(([test]) => ` in ${test}`);
    throw new TestshiftError(
      `The run stops early as the project is${names.join()}, so the results of the later tests are missing: ${describeMessage(cutShortBy)}`,
    );
  }
  if (unclear.length > 0) {
    throw new TestshiftError(
      `The output does not tell tests of one name apart, so these results are missing: ${someOf(unclear, 10)}. ` +
        'Have the command write a JUnit report, and name it with --junit.',
    );
  }
  if (results.size === 0) throw new TestshiftError('No test ran, so there is nothing to compare with.');
}
