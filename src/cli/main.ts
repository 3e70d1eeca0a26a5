#!/usr/bin/env node
import { TestshiftError } from '../engine/errors.js';
import { packageVersion } from '../engine/own-package.js';
import { parseArguments } from './arguments.js';
import { completionsOf, printCompletionScript } from './help.js';
import { ignoreStreamErrors, print } from './output.js';

async function main(args: string[]): Promise<number> {
  const command = parseArguments(args);
  switch (command.kind) {
    case 'help':
      await print(command.text);
      return 0;
    case 'version':
      await print(`${packageVersion()}\n`);
      return 0;
    case 'completion-script':
      printCompletionScript();
      return 0;
    case 'completions':
      await print(await completionsOf(command.words));
      return 0;
    case 'explain':
      await print((await import('./explain.js')).explain(command.ids));
      return 0;
    case 'status':
      return (await import('./commands.js')).runStatus(command);
    case 'relax':
      return (await import('./commands.js')).runRelax(command);
    case 'migrate':
      return (await import('./commands.js')).runMigrate(command);
  }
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
ignoreStreamErrors();

await main(process.argv.slice(2)).then((code) => (process.exitCode ??= code), fail);
