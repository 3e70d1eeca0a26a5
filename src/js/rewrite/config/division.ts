// Shares out the files of each old command, so that exactly one runner loads each of them afterwards.
import { loadingOf } from '../../index/loading.js';
import { oldSetupOf } from '../../index/preloads.js';
import { isWrittenDown, type OldCommand } from '../../index/runners/old-commands.js';
import { isHelperPath } from '../../project/candidates.js';
import type { PackageFiles } from './package-files.js';

/** What becomes of one command that loaded a file which has now moved. */
export interface Share {
  command: OldCommand;
  /** The files that it still has to name. Empty if no test is left for it. */
  staying: string[];
  /** Whose patterns pick up tomorrow's test file. The other runner is given its files by name. */
  heir: 'old' | 'new';
}

/** The old runner keeps its patterns while it has most of the files, and more than this many. */
const fewStaying = 5;

export function loads(command: OldCommand, path: string, { runner, codebase, project }: PackageFiles): boolean {
  const { all } = loadingOf(command, runner, codebase);
  return !command.knowsFiles || all.has(path) || all.has(project.formerPath(path));
}

export function sharesOf(files: PackageFiles): Share[] {
  const { runner, codebase, project, moved } = files;
  const touched = runner.oldCommands.filter(
    (one) => isWrittenDown(one) && moved.some((path) => loads(one, path, files)),
  );
  return touched.map((command) => {
    const { listed, all, guests } = loadingOf(command, runner, codebase);
    const isOld = (path: string): boolean => all.has(path) && files.kindOf(path) === 'old';
    const preloads = oldSetupOf(command, runner, codebase).preloads.map(({ source }) => source);
    const isNeeded = (path: string): boolean =>
      preloads.some((one) => typeof one !== 'string' && one.path === path) ||
      [path, ...project.reachedFrom([path]).filter(isHelperPath)].some(
        (one) => isOld(one) || guests.get(one)?.some(isOld),
      );
    const others = listed.filter((path) => files.kindOf(path) !== 'new');
    const staying = [...all].some(isOld) ? others.filter(isNeeded) : [];
    const canLeaveOut = command.runner.ignoreFlag?.(files.home) ?? command.grunt;
    const hasMost = staying.length > Math.max(fewStaying, listed.length - others.length);
    const isHeir = staying.length > 0 && canLeaveOut && (hasMost || !command.knowsFiles || command.grunt);
    return { command, staying, heir: isHeir ? 'old' : 'new' };
  });
}

/** Moved files that no script loaded, though `npm test` starts their runner. They must not start to run now. */
export function neverLoaded(files: PackageFiles): string[] {
  const { oldCommands } = files.runner;
  return [...files.setup.files.keys()].flatMap(({ source: { path }, dialect }) => {
    const own = oldCommands.filter((one) => one.runner === dialect.oldRunner && isWrittenDown(one));
    const isLeftOut = own.some(({ isMain }) => isMain) && !own.some((one) => loads(one, path, files));
    // A command that seems to load nothing at all has not been understood.
    return isLeftOut && own.every((one) => one.files.size > 0) ? path : [];
  });
}
