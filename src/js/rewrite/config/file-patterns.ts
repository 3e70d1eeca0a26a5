// The patterns that make the new runner load the moved files, and none that it cannot run.
import { posix } from 'node:path';
import { asRecord, isInFolder } from '../../project/files.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import { configOf } from '../../targets/configs.js';
import { type Code, quoted, type Setting } from './config-text.js';
import { globMatcher, globsFor } from './globs.js';
import type { PackageFiles } from './package-files.js';

/** Up to this many files are excluded by name, so that the runner's default pattern can stand. */
const fewExclusions = 5;

export function patternSettings(files: PackageFiles): Setting[] {
  const { runner, moved, scripts } = files;
  const { options, hasOwnTests } = runner;
  const { patterns } = configOf(files);
  const { includeKey, excludeKey, defaults } = patterns;
  const fromRoot = (matches: (path: string) => boolean) => (path: string) => matches(files.relative(path));
  const matcherOf = (globs: readonly string[]): ((path: string) => boolean) => fromRoot(globMatcher(globs));
  const written = (key: string): string[] | undefined =>
    Array.isArray(options[key]) ? options[key].filter((one) => typeof one === 'string') : undefined;
  const isDefault = matcherOf(defaults.include);
  // tsc's output is usually ignored by git, and so not among the project's files.
  const built = moved.some((path) => isTypeScriptPath(path) && isDefault(path)) ? outputFolders(files) : [];
  const strays = (): string[] =>
    scripts.filter((path) => isDefault(path) && (files.kindOf(path) !== 'new' || !files.isOwn(path)));
  const keepsDefaults = hasOwnTests || runner.isWrittenByUs || (built.length === 0 && strays().length <= fewExclusions);
  const present = written(includeKey) ?? (keepsDefaults ? defaults.include : []);
  const wasIncluded = matcherOf(present);
  const wanted = scripts.filter(
    (path) =>
      !wasIncluded(path) &&
      (moved.includes(path) ||
        (present.length === 0 && isDefault(path) && files.isOwn(path) && files.kindOf(path) === 'new')),
  );
  const added = globsFor(
    wanted.map((path) => files.relative(path)),
    scripts.map((path) => files.relative(path)),
  ).include;

  const isAdded = matcherOf(added);
  const isExcluded = fromRoot(patterns.excluder(written(excludeKey) ?? []));
  // Among files that the runner had already, one without tests that we can see may still have some.
  const mustGo = (path: string): boolean =>
    hasOwnTests && wasIncluded(path)
      ? files.kindOf(path) === 'old'
      : files.kindOf(path) !== 'new' || !files.isOwn(path);
  const excluded = scripts.filter((path) => (wasIncluded(path) || isAdded(path)) && !isExcluded(path) && mustGo(path));
  const exclusion = (path: string): Code => quoted(patterns.excludingFile(files.relative(path)));
  const folders = keepsDefaults && !written(includeKey) ? built : [];
  return [
    {
      path: [includeKey],
      items: added.map((glob) => quoted(patterns.including(glob))),
      defaults: keepsDefaults ? defaults.include.map(quoted) : [],
    },
    {
      path: [excludeKey],
      items: [...excluded.map(exclusion), ...folders.map((folder) => quoted(patterns.excludingFolder(folder)))],
      defaults: defaults.exclude.map(quoted),
      dropped: moved.filter(isExcluded).map(exclusion),
    },
  ].filter(({ items, dropped = [] }) => items.length + dropped.length > 0);
}

function outputFolders(files: PackageFiles): string[] {
  const { project, runner } = files;
  const configs = project.workspace.files.filter(
    (path) => /(^|\/)tsconfig[^/]*\.json$/.test(path) && isInFolder(path, runner.folder),
  );
  return [
    ...new Set(
      configs.flatMap((path) => {
        const { outDir } = asRecord(project.json(path).compilerOptions);
        return typeof outDir === 'string' ? files.relative(posix.join(posix.dirname(path), outDir)) : [];
      }),
    ),
  ].filter((folder) => folder !== '' && !folder.startsWith('..'));
}
