// Takes the steps in turn, and starts again when a rewritten file fails its check.
import { posix } from 'node:path';
import type { Repairs, Settings, Workspace } from '../engine/language.js';
import { type Reason, testId, type TestOutcome } from '../engine/result.js';
import type { SuiteFile } from './index/model.js';
import { preloadedSources } from './index/preloads.js';
import { Project } from './index/project.js';
import { environmentOf } from './index/runners/old-commands.js';
import type { JsMigration, MigratedFile } from './migration.js';
import { nameOfTest } from './plan/decide.js';
import type { Decision } from './plan/decision.js';
import { needsOf } from './plan/needs.js';
import { commonCauses } from './plan/split-causes.js';
import { keepingOnly, pathForMovedHalf } from './plan/split.js';
import { survey, type Survey } from './plan/survey.js';
import type { Draft } from './rewrite/draft.js';
import { lintChanges } from './rewrite/eslint.js';
import { formatChanges } from './rewrite/format.js';
import { withoutLeftovers } from './rewrite/leftovers.js';
import { withMendedGlobals } from './rewrite/lint-comments.js';
import { configure, rewrite } from './rewrite/rewrite.js';
import type { Rule } from './rewrite/rule.js';
import { removeUnused, unusedNames } from './rewrite/unused.js';
import { Edits } from './syntax/edits.js';
import { locationOf, reason, reasonAt, Source } from './syntax/source.js';

/** A file with tests that move and tests that stay becomes two, because no file can load under both runners. */
interface Split {
  file: SuiteFile;
  keptText: string;
  movedPath: string;
  movedText: string;
}

export async function migrateCandidates(
  paths: string[],
  workspace: Workspace,
  settings: Settings,
  repairs: Repairs,
  allRules: readonly Rule[],
  migration: JsMigration,
): Promise<void> {
  const rules = allRules.filter(({ optional, id }) => !optional || !settings.skippedRules.has(id));
  const blocked = new Map<string, Reason>();
  const mustStay = { files: blocked, tests: repairs.kept };
  for (;;) {
    const original = survey(paths, new Project(workspace), settings, mustStay);
    const splits = splitsOf(original);
    const halves = new Map(splits.map(({ movedPath, file }) => [movedPath, file.source.path]));
    const final =
      splits.length === 0
        ? original
        : survey([...paths, ...halves.keys()], new Project(withSplits(workspace, splits), halves), settings, mustStay);
    const { changes, drafts, setups, failures } = rewrite(final, rules, repairs.plain);
    const draftsByPath = new Map(drafts.map((draft) => [draft.source.path, draft]));
    for (const { file, movedPath } of splits) {
      const failure =
        failures.get(movedPath) ??
        (draftsByPath.has(movedPath)
          ? undefined
          : reasonAt('js-shares-file', file.source.locate(0), 'other tests of the file stay'));
      failures.delete(movedPath);
      if (failure) failures.set(file.source.path, { ...failure, location: file.source.locate(0) });
    }
    for (const [path, failure] of failures) blocked.set(path, failure);
    if (failures.size > 0) continue;

    const changed = new Set(changes.map(({ path }) => path));
    const keptHalves = splits
      .filter(({ file }) => !changed.has(file.source.path))
      .map(({ file, keptText }) => ({ path: file.source.path, text: keptText }));
    const movedPaths = new Map(splits.map(({ file, movedPath }) => [file, movedPath]));
    migration.review = [];
    for (const [file, decisions] of original.decisions) {
      const { path } = file.source;
      const draft = draftsByPath.get(movedPaths.get(file) ?? path);
      migration.tests.push(...outcomesOf(file, decisions, draft));
      migration.notes.push(...notesOn(file, decisions, movedPaths.get(file)));
      migration.files.set(path, describeFile(file, draft?.file && draft.source.path, original));
      if (movedPaths.has(file))
        migration.review.push({ kind: 'split', name: posix.basename(path), location: file.source.locate(0) });
    }
    changes.push(...keptHalves);
    for (const setup of setups) {
      const configured = configure(setup, final, rules);
      changes.push(...configured.changes);
      migration.notes.push(...configured.notes);
    }
    const originalOf = (path: string): string | undefined => original.codebase.project.text(halves.get(path) ?? path);
    migration.changes = settings.runsProjectCode
      ? await formatChanges(changes, workspace, originalOf, migration.notes)
      : changes;
    if (settings.runsProjectCode && settings.runsLinter) {
      const formerPathOf = (path: string): string => halves.get(path) ?? path;
      migration.changes = await lintChanges(migration.changes, original, formerPathOf, migration.notes);
    }
    migration.notes.push(...commonCauses(splits.map(({ file }) => original.decisions.get(file)!)));
    migration.skipped.push(...original.skipped);
    migration.alreadyMoved = original.alreadyMoved;
    return;
  }
}

function splitsOf({ decisions, codebase: { project }, runners }: Survey): Split[] {
  const taken = new Set<string>();
  return [...decisions].flatMap(([file, tests]) => {
    const { source } = file;
    const [kept, moved] = [true, false].map(
      (stays) => new Set(tests.filter(({ reasons }) => reasons.length > 0 === stays).map(({ member }) => member)),
    );
    if (kept!.size === 0 || moved!.size === 0) return [];
    const [keptText, movedText] = [kept!, moved!].map((half) => {
      const cut = Source.parse(source.path, keepingOnly(file, half));
      const edits = new Edits(cut);
      removeUnused(unusedNames(source, cut, project, false), edits);
      return withMendedGlobals(source, withoutLeftovers(source, edits.toString()), undefined);
    }) as [string, string];
    const movedPath = pathForMovedHalf(
      source.path,
      runners.of(source.path).target.id,
      (path) => project.has(path) || taken.has(path),
    );
    taken.add(movedPath);
    return { file, keptText, movedPath, movedText };
  });
}

function withSplits(workspace: Workspace, splits: readonly Split[]): Workspace {
  const texts = new Map(
    splits.flatMap(({ file, keptText, movedPath, movedText }) => [
      [file.source.path, keptText],
      [movedPath, movedText],
    ]),
  );
  return {
    root: workspace.root,
    files: [...workspace.files, ...splits.map(({ movedPath }) => movedPath)].sort(),
    canChangeOtherFiles: workspace.canChangeOtherFiles,
    isSelected: (path) => texts.has(path) || workspace.isSelected(path),
    read: (path) => texts.get(path) ?? workspace.read(path),
    progress: (...step) => workspace.progress(...step),
  };
}

function outcomesOf({ source }: SuiteFile, decisions: readonly Decision[], draft: Draft | undefined): TestOutcome[] {
  const written = (draft?.code ?? []).filter(({ member }) => member.kind === 'test' && !member.isShadowed).values();
  return decisions
    .filter(({ member }) => !member.isShadowed)
    .map(({ member, path, reasons }) => {
      const name = nameOfTest({ member, path });
      const outcome = {
        ...name,
        id: testId(source.path, name),
        target: source.path,
        location: locationOf(member.node),
        reasons,
      };
      if (reasons.length > 0) return { ...outcome, status: 'kept' };
      const { title, tables, isTable } = draft!.shape(written.next().value!.member);
      return {
        ...outcome,
        status: 'moved',
        becomes: { suite: name.suite, name: title, parameterized: isTable ?? tables !== undefined },
      };
    });
}

function notesOn({ source }: SuiteFile, decisions: readonly Decision[], movedPath: string | undefined): Reason[] {
  const shadowed = decisions.filter(({ member, reasons }) => member.isShadowed && reasons.length === 0);
  return [
    ...(movedPath
      ? [reasonAt('js-split-file', source.locate(0), `the tests that move from ${source.path} are in ${movedPath}`)]
      : []),
    ...shadowed.map(({ member }) =>
      reason('js-shadowed-test', member.node, `"${member.name}" never ran, because a later test has its name`),
    ),
  ];
}

function describeFile(file: SuiteFile, movedPath: string | undefined, { runners, codebase }: Survey): MigratedFile {
  const { source, dialect } = file;
  const runner = runners.of(source.path);
  const described = { dialect: dialect.id, folder: runner.folder, target: runner.target.id, movedPath };
  const { oldRunner } = dialect;
  if (!oldRunner) return { ...described, command: undefined };
  const { command, oldSetup } = needsOf(file, runner, codebase);
  const flags = (command?.script?.flags ?? [])
    .filter(({ name }) => !/^(spec|ignore|watch|bail|reporter.*)$/.test(name))
    .flatMap(({ words }) => words.map(({ value }) => value));
  const isAside = command && !command.isMain && runner.oldCommands.some(({ isMain }) => isMain);
  return {
    ...described,
    command: {
      runner: oldRunner.id,
      flags: [...flags, ...(dialect.impliedFlags?.(file, command?.options) ?? [])],
      env: command ? environmentOf(command) : {},
      preloads: preloadedSources({ preloads: oldSetup.preloads.filter(({ isListed }) => isListed) }).map(
        ({ path }) => path,
      ),
      runs: command?.files.get(source.path) ?? source.path,
      sideScript: isAside ? command.script?.line.script : undefined,
    },
  };
}
