import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { TestshiftError } from '../engine/errors.js';
import type { Migrate, Migration, Repairs } from '../engine/language.js';
import type { Relaxer, RelaxRuns } from '../engine/relaxing.js';
import { migrateUntilItBuilds } from './build-only.js';
import { CommandRunner, userCommand } from './command.js';
import { announcement, Meter } from './progress.js';
import { tryRelaxing } from './relax.js';
import { migrateUntilItHolds } from './repair.js';
import type { Verified, VerifyOptions } from './report.js';
import type { Scratch } from './scratch.js';
import { inScratchCopy, limitsOf } from './session.js';
import { sortArguments } from './swift-arguments.js';
import { SwiftPMRunner } from './swiftpm.js';
import { Tripwires } from './tripwires/tripwires.js';
import { xcodeCommand } from './xcode.js';

export { verifyReasons } from './reasons.js';

/**
 * Builds and runs a copy of the project before and after `migrate`, and returns a migration under which every test
 * keeps its verdict. The project itself is only read. What cannot be verified rejects with a `TestshiftError`.
 */
export async function verifySwift(migrate: Migrate, options: VerifyOptions): Promise<Verified> {
  const { workspace, settings, testCommand, scheme, buildOnly, tripwires = true } = options;
  const isPackage = testCommand === undefined && scheme === undefined;
  if (isPackage && !existsSync(join(workspace.root, 'Package.swift'))) {
    throw new TestshiftError(
      `--verify does not know how to run the tests: there is no Package.swift in ${workspace.root}. ` +
        'Name an Xcode scheme with --scheme, or any command with --test-command.',
    );
  }
  const meter = new Meter((...step) => workspace.progress(...step));
  meter.step(announcement(buildOnly ? 1 : tripwires ? 4 : 2), 0, 0);
  return inScratchCopy(options, { withRepository: !isPackage }, async (scratch) => {
    const runner = await (isPackage ? packageRunner : commandRunner)(scratch, options, meter);
    const migrateWith = (repairs: Repairs): Promise<Migration> => migrate(workspace, settings, repairs);
    return buildOnly
      ? migrateUntilItBuilds(migrateWith, (changes) => runner.compile(changes), meter.step)
      : migrateUntilItHolds(migrateWith, runner, meter.step, {
          tripwires: tripwires ? new Tripwires(workspace) : undefined,
        });
  });
}

/** Gives the reason in place of a result where the tests cannot be run here. */
export async function verifyRelaxing(
  relaxer: Relaxer,
  options: VerifyOptions,
  runs: number,
): Promise<RelaxRuns | string> {
  const { workspace, testCommand, scheme, testArguments = [] } = options;
  const isPackage = testCommand === undefined && scheme === undefined;
  if (isPackage && !existsSync(join(workspace.root, 'Package.swift')))
    return 'name an Xcode scheme with --scheme, or any command that runs the tests with --test-command.';
  if (isPackage && spawnSync('swift', ['--version']).status !== 0) return 'there is no working swift on PATH.';
  return inScratchCopy(options, { withRepository: !isPackage }, async (scratch) => {
    const sanitizing = sortArguments([...testArguments, '--sanitize=thread']);
    return tryRelaxing(relaxer, {
      runner: await (isPackage ? packageRunner(scratch, options) : commandRunner(scratch, options)),
      sanitized: isPackage ? new SwiftPMRunner(scratch, sanitizing, limitsOf(options)) : undefined,
      runs,
      progress: (...step) => workspace.progress(...step),
    });
  });
}

async function packageRunner(scratch: Scratch, options: VerifyOptions, meter?: Meter): Promise<SwiftPMRunner> {
  const limits = { ...limitsOf(options), onAdvance: meter?.advance };
  const runner = new SwiftPMRunner(scratch, sortArguments(options.testArguments ?? []), limits);
  await runner.prepare();
  return runner;
}

async function commandRunner(scratch: Scratch, options: VerifyOptions, meter?: Meter): Promise<CommandRunner> {
  const { workspace, testCommand = '', junit, scheme } = options;
  await scratch.add(scratch.top);
  const limits = { ...limitsOf(options), onAdvance: meter?.advance };
  const command =
    scheme === undefined
      ? userCommand(scratch, testCommand, junit)
      : xcodeCommand(scratch, { ...options, scheme }, limits);
  return new CommandRunner(scratch, workspace, command, limits);
}
