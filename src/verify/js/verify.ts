import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { TestshiftError } from '../../engine/errors.js';
import type { Migrate, Migration, Region, Repairs, Workspace } from '../../engine/language.js';
import { foldersUpFrom } from '../../engine/paths.js';
import { fileReason } from '../../engine/reasons.js';
import type { Reason } from '../../engine/result.js';
import { oldRunnerNames } from '../../js/index/runners/old-options.js';
import type { JsMigration, MigratedFile } from '../../js/migration.js';
import { asRecord } from '../../js/project/files.js';
import { groupBy } from '../../swift/collections.js';
import { userCommand } from '../command.js';
import { verifyReason } from '../reasons.js';
import { migrateUntilItHolds } from '../repair.js';
import type { Verified, VerifyOptions } from '../report.js';
import type { Scratch } from '../scratch.js';
import { inScratchCopy, limitsOf } from '../session.js';
import { JsRunner } from './runner.js';
import { Launcher } from './runs.js';
import type { Script } from './script.js';
import { JsTripwires } from './tripwires.js';

/** Like `verifySwift`: runs the old runner on a copy, then Vitest or Jest, and keeps each test that differs. */
export async function verifyJs(migrate: Migrate, options: VerifyOptions): Promise<Verified> {
  const { workspace, settings, testCommand, junit, scheme, testArguments = [], tripwires = true } = options;
  if (scheme !== undefined || testArguments.length > 0) {
    throw new TestshiftError(
      '--scheme and arguments after -- are for Swift. Name the old runner’s command with --test-command.',
    );
  }
  if (options.buildOnly)
    throw new TestshiftError('--build-only is for Swift: JavaScript tests have no build to check.');
  const first = (await migrate(workspace, settings)) as JsMigration;
  const unknown = testCommand === undefined ? withoutRunner(first) : [];
  const aside = testCommand === undefined ? filesAside(first) : new Map<string, string>();
  const moving = first.tests.filter(({ status }) => status === 'moved');
  if (testCommand === undefined && moving.length > 0 && moving.length === unknown.length) {
    throw new TestshiftError(
      `--verify ${unknown[0]![1].message}. Name its command with --test-command, and its report with --junit.`,
    );
  }

  return inScratchCopy(options, { withRepository: true }, async (scratch) => {
    await copyWithPackages(scratch);
    const launcher = new Launcher(scratch, limitsOf(options));
    for (const { target, folder, movedPath } of first.files.values()) if (movedPath) launcher.programOf(target, folder);
    if (testCommand === undefined) launcher.requirePackages(first.changes);
    const runner = new JsRunner(
      launcher,
      testCommand === undefined ? undefined : userCommand(scratch, testCommand, junit),
      (file) => (settings.skippedRules.has('runner-config') ? undefined : scriptOf(file, workspace)),
    );
    const migrateWith = async ({ plain, kept }: Repairs): Promise<Migration> => {
      const repairs = { plain, kept: new Map([...kept, ...unknown, ...staying(first, aside)]) };
      const migration =
        plain.size + repairs.kept.size === 0 ? first : ((await migrate(workspace, settings, repairs)) as JsMigration);
      runner.files = new Map([...migration.files].filter(([path]) => !aside.has(path)));
      return { ...migration, regions: wholeFiles(migration) };
    };
    const names = new Set(
      [...first.files.values()].flatMap(({ command }) => (command ? oldRunnerNames[command.runner] : [])),
    );
    const { migration, report } = await migrateUntilItHolds(
      migrateWith,
      runner,
      (...step) => workspace.progress(...step),
      {
        oldFramework: names.size === 1 ? [...names].join() : 'their old runner',
        tripwires: tripwires ? new JsTripwires(runner) : undefined,
      },
    );
    const notes = runner.unrunnable.map(({ file = '', text }) =>
      verifyReason('verify-other-target', `${file} ends the old runner’s process as it is: ${text}`, {
        file,
        line: 1,
        column: 1,
      }),
    );
    const statement = [report.statement, ...runner.scripts.map(stateCounts)].join(' ');
    return { migration: { ...migration, notes: [...migration.notes, ...notes] }, report: { ...report, statement } };
  });
}

function scriptOf({ folder, command }: MigratedFile, workspace: Workspace): string | undefined {
  const manifest = workspace.read(posix.join(folder, 'package.json'));
  const { test } = asRecord(asRecord(typeof manifest === 'string' && parse(manifest)).scripts);
  const hasTest = typeof test === 'string' && !test.includes('no test specified');
  return command && (command.sideScript ?? (hasTest ? 'test' : undefined));
}

function stateCounts({ title, counts, wasRed }: Script): string {
  const ran = `${title} ran ${counts.before} ${counts.before === 1 ? 'test' : 'tests'} before and ${counts.after} after`;
  return wasRed
    ? `${ran}; another of its steps fails with or without the migration, so later ones were not tried.`
    : `${ran}.`;
}

/** The tests that would move from a home-grown runner, each with why it stays. */
function withoutRunner({ tests, files }: JsMigration): [string, Reason][] {
  return tests
    .filter(({ status, target }) => status === 'moved' && !files.get(target)?.command)
    .map(({ id, target, location }) => [
      id,
      fileReason('not-verifiable', target, `cannot tell what runs ${target}`, location.line),
    ]);
}

/**
 * Files that `npm test` leaves to another script, each with its name. They may need a server or the network, so they
 * run only where nothing else is selected.
 */
function filesAside({ files }: JsMigration): Map<string, string> {
  const commands = [...files].flatMap(([path, { command }]) => (command ? { path, script: command.sideScript } : []));
  const aside = commands.flatMap(({ path, script }) => (script === undefined ? [] : [[path, script] as const]));
  return new Map(aside.length < commands.length ? aside : []);
}

function staying({ tests }: Migration, aside: ReadonlyMap<string, string>): [string, Reason][] {
  return tests.flatMap(({ id, status, target, location }): [string, Reason][] => {
    const message = `only the script "${aside.get(target)}" runs ${target}, so it is verified only when selected alone`;
    return status === 'moved' && aside.has(target)
      ? [[id, verifyReason('verify-other-target', message, location)]]
      : [];
  });
}

/** A failure outside any test is known only by its file. */
function wholeFiles({ tests }: Migration): Region[] {
  const moved = tests.filter(({ status }) => status === 'moved');
  return [...groupBy(moved, ({ target }) => target)].map(([file, own]) => ({
    file,
    firstLine: 1,
    lastLine: 1,
    tests: own.map(({ id }) => id),
  }));
}

/** Packages are found as Node finds them, and last of all beside testshift, as with `npx -p vitest -p testshift`. */
async function copyWithPackages(scratch: Scratch): Promise<void> {
  await scratch.add(scratch.top);
  for (const folder of foldersUpFrom(scratch.top)) await scratch.linkPackages(join(folder, 'node_modules'));
  const beside = dirname(dirname(createRequire(import.meta.url).resolve('ts-morph/package.json')));
  await scratch.linkPackages(beside, join(scratch.tree, 'node_modules'));
}
