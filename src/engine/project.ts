// Opens a project: its root, its config, and the files that the user selected.
import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { checkConfig, type Config, findConfig, readConfig, toSettings } from './config.js';
import { DiskWorkspace } from './disk-workspace.js';
import { causeOf, TestshiftError } from './errors.js';
import { listFiles } from './file-list.js';
import { excludedNotes, makeFilter } from './filters.js';
import { changedSince, findRepository } from './git.js';
import type { Settings, Workspace } from './language.js';
import { foldersUpFrom, realPath, relativePath } from './paths.js';
import { commonFolder, findProjectRoot, type IsManifest } from './project-root.js';
import type { Reason } from './result.js';
import type { Schema } from './validate.js';

export interface ProjectOptions extends Config {
  /** Files and folders whose suites move. Default: the working folder. */
  paths?: readonly string[];
  /** What relative paths start from. Default: the process's working folder. */
  cwd?: string;
  /** Only files that changed since the merge base of this git ref and HEAD. */
  since?: string;
  /** As `--exclude`: patterns that add to `exclude`, from the working folder or the project root. */
  alsoExclude?: readonly string[];
  /** Default: the nearest testshift.config.json. Options given here win over it. */
  configFile?: string;
  /** Lets the project's ESLint mend changed scripts, as `--write` and `--verify` do. */
  runsLinter?: boolean;
  /** Called as the run goes on. `total` is 0 for a step of unknown length. */
  onProgress?: Workspace['progress'];
}

export interface Project {
  workspace: DiskWorkspace;
  settings: Settings;
  repository: string | undefined;
  /** Selected folders that could not be listed. */
  unreadable: Reason[];
  /** Named paths that the patterns leave out. */
  excluded: Reason[];
}

/** What the engine has to be told of the languages. */
export interface Conventions {
  isManifest: IsManifest;
  configSchema: Schema;
}

/** Finds the project around the paths, and what is selected in it. `standIn` replaces the one path's content. */
export function openProject(
  options: ProjectOptions,
  { isManifest, configSchema }: Conventions,
  standIn?: Uint8Array,
): Project {
  const {
    paths,
    cwd: givenCwd = '.',
    since,
    alsoExclude,
    configFile: givenConfig,
    onProgress,
    runsLinter,
    ...rest
  } = options;
  const overrides = checkConfig(rest, configSchema, 'options');
  const cwd = realPath(resolve(givenCwd));
  const given = (paths?.length ? paths : ['.']).map((path) => locate(cwd, path, standIn === undefined));
  const start = commonFolder(given);
  const root = findProjectRoot(start, cwd, isManifest);
  const repository = findRepository(root);

  const configFile = givenConfig === undefined ? findConfig(start, repository ?? root) : resolve(cwd, givenConfig);
  const config = configFile === undefined ? {} : readConfig(configFile, configSchema);
  const filter = makeFilter({ root, cwd, config, configFile, overrides, alsoExclude });

  const named = given.map((path) => relativePath(root, path));
  const list = listFiles(root, repository, named);
  const changed = since === undefined ? undefined : changedSince(root, since);
  const isNamed = within(named);
  const isInSubmodule = within(list.submodules);
  const selected = (standIn ? named : list.files).filter(
    (path) => isNamed(path) && !isInSubmodule(path) && (changed?.has(path) ?? true) && !filter(path),
  );

  return {
    workspace: new DiskWorkspace({
      root,
      list,
      selected: new Set(selected),
      standIn: standIn && { path: named[0]!, bytes: standIn },
      onProgress,
    }),
    settings: { ...toSettings(config, overrides), runsLinter },
    repository,
    unreadable: list.unreadable.filter(({ location }) => isNamed(location.file)),
    excluded: excludedNotes(named, standIn ? named : list.files, filter),
  };
}

/** A test of whether a relative path is one of these, or below one. */
function within(paths: readonly string[]): (path: string) => boolean {
  const known = new Set(paths);
  if (known.has('') || known.size === 0) return () => known.size > 0;
  return (path) => {
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1))
      if (known.has(path.slice(0, end))) return true;
    return false;
  };
}

/**
 * The absolute path. Links are resolved, except one inside the working folder's own project: what lies behind that
 * is compiled as part of this project, wherever it is stored.
 */
function locate(cwd: string, given: string, mustExist: boolean): string {
  const path = resolve(cwd, given);
  try {
    if (mustExist) statSync(path);
  } catch (error) {
    throw new TestshiftError(`${given}: ${causeOf(error)}`);
  }
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const repository = findRepository(cwd);
  if (repository && findRepository(path) === repository && foldersUpFrom(path).includes(repository)) return path;
  return isFolder ? realPath(path) : join(realPath(dirname(path)), basename(path));
}
