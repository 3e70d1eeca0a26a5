// Runs `testshift` and `testshift status`, and prints what comes of them.
import { refuseDirty } from '../engine/dirty.js';
import { causeOf, TestshiftError } from '../engine/errors.js';
import { migrate, migrateSource, relax, type Result, status, write } from '../index.js';
import { formatDiff } from '../report/diff.js';
import { formatGithub } from '../report/github.js';
import { formatJson } from '../report/json.js';
import { formatMarkdown } from '../report/markdown.js';
import { formatRelaxation } from '../report/relaxation.js';
import { formatSarif } from '../report/sarif.js';
import { formatStat } from '../report/stat.js';
import { formatStatus, formatStatusJson, formatStatusMarkdown } from '../report/status.js';
import { formatSummary } from '../report/summary.js';
import { joinSections, skippedSection } from '../report/terminal-text.js';
import type { Format, MigrateCommand, RelaxCommand, StatusCommand } from './arguments.js';
import { runFormatter } from './formatter.js';
import { page, print } from './output.js';
import { noProgress, type Progress, progressLine, progressLog } from './progress.js';
import { paintDiff, terminalFor } from './terminal.js';
import { tuneForShortRun } from './tuning.js';
import { untrackedComplaint } from './untracked.js';

const { stdout, stderr } = process;

const reports: Record<Format, (result: Result, written: boolean) => string> = {
  diff: (result) => paintDiff(formatDiff(result), terminalFor(stdout)),
  stat: (result) => formatStat(result, terminalFor(stdout)),
  json: formatJson,
  markdown: formatMarkdown,
  github: formatGithub,
  sarif: formatSarif,
};

export async function runStatus(command: StatusCommand): Promise<number> {
  const { format } = command;
  const result = await migrateWithProgress(command, progressLine(stderr), status);
  if (format) await print(format === 'json' ? formatStatusJson(result) : formatStatusMarkdown(result));
  else await print(formatStatus(result, terminalFor(stdout)));
  return exitCode(result, false);
}

export async function runMigrate(command: MigrateCommand): Promise<number> {
  const { mode, allowDirty, stdinFilename } = command;
  if (stdinFilename !== undefined) return finish(command, await migrateStdin(command, stdinFilename), command.format);
  const result = await (command.verify ? migrateVerified(command) : migrateWithProgress(command));
  if (mode !== 'write') return finish(command, result, command.format ?? 'diff');
  await interruptible((signal) => write(result, { allowDirty, signal }));
  return afterWriting(result, command.formatter, () => finish(command, result, command.format));
}

/** The report comes first, so that a formatter which fails does not take it away. */
async function afterWriting(
  result: Result,
  formatter: string | undefined,
  report: () => Promise<number>,
): Promise<number> {
  try {
    const code = await report();
    if (formatter !== undefined) runFormatter(formatter, result);
    return code;
  } catch (error) {
    // Otherwise exit 2 means that no file was changed.
    if (!(error instanceof TestshiftError) || result.edits.length === 0) throw error;
    throw new TestshiftError(`${causeOf(error)} The migration itself was written.`);
  }
}

export async function runRelax(command: RelaxCommand): Promise<number> {
  const { options, mode, allowDirty, formatter, format, isQuiet, mayPage } = command;
  const progress = isQuiet ? noProgress : progressLog(stderr);
  const result = await interruptible((signal) =>
    relax({ ...options, verify: { ...options.verify, signal }, onProgress: progress.update }).finally(() =>
      progress.clear(),
    ),
  );
  const isWritten = mode === 'write';
  if (isWritten) await interruptible((signal) => write(result, { allowDirty, signal }));
  const shown = format ?? (isWritten ? undefined : 'diff');
  const report = shown ? reports[shown](result, isWritten) : '';
  await (shown === 'diff' && mayPage ? page(report) : print(report));
  if (!isQuiet) await print(formatRelaxation(result, terminalFor(stderr), isWritten), stderr);
  return afterWriting(result, formatter, async () => exitCode(result, mode === 'check'));
}

async function migrateStdin({ options, format, mode }: MigrateCommand, name: string): Promise<Result> {
  const source = Buffer.concat(await process.stdin.toArray());
  const { output, ...result } = await migrateSource(source, name, options);
  // An editor replaces its buffer with what we print, so a source that was left alone goes back byte for byte.
  if (!format && mode !== 'check') await print(output ?? source);
  return result;
}

/** Prints the report and then the summary, and gives the exit code. */
async function finish(command: MigrateCommand, result: Result, format: Format | undefined): Promise<number> {
  const { mode, isQuiet, mayPage, requireTracked } = command;
  const report = format ? reports[format](result, mode === 'write') : '';
  await (format === 'diff' && mayPage && mode !== 'check' ? page(report) : print(report));

  const code = exitCode(result, mode === 'check');
  const terminal = terminalFor(stderr);
  const complaint = requireTracked ? untrackedComplaint(result) : undefined;
  const summary = isQuiet
    ? joinSections(code === 2 ? [skippedSection(result, terminal)] : [])
    : formatSummary(result, terminal, mode === 'write', nextSteps(command, result));
  const text = [summary, complaint].filter(Boolean).join('\n');
  await print(text && report && stdout.isTTY ? `\n${text}` : text, stderr);
  return Math.max(code, complaint ? 1 : 0);
}

function nextSteps({ mode, stdinFilename, verify }: MigrateCommand, result: Result): string[] {
  if (result.edits.length === 0 || stdinFilename !== undefined) return [];
  if (mode === 'write')
    return [`Next: ${verify && !verify.buildOnly ? '' : 'run your tests, then '}review and commit the changes.`];
  return [
    `Nothing was written. To apply this, run again with --write${mode === 'check' ? ' in place of --check' : ''}.`,
  ];
}

export function exitCode({ skipped, edits }: Result, isCheck: boolean): number {
  // A file that holds something we cannot use is a finding. One that the system would not let us read is a failure.
  if (skipped.some(({ id }) => id === 'unreadable-file')) return 2;
  return isCheck && edits.length > 0 ? 1 : 0;
}

async function migrateWithProgress(
  { options, isQuiet }: Pick<StatusCommand, 'options' | 'isQuiet'>,
  shown: Progress = progressLine(stderr),
  run = migrate,
): Promise<Result> {
  const progress = isQuiet ? noProgress : shown;
  tuneForShortRun();
  try {
    return await run({ ...options, onProgress: progress.update });
  } finally {
    progress.clear();
  }
}

async function migrateVerified(command: MigrateCommand): Promise<Result> {
  const { options, verify, mode, allowDirty, isQuiet } = command;
  // Better to refuse now than after minutes of building.
  if (mode === 'write' && !allowDirty) refuseDirty(await migrateWithProgress(command));
  return interruptible((signal) =>
    migrateWithProgress({ options: { ...options, verify: { ...verify, signal } }, isQuiet }, progressLog(stderr)),
  );
}

/** Turns Ctrl-C into an abort, for work that has to clean up after itself. At other times Ctrl-C just ends us. */
async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const name of signals) process.on(name, abort);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of signals) process.off(name, abort);
  }
}
