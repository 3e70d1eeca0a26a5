import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** The way from `folder` to `path`, with `/` on every platform. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Whether a path from the project's root leaves it. */
export function isOutside(path: string): boolean {
  return path.startsWith('../') || path === '..';
}

/** Whether `path` is `place` or lies below it. Both are absolute, or both lead from the project's root, which is `.`. */
export function isWithin(path: string, place: string): boolean {
  if (isAbsolute(place)) {
    const way = relativePath(place, path);
    return !isOutside(way) && !isAbsolute(way);
  }
  if (place === '.') return !isOutside(path);
  if (path[place.length] !== '/') return path === place;
  return path.startsWith(place) && !path.startsWith('/..', place.length);
}

/** `folder`, its parent, and so on up to `last` or the top of the file system. */
export function foldersUpFrom(folder: string, last?: string): string[] {
  const parent = dirname(folder);
  return folder === last || parent === folder ? [folder] : [folder, ...foldersUpFrom(parent, last)];
}

/** Resolves the links in as much of the path as exists. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  const parent = dirname(path);
  return parent === path ? path : join(realPath(parent), basename(path));
}
