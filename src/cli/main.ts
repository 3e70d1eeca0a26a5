#!/usr/bin/env node
import { causeOf, TestshiftError } from '../engine/errors.js';
import { packageVersion } from '../engine/version.js';
import { parseArguments } from './arguments.js';

async function main(args: string[]): Promise<number> {
  const command = await parseArguments(args);
  if (command.kind === 'help' || command.kind === 'version') {
    process.stdout.write(`${command.kind === 'help' ? command.text : packageVersion()}\n`);
    return 0;
  }
  const { runMigrate, runStatus } = await import('./commands.js');
  return command.kind === 'status' ? runStatus(command.options, command.format) : runMigrate(command);
}

function fail(error: unknown): void {
  const message =
    error instanceof TestshiftError
      ? error.message
      : `Unexpected error: ${error instanceof Error ? error.message : String(error)}\n` +
        'If this looks like a bug, set TESTSHIFT_DEBUG=1 for the details to report.';
  process.stderr.write(`testshift: ${message}\n`);
  if (process.env.TESTSHIFT_DEBUG) console.error(error);
  process.exitCode = 2;
}

process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
// A reader such as `head` may leave before the diff ends. Any other failure to print means a report was lost.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(new TestshiftError(`Cannot write to stdout: ${causeOf(error)}.`));
});
process.stderr.on('error', () => {});

await main(process.argv.slice(2)).then((code) => (process.exitCode ??= code), fail);
