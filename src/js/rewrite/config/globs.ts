// Finds a few globs that match a list of files.
import { posix } from 'node:path';
import { globTest } from '../../../engine/patterns.js';
import { isScript } from '../../project/candidates.js';

/** A glob may catch one other script for this many wanted ones, since that is shorter to exclude than to avoid. */
const wantedPerExclusion = 10;
/** Up to this many folders each get a glob of their own, which will not catch tomorrow's helpers below them. */
const fewFolders = 3;

export function escapeGlob(path: string): string {
  return path.replace(/[()[\]{}*?!]/g, '\\$&');
}

/** A few globs that match the `wanted` files, and the other scripts that they match too. A file that no glob suits is named, unless `isNeverByName`. */
export function globsFor(
  wanted: readonly string[],
  files: readonly string[],
  isNeverByName = false,
): { include: string[]; exclude: string[] } {
  const remaining = new Set(wanted);
  const isWanted = new Set(wanted);
  const scripts = files.filter((path) => isScript(path) && !isWanted.has(path));
  const isScattered = new Set(wanted.map((path) => posix.dirname(path))).size > fewFolders;
  const tried = new Set<string>();
  const include: string[] = [];
  const exclude = new Set<string>();
  for (const path of remaining) {
    const choices = choicesFor(path, isScattered);
    const suiting = choices.find(({ glob, matches }) => {
      if (tried.has(glob)) return false;
      tried.add(glob);
      return scripts.filter(matches).length * wantedPerExclusion <= wanted.filter(matches).length;
    });
    const choice =
      suiting ?? (isNeverByName ? choices.find(({ glob }) => !glob.includes('**') && glob.includes('/')) : undefined);
    include.push(choice?.glob ?? escapeGlob(path));
    if (!choice) continue;
    for (const other of scripts.filter(choice.matches)) exclude.add(other);
    for (const other of wanted.filter(choice.matches)) remaining.delete(other);
  }
  return { include, exclude: [...exclude] };
}

/** The globs that match a file, widest folder first. */
function choicesFor(path: string, isScattered: boolean): { glob: string; matches: (other: string) => boolean }[] {
  const home = posix.dirname(path);
  const folders =
    home === '.' || !isScattered
      ? []
      : home.split('/').map((_, index, parts) => `${parts.slice(0, index + 1).join('/')}/`);
  const endings = [
    ...(/([-_.](test|spec)|(?<=[a-z])(Test|Spec))s?\.\w+$/.exec(path)?.slice(0, 1) ?? []),
    posix.extname(path),
  ];
  return [
    ...folders.flatMap((folder) =>
      endings.map((ending) => ({
        glob: `${folder}**/*${ending}`,
        matches: (other: string) => other.startsWith(folder) && other.endsWith(ending),
      })),
    ),
    ...endings.map((ending) => ({
      glob: posix.join(home, `*${ending}`),
      matches: (other: string) => posix.dirname(other) === home && other.endsWith(ending),
    })),
  ];
}

/** For the globs of a runner's configuration. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const wanted = globs.filter((glob) => !glob.startsWith('!')).map((glob) => glob.replace(/^(<rootDir>|\.)\//, ''));
  return globTest(wanted, { dot: true });
}
