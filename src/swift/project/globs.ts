import { globTest } from '../../engine/patterns.js';
import { isWithin } from './paths.js';

/** A test of whether a path matches one of the patterns, which start from `folder`, or lies in a folder that does. */
export function globsFrom(folder: string, patterns: string[]): (path: string) => boolean {
  const globs = patterns.map((pattern) => pattern.replace(/^\.?\/|\/$/g, '')).flatMap((glob) => [glob, `${glob}/**`]);
  const matches = globTest(globs, { dot: true });
  return (path) =>
    path !== folder && isWithin(path, folder) && matches(folder === '.' ? path : path.slice(folder.length + 1));
}
