import { TestshiftError } from '../engine/errors.js';
import type { Migration, Workspace } from '../engine/language.js';
import { compare, describeMessage, type Difference, isAmong, renamer } from './compare.js';
import { type Observation, observe } from './observe.js';
import type { Runner } from './runner.js';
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

  async learnVerdicts(): Promise<void> {
    this.progress('Building the package as it is', 0, 0);
    this.builds++;
    const { errors, tests } = await this.runner.build([]);
    if (errors.length > 0) {
      const lines = errors.slice(0, 10).map((error) => `  ${describeMessage(error)}`);
      throw new TestshiftError(
        ['The package does not build as it is, so there is nothing to compare with:', ...lines].join('\n'),
      );
    }
    this.listed = tests;
    const request = { tests: tests.filter((test) => this.runner.isWanted(test)), serial: false };
    this.progress(`Running ${request.tests.length} tests as they are`, 0, 0);
    const start = performance.now();
    this.before = await observe(this.runner, request);
    this.hangSeconds = hangLimit((performance.now() - start) / 1000);
    if (this.before.results.size === 0) throw new TestshiftError('No test ran, so there is nothing to compare with.');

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

    const first = await run('Running the migrated tests', false);
    if (first.differences.every(isKnown)) return { ...first, serialOnly: [] };

    // Reruns take the whole suite: alone, a test that depends on the order would only look flaky.
    const second = await run('Running the tests again, to rule out flakiness', false);
    const steady = first.differences.filter((one) => isAmong(second.differences, one));
    const unsteady = [...first.differences, ...second.differences].filter((one) => !isAmong(steady, one));
    for (const { test } of unsteady) if (test !== undefined) this.flakyAfter.add(test);
    // No test can be called flaky for a failure outside any test, or for not running at all.
    steady.push(...unsteady.filter(({ test, kind }) => test === undefined || kind === 'verify-lost'));
    if (steady.length === 0) return { differences: [], after: second.after, serialOnly: [] };

    const serial = await run('Running the tests one at a time', true);
    const differences = steady.filter((one) => isAmong(serial.differences, one));
    // Advising a serial run is sound only if nothing else breaks in it.
    const onlySerially = serial.differences.filter(({ test }) => test === undefined || !this.isFlaky(test));
    if (differences.length === 0 && onlySerially.length > 0) return { ...first, differences: steady, serialOnly: [] };
    return { differences, after: serial.after, serialOnly: steady.map(({ test }) => test) };
  }

  private async build({ changes }: Migration): Promise<{ differences: Difference[]; tests: string[] }> {
    this.progress(`Building the migrated package (build ${++this.builds})`, 0, 0);
    const { errors, tests } = await this.runner.build(changes);
    return { differences: errors.map((message) => ({ kind: 'verify-build', message })), tests };
  }

  private async run(migration: Migration, built: string[], serial: boolean): Promise<Omit<Trial, 'serialOnly'>> {
    const renamed = renamer(migration);
    const unwanted = new Set(this.listed.filter((test) => !this.runner.isWanted(test)).map(renamed));
    const request = { tests: built.filter((test) => !unwanted.has(test)), serial, hangSeconds: this.hangSeconds };
    const after = await observe(this.runner, request, (message) => testsAt(migration.regions, message).map(renamed));
    return this.compared(after, migration);
  }

  private compared(after: Observation, migration: Migration): Omit<Trial, 'serialOnly'> {
    return { after, differences: compare(this.before, after, migration, this.flakyBefore) };
  }
}
