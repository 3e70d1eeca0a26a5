import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, TestshiftError } from '../engine/errors.js';
import type { Migrate } from '../engine/language.js';
import { realPath } from '../engine/paths.js';
import { migrateUntilItHolds } from './repair.js';
import { defaultTimeoutSeconds, type Verified, type VerifyOptions } from './report.js';
import { Scratch } from './scratch.js';
import { sortArguments } from './swift-arguments.js';
import { SwiftPMRunner } from './swiftpm.js';

export { verifyReasons } from './reasons.js';

/**
 * Builds and runs a copy of the package before and after `migrate`, and returns a migration under which every test
 * keeps its verdict. The project itself is only read. What cannot be verified rejects with a `TestshiftError`.
 */
export async function verifySwift(migrate: Migrate, options: VerifyOptions): Promise<Verified> {
  const { workspace, settings, testArguments = [], timeoutSeconds = defaultTimeoutSeconds, signal } = options;
  if (!existsSync(join(workspace.root, 'Package.swift'))) {
    throw new TestshiftError(`--verify needs a Swift package, and there is no Package.swift in ${workspace.root}.`);
  }
  const args = sortArguments(testArguments);
  let scratch: Scratch | undefined;
  try {
    scratch = new Scratch(realPath(workspace.root), signal);
    const runner = new SwiftPMRunner(scratch, args, { timeoutSeconds, signal });
    workspace.progress('Copying the package', 0, 0);
    await runner.prepare();
    return await migrateUntilItHolds(
      (restraints) => migrate(workspace, settings, restraints),
      runner,
      (...step) => workspace.progress(...step),
    );
  } catch (error) {
    if (signal?.aborted) throw new TestshiftError('--verify was interrupted. No file was changed.');
    const { errno, path } = error as NodeJS.ErrnoException;
    throw errno === undefined
      ? error
      : new TestshiftError(`--verify could not use ${path ?? 'its scratch copy'}: ${causeOf(error)}`);
  } finally {
    scratch?.remove();
  }
}
