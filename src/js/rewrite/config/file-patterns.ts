// The patterns that make the new runner load the moved files, and none that it cannot run.
import { posix } from 'node:path';
import { asRecord, isInFolder } from '../../project/files.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import { configOf } from '../../targets/configs.js';
import { type Code, quoted, type Setting } from './config-text.js';
import { neverLoaded, sharesOf } from './division.js';
import { globMatcher, globsFor } from './globs.js';
import type { PackageFiles } from './package-files.js';

/** Up to this many files are excluded by name, so that the runner's default pattern can stand. */
const fewExclusions = 5;

export function patternSettings(files: PackageFiles): Setting[] {
  const { runner, scripts, setup } = files;
  const { options, hasOwnTests, isWrittenByUs } = runner;
  const { patterns } = configOf(files);
  const { includeKey, excludeKey, defaults } = patterns;
  const relative = (paths: readonly string[]): string[] => paths.map((path) => files.relative(path));
  const fromRoot = (matches: (path: string) => boolean) => (path: string) => matches(files.relative(path));
  const matcherOf = (globs: readonly string[]): ((path: string) => boolean) => fromRoot(globMatcher(globs));
  const written = (key: string): string[] | undefined =>
    Array.isArray(options[key]) ? options[key].filter((one) => typeof one === 'string') : undefined;
  const idle = new Set([...neverLoaded(files), ...setup.guests]);
  const arriving = files.arriving.filter((path) => !idle.has(path));
  const isWanted = (path: string): boolean => files.kindOf(path) === 'new' && files.isOwn(path) && !idle.has(path);

  const shares = sharesOf(files);
  const heirs = shares.filter(({ heir }) => heir === 'new').map(({ command }) => command);
  const inherited = [...new Set(heirs.flatMap((command) => command.patterns))];
  const isDefault = matcherOf(defaults.include);
  // tsc's output is usually ignored by git, and so not among the project's files.
  const built = arriving.some((path) => isTypeScriptPath(path) && isDefault(path)) ? outputFolders(files) : [];
  const strays = (): string[] => scripts.filter((path) => isDefault(path) && !isWanted(path));
  const keepsDefaults =
    hasOwnTests || isWrittenByUs || (shares.length === 0 && built.length === 0 && strays().length <= fewExclusions);
  const present = written(includeKey) ?? (keepsDefaults ? defaults.include : []);
  const wasIncluded = matcherOf(present);
  const isCovered = (glob: string): boolean => !glob.includes('*') && globMatcher(present)(glob);
  const taken = inherited.filter((glob) => !isCovered(glob) && scripts.filter(matcherOf([glob])).some(isWanted));
  const isTaken = matcherOf(taken);
  const rest = (
    present.length === 0 ? [...arriving, ...scripts.filter((path) => isDefault(path) && isWanted(path))] : arriving
  ).filter((path) => !wasIncluded(path) && !isTaken(path));
  const isHeir = heirs.length === shares.length;
  const added = [...taken, ...globsFor(relative(rest), relative(scripts), isHeir && shares.length > 0).include];

  const isAdded = matcherOf(added);
  const isExcluded = fromRoot(patterns.excluder(written(excludeKey) ?? []));
  // Among files that the runner had already, one without tests that we can see may still have some.
  const mustGo = (path: string): boolean =>
    (hasOwnTests || isWrittenByUs) && wasIncluded(path)
      ? files.kindOf(path) === 'old' || idle.has(path)
      : !isWanted(path);
  const excluded = scripts.filter(
    (path) => !isGenerated(path) && (wasIncluded(path) || isAdded(path)) && !isExcluded(path) && mustGo(path),
  );
  const helperFolders = foldersOfHelpers(excluded, files);
  const single = excluded.filter((path) => !helperFolders.some((folder) => isInFolder(path, folder)));
  const exclusion = (path: string): Code => quoted(patterns.excludingFile(files.relative(path)));
  const folders = [
    ...relative(helperFolders),
    ...((keepsDefaults ? !written(includeKey) : added.some((glob) => glob.startsWith('**'))) ? built : []),
  ];
  // This run or a later one may put support code beside any moved file.
  const catchesGenerated = arriving.some((path) => {
    const support = posix.join(posix.dirname(path), `testshift-support.${isTypeScriptPath(path) ? 'ts' : 'cjs'}`);
    return (wasIncluded(support) || isAdded(support)) && !isExcluded(support);
  });
  const inclusion = (glob: string): Code => quoted(patterns.including(glob));
  return [
    {
      path: [includeKey],
      items: added.map(inclusion),
      defaults: keepsDefaults ? defaults.include.map(quoted) : [],
      // An earlier run named the files that a pattern now takes in.
      dropped: isWrittenByUs
        ? relative(scripts.filter(isTaken))
            .filter((path) => !added.includes(path))
            .map(inclusion)
        : [],
    },
    {
      path: [excludeKey],
      items: [
        ...(catchesGenerated ? [quoted(patterns.excludingGenerated)] : []),
        ...single.map(exclusion),
        ...folders.map((folder) => quoted(patterns.excludingFolder(folder))),
      ],
      defaults: defaults.exclude.map(quoted),
      dropped: arriving.filter(isExcluded).map(exclusion),
    },
  ].filter(({ items, dropped }) => items.length + dropped.length > 0);
}

function isGenerated(path: string): boolean {
  return posix.basename(path).startsWith('testshift-');
}

/** The outermost folders that hold several of the `excluded` files, and no test. */
function foldersOfHelpers(excluded: readonly string[], files: PackageFiles): string[] {
  const hasNoTest = (folder: string): boolean =>
    files.scripts.every((path) => !isInFolder(path, folder) || files.kindOf(path) === 'none' || !files.isOwn(path));
  const folders = excluded.flatMap((path) =>
    path
      .split('/')
      .map((_, depth, parts) => parts.slice(0, depth).join('/'))
      .slice(1),
  );
  const fit = [...new Set(folders)].filter(
    (folder) => folders.filter((one) => one === folder).length > 2 && hasNoTest(folder),
  );
  return fit.filter((folder) => !fit.some((outer) => isInFolder(folder, outer)));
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
