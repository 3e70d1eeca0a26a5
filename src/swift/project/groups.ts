// Splits a workspace into the parts that can be migrated apart.
import type { Workspace } from '../../engine/language.js';
import { reachable } from '../collections.js';
import { importsModule } from '../syntax/skim.js';
import { importsUnknown, linkByEvidence } from './evidence.js';
import { readModules } from './layout.js';
import { isFolder, type Module } from './module.js';
import { isSource, isWithin, textOf } from './paths.js';
import { withRepository, withSurroundings } from './surroundings.js';

export interface Part {
  workspace: Workspace;
  modules: Module[];
}

/** The folders that no other of them lies in. */
function outermost(folders: string[]): string[] {
  const distinct = [...new Set(folders)];
  return distinct.filter((folder) => !distinct.some((other) => other !== folder && isWithin(folder, other)));
}

/** Pairs of top folders that a dependency or a file outside its project's folder ties together. */
function tiesOf(modules: Module[], topOf: (path: string) => string): [string, string][] {
  const homes = new Map(modules.map(({ name, home }) => [name, home]));
  return modules.flatMap(({ home, files, dependencies }) =>
    [...files.filter((file) => !isWithin(file, home)), ...dependencies.flatMap((name) => homes.get(name) ?? [])].map(
      (path): [string, string] => [topOf(home), topOf(path)],
    ),
  );
}

/** Leaves out the second names that links give files, except for those that `keeps` wants. */
function withoutLinks(workspace: Workspace, keeps?: (path: string) => boolean): Workspace {
  const { disk, files } = workspace;
  return disk
    ? { ...workspace, files: files.filter((path) => disk.namesOf(path)[0] === path || keeps?.(path)) }
    : workspace;
}

/** An Xcode workspace or a generator can bring in a module from anywhere, and an outer project can claim these tests. */
function readProject(given: Workspace, chosenVersion: string | undefined): Part {
  const near = withSurroundings(withoutLinks(given, (path) => path.endsWith('.swift')));
  const declared = readModules(near, chosenVersion);
  const isBelowTop = (given.disk?.foldersAbove().size ?? 0) > 0;
  const isSelectedTest = (path: string): boolean =>
    given.isSelected(path) && importsModule(textOf(near, path), 'XCTest');
  const isUnclaimed = (module: Module): boolean => isFolder(module) && module.files.some(isSelectedTest);
  const wide =
    isBelowTop && (declared.some(isUnclaimed) || importsUnknown(near, declared)) ? withRepository(near) : undefined;
  const modules = linkByEvidence(wide ?? near, wide ? readModules(wide, chosenVersion, true) : declared);
  return { workspace: withoutLinks(wide ?? near), modules };
}

/**
 * One workspace for each set of projects that has nothing to do with the others and holds a selected file. Migrating
 * them in turn keeps only one set's syntax in memory.
 */
export function independentParts(given: Workspace, chosenVersion: string | undefined): Part[] {
  const { workspace, modules } = readProject(given, chosenVersion);
  const tops = outermost(modules.map(({ home }) => home));
  if (tops.length < 2) return [{ workspace, modules }];
  const topOf = (path: string): string => tops.find((top) => isWithin(path, top)) ?? '';
  const ties = tiesOf(modules, topOf).filter(([from, to]) => from !== to);
  const tiedTo = (top: string): string[] => ties.filter((pair) => pair.includes(top)).flat();
  const files = workspace.files.map((path) => ({ path, top: topOf(path) }));
  const waiting = new Set(tops);
  const parts: Part[] = [];
  for (const first of waiting) {
    const group = reachable([first], tiedTo);
    for (const top of group) waiting.delete(top);
    // Scripts and test plans outside every project may name tests of any.
    const own = files.filter(({ path, top }) => group.has(top) || (top === '' && !path.endsWith('.swift')));
    const paths = own.map(({ path }) => path);
    if (paths.some((path) => isSource(path) && workspace.isSelected(path)))
      parts.push({
        workspace: { ...workspace, files: paths },
        modules: modules.filter(({ home }) => group.has(topOf(home))),
      });
  }
  // The largest goes last, as the heap would otherwise have grown too far to be cleared of it in time.
  return parts.sort((one, other) => one.workspace.files.length - other.workspace.files.length);
}
