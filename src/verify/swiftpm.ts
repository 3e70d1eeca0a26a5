import { existsSync, readFileSync, rmSync } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { TestshiftError } from '../engine/errors.js';
import type { Change } from '../engine/language.js';
import { isWithin, relativePath } from '../engine/paths.js';
import { type ProcessResult, runProcess } from './process.js';
import type { Build, Message, Run, Runner, RunRequest } from './runner.js';
import type { Scratch } from './scratch.js';
import { selectionArguments, type SwiftArguments } from './swift-arguments.js';
import { readCrash, readDiagnostics, readEventStream, readTestList, readXCTestOutput } from './swift-output.js';

/** Build products hold absolute paths and cannot be moved. Fetched dependencies can, which saves fetching them again. */
const fetchedDependencies = ['checkouts', 'repositories', 'artifacts', 'registry', 'workspace-state.json'];

export class SwiftPMRunner implements Runner {
  private tests: string[] = [];

  constructor(
    private readonly scratch: Scratch,
    private readonly args: SwiftArguments,
    private readonly limits: { timeoutSeconds: number; signal?: AbortSignal },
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
    for (const name of fetchedDependencies) await this.scratch.add(join(projectRoot, '.build', name), true);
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
    const { succeeded, stdout, stderr } = await this.swift(['test', 'list', ...this.args.shared]);
    this.tests = succeeded ? readTestList(stdout) : [];
    const output = succeeded ? stderr : `${stderr}\n${stdout}`;
    const read = (kind: 'error' | 'warning'): Message[] =>
      readDiagnostics(output, kind, (file) => this.projectPath(file) !== undefined);
    const errors = succeeded ? [] : read('error');
    if (!succeeded && errors.length === 0) errors.push({ text: output.trim().split('\n').slice(-5).join('\n') });
    return {
      errors: errors.map((error) => this.inProjectTerms(error)),
      warnings: read('warning').map((warning) => this.inProjectTerms(warning)),
      tests: this.tests,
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
    rmSync(eventFile, { force: true });
    const { stdout, stderr, timedOut, succeeded } = await this.swift(
      [
        ...['test', '--skip-build', '--event-stream-version', '0', '--event-stream-output-path', eventFile],
        ...(serial || this.args.serial ? ['--no-parallel'] : []),
        ...selectionArguments(tests, this.tests),
        ...this.args.shared,
      ],
      { hangSeconds },
    );
    const output = `${stdout}\n${stderr}`;
    const names = shortNames(tests);
    const legacy = readXCTestOutput(output, (name) => (name.includes('.') ? name : names.get(name)));
    const modern = readEventStream(existsSync(eventFile) ? readFileSync(eventFile, 'utf8') : '');

    const results = new Map([...legacy.results, ...modern.results]);
    for (const result of results.values()) result.message &&= this.inProjectTerms(result.message);
    const run: Run = { results, strays: modern.strays.map((stray) => this.inProjectTerms(stray)) };
    const isFailureExplained =
      run.strays.length > 0 ||
      /Test Case .* failed/.test(output) ||
      [...results.values()].some(({ verdict }) => verdict === 'failed');
    if (timedOut || legacy.isCutShort || modern.isCutShort || (!succeeded && !isFailureExplained)) {
      const crash = readCrash(output) ?? stderr.trim().split('\n').at(-1) ?? '';
      run.stop = {
        verdict: timedOut ? 'hung' : 'crashed',
        message: this.inProjectTerms({ text: timedOut ? `no end after ${hangSeconds} seconds` : crash }),
        unfinished: legacy.isCutShort ? legacy.unfinished : modern.unfinished,
      };
    }
    return run;
  }

  private async swift(
    args: string[],
    { cwd = this.scratch.root, hangSeconds }: SwiftOptions = {},
  ): Promise<ProcessResult> {
    const { timeoutSeconds, signal } = this.limits;
    const env = { ...process.env, TMPDIR: this.scratch.temporary, NO_COLOR: '1' };
    const options = { cwd, env, signal, timeoutSeconds: Math.min(timeoutSeconds, hangSeconds ?? Infinity) };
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

  /** Nothing for a file outside the project, or one that the build made. */
  private projectPath(file: string): string | undefined {
    const { root } = this.scratch;
    const isSource = isAbsolute(file) && isWithin(root, file) && !isWithin(join(root, '.build'), file);
    return isSource ? relativePath(root, file) : undefined;
  }

  private inProjectTerms<T extends Message>(message: T): T {
    const text = message.text.replaceAll(this.scratch.root + sep, '');
    return { ...message, text, file: this.projectPath(message.file ?? '') };
  }
}

interface SwiftOptions {
  cwd?: string;
  hangSeconds?: number;
}

interface Dependency {
  fileSystem?: { path: string }[];
  sourceControl?: { location: { local?: string[] } }[];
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
