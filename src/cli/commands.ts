import { buffer } from 'node:stream/consumers';
import { refuseDirty } from '../engine/dirty.js';
import { migrate, migrateSource, type Options, type Result, write } from '../index.js';
import { formatDiff } from '../report/diff.js';
import { formatGithub } from '../report/github.js';
import { formatJson } from '../report/json.js';
import { formatMarkdown } from '../report/markdown.js';
import { formatSarif } from '../report/sarif.js';
import { formatStatus, formatStatusJson, formatStatusMarkdown } from '../report/status.js';
import { formatSummary } from '../report/summary.js';
import type { Format, MigrateCommand } from './arguments.js';
import { type Progress, progressLine, progressLog } from './progress.js';
import { paintDiff, terminalFor } from './terminal.js';

const { stdin, stdout, stderr } = process;

const reports: Record<Format, (result: Result, written: boolean) => string> = {
  diff: (result) => paintDiff(formatDiff(result), terminalFor(stdout)),
  json: formatJson,
  markdown: formatMarkdown,
  github: formatGithub,
  sarif: formatSarif,
};

export async function runStatus(options: Options, format: Format | undefined): Promise<number> {
  const result = await migrateWithProgress(options);
  if (format) stdout.write(format === 'json' ? formatStatusJson(result) : formatStatusMarkdown(result));
  else stdout.write(formatStatus(result, terminalFor(stdout)));
  return exitCode(result, false);
}

export async function runMigrate(command: MigrateCommand): Promise<number> {
  const { options, mode, allowDirty, stdinFilename } = command;
  let { format } = command;
  let result: Result;
  if (stdinFilename === undefined) {
    result = await (command.verify ? migrateVerified(command) : migrateWithProgress(options));
    if (mode === 'write') await interruptible((signal) => write(result, { allowDirty, signal }));
    else format ??= 'diff';
  } else {
    const source = await buffer(stdin);
    const { output, ...rest } = await migrateSource(source, stdinFilename, options);
    result = rest;
    // An editor replaces its buffer with what we print, so a source that was left alone goes back byte for byte.
    if (!format && mode !== 'check') stdout.write(output ?? source);
  }

  const written = mode === 'write';
  const report = format ? reports[format](result, written) : '';
  // On a shared terminal or pipe, the summary must come after the whole report.
  await new Promise((resolve) => stdout.write(report, resolve));
  const summary = formatSummary(result, terminalFor(stderr), written, nextSteps(command, result));
  stderr.write(report && stdout.isTTY ? `\n${summary}` : summary);
  return exitCode(result, mode === 'check');
}

function nextSteps({ mode, stdinFilename, verify }: MigrateCommand, result: Result): string[] {
  if (result.edits.length === 0 || stdinFilename !== undefined) return [];
  if (mode === 'write') return [`Next: ${verify ? '' : 'run your tests, then '}review and commit the changes.`];
  return [
    `Nothing was written. To apply this, run again with --write${mode === 'check' ? ' in place of --check' : ''}.`,
  ];
}

export function exitCode({ skipped, edits }: Result, isCheck: boolean): number {
  // A file that holds something we cannot use is a finding. One that the system would not let us read is a failure.
  if (skipped.some(({ id }) => id === 'unreadable-file')) return 2;
  return isCheck && edits.length > 0 ? 1 : 0;
}

async function migrateWithProgress(options: Options, progress: Progress = progressLine(stderr)): Promise<Result> {
  try {
    return await migrate({ ...options, onProgress: progress.update });
  } finally {
    progress.clear();
  }
}

async function migrateVerified({ options, verify, mode, allowDirty }: MigrateCommand): Promise<Result> {
  // Better to refuse now than after minutes of building.
  if (mode === 'write' && !allowDirty) refuseDirty(await migrateWithProgress(options));
  return interruptible((signal) =>
    migrateWithProgress({ ...options, verify: { ...verify, signal } }, progressLog(stderr)),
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
