import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { TestshiftError } from '../engine/errors.js';
import type { Change } from '../engine/language.js';
import { collectWrites } from './event-pipe.js';
import { readCrash, readDiagnostics } from './output/compiler.js';
import { readConsole } from './output/console.js';
import { readEventStream } from './output/events.js';
import { type PrintedName, readTestList, spellName } from './output/names.js';
import { readXCTestOutput } from './output/xctest.js';
import { lastLines, type Limits, type ProcessResult, runProcess } from './process.js';
import { followOutput } from './progress.js';
import { someOf } from './report.js';
import {
  type Build,
  type Compiled,
  mapMessages,
  type Message,
  type Run,
  type Runner,
  type RunRequest,
} from './runner.js';
import type { Scratch } from './scratch.js';
import { selectionArguments, type SwiftArguments } from './swift-arguments.js';

export class SwiftPMRunner implements Runner {
  private tests: string[] = [];

  constructor(
    private readonly scratch: Scratch,
    private readonly args: SwiftArguments,
    private readonly limits: Limits,
  ) {}

  /** Checks the toolchain, and copies the package with everything that it needs. */
  async prepare(): Promise<void> {
    const { projectRoot, temporary } = this.scratch;
    const { stdout, stderr, succeeded } = await this.swift(['--version'], { cwd: temporary });
    if (!succeeded) throw new TestshiftError(`--verify could not run swift: ${stderr.trim()}`);
    const version = /Swift version (\d+\.\d+)/.exec(stdout + stderr)?.[1];
    if (Number(version) < 6) throw new TestshiftError(`--verify needs Swift 6.0 or later, and PATH has ${version}.`);

    const packages = new Set([projectRoot]);
    for (const folder of packages) {
      await this.scratch.add(folder);
      for (const dependency of await this.localDependencies(this.scratch.copyOf(folder))) packages.add(dependency);
    }
  }

  /** A dependency given by an absolute path is used where it lies. A manifest that fails is left for the build to report. */
  private async localDependencies(cwd: string): Promise<string[]> {
    if (!existsSync(join(cwd, 'Package.swift'))) return [];
    const { succeeded, stdout } = await this.swift(['package', 'dump-package'], { cwd });
    if (!succeeded) return [];
    const { dependencies } = JSON.parse(stdout.slice(stdout.indexOf('{'))) as { dependencies: Dependency[] };
    return dependencies.flatMap(({ fileSystem, sourceControl }) => {
      const repository = sourceControl?.[0]?.location.local?.[0];
      const original = this.scratch.originalOf(fileSystem?.[0]?.path ?? repository ?? sep);
      if (original === undefined) return [];
      return repository === undefined ? [original] : [original, join(original, '.git')];
    });
  }

  isWanted(test: string): boolean {
    return this.args.isWanted(test);
  }

  async build(changes: readonly Change[]): Promise<Build> {
    this.scratch.apply(changes);
    const result = await this.swift(['test', 'list', ...this.args.shared]);
    this.tests = result.succeeded ? readTestList(result.stdout) : [];
    return { ...this.diagnosticsIn(result), tests: this.tests };
  }

  async compile(changes: readonly Change[]): Promise<Compiled> {
    this.scratch.apply(changes);
    const { errors } = this.diagnosticsIn(await this.swift(['build', '--build-tests', ...this.args.shared]));
    const { succeeded, stdout } = await this.swift(['package', 'describe', '--type', 'json']);
    if (!succeeded || !stdout.includes('{')) return { errors };
    const { targets } = JSON.parse(stdout.slice(stdout.indexOf('{'))) as {
      targets: { path: string; sources: string[] }[];
    };
    const files = targets.flatMap(({ path, sources }) =>
      sources.flatMap((one) => this.scratch.projectPath(join(path, one)) ?? []),
    );
    return { errors, files: new Set(files) };
  }

  private diagnosticsIn({ succeeded, stdout, stderr }: ProcessResult): Omit<Build, 'tests'> {
    const output = succeeded ? stderr : `${stderr}\n${stdout}`;
    const read = (kind: 'error' | 'warning'): Message[] =>
      readDiagnostics(output, kind, (file) => this.scratch.projectPath(file) !== undefined);
    const errors = succeeded ? [] : read('error');
    if (!succeeded && errors.length === 0) errors.push({ text: lastLines(output) });
    return {
      errors: errors.map((error) => this.scratch.inProjectTerms(error)),
      warnings: read('warning').map((warning) => this.scratch.inProjectTerms(warning)),
    };
  }

  async run(request: RunRequest): Promise<Run> {
    const run = await this.runOnce(request);
    if (run.stop) return run;
    // On Linux, XCTest prints the same line for namesakes in two modules, so these need runs of their own.
    const names = shortNames(request.tests);
    const namesakes = request.tests.filter((test) => !run.results.has(test) && !names.get(shortName(test)));
    for (const tests of apart(namesakes)) {
      const more = await this.runOnce({ ...request, tests });
      for (const [test, result] of more.results) run.results.set(test, result);
      run.stop ??= more.stop;
    }
    return run;
  }

  private async runOnce({ tests, serial, hangSeconds }: RunRequest): Promise<Run> {
    const eventFile = join(this.scratch.temporary, 'events.jsonl');
    const args = [
      ...['test', '--skip-build', '--event-stream-version', '0', '--event-stream-output-path', eventFile],
      ...(serial || this.args.serial ? ['--no-parallel'] : []),
      ...selectionArguments(tests, this.tests),
      ...this.args.shared,
    ];
    const [{ stdout, stderr, timedOut, succeeded }, events] = await collectWrites(eventFile, () =>
      this.swift(args, { hangSeconds, tests: tests.length }),
    );
    const output = `${stdout}\n${stderr}`;
    const names = shortNames(tests);
    const idOf = (name: PrintedName): string[] =>
      [(name.module ? spellName(name) : names.get(spellName(name))) ?? []].flat();
    const [legacy, modern] = [readXCTestOutput(output), readEventStream(events)];
    const results = new Map([
      ...legacy.sightings.flatMap((one) => idOf(one).map((id) => [id, one.result] as const)),
      ...modern.results,
    ]);

    const run: Run = { results, strays: modern.strays };
    const isFailureExplained =
      run.strays.length > 0 ||
      [...legacy.sightings.map(({ result }) => result), ...results.values()].some(
        ({ verdict }) => verdict === 'failed',
      );
    if (timedOut || legacy.isCutShort || modern.isCutShort || (!succeeded && !isFailureExplained)) {
      const crash = readCrash(output)?.text ?? lastLines(stderr, 1);
      run.stop = {
        verdict: timedOut ? 'hung' : 'crashed',
        message: { text: timedOut ? `no end after ${hangSeconds} seconds` : crash },
        unfinished: legacy.isCutShort ? legacy.unfinished.flatMap(idOf) : modern.unfinished,
      };
    } else if (readConsole(output).runs > modern.runs) {
      const missing = tests.filter(
        (test) => !results.has(test) && !legacy.sightings.some((one) => spellName(one) === shortName(test)),
      );
      if (missing.length > 0) throw overwritten(missing);
    }
    return mapMessages(run, (message) => this.scratch.inProjectTerms(message));
  }

  private async swift(
    args: string[],
    { cwd = this.scratch.root, hangSeconds, tests }: SwiftOptions = {},
  ): Promise<ProcessResult> {
    const { timeoutSeconds, signal } = this.limits;
    const env = { ...process.env, TMPDIR: this.scratch.temporary, NO_COLOR: '1' };
    const onOutput = followOutput(this.limits, tests);
    const options = { cwd, env, signal, onOutput, timeoutSeconds: Math.min(timeoutSeconds, hangSeconds ?? Infinity) };
    const result = await runProcess('swift', args, options).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
      throw new TestshiftError('--verify needs Swift 6.0 or later, and there is no swift on PATH.');
    });
    if (result.timedOut && options.timeoutSeconds !== hangSeconds) {
      const step = args.includes('--skip-build') ? 'running the tests' : 'building the package';
      throw new TestshiftError(`--verify timed out after ${timeoutSeconds} seconds while ${step}.`);
    }
    return result;
  }
}

interface SwiftOptions {
  cwd?: string;
  hangSeconds?: number;
  /** How many it runs. */
  tests?: number;
}

interface Dependency {
  fileSystem?: { path: string }[];
  sourceControl?: { location: { local?: string[] } }[];
}

function overwritten(missing: string[]): TestshiftError {
  return new TestshiftError(
    `One test bundle wrote over another’s events, so these results are missing: ${someOf(missing, 10)}. ` +
      'Run --verify again with -- --build-system native.',
  );
}

function moduleOf(test: string): string {
  return test.slice(0, test.indexOf('.'));
}

function shortName(test: string): string {
  return test.slice(test.indexOf('.') + 1);
}

/** Each test by its name without the module; `undefined` where several have that name. */
function shortNames(tests: readonly string[]): Map<string, string | undefined> {
  const names = new Map<string, string | undefined>();
  for (const test of tests) names.set(shortName(test), names.has(shortName(test)) ? undefined : test);
  return names;
}

/** Packs the tests, module by module, into few batches in which no two have the same short name. */
function apart(tests: string[]): string[][] {
  const batches: string[][] = [];
  for (const module of new Set(tests.map(moduleOf))) {
    const own = tests.filter((test) => moduleOf(test) === module);
    const names = new Set(own.map(shortName));
    const batch = batches.find((others) => !others.some((other) => names.has(shortName(other))));
    if (batch) batch.push(...own);
    else batches.push(own);
  }
  return batches;
}
