// The `include` and `exclude` patterns, which narrow the paths that the user named.
import { dirname, isAbsolute, join } from 'node:path';
import ignore from 'ignore';
import type { Config } from './config.js';
import { isWithin, realPath, relativePath } from './paths.js';
import { fileReason } from './reasons.js';
import type { Reason } from './result.js';

/** Names the setting that leaves out this file, if one does. The path is relative to the project root. */
export type Filter = (path: string) => string | undefined;

interface FilterSources {
  root: string;
  cwd: string;
  config: Config;
  configFile: string | undefined;
  overrides: Config;
  alsoExclude: readonly string[] | undefined;
}

/** A test of absolute paths against .gitignore-style patterns that are relative to `folder`. */
function matcher(patterns: readonly string[], folder: string): (path: string) => boolean {
  // macOS may store an accent apart from its letter, which nobody types.
  const anchored = patterns.map((pattern) => pattern.normalize().replace(/^(!?)\.\//, '$1/'));
  const compiled = ignore({ ignorecase: false, allowRelativePaths: true }).add(anchored);
  return (path) => isWithin(path, folder) && compiled.ignores(relativePath(folder, path).normalize());
}

/** What people type after `--exclude`: a pattern from the working folder or the root, or any path that a shell completes. */
function typedMatcher(patterns: readonly string[], cwd: string, root: string): (path: string) => boolean {
  const isPath = (pattern: string): boolean =>
    pattern.startsWith('../') || (isAbsolute(pattern) && isWithin(realPath(pattern), root));
  const paths = patterns.filter(isPath).map((path) => realPath(isAbsolute(path) ? path : join(cwd, path)));
  const plain = patterns.filter((pattern) => !isPath(pattern));
  const matchers = [
    matcher(plain, cwd),
    matcher([...plain, ...paths.map((path) => `/${relativePath(root, path) || '*'}`)], root),
  ];
  return (path) => matchers.some((matches) => matches(path));
}

export function makeFilter({ root, cwd, config, configFile, overrides, alsoExclude }: FilterSources): Filter {
  const matches = (key: 'include' | 'exclude'): ((path: string) => boolean) | undefined => {
    const patterns = overrides[key] ?? config[key];
    return patterns && matcher(patterns, overrides[key] ? root : realPath(dirname(configFile!)));
  };
  const setting = (key: 'include' | 'exclude'): string =>
    overrides[key] ? `the option "${key}"` : `"${key}" in ${relativePath(cwd, configFile!)}`;
  const [isIncluded, isExcluded] = [matches('include'), matches('exclude')];
  const isAlsoExcluded = alsoExclude?.length ? typedMatcher(alsoExclude, cwd, root) : undefined;
  if (!isIncluded && !isExcluded && !isAlsoExcluded) return () => undefined;
  return (file) => {
    const path = join(root, file);
    if (isAlsoExcluded?.(path)) return '--exclude';
    if (isExcluded?.(path)) return setting('exclude');
    return isIncluded && !isIncluded(path) ? setting('include') : undefined;
  };
}

/** A note for each named file or folder of which the filter leaves nothing. */
export function excludedNotes(named: readonly string[], files: readonly string[], filter: Filter): Reason[] {
  const known = new Set(files);
  return named.flatMap((name) => {
    const inside = known.has(name) ? [name] : files.filter((file) => name === '' || file.startsWith(`${name}/`));
    const [first] = inside;
    if (first === undefined || !inside.every(filter)) return [];
    return [fileReason('excluded', name, `was not looked at: ${filter(first)} leaves it out`)];
  });
}
