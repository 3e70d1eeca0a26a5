// Runs the user's own formatter on the files that were written.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { causeOf, TestshiftError } from '../engine/errors.js';
import { relativePath } from '../engine/paths.js';
import { shellCall, shellWord } from '../engine/shell.js';
import type { Result } from '../index.js';
import { languageOf } from '../languages.js';

/** Few enough for the shortest limit on a command line, which is Windows'. */
const filesPerCall = 50;

/** A formatted piece of support code would count as edited, and never be updated again. */
const GENERATED = /(TestshiftSupport\.swift|testshift-support\.\w+)$/;

/** The command runs in the shell, in the working folder, with the files' paths after it. */
export function runFormatter(command: string, { root, edits }: Result): void {
  const files = edits
    .filter(({ path, after }) => after !== undefined && languageOf(path) && !GENERATED.test(path))
    .map(({ path }) => relativePath(process.cwd(), join(root, path)).replace(/^-/, './-'));
  for (let first = 0; first < files.length; first += filesPerCall) {
    const line = [command, ...files.slice(first, first + filesPerCall).map(shellWord)].join(' ');
    // Standard output belongs to the report.
    const { status, signal, error } = spawnSync(...shellCall(line), { stdio: ['ignore', 2, 2] });
    if (status === 0) continue;
    const cause = error ? causeOf(error) : signal ? `was ended by ${signal}` : `exited with ${status}`;
    throw new TestshiftError(`The formatter "${command}" failed: it ${cause}.`);
  }
}
