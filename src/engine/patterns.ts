// Globs and regular expressions that are made from a project's text.
import { createRequire } from 'node:module';
import type * as minimatch from 'minimatch';

/** A regular expression's source that matches this very text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A test of whether a path matches one of the globs. As in a shell, a wildcard skips hidden names unless `dot` is set. */
export function globTest(globs: readonly string[], { dot = false } = {}): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  // Most Swift projects have no glob, and need not wait for the package to load.
  const { Minimatch } = createRequire(import.meta.url)('minimatch') as typeof minimatch;
  const matchers = globs.map((glob) => new Minimatch(glob, { dot, nocomment: true, nonegate: true }));
  return (path) => matchers.some((one) => one.match(path));
}
