// Runs a package's own script as it is written, with its lint, type and coverage steps.
import { stripVTControlCharacters } from 'node:util';
import { posix } from 'node:path';
import { TestshiftError } from '../../engine/errors.js';
import { shellCall } from '../../engine/shell.js';
import type { MigratedFile } from '../../js/migration.js';
import { lastLines, type ProcessResult } from '../process.js';
import type { Message } from '../runner.js';
import { record, type Recording } from './recording.js';
import type { JsRun, Launcher } from './runs.js';

/** npm must neither ask its registry for news, nor fetch a program that is missing. */
const quietNpm = { npm_config_update_notifier: 'false', npm_config_yes: 'false' };

type Files = ReadonlyMap<string, MigratedFile>;

export class Script {
  /** How many tests ran the first time, and the last time without tripwires. */
  readonly counts = { before: 0, after: 0 };
  private original: Recording | undefined;

  constructor(
    readonly folder: string,
    private readonly name: string,
    private readonly launcher: Launcher,
  ) {}

  get title(): string {
    return `"npm ${this.name === 'test' ? 'test' : `run ${this.name}`}"${this.folder === '.' ? '' : ` in ${this.folder}`}`;
  }

  /** Whether a step other than the tests fails without the migration, so that the steps after it are never reached. */
  get wasRed(): boolean {
    return this.original?.outcome.succeeded === false;
  }

  /** Nothing if the script passes without starting a test runner. */
  async runFirst(files: Files): Promise<JsRun | undefined> {
    const run = (this.original = await this.run(files, undefined));
    if (!run.hasBegun && run.outcome.succeeded) return undefined;
    if (run.stop) {
      throw new TestshiftError(
        `${this.title} does not get through the tests as the project is:\n${this.tailOf(run.outcome)}\n` +
          'Mend that, or name a command that runs only the tests with --test-command.',
      );
    }
    this.counts.before = this.counts.after = run.tests.length;
    return run;
  }

  /** `errors` are the moved files that a step complains of, if one has turned red. */
  async runAgain(files: Files, wiredLimit: number | undefined): Promise<{ run: JsRun; errors: Message[] }> {
    const run = await this.run(files, wiredLimit);
    if (wiredLimit) return { run, errors: [] };
    this.counts.after = run.tests.length;
    const before = this.original!;
    const [program] = run.redPrograms.filter((one) => !before.redPrograms.includes(one));
    const hasTurnedRed = !run.outcome.succeeded && (before.outcome.succeeded || program !== undefined);
    if (!hasTurnedRed || (run.stop && run.hasBegun)) return { run, errors: [] };

    const errors = this.complaints(run.outcome, files, program);
    if (errors.length > 0) return { run, errors };
    throw new TestshiftError(
      `${this.title} fails after the migration, in a step that passed:\n${this.tailOf(run.outcome)}`,
    );
  }

  private run(files: Files, wiredLimit: number | undefined): Promise<Recording> {
    const { folder, name, launcher } = this;
    // On Windows npm is a batch file, which only a shell starts. The name goes in a variable, so that it stays a word.
    const call = shellCall(`npm run ${process.platform === 'win32' ? '"%TESTSHIFT_SCRIPT%"' : '"$TESTSHIFT_SCRIPT"'}`);
    return record({ call, folder, files, env: { ...quietNpm, TESTSHIFT_SCRIPT: name }, wiredLimit }, launcher);
  }

  /** What a linter or a compiler says of a file stands on the line with its name, or on the next one that is new. */
  private complaints(outcome: ProcessResult, files: Files, program = 'a step'): Message[] {
    const known = new Set(this.linesOf(this.original!.outcome));
    const lines = this.linesOf(outcome).filter((line) => !line.startsWith('>'));
    return [...files].flatMap(([path, { movedPath }]) => {
      const names = movedPath ? [path, movedPath].map((one) => posix.relative(this.folder, one)) : [];
      const said = lines.flatMap((line, index) => {
        const name = names.find((one) => line.includes(one));
        const next = line.endsWith(name ?? '') ? lines[index + 1] : undefined;
        return name === undefined || known.has(next ?? line) ? [] : (next ?? line);
      });
      return said[0]
        ? this.launcher.message(`${program} fails in ${this.title}: ${said[0].replace(/\s+/g, ' ')}`, path)
        : [];
    });
  }

  private linesOf({ stdout, stderr }: ProcessResult): string[] {
    const text = stripVTControlCharacters(`${stdout}\n${stderr}`);
    return this.launcher.scratch
      .inProjectTerms({ text })
      .text.split('\n')
      .map((line) => line.trim())
      .filter((line) => !/^(\.*$|npm (error|ERR!))/.test(line));
  }

  private tailOf(outcome: ProcessResult): string {
    return lastLines(this.linesOf(outcome).join('\n'), 12).replace(/^/gm, '  ');
  }
}
