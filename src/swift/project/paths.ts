import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import type { Location } from '../../engine/result.js';

/** Joins workspace paths. The root is `.`. */
export function joinPath(...parts: string[]): string {
  return posix.join(...parts).replace(/(?<=.)\/$/, '');
}

/** Whether `path` is `place` itself or lies below it. */
export function isWithin(path: string, place: string): boolean {
  return place === '.' || (path.startsWith(place) && (path.length === place.length || path[place.length] === '/'));
}

/** A project file that cannot be read declares nothing. */
export function textOf(workspace: Workspace, path: string): string {
  const text = workspace.read(path);
  return typeof text === 'string' ? text : '';
}

export function locate(file: string, text: string, offset: number): Location {
  const lines = text.slice(0, offset).split('\n');
  return { file, line: lines.length, column: (lines.at(-1) ?? '').length + 1 };
}
