import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { causeOf } from './errors.js';
import { trackedIn } from './git.js';
import { foldersUpFrom, isWithin, relativePath } from './paths.js';
import { fileReason } from './reasons.js';
import type { Reason } from './result.js';

const skippedFolders = new Set(['.git', '.build', 'Pods', 'Carthage', 'DerivedData', 'node_modules']);

/** What of an Xcode project says which files belong together and how they are run. */
const generatedProject = /\.xcodeproj(\/project\.pbxproj|\/xcshareddata(\/xcschemes(\/[^/]+\.xcscheme)?)?)?$/;

export interface FileList {
  /** Relative to the root, sorted. */
  files: string[];
  /** The real, absolute path of each file that is reached through a link. */
  links: Map<string, string>;
  /** Folders that are git repositories of their own inside ours. */
  submodules: string[];
  /** Files of a generated project, which are listed although git ignores them. */
  generated: Set<string>;
  /** Folders that could not be listed. */
  unreadable: Reason[];
}

/** One ignore file, and how to turn a path relative to the project root into one relative to that file. */
interface IgnoreFile {
  patterns: Ignore;
  rebase(path: string): string;
}

/** Lists the project's files. Those in `named`, which the user asked for, are listed even if they are ignored. */
export function listFiles(root: string, repository: string | undefined, named: readonly string[]): FileList {
  const list: FileList = { files: [], links: new Map(), submodules: [], generated: new Set(), unreadable: [] };
  const wanted = new Set(named);
  const tracked = repository ? trackedIn(root) : [];
  const leadsToWanted = withFolders(named);
  const leadsToTracked = withFolders(tracked);
  const linkedFolders = new Set<string>();

  /** `ignores` is undefined inside an ignored folder, which is entered only for what is named or tracked in it. */
  function walk(folder: string, realFolders: string[], ignores: IgnoreFile[] | undefined, isLinked: boolean): void {
    const realFolder = realFolders.at(-1)!;
    let entries: Dirent[];
    try {
      entries = readdirSync(realFolder, { withFileTypes: true });
    } catch (error) {
      list.unreadable.push(fileReason('unreadable-file', folder || '.', `cannot be listed: ${causeOf(error)}`));
      return;
    }
    const prefix = folder && `${folder}/`;
    if (repository && folder && entries.some(({ name }) => name === '.git')) list.submodules.push(folder);
    if (ignores && entries.some(({ name }) => name === '.gitignore')) {
      ignores = [...readIgnoreFile(join(realFolder, '.gitignore'), (path) => path.slice(prefix.length)), ...ignores];
    }

    for (const entry of entries) {
      const path = prefix + entry.name;
      if (skippedFolders.has(entry.name) && !leadsToWanted.has(path)) continue;
      const link = entry.isSymbolicLink() ? follow(join(realFolder, entry.name)) : undefined;
      const kind = link?.stats ?? entry;
      // Matching patterns is slow, and a tracked file is listed whatever they say.
      const ignored =
        !ignores ||
        (kind.isDirectory() ? isIgnored(ignores, `${path}/`) : !leadsToTracked.has(path) && isIgnored(ignores, path));
      if (ignored && !leadsToWanted.has(path) && !leadsToTracked.has(path)) {
        if (!generatedProject.test(path)) continue;
        list.generated.add(path);
      }

      if (kind.isFile()) {
        list.files.push(path);
        if (link || isLinked) list.links.set(path, link?.real ?? join(realFolder, entry.name));
      } else if (kind.isDirectory()) {
        if (link) {
          // A link to a folder above is a loop. Links that are themselves behind a link count once, or a few folders
          // that all link to each other would multiply.
          if (realFolders.some((above) => isWithin(above, link.real))) continue;
          if (isLinked && linkedFolders.has(link.real)) continue;
          linkedFolders.add(link.real);
        }
        const inside = !ignored ? ignores : wanted.has(path) ? [] : undefined;
        walk(
          path,
          [...realFolders, link?.real ?? join(realFolder, entry.name)],
          inside,
          isLinked || link !== undefined,
        );
      }
    }
  }

  walk('', [root], repository ? ignoresAbove(root, repository) : [], false);
  list.files.sort();
  return list;
}

function follow(link: string): { real: string; stats: Stats } | undefined {
  try {
    return { real: realpathSync.native(link), stats: statSync(link) };
  } catch {
    return undefined;
  }
}

/** The paths, and every folder on the way to them. */
function withFolders(paths: readonly string[]): Set<string> {
  const all = new Set<string>();
  for (let path of paths) {
    for (; !all.has(path); path = path.slice(0, Math.max(path.lastIndexOf('/'), 0))) all.add(path);
  }
  return all;
}

function readIgnoreFile(file: string, rebase: IgnoreFile['rebase']): IgnoreFile[] {
  try {
    return [
      { patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(file, 'utf8')), rebase },
    ];
  } catch {
    return [];
  }
}

/** The repository's ignore files that apply from above the root, nearest first, unless they ignore the root itself. */
function ignoresAbove(root: string, repository: string): IgnoreFile[] {
  const read = (folder: string, name: string): IgnoreFile[] => {
    const prefix = folder === root ? '' : `${relativePath(folder, root)}/`;
    return readIgnoreFile(join(folder, name), (path) => prefix + path);
  };
  const folders = foldersUpFrom(root, repository).slice(1);
  const ignores = [
    ...folders.flatMap((folder) => read(folder, '.gitignore')),
    ...read(repository, '.git/info/exclude'),
  ];
  return root !== repository && isIgnored(ignores, '') ? [] : ignores;
}

/** The nearest ignore file that has a say decides. */
function isIgnored(ignores: IgnoreFile[], path: string): boolean {
  for (const { patterns, rebase } of ignores) {
    const { ignored, unignored } = patterns.test(rebase(path));
    if (ignored || unignored) return ignored;
  }
  return false;
}
