import { join, posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { isOutside, isWithin, relativePath } from '../../engine/paths.js';
import { memoize, memoizeWeakly } from '../collections.js';

export { isOutside, isWithin };

/** Joins workspace paths. The root is `.`. */
export function joinPath(...parts: string[]): string {
  return posix.join(...parts).replace(/(?<=.)\/$/, '');
}

/** The workspace's own name for a path that leaves the root and comes back into it. */
export function shortest({ root }: Pick<Workspace, 'root'>, path: string): string {
  return isOutside(path) ? relativePath(root, join(root, path)) || '.' : path;
}

function folded(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

/** The files and folders of a list, under their own spelling and under their folded one. */
const spellingsIn = memoizeWeakly((files: readonly string[]): Map<string, string> => {
  const spellings = new Map<string, string>();
  for (const file of files) {
    for (let path = file; spellings.get(path) !== path; path = posix.dirname(path)) {
      spellings.set(path, path);
      if (!spellings.has(folded(path))) spellings.set(folded(path), path);
    }
  }
  return spellings;
});

/** What a path in a project file means. As on a Mac's disk, its letter case and Unicode form do not count. */
export function placeIn(workspace: Workspace, ...parts: string[]): string {
  const path = shortest(workspace, joinPath(...parts));
  const spellings = spellingsIn(workspace.files);
  return spellings.get(path) ?? spellings.get(folded(path)) ?? path;
}

/** The relative path from a folder to a path, both of which may start with `../`. */
export function wayFrom(folder: string, path: string): string {
  const root = '/_'.repeat(`${folder}/${path}`.split('../').length + 1);
  return posix.relative(posix.join(root, folder), posix.join(root, path));
}

/** Whether it is a file of Swift or of Objective-C. */
export function isSource(path: string): boolean {
  return /\.(swift|mm?)$/.test(path);
}

/** The deepest folder that holds all of these files. */
export function commonFolder(files: readonly string[]): string {
  let folder = posix.dirname(files[0] ?? '');
  while (folder !== '.' && !files.every((file) => isWithin(file, folder))) folder = posix.dirname(folder);
  return folder;
}

/** A project file that cannot be read declares nothing. */
export function textOf(workspace: Workspace, path: string): string {
  const text = workspace.read(path);
  return typeof text === 'string' ? text : '';
}

/** Reads a project file once, however often a run asks. */
export function perText<Value>(parse: (text: string) => Value): (workspace: Workspace, path: string) => Value {
  const parserFor = memoizeWeakly<Workspace['read'], (text: string) => Value>(() => memoize(parse));
  return (workspace, path) => parserFor(workspace.read)(textOf(workspace, path));
}
