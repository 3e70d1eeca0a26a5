// Tries the suites without their marks, and puts back those that the compiler or a run asks for.
import { TestshiftError } from '../engine/errors.js';
import type { Change, Workspace } from '../engine/language.js';
import { hold, type Hold, type Mark, type MarkedSuite, type Relaxer, type RelaxRuns } from '../engine/relaxing.js';
import { compare, describeMessage, type Difference } from './compare.js';
import { type Observation, observe } from './observe.js';
import type { Build, Message, Runner } from './runner.js';

export interface RelaxTrial {
  runner: Runner;
  /** The same copy, built with Thread Sanitizer. */
  sanitized: Runner | undefined;
  runs: number;
  progress: Workspace['progress'];
}

const EVERY_MARK: Mark[] = ['one-at-a-time', 'serialized', 'main-actor', 'repeated-main-actor'];

function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1] ?? 0;
}

function isRelaxed({ dropped }: MarkedSuite): boolean {
  return dropped.length > 0;
}

function keyOf({ file, text }: Message): string {
  return `${file} ${text}`;
}

/** One way of building the project, with what the unchanged project gives that way. */
class Bench {
  seconds: number[] = [];
  private tests: string[] = [];
  private before: Observation = { results: new Map(), untied: [] };
  private warnings = new Set<string>();
  private readonly flaky = new Set<string>();
  private hangSeconds: number | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly progress: Workspace['progress'],
    private readonly how = '',
  ) {}

  private async build(changes: Change[], what: string): Promise<Build> {
    this.progress(`Building ${what}${this.how}`, 0, 0);
    const built = await this.runner.build(changes);
    this.tests = built.tests.filter((test) => this.runner.isWanted(test));
    this.seconds = [];
    return built;
  }

  private async run(tests = this.tests): Promise<Observation> {
    const start = performance.now();
    const seen = await observe(this.runner, { tests, serial: false, hangSeconds: this.hangSeconds });
    if (tests === this.tests) this.seconds.push((performance.now() - start) / 1000);
    return seen;
  }

  /** Returns what is wrong with the project as it is, if that leaves nothing to compare with. */
  async learn(): Promise<string | undefined> {
    const { errors, warnings } = await this.build([], 'the project as it is');
    if (errors[0]) return `it does not build: ${describeMessage(errors[0])}`;
    this.warnings = new Set(warnings.map(keyOf));
    this.progress(`Running the tests as they are${this.how}`, 0, 0);
    this.before = await this.run();
    const again = await this.run();
    for (const [test, { verdict }] of this.before.results)
      if (again.results.get(test)?.verdict !== verdict) this.flaky.add(test);
    this.hangSeconds = Math.ceil(20 + 5 * median(this.seconds));
    const [stray] = [...this.before.untied, ...again.untied];
    const isStopped = [...this.before.results.values()].some(
      ({ verdict }) => verdict === 'crashed' || verdict === 'hung',
    );
    if (stray || isStopped) return `its run does not end cleanly${stray ? `: ${describeMessage(stray)}` : ''}`;
    return this.before.results.size === 0 ? 'no test ran' : undefined;
  }

  private differences(after: Observation, isWanted: (test: string) => boolean = () => true): Difference[] {
    const results = new Map([...this.before.results].filter(([test]) => isWanted(test)));
    return compare({ ...this.before, results }, after, { tests: [] }, this.flaky);
  }

  /** Builds and runs until the result holds. Each round puts at least one mark back. */
  async settle(relaxer: Relaxer, runs: number): Promise<void> {
    for (let changes = relaxer.changes(); changes.length > 0; changes = relaxer.changes()) {
      const relaxed = relaxer.suites.filter(isRelaxed);
      const { errors, warnings } = await this.build(changes, 'the project with fewer marks');
      const complaints = errors.length > 0 ? errors : warnings.filter((one) => !this.warnings.has(keyOf(one)));
      if (complaints.length > 0) answerCompiler(complaints, relaxed);
      else if (await this.holdsInRuns(relaxed, runs)) return;
    }
  }

  private async holdsInRuns(relaxed: MarkedSuite[], runs: number): Promise<boolean> {
    for (let done = 0; done < runs; done++) {
      this.progress(`Running the tests${this.how}`, done + 1, runs);
      const differences = this.differences(await this.run());
      if (differences.length === 0) continue;
      const owned = differences.flatMap((one) =>
        relaxed.filter(({ id }) => one.test?.startsWith(`${id}/`)).map((suite) => ({ suite, ...one })),
      );
      const blamed = owned.length > 0 ? owned : await this.blameByRuns(relaxed, differences[0] as Difference);
      for (const { suite, message, test } of blamed)
        restore(suite, relaxed, { kind: 'runs', root: [test ?? [], message.text].flat().join(' '), marks: EVERY_MARK });
      return false;
    }
    return true;
  }

  /** For a failure in no relaxed suite: those that fail alone, or else all of them. */
  private async blameByRuns(
    relaxed: MarkedSuite[],
    difference: Difference,
  ): Promise<(Difference & { suite: MarkedSuite })[]> {
    const failing: MarkedSuite[] = [];
    for (const suite of this.runner.runsAllOrNothing ? [] : relaxed) {
      const isOwn = (test: string): boolean => test.startsWith(`${suite.id}/`);
      if (this.differences(await this.run(this.tests.filter(isOwn)), isOwn).length > 0) failing.push(suite);
    }
    return (failing.length > 0 ? failing : relaxed).map((suite) => ({ suite, ...difference }));
  }
}

/** Relatives share their base class's `@MainActor`, so they get it back together. */
function restore(suite: MarkedSuite, all: MarkedSuite[], why: Omit<Hold, 'location'>): boolean {
  const found = { ...why, location: suite.location };
  for (const relative of all)
    if (relative !== suite && relative.family === suite.family) hold(relative, { ...found, marks: ['main-actor'] });
  return hold(suite, found);
}

/** The compiler cares about isolation alone, so the other marks come back only if that does not help. */
function answerCompiler(complaints: Message[], relaxed: MarkedSuite[]): void {
  const near = complaints.flatMap((message) =>
    relaxed.filter(({ files }) => files.includes(message.file ?? '')).map((suite) => ({ suite, message })),
  );
  const all = relaxed.map((suite) => ({ suite, message: complaints[0] as Message }));
  for (const suspects of [near, all])
    for (const marks of [['main-actor'] satisfies Mark[], EVERY_MARK]) {
      const restored = suspects.filter(({ suite, message }) =>
        restore(suite, relaxed, { kind: 'build', root: message.text, marks }),
      );
      if (restored.length > 0) return;
    }
}

export async function tryRelaxing(
  relaxer: Relaxer,
  { runner, sanitized, runs, progress }: RelaxTrial,
): Promise<RelaxRuns> {
  const bench = new Bench(runner, progress);
  const fault = await bench.learn();
  if (fault) throw new TestshiftError(`relax has nothing to compare with, as the project is: ${fault}.`);
  const secondsBefore = median(bench.seconds);
  await bench.settle(relaxer, runs);
  const timed = {
    count: runs,
    secondsBefore,
    secondsAfter: relaxer.suites.some(isRelaxed) ? median(bench.seconds) : secondsBefore,
  };
  if (!sanitized || !relaxer.suites.some(isRelaxed)) return { ...timed, sanitizer: 'not-asked' };
  const strict = new Bench(sanitized, progress, ' under Thread Sanitizer');
  if (await strict.learn()) return { ...timed, sanitizer: 'unusable' };
  await strict.settle(relaxer, Math.min(runs, 2));
  return { ...timed, sanitizer: 'clean' };
}
