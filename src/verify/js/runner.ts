import { posix } from 'node:path';
import { TestshiftError } from '../../engine/errors.js';
import type { Change } from '../../engine/language.js';
import type { TestOutcome } from '../../engine/result.js';
import type { MigratedFile } from '../../js/migration.js';
import { groupBy } from '../../swift/collections.js';
import type { TestCommand } from '../command.js';
import { describeMessage, renamer } from '../compare.js';
import type { Message, Run } from '../runner.js';
import { type Execution, WholeRunner } from '../whole-runs.js';
import { type NewBatch, runNew } from './new-runner.js';
import { type Batch, batchesOf, runOld } from './old-runner.js';
import { nameOriginals, type Original, pairRuns } from './pairing.js';
import type { JsRun, Launcher, Ran } from './runs.js';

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
  private batches: (Batch & { hasOthers?: boolean })[] | undefined;
  private originals = new Map<string, Original>();
  private slowestMilliseconds = 0;
  private filesWithStrays = new Set<string | undefined>();

  constructor(
    private readonly launcher: Launcher,
    private readonly command: TestCommand | undefined,
  ) {
    super();
  }

  sourcesOf(test: string): string[] {
    return this.originals.get(test)?.sources ?? [test];
  }

  protected async execute(changes: readonly Change[], tests: readonly TestOutcome[]): Promise<Execution> {
    const moved = new Set(tests.filter(({ status }) => status === 'moved').map(({ target }) => target));
    const runs = this.batches ? await this.runAgain(changes, tests, moved) : await this.runFirst(tests);
    const sourceOf = new Map([...moved].map((path) => [this.files.get(path)?.movedPath, path]));
    const inSource = <T extends { file?: string }>(one: T): T => ({ ...one, file: sourceOf.get(one.file) ?? one.file });
    const ran = runs.flatMap((run) => run.tests).map(inSource);
    const stop = runs.find((run) => run.stop)?.stop;
    const strays = runs
      .flatMap((run) => run.strays)
      .map(inSource)
      .filter(({ file }) => !this.filesWithStrays.has(file));
    const run: Run = {
      results: this.resultsOf(ran, tests),
      strays: strays.map((stray) => ({ ...stray, during: [] })),
      ...(stop && { stop: { ...stop, message: inSource(stop.message), unfinished: [] } }),
    };
    return { errors: [], run };
  }

  private async runFirst(tests: readonly TestOutcome[]): Promise<JsRun[]> {
    const start = performance.now();
    const runs: JsRun[] = [];
    this.batches = batchesOf(this.files, this.command);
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
    this.filesWithStrays = new Set(runs.flatMap(({ strays }) => strays.map(({ file }) => file)));
    return runs;
  }

  private async runPastStops(batch: Batch): Promise<JsRun> {
    while (batch.files.size > 0) {
      const run = await runOld(batch, this.launcher);
      if (!run.stop) return run;
      const { message } = run.stop;
      if (batch.command || !batch.files.delete(message.file ?? '')) throw notRunning(message);
      this.unrunnable.push(message);
    }
    return { tests: [], strays: [] };
  }

  private async runAgain(
    changes: readonly Change[],
    tests: readonly TestOutcome[],
    moved: Set<string>,
  ): Promise<JsRun[]> {
    const { launcher, files } = this;
    const movedPaths = new Set([...moved].flatMap((path) => files.get(path)?.movedPath ?? []));
    const staying = new Set(tests.filter(({ status }) => status === 'kept').map(({ target }) => target));
    const runs: JsRun[] = [];
    // Moved files no longer load under the old runner, and its configuration or command may still name them.
    const emptied = [...movedPaths, ...[...moved].filter((path) => !staying.has(path))].map((path) => ({
      path,
      text: '',
    }));
    launcher.scratch.apply([...changes.filter(({ path }) => !isConfiguration(path)), ...emptied]);
    for (const batch of this.batches ?? []) {
      const paths = [...batch.files.keys()];
      if (batch.hasOthers || paths.some((path) => staying.has(path)))
        runs.push(await runOld(batch, launcher, this.isWired));
    }

    launcher.scratch.apply(changes);
    for (const batch of this.newBatches(moved, changes)) {
      const run = await runNew(batch, launcher);
      for (const { result, milliseconds = 0 } of this.isWired ? [] : run.tests) {
        if (result.verdict === 'passed') this.slowestMilliseconds = Math.max(this.slowestMilliseconds, milliseconds);
      }
      for (const [file, text] of run.unloaded) run.tests.push(...this.unloaded(file, text, tests));
      runs.push(run);
    }
    return runs;
  }

  private newBatches(moved: Set<string>, changes: readonly Change[]): NewBatch[] {
    const files = [...moved].flatMap((path) => this.files.get(path) ?? []);
    // A wire that throws in a callback may leave its test waiting for ever, but a slow test has to reach its wire.
    const wiredLimit = this.isWired ? Math.ceil(Math.max(5000, 3 * this.slowestMilliseconds)) : undefined;
    return [...groupBy(files, ({ folder, target }) => `${target} ${folder}`).values()].map((group) => {
      const { folder, target } = group[0]!;
      const isOwnConfiguration = ({ path }: Change): boolean =>
        posix.dirname(path) === folder && /^(vite|vitest|jest)\.config\./.test(posix.basename(path));
      const paths = group.flatMap(({ movedPath }) => movedPath ?? []);
      return { folder, target, paths, isConfigured: changes.some(isOwnConfiguration), wiredLimit };
    });
  }

  /** Each moved test of a file that did not load, so that its reason can quote the runner. */
  private unloaded(file: string, text: string, tests: readonly TestOutcome[]): Ran[] {
    const own = new Map(
      tests
        .filter(({ status, target }) => status === 'moved' && this.files.get(target)?.movedPath === file)
        .map((test) => [test.id, test]),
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
