// Keeps the moved files away from the old runner, in a script or a Gruntfile.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Change } from '../../../engine/language.js';
import { shellWord } from '../../../engine/shell.js';
import { textOf } from '../../project/shell.js';
import { Edits } from '../../syntax/edits.js';
import { Style } from '../../syntax/style.js';
import type { Share } from './division.js';
import { escapeGlob, globsFor } from './globs.js';
import type { PackageFiles } from './package-files.js';

/** The old runner's program and arguments, for the files that stay. */
export function oldWords({ command, staying, heir }: Share, files: PackageFiles): string[] {
  const { flags, program, implied, driver } = command.script!;
  const loadedPath = (path: string): string => files.relative(command.files.get(path) ?? path);
  const ignoreFlag = command.runner.ignoreFlag?.(files.home);
  const names = staying.map(loadedPath);
  const written = (some: typeof flags): string[] => some.map(({ words }) => textOf(words));
  const start = driver
    ? [
        command.runner.id,
        ...implied
          .filter(({ name, value }) => name !== 'spec' && value !== 'false')
          .map(({ name, value }) => (value === 'true' ? `--${name}` : `--${name} ${shellWord(value)}`)),
      ]
    : [textOf(program)];
  const ignoring = (globs: string[]): string[] => {
    // Mocha compares with a path as its pattern found it.
    const isDotted = command.options.get('spec')?.some((spec) => spec.startsWith('./') && spec.includes('*'));
    const spellings = globs.flatMap((glob) => (isDotted ? [glob, `./${glob}`] : glob));
    return [...start, ...written(flags), ...spellings.map((glob) => `${ignoreFlag} ${shellWord(glob)}`)];
  };

  const gone = files.arriving.filter((path) => !command.knowsFiles || command.files.has(path));
  if (gone.length === 0 && !driver) return ignoring([]);
  if (heir === 'old' && !driver) {
    const others = command.knowsFiles ? [...command.files.keys()] : files.scripts;
    const { include, exclude } = globsFor(gone.map(loadedPath), others.map(loadedPath));
    const isNamed = ({ name, value }: (typeof flags)[0]): boolean =>
      name === 'spec' && gone.some((path) => loadedPath(path) === posix.normalize(value));
    if (flags.filter(isNamed).length === gone.length)
      return [...start, ...written(flags.filter((one) => !isNamed(one)))];
    return ignoring(exclude.length > 0 ? gone.map((path) => escapeGlob(loadedPath(path))) : include);
  }
  // Mocha adds the files of its configuration to those of the command, so there all others have to be ignored.
  const isConfigured =
    !driver && (command.options.get('spec') ?? []).length > flags.filter(({ name }) => name === 'spec').length;
  if (isConfigured && ignoreFlag) return ignoring(allBut(names, gone.map(loadedPath)));

  // A folder that holds no moved file stays as it was written.
  const holds = (folder: string, path: string): boolean => path.startsWith(posix.join(folder, '/'));
  const folders = flags
    .filter(({ name, value }) => name === 'spec' && names.some((path) => holds(value, path)))
    .filter(
      ({ value }) =>
        ![...command.files.keys()].some((path) => files.kindOf(path) === 'new' && holds(value, loadedPath(path))),
    );
  const others = flags.filter(({ name }) => name !== 'spec' && (name !== 'ignore' || folders.length > 0));
  const rest = names.filter((path) => !folders.some(({ value }) => holds(value, path)));
  return [...start, ...written([...others, ...folders]), ...rest.map(shellWord)];
}

/** For each folder of the `others`, a glob for all of its files but the `kept` ones. */
function allBut(kept: readonly string[], others: readonly string[]): string[] {
  return [...new Set(others.map((path) => posix.dirname(path)))].map((folder) => {
    const names = kept.filter((path) => posix.dirname(path) === folder).map((path) => escapeGlob(posix.basename(path)));
    return posix.join(escapeGlob(folder), names.length > 0 ? `!(${names.join('|')})` : '*');
  });
}

export function gruntChange(shares: readonly Share[], files: PackageFiles): Change {
  const { source } = shares[0]!.command.grunt!;
  const [edits, style] = [new Edits(source), new Style(source)];
  for (const { command, staying } of shares) {
    const { mentions, patterns } = command.grunt!;
    if (staying.length > 0) {
      const excluded = files.arriving
        .filter((path) => command.files.has(path))
        .map((path) => style.quote(`!${files.relative(path)}`));
      for (const pattern of patterns.filter(
        (one) => patterns.findLast(({ parent }) => parent === one.parent) === one,
      )) {
        const list = [pattern.getText(), ...excluded].join(', ');
        edits.replace(pattern, ts.isArrayLiteralExpression(pattern.parent) ? list : `[${list}]`);
      }
      continue;
    }
    for (const mention of mentions) {
      const { parent } = mention;
      if (ts.isArrayLiteralExpression(parent)) edits.removeItems(parent.elements, [mention]);
      else if (ts.isCallExpression(parent) && parent.arguments[1] === mention) edits.replace(mention, '[]');
    }
  }
  return { path: source.path, text: edits.toString() };
}
