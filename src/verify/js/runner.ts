import { TestshiftError } from '../../engine/errors.js';
import type { Change } from '../../engine/language.js';
import type { TestOutcome } from '../../engine/result.js';
import type { MigratedFile } from '../../js/migration.js';
import { groupBy } from '../../swift/collections.js';
import type { TestCommand } from '../command.js';
import { describeMessage, renamer } from '../compare.js';
import type { Message, Run } from '../runner.js';
import { type Execution, WholeRunner } from '../whole-runs.js';
import { runNew } from './new-runner.js';
import { type Batch, batchesOf, runOld } from './old-runner.js';
import { nameOriginals, type Original, pairRuns } from './pairing.js';
import type { JsRun, Launcher, Ran } from './runs.js';
import { Script } from './script.js';

/** What the new runner is set up with. The old runner goes on seeing these as they were. */
const isConfiguration = (path: string): boolean => /(^|\/)(\.mocharc[^/]*|mocha\.opts|[^/]*\.json)$/.test(path);

/** Runs the old runner on what has not moved and the new one on what has. Results go by the original run's ids. */
export class JsRunner extends WholeRunner {
  /** Of the migration that is tried next. */
  files: ReadonlyMap<string, MigratedFile> = new Map();
  /** Whether the next run has tripwires. */
  isWired = false;
  /** Files that end the old runner's process as they are, and so are left out. */
  readonly unrunnable: Message[] = [];
  /** The project's own scripts. Only files of a package without one are handed to the runners directly. */
  readonly scripts: Script[] = [];
  private batches: (Batch & { hasOthers?: boolean })[] | undefined;
  private originals = new Map<string, Original>();
  private slowestMilliseconds = 0;
  private filesWithStrays = new Set<string | undefined>();

  constructor(
    private readonly launcher: Launcher,
    private readonly command: TestCommand | undefined,
    /** The script of its package that runs a file, and that the migration keeps working. */
    private readonly scriptOf: (file: MigratedFile) => string | undefined,
  ) {
    super();
  }

  sourcesOf(test: string): string[] {
    return this.originals.get(test)?.sources ?? [test];
  }

  protected async execute(changes: readonly Change[], tests: readonly TestOutcome[]): Promise<Execution> {
    const { runs, errors } = this.batches
      ? await this.runAgain(changes, tests)
      : { runs: await this.runFirst(tests), errors: [] };
    const ran = runs.flatMap((run) => [...run.tests, ...run.unloaded.flatMap((file) => this.unloaded(file, tests))]);
    for (const { result, milliseconds = 0 } of this.isWired ? [] : ran) {
      if (result.verdict === 'passed') this.slowestMilliseconds = Math.max(this.slowestMilliseconds, milliseconds);
    }
    const stop = runs.find((run) => run.stop)?.stop;
    const unknownFiles = runs.flatMap((run) => run.unloaded).filter(({ file = '' }) => !this.files.has(file));
    const strays = [...runs.flatMap((run) => run.strays), ...unknownFiles];
    const run: Run = {
      results: this.resultsOf(ran, tests),
      strays: strays.filter(({ file }) => !this.filesWithStrays.has(file)).map((stray) => ({ ...stray, during: [] })),
      ...(stop && { stop: { ...stop, unfinished: [] } }),
    };
    return { errors, run };
  }

  private async runFirst(tests: readonly TestOutcome[]): Promise<JsRun[]> {
    const start = performance.now();
    const runs: JsRun[] = [];
    const scriptName = (file: MigratedFile): string | undefined => (this.command ? undefined : this.scriptOf(file));
    for (const group of groupBy(this.files.values(), (file) => `${file.folder} ${scriptName(file)}`).values()) {
      const name = scriptName(group[0]!);
      if (name === undefined) continue;
      const script = new Script(group[0]!.folder, name, this.launcher);
      const run = await script.runFirst(this.files);
      if (!run) continue;
      this.scripts.push(script);
      runs.push(run);
    }
    this.batches = batchesOf(this.withoutScript(), this.command);
    for (const batch of this.batches) {
      const run = await this.runPastStops(batch);
      batch.hasOthers = run.tests.some(({ file }) => !batch.files.has(file ?? ''));
      runs.push(run);
    }
    this.launcher.silenceSeconds = Math.ceil(60 + (5 * (performance.now() - start)) / 1000);
    const originals = nameOriginals(
      runs.flatMap((run) => run.tests),
      tests,
    );
    if (originals.length === 0 && this.unrunnable[0]) throw notRunning(this.unrunnable[0]);
    this.originals = new Map(originals.map((original) => [original.id, original]));
    this.filesWithStrays = new Set(runs.flatMap((run) => [...run.strays, ...run.unloaded].map(({ file }) => file)));
    return runs;
  }

  private withoutScript(): Map<string, MigratedFile> {
    return new Map([...this.files].filter(([, file]) => !this.scripts.some(({ folder }) => folder === file.folder)));
  }

  private async runPastStops(batch: Batch): Promise<JsRun> {
    while (batch.files.size > 0) {
      const run = await runOld(batch, this.launcher);
      if (!run.stop) return run;
      const { message } = run.stop;
      if (batch.command || !batch.files.delete(message.file ?? '')) throw notRunning(message);
      this.unrunnable.push(message);
    }
    return { tests: [], strays: [], unloaded: [] };
  }

  private async runAgain(
    changes: readonly Change[],
    tests: readonly TestOutcome[],
  ): Promise<{ runs: JsRun[]; errors: Message[] }> {
    const { launcher } = this;
    // A wire that throws in a callback may leave its test waiting for ever, but a slow test has to reach its wire.
    const wiredLimit = this.isWired ? Math.ceil(Math.max(5000, 3 * this.slowestMilliseconds)) : undefined;
    const [moved, staying] = ['moved', 'kept'].map(
      (wanted) => new Set(tests.filter(({ status }) => status === wanted).map(({ target }) => target)),
    ) as [Set<string>, Set<string>];
    const unscripted = [...this.withoutScript()].filter(([path, { movedPath }]) => moved.has(path) && movedPath);
    const runs: JsRun[] = [];
    const errors: Message[] = [];

    // Moved files no longer load under the old runner, and its configuration or command may still name them.
    const emptied = unscripted
      .flatMap(([path, { movedPath }]) => (staying.has(path) ? [movedPath!] : [path]))
      .map((path) => ({ path, text: '' }));
    launcher.scratch.apply([...changes.filter(({ path }) => !isConfiguration(path)), ...emptied]);
    for (const batch of this.batches ?? []) {
      if (batch.hasOthers || [...batch.files.keys()].some((path) => staying.has(path)))
        runs.push(await runOld(batch, launcher, wiredLimit));
    }

    launcher.scratch.apply(changes);
    for (const group of groupBy(unscripted, ([, { folder }]) => folder).values())
      runs.push(await runNew(new Map(group), changes, launcher, wiredLimit));
    for (const script of this.scripts) {
      const result = await script.runAgain(this.files, wiredLimit);
      runs.push(result.run);
      errors.push(...result.errors);
    }
    return { runs, errors };
  }

  /** Each moved test of a file that did not load, so that its reason can quote the runner. */
  private unloaded({ file, text }: Message, tests: readonly TestOutcome[]): Ran[] {
    const own = new Map(
      tests.filter(({ status, target }) => status === 'moved' && target === file).map((test) => [test.id, test]),
    );
    return [...this.originals.values()].flatMap(({ sources, isLiteral, titles }) => {
      const [test] = sources.flatMap((source) => own.get(source) ?? []);
      const becomes = isLiteral ? test?.becomes : undefined;
      const result = { verdict: 'crashed' as const, message: { text: `its file does not load: ${text}` } };
      return test ? [{ file, titles: becomes ? [becomes.suite, becomes.name].filter(Boolean) : titles, result }] : [];
    });
  }

  private resultsOf(ran: Ran[], tests: readonly TestOutcome[]): Run['results'] {
    const renamed = renamer({ tests: [...tests] });
    const outcomes = new Map(tests.map((test) => [test.id, test]));
    const originals = groupBy(this.originals.values(), ({ file }) => file);
    const after = groupBy(nameOriginals(ran, tests), ({ file }) => file);
    const results: Run['results'] = new Map();
    for (const [file, runs] of after) {
      const { results: paired, others } = pairRuns(originals.get(file) ?? [], runs, outcomes);
      for (const [id, result] of paired) results.set(renamed(id), result);
      for (const { id, result } of runs.filter((run) => others.includes(run))) results.set(`${id} (new)`, result);
    }
    return results;
  }
}

function notRunning(message: Message): TestshiftError {
  return new TestshiftError(
    `The old runner does not get through the tests as they are: ${describeMessage(message)}\n` +
      'Name the command that runs them with --test-command. It has to start Mocha, nodeunit or QUnit, or write a report that --junit names.',
  );
}
