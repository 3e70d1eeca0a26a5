// The words that start the new runner on the tests that an old command ran.
import { posix } from 'node:path';
import { escapeRegExp } from '../../../engine/patterns.js';
import { shellWord } from '../../../engine/shell.js';
import { loadingOf } from '../../index/loading.js';
import { isWrittenDown, type OldCommand } from '../../index/runners/old-commands.js';
import { configOf } from '../../targets/configs.js';
import { loads, neverLoaded } from './division.js';
import { escapeGlob, globMatcher } from './globs.js';
import type { PackageFiles } from './package-files.js';
import type { Selection } from './target-config.js';

export function newWords(command: OldCommand | undefined, files: PackageFiles): string[] {
  const config = configOf(files);
  const options = command?.options ?? new Map<string, string[]>();
  const [fixed] = options.get('fgrep') ?? [];
  const written = options.get('grep')?.[0]?.replace(/^\/(.*)\/$/, '$1') ?? (fixed && escapeRegExp(fixed));
  const pattern = written && (config.titlePattern?.(written, files) ?? written);
  const selection = command && isWrittenDown(command) ? selectionOf(command, files) : undefined;
  return [
    ...config.command(files, selection ?? { filters: [], include: [], exclude: [] }, options.has('watch')),
    ...(pattern ? ['-t', shellWord(options.has('invert') ? `^(?!.*(?:${pattern}))` : pattern)] : []),
  ];
}

/** Nothing if the command ran all the tests that the package's scripts do. */
function selectionOf(command: OldCommand, files: PackageFiles): Selection | undefined {
  const { runner, codebase } = files;
  const others = runner.oldCommands.filter((one) => one !== command && isWrittenDown(one));
  const unused = neverLoaded(files);
  // What stays for now counts too, so that the words still hold once it has moved.
  const tests = [...files.arriving, ...runner.oldCommands.flatMap((one) => [...one.files.keys()])].filter(
    (path) => files.kindOf(path) !== 'none' && !unused.includes(path) && !files.setup.guests.includes(path),
  );
  const [own, outside] = [true, false].map((isOwn) => [
    ...new Set(tests.filter((path) => loads(command, path, files) === isOwn).map((path) => files.relative(path))),
  ]) as [string[], string[]];
  if (outside.length === 0 || loadingOf(command, runner, codebase).isGuessed) return undefined;

  const isClear = (filter: string): boolean =>
    !outside.some((path) => path.toLowerCase().includes(filter.toLowerCase()));
  const filters = own.map((path) => {
    const pattern = command.patterns.find((one) => globMatcher([one])(path));
    const parts = path.split('/');
    const folders = parts.slice(1).map((_, depth) => `${parts.slice(0, depth + 1).join('/')}/`);
    // The fixed start and end of a pattern also pick the files that are yet to come.
    const [start, end] = [/^[^*?[{(]*/, /[^*?\]})]*$/].map((part) => (pattern ? part.exec(pattern)![0] : path)) as [
      string,
      string,
    ];
    const choices = pattern ? [start, end.replace(/^\.\w+$/, '')] : [...folders, path];
    return choices.filter(Boolean).find(isClear) ?? start;
  });
  const caught = outside.filter((path) => filters.some((filter) => path.toLowerCase().includes(filter.toLowerCase())));
  const foreign = [
    ...(command.options.get('ignore') ?? []),
    ...others.flatMap(({ patterns }) => patterns),
    ...caught.map((path) => `${escapeGlob(posix.dirname(path))}/**`),
  ].filter((glob) => !own.some(globMatcher([glob])));
  const inPatterns = globMatcher(command.patterns);
  return {
    filters: filters.includes('') ? [] : [...new Set(filters)],
    include: [...command.patterns, ...own.filter((path) => !inPatterns(path)).map(escapeGlob)],
    exclude: [...new Set(caught.map((path) => foreign.find((glob) => globMatcher([glob])(path)) ?? escapeGlob(path)))],
  };
}
