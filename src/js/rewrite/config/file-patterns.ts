// The patterns that make the new runner load the moved files, and none that it cannot run.
import { posix } from 'node:path';
import { Minimatch } from 'minimatch';
import { asRecord, isInFolder } from '../../project/files.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import type { Code, Setting } from './config-text.js';
import { escapeGlob, globsFor } from './globs.js';
import type { PackageFiles } from './package-files.js';

const defaults = {
  vitest: { include: ['**/*.{test,spec}.?(c|m)[jt]s?(x)'], exclude: ['**/node_modules/**', '**/.git/**'] },
  jest: {
    include: ['**/__tests__/**/*.?([mc])[jt]s?(x)', '**/?(*.)+(spec|test).?([mc])[jt]s?(x)'],
    exclude: ['/node_modules/'],
  },
};
/** Up to this many files are excluded by name, so that the runner's default pattern can stand. */
const fewExclusions = 5;

export const quoted =
  (text: string): Code =>
  (quote) =>
    quote(text);

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function patternSettings(files: PackageFiles): Setting[] {
  const { runner, moved, scripts } = files;
  const { target, options, hasOwnTests } = runner;
  const isJest = target === 'jest';
  const [includeKey, excludeKey] = isJest ? ['testMatch', 'testPathIgnorePatterns'] : ['include', 'exclude'];
  const matcherOf = (patterns: readonly string[]): ((path: string) => boolean) => {
    const matchers = patterns.map((pattern) => new Minimatch(pattern.replace(/^(<rootDir>|\.)\//, ''), { dot: true }));
    return (path) => matchers.some((one) => !one.negate && one.match(files.relative(path)));
  };
  const written = (key: string): string[] | undefined =>
    Array.isArray(options[key]) ? options[key].filter((one) => typeof one === 'string') : undefined;
  const isDefault = matcherOf(defaults[target].include);
  // tsc's output is usually ignored by git, and so not among the project's files.
  const built = moved.some((path) => isTypeScriptPath(path) && isDefault(path)) ? outputFolders(files) : [];
  const strays = (): string[] =>
    scripts.filter((path) => isDefault(path) && (files.kindOf(path) !== 'new' || !files.isOwn(path)));
  const keepsDefaults = hasOwnTests || runner.isWrittenByUs || (built.length === 0 && strays().length <= fewExclusions);
  const present = written(includeKey) ?? (keepsDefaults ? defaults[target].include : []);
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
  const isExcluded = isJest
    ? (path: string): boolean =>
        (written(excludeKey) ?? []).some((pattern) =>
          new RegExp(pattern.replace('<rootDir>', '^')).test(`/${files.relative(path)}`),
        )
    : matcherOf(written(excludeKey) ?? []);
  // Among files that the runner had already, one without tests that we can see may still have some.
  const mustGo = (path: string): boolean =>
    hasOwnTests && wasIncluded(path)
      ? files.kindOf(path) === 'old'
      : files.kindOf(path) !== 'new' || !files.isOwn(path);
  const excluded = scripts.filter((path) => (wasIncluded(path) || isAdded(path)) && !isExcluded(path) && mustGo(path));
  const exclusion = (path: string): Code =>
    quoted(isJest ? `<rootDir>/${escapeRegExp(files.relative(path))}$` : escapeGlob(files.relative(path)));
  const folders = keepsDefaults && !written(includeKey) ? built : [];
  return [
    {
      path: [includeKey],
      items: added.map((glob) => quoted(isJest ? `<rootDir>/${glob}` : glob)),
      defaults: keepsDefaults ? defaults[target].include.map(quoted) : [],
    },
    {
      path: [excludeKey],
      items: [
        ...excluded.map(exclusion),
        ...folders.map((folder) => quoted(isJest ? `<rootDir>/${escapeRegExp(folder)}/` : `${folder}/**`)),
      ],
      defaults: defaults[target].exclude.map(quoted),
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
