// What verifying has in common for every language: its options, and a scratch copy that always goes away.
import { homedir, tmpdir } from 'node:os';
import { causeOf, TestshiftError } from '../engine/errors.js';
import { findRepository } from '../engine/git.js';
import { isWithin, realPath } from '../engine/paths.js';
import type { Limits } from './process.js';
import { defaultTimeoutSeconds, type VerifyOptions } from './report.js';
import { Scratch } from './scratch.js';

export function checkOptions({
  testCommand,
  junit,
  scheme,
  destination,
  buildOnly,
  testArguments = [],
}: Partial<VerifyOptions>): void {
  const problems: [boolean, string][] = [
    [testCommand?.trim() === '', '--test-command needs a command.'],
    [scheme?.trim() === '', '--scheme needs a name.'],
    [
      testCommand !== undefined && scheme !== undefined,
      '--scheme makes the test command, so it cannot be used with --test-command.',
    ],
    [
      junit !== undefined && testCommand === undefined,
      '--junit names the report of a --test-command, and there is none.',
    ],
    [buildOnly === true && junit !== undefined, '--build-only runs no test, so there is no report for --junit.'],
    [destination !== undefined && scheme === undefined, '--destination cannot be used without --scheme.'],
    [
      testCommand !== undefined && testArguments.length > 0,
      'Arguments after -- cannot be used with --test-command. Put them in the command.',
    ],
  ];
  const found = problems.find(([applies]) => applies);
  if (found) throw new TestshiftError(found[1]);
}

export function limitsOf({ timeoutSeconds = defaultTimeoutSeconds, signal }: VerifyOptions): Limits {
  return { timeoutSeconds, signal };
}

/** `withRepository` is for builds whose inputs are unknown, and may lie anywhere in the repository. */
export async function inScratchCopy<Result>(
  { workspace, signal }: VerifyOptions,
  { withRepository }: { withRepository: boolean },
  work: (scratch: Scratch) => Promise<Result>,
): Promise<Result> {
  const root = realPath(workspace.root);
  const repository = withRepository ? findRepository(root) : undefined;
  const isTooWide =
    repository !== undefined && [homedir(), tmpdir()].some((folder) => isWithin(realPath(folder), repository));
  let scratch: Scratch | undefined;
  try {
    scratch = new Scratch(root, signal, isTooWide ? root : repository);
    workspace.progress('Copying the project', 0, 0);
    return await work(scratch);
  } catch (error) {
    if (signal?.aborted) throw new TestshiftError('--verify was interrupted. No file was changed.');
    const { errno, path, syscall, code } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    if (code === 'ENOENT' && syscall?.startsWith('spawn'))
      throw new TestshiftError(`--verify needs ${path}, and there is none on PATH.`);
    throw new TestshiftError(`--verify could not use ${path ?? 'its scratch copy'}: ${causeOf(error)}`);
  } finally {
    scratch?.remove();
  }
}
