import type { Migration, Settings, Workspace } from '../engine/language.js';
import { type Reason, testId, type TestOutcome } from '../engine/result.js';
import { formatChanges } from './format.js';
import { runnerNotes } from './notes.js';
import { keepingOnly, pathForMovedHalf } from './plan/split.js';
import type { Verdict } from './plan/verdicts.js';
import type { SuiteFile } from './read/model.js';
import { rewrite } from './rewrite.js';
import { type Survey, survey } from './survey.js';
import { locationOf, reason, reasonAt, Source } from './syntax/source.js';
import { Edits } from './syntax/edits.js';
import type { Draft } from './write/draft.js';
import { removeUnused, unusedNames } from './write/unused.js';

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
  migration: Migration,
): Promise<void> {
  const blocked = new Map<string, Reason>();
  for (;;) {
    const original = survey(paths, workspace, settings, blocked);
    const splits = splitsOf(original);
    const halves = splits.map(({ movedPath }) => movedPath);
    const final =
      splits.length === 0 ? original : survey([...paths, ...halves], withSplits(workspace, splits), settings, blocked);
    const { changes, drafts, failures } = rewrite(final, settings);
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
    for (const [file, verdicts] of original.verdicts) {
      migration.tests.push(...outcomesOf(file, verdicts, draftsByPath.get(movedPaths.get(file) ?? file.source.path)));
      migration.notes.push(...notesOn(file, verdicts, movedPaths.get(file)));
    }
    migration.notes.push(...runnerNotes(drafts));
    migration.changes = await formatChanges([...changes, ...keptHalves], workspace, migration.notes);
    migration.skipped.push(...original.skipped);
    migration.alreadyMoved = original.alreadyMoved;
    return;
  }
}

function splitsOf({ verdicts, knowledge: { project }, runners }: Survey): Split[] {
  const taken = new Set<string>();
  return [...verdicts].flatMap(([file, tests]) => {
    const { source } = file;
    const [kept, moved] = [true, false].map(
      (stays) => new Set(tests.filter(({ reasons }) => reasons.length > 0 === stays).map(({ member }) => member)),
    );
    if (kept!.size === 0 || moved!.size === 0) return [];
    const [keptText, movedText] = [kept!, moved!].map((half) => {
      const cut = Source.parse(source.path, keepingOnly(file, half));
      const edits = new Edits(cut);
      removeUnused(unusedNames(source, cut, project, false), edits);
      return edits.toString();
    }) as [string, string];
    const movedPath = pathForMovedHalf(
      source.path,
      runners.of(source.path).target,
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

function outcomesOf({ source }: SuiteFile, verdicts: readonly Verdict[], draft: Draft | undefined): TestOutcome[] {
  const written = (draft?.code ?? []).filter(({ member }) => member.kind === 'test' && !member.isShadowed).values();
  return verdicts
    .filter(({ member }) => !member.isShadowed)
    .map(({ member, path, reasons }) => {
      const name = {
        suite: path
          .map((suite) => suite.name)
          .filter(Boolean)
          .join('/'),
        name: member.name,
      };
      const outcome = {
        ...name,
        id: testId(source.path, name),
        target: source.path,
        location: locationOf(member.node),
        reasons,
      };
      if (reasons.length > 0) return { ...outcome, status: 'kept' };
      const { title, tables } = draft!.shape(written.next().value!.member);
      return {
        ...outcome,
        status: 'moved',
        becomes: { suite: name.suite, name: title, parameterized: tables !== undefined },
      };
    });
}

function notesOn({ source }: SuiteFile, verdicts: readonly Verdict[], movedPath: string | undefined): Reason[] {
  const shadowed = verdicts.filter(({ member, reasons }) => member.isShadowed && reasons.length === 0);
  return [
    ...(movedPath
      ? [reasonAt('js-split-file', source.locate(0), `the tests that move from ${source.path} are in ${movedPath}`)]
      : []),
    ...shadowed.map(({ member }) =>
      reason('js-shadowed-test', member.node, `"${member.name}" never ran, because a later test has its name`),
    ),
  ];
}
