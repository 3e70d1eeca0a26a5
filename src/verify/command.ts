// Builds and runs Swift tests with any one command, and reads what it prints.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { TestshiftError } from '../engine/errors.js';
import type { Change, Workspace } from '../engine/language.js';
import { isWithin } from '../engine/paths.js';
import type { TestOutcome } from '../engine/result.js';
import { shellCall } from '../engine/shell.js';
import { memoize } from '../swift/collections.js';
import { declaredTests } from './declared-tests.js';
import { readCompiledFiles, readCrash, readDiagnostics } from './output/compiler.js';
import { Roster } from './output/identify.js';
import { readJUnit } from './output/junit.js';
import type { Sighting } from './output/names.js';
import { readTranscript } from './output/transcript.js';
import { followOutput } from './progress.js';
import { lastLines, type Limits, type ProcessOptions, type ProcessResult, runProcess } from './process.js';
import { type Compiled, mapMessages, type Message, type Run } from './runner.js';
import type { Scratch } from './scratch.js';
import { targetsByFile, testSources } from './swift-sources.js';
import { type Execution, WholeRunner } from './whole-runs.js';

export interface TestCommand {
  /** What errors call it. */
  name: string;
  call: [program: string, args: string[]];
  /** What builds the tests and runs none, if that is another command. */
  buildCall?: TestCommand['call'];
  /** Removes the last run's report, which must never be taken for the next one's. */
  clearReport(): void;
  /** `undefined` if one was asked for, and none was written. */
  readReport(): Promise<Sighting[] | undefined>;
}

const testsHaveBegun = /Test Suite '.*' started|Test run started|^Testing started/m;

export class CommandRunner extends WholeRunner {
  /** Of the first call, on the unchanged project. */
  private original: { seconds: number; errors: Set<string> } | undefined;

  private targets: ReturnType<typeof targetsByFile> | undefined;
  /** A later build names only the files that it compiles again. */
  private readonly compiled = new Set<string>();

  constructor(
    private readonly scratch: Scratch,
    private readonly workspace: Workspace,
    private readonly command: TestCommand,
    private readonly limits: Limits,
  ) {
    super();
  }

  private readonly sharersOf = memoize((file: string): string[] | undefined => {
    const targets = (this.targets ??= targetsByFile(this.workspace)).get(file) ?? [];
    const names = [...new Set(targets.filter(({ isTest }) => isTest).map(({ importName }) => importName))];
    return names.length > 1 ? names : undefined;
  });

  isShared(file: string): boolean {
    return this.sharersOf(file) !== undefined;
  }

  private async call(
    call: TestCommand['call'],
    silence?: ProcessOptions['silence'],
  ): Promise<ProcessResult & { output: string }> {
    const { scratch, limits, command } = this;
    const onOutput = followOutput(limits);
    const result = await runProcess(...call, {
      ...limits,
      cwd: scratch.root,
      env: scratch.environment(),
      silence,
      onOutput,
    });
    if (result.timedOut && !result.fellSilent)
      throw new TestshiftError(
        `--verify timed out after ${limits.timeoutSeconds} seconds while running ${command.name}.`,
      );
    return { ...result, output: stripVTControlCharacters(`${result.stdout}\n${result.stderr}`) };
  }

  async compile(changes: readonly Change[]): Promise<Compiled> {
    const { scratch, command, compiled } = this;
    scratch.apply(changes);
    const { succeeded, output } = await this.call(command.buildCall ?? command.call);
    for (const file of readCompiledFiles(output)) compiled.add(scratch.projectPath(file) ?? file);
    const errors = readDiagnostics(output, 'error', (file) => scratch.projectPath(file) !== undefined)
      .map((error) => scratch.inProjectTerms(error))
      .filter(({ file }) => !succeeded || file !== undefined);
    if (!succeeded && errors.length === 0) errors.push({ text: lastLines(output) });
    return { errors, files: compiled.size > 0 ? compiled : undefined };
  }

  protected async execute(changes: readonly Change[], tests: readonly TestOutcome[]): Promise<Execution> {
    const { scratch, command, original } = this;
    scratch.apply(changes);
    command.clearReport();
    const start = performance.now();
    const silence = original && { after: testsHaveBegun, seconds: Math.ceil(60 + 5 * original.seconds) };
    const { succeeded, fellSilent, output } = await this.call(command.call, silence);
    const sources = testSources(this.workspace, changes);
    const inProject = this.placer(sources.map(({ path }) => path));

    // Tests may print what looks like the compiler's errors, and a script may go on after real ones.
    const diagnostics = readDiagnostics(output, 'error', (file) => scratch.projectPath(file) !== undefined).map(
      inProject,
    );
    const placed = diagnostics.filter(({ file, text }) => file !== undefined && !original?.errors.has(text));
    this.original ??= { seconds: (performance.now() - start) / 1000, errors: new Set(placed.map(({ text }) => text)) };
    const nothing: Run = { results: new Map(), strays: [] };
    if (placed.length > 0 && (original || !succeeded)) return { errors: placed, run: nothing };

    const reported = await command.readReport();
    const run = readTranscript(output, reported ?? [], new Roster(declaredTests(sources, tests, this.sharersOf)));
    const isEmpty = run.results.size === 0 && !run.stop && !run.unclear?.length;
    if (isEmpty && !original) throw this.unreadable(output, succeeded);
    if (isEmpty && !succeeded)
      return { errors: diagnostics.length > 0 ? diagnostics : [{ text: lastLines(output) }], run };
    if (!reported && !original && !run.stop)
      throw new TestshiftError(`${command.name} did not write the report that --junit names.`);

    const isFailureExplained = run.stop || run.strays.length > 0 || run.unclear?.length || hasFailure(run);
    if (fellSilent) {
      const message = { text: `no output for ${silence?.seconds} seconds` };
      run.stop = { verdict: 'hung', message, unfinished: run.stop?.unfinished ?? [] };
    } else if (!succeeded && !isFailureExplained) {
      run.strays.push({ text: readCrash(output)?.text ?? `${command.name} failed, though no test did`, during: [] });
    }
    return { errors: [], run: mapMessages(run, inProject) };
  }

  /** Puts a message in the project's terms. A file's mere name counts where only one file of test code has it. */
  private placer(paths: string[]): <T extends Message>(message: T) => T {
    return (message) => {
      const { file = '' } = message;
      const named = isAbsolute(file) ? [] : paths.filter((path) => `/${path}`.endsWith(`/${file.split('/').at(-1)}`));
      const placed = this.scratch.inProjectTerms(message);
      return { ...placed, file: placed.file ?? (named.length === 1 ? named[0] : undefined) };
    };
  }

  private unreadable(output: string, succeeded: boolean): TestshiftError {
    const { name } = this.command;
    const problem = succeeded
      ? `${name} ran no test, or its output cannot be read`
      : `${name} failed before any test result`;
    return new TestshiftError(
      `${problem}, so there is nothing to compare with. It has to print the test runner’s own lines, through no ` +
        `formatter, or write a report that --junit names. Its output ended:\n${lastLines(output, 15) || '(nothing)'}`,
    );
  }
}

function hasFailure({ results }: Run): boolean {
  return [...results.values()].some(({ verdict }) => verdict === 'failed');
}

/** The user's own command line, with the JUnit report that it writes if they name one. */
export function userCommand(scratch: Scratch, line: string, junit: string | undefined): TestCommand {
  const named = junit === undefined ? undefined : scratch.redirect(resolve(scratch.projectRoot, junit));
  if (named !== undefined && !isWithin(named, scratch.root)) {
    throw new TestshiftError(`--junit ${junit} lies outside the project. Have the command write its report inside.`);
  }
  // SwiftPM puts Swift Testing's results beside the file that it is given.
  const reports = named === undefined ? [] : [named, named.replace(/(\.\w+)?$/, '-swift-testing$1')];
  return {
    name: 'the test command',
    call: shellCall(scratch.redirect(line)),
    clearReport: () => reports.forEach((report) => rmSync(report, { force: true })),
    async readReport() {
      const written = reports.filter((report) => existsSync(report));
      if (reports.length > 0 && written.length === 0) return undefined;
      return written.flatMap((report) => {
        const xml = readFileSync(report, 'utf8');
        // A run that crashes leaves its report open.
        const isCutOff =
          xml.trim() === '' || (/<testsuites\b/.test(xml) && !/<\/testsuites>|<testsuites[^>]*\/>/.test(xml));
        return isCutOff ? [] : readJUnit(xml, scratch.projectPath(report) ?? report);
      });
    },
  };
}
