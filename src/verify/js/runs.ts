// What the old and the new JavaScript runners have in common.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { TestshiftError } from '../../engine/errors.js';
import type { Change } from '../../engine/language.js';
import { foldersUpFrom } from '../../engine/paths.js';
import { asRecord } from '../../js/project/files.js';
import { type Limits, type ProcessResult, runProcess } from '../process.js';
import type { Verdict } from '../report.js';
import type { Message, Run, TestResult } from '../runner.js';
import type { Scratch } from '../scratch.js';

/** One run of one test. */
export interface Ran {
  /** The test file, relative to the project root; absent if the runner does not tell. */
  file: string | undefined;
  titles: string[];
  result: TestResult;
  /** How long it took. Only the new runners tell. */
  milliseconds?: number;
}

export interface JsRun {
  tests: Ran[];
  /** Failures outside any test, at their file if that is known. */
  strays: Message[];
  /** The new runner's message for each file that it could not load. */
  unloaded: Message[];
  stop?: Omit<NonNullable<Run['stop']>, 'unfinished'>;
}

/** Grunt's task brings a fork of nodeunit, and QUnit was once published under another name. */
const otherNames: Record<string, string[]> = { nodeunit: ['nodeunit-x'], qunit: ['qunitjs'] };

function notInstalled(names: string[]): TestshiftError {
  return new TestshiftError(
    `--verify needs ${names.join(', ')}, and installs nothing. Run "npm install --save-dev ${names.join(' ')}" first.`,
  );
}

/** Starts programs in the scratch copy. */
export class Launcher {
  /** After this long without output, a program has hung. Unset while the original run sets the measure. */
  silenceSeconds: number | undefined;

  constructor(
    readonly scratch: Scratch,
    private readonly limits: Limits,
  ) {}

  /** `folder` is relative to the project root. */
  packageFolder(name: string, folder: string): string | undefined {
    const folders = foldersUpFrom(join(this.scratch.root, folder), this.scratch.tree);
    return folders
      .flatMap((one) => [name, ...(otherNames[name] ?? [])].map((known) => join(one, 'node_modules', known)))
      .find((path) => existsSync(join(path, 'package.json')));
  }

  /** Fails unless each package that the changes add to a package.json is installed. */
  requirePackages(changes: readonly Change[]): void {
    const namesIn = (text: string): string[] => Object.keys(asRecord(asRecord(parse(text)).devDependencies));
    const missing = changes.flatMap(({ path, text = '' }) => {
      const file = join(this.scratch.root, path);
      if (posix.basename(path) !== 'package.json' || !existsSync(file)) return [];
      const present = namesIn(readFileSync(file, 'utf8'));
      return namesIn(text).filter((name) => !present.includes(name) && !this.packageFolder(name, posix.dirname(path)));
    });
    if (missing.length > 0) throw notInstalled([...new Set(missing)]);
  }

  /** The script behind a package's command. */
  programOf(name: string, folder: string, command = name): string {
    const found = this.packageFolder(name, folder);
    if (found === undefined) throw notInstalled([name]);
    const { bin } = JSON.parse(readFileSync(join(found, 'package.json'), 'utf8')) as {
      bin?: string | Record<string, string>;
    };
    return join(found, (typeof bin === 'string' ? bin : bin?.[command]) ?? '');
  }

  async run(call: [string, string[]], folder: string, env: NodeJS.ProcessEnv = {}): Promise<ProcessResult> {
    const cwd = join(this.scratch.root, folder);
    const silence = this.silenceSeconds === undefined ? undefined : { seconds: this.silenceSeconds };
    const result = await runProcess(...call, {
      ...this.limits,
      cwd,
      env: { ...this.scratch.environment(cwd), ...env },
      silence,
    });
    if (result.timedOut && !result.fellSilent) {
      throw new TestshiftError(
        `--verify timed out after ${this.limits.timeoutSeconds} seconds while running the tests.`,
      );
    }
    return result;
  }

  /** Why a runner left before its end. */
  stopOf({ fellSilent, stdout, stderr }: ProcessResult): NonNullable<JsRun['stop']> {
    if (fellSilent) return { verdict: 'hung', message: { text: `no output for ${this.silenceSeconds} seconds` } };
    const output = `${stdout}\n${stderr}`.trim();
    const text =
      /^.*\b\w*Error\b.*: .*|^FAILURES: Undone tests.*/m.exec(stderr.trim() || output)?.[0] ??
      output.split('\n').at(-1);
    return { verdict: 'crashed', message: this.message(text || 'the runner left without a result') };
  }

  result(verdict: Verdict, failures: string[]): TestResult {
    const [first] = failures;
    return { verdict, ...(first && { message: this.message(first), failures: failures.map((text) => ({ text })) }) };
  }

  /** The first line of a runner's message, in the project's terms. */
  message(text: string, file?: string): Message {
    const first = this.scratch.inProjectTerms({ text: text.trim().split('\n')[0] ?? '' }).text;
    return { text: first, ...(file !== undefined && { file, line: 1 }) };
  }
}
