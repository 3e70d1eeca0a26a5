// Keeps the moved files away from the old runner, in a script or a Gruntfile.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Change } from '../../../engine/language.js';
import type { Flag } from '../../index/runners/flags.js';
import { isData } from '../../index/runners/globals-owner.js';
import type { OldCommand } from '../../index/runners/old-commands.js';
import { shellWord } from '../../project/shell.js';
import { Edits } from '../../syntax/edits.js';
import { Style } from '../../syntax/style.js';
import { globsFor } from './globs.js';
import type { PackageFiles } from './package-files.js';

/** Beyond this many, Mocha is given the files that stay, if they are fewer. */
const fewIgnored = 5;

export function withoutMovedFiles(command: OldCommand, script: string, files: PackageFiles): string {
  const { step, flags, program } = command.script!;
  const whole = script.slice(step.words[0]!.start, step.words.at(-1)!.end);
  const loadedPath = (path: string): string => files.relative(command.files.get(path) ?? path);
  const gone = files.moved.filter((path) => !command.knowsFiles || command.files.has(path));
  const all = [...new Set([...command.files.keys(), ...gone])];
  if (gone.length === 0) return whole;
  const isNamed = (path: string): boolean =>
    flags.some(({ name, value }) => name === 'spec' && posix.normalize(value) === loadedPath(path));
  const named = (wanted: string): Flag[] => flags.filter(({ name }) => name === wanted);
  const staying = all.filter(
    (path) => !gone.includes(path) && !isData(path, files.runner) && !path.includes('testshift-support'),
  );
  if (command.runner.canIgnore && !gone.every(isNamed)) {
    const { include, exclude } = globsFor(
      gone.map(loadedPath),
      (command.knowsFiles ? all : files.scripts).map(loadedPath),
    );
    const ignored = exclude.length > 0 ? gone.map(loadedPath) : include;
    // Mocha adds the files of its configuration to those of the command.
    const canName = command.knowsFiles && (command.options.get('spec') ?? []).length === named('spec').length;
    if (!canName || ignored.length + named('ignore').length <= Math.max(fewIgnored, staying.length))
      return [whole, ...ignored.map((glob) => `--ignore ${shellWord(glob)}`)].join(' ');
  }
  // What the runner was given as a whole, and holds no moved file, stays as it was written.
  const specs = flags.filter(
    ({ name, value }) =>
      name === 'spec' &&
      !/[*{$`]/.test(value) &&
      !gone.some((path) => loadedPath(path).startsWith(posix.normalize(value))),
  );
  const others = flags
    .filter(({ name }) => name !== 'spec' && (name !== 'ignore' || specs.length > 0))
    .flatMap(({ words }) => words.map(({ start, end }) => script.slice(start, end)));
  const rest = staying
    .map(loadedPath)
    .filter((path) => !specs.some(({ value }) => path.startsWith(posix.normalize(value))));
  return [
    script.slice(step.words[0]!.start, program.end),
    ...others,
    ...[...specs.map(({ value }) => value), ...rest].map(shellWord),
  ].join(' ');
}

export function gruntChange(
  commands: readonly OldCommand[],
  hasTestsLeft: (command: OldCommand) => boolean,
  files: PackageFiles,
): Change {
  const { source } = commands[0]!.grunt!;
  const [edits, style] = [new Edits(source), new Style(source)];
  for (const command of commands) {
    const { mentions, patterns } = command.grunt!;
    if (hasTestsLeft(command)) {
      const excluded = files.moved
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
