// What the project's linters and formatters ask of a file.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { memoize, memoizeWeakly } from '../collections.js';
import { globsFrom } from './globs.js';
import { joinPath, textOf, wayFrom } from './paths.js';
import { listIn, readYaml, tableIn, textsIn } from './yaml.js';

interface Config {
  folder: string;
  path: string;
}

const SWIFTLINT_LIMIT = 120;
const SWIFT_FORMAT_LIMIT = 100;

const listed = memoizeWeakly((workspace: Workspace) => {
  const above = [...(workspace.disk?.foldersAbove() ?? [])];
  const paths = new Set([...workspace.files, ...above.flatMap(([up, names]) => names.map((name) => `${up}/${name}`))]);
  const foldersFrom = memoize((folder: string): string[] =>
    folder === '.' || folder.endsWith('..')
      ? [folder, ...above.map(([up]) => up).filter((up) => up.length > folder.length)]
      : [folder, ...foldersFrom(posix.dirname(folder))],
  );
  return { paths, foldersFrom };
});

/** The files of that name in the folders above a file, the nearest first. */
function configsAbove(file: string, name: string, workspace: Workspace): Config[] {
  const { paths, foldersFrom } = listed(workspace);
  return foldersFrom(posix.dirname(file))
    .map((folder) => ({ folder, path: joinPath(folder, name) }))
    .filter(({ path }) => paths.has(path));
}

function matches(file: string, { folder }: Config, patterns: string[]): boolean {
  return globsFrom('.', patterns)(wayFrom(folder, file));
}

function limitIn(value: unknown): number | undefined {
  return Number(value) > 0 ? Number(value) : undefined;
}

/** SwiftLint's settings for a file, the nearest first; none where it does not look at the file. */
export function swiftLintSettings(file: string, workspace: Workspace): Record<string, unknown>[] {
  const configs = configsAbove(file, '.swiftlint.yml', workspace);
  const settings = configs.map(({ path }) => readYaml(workspace, path) ?? {});
  const isLinted = configs.every((config, at) => {
    const [included, excluded] = [textsIn(settings[at]?.included), textsIn(settings[at]?.excluded)];
    const isIncluded = included.length === 0 || included.includes('.') || matches(file, config, included);
    return isIncluded && !matches(file, config, excluded);
  });
  return isLinted ? settings : [];
}

export function swiftLintLimit(file: string, workspace: Workspace): number | undefined {
  const settings = swiftLintSettings(file, workspace);
  const isOff = settings.some(
    ({ disabled_rules: off, only_rules: only }) =>
      textsIn(off).includes('line_length') || (only !== undefined && !textsIn(only).includes('line_length')),
  );
  if (settings.length === 0 || isOff) return undefined;
  const limits = settings.flatMap(({ line_length: rule }) => limitIn(tableIn(rule).warning ?? listIn(rule)[0]) ?? []);
  return limits[0] ?? SWIFTLINT_LIMIT;
}

/** The value of one of SwiftFormat's options, named as in `max-width`; nothing where it leaves the file alone. */
export function swiftFormatOption(file: string, name: string, workspace: Workspace): string | undefined {
  const configs = configsAbove(file, '.swiftformat', workspace);
  const valuesOf = (option: string, { path }: Config): string[] =>
    [...textOf(workspace, path).matchAll(/^\s*--([\w-]+)[ \t]+([^#\n]*)/gm)]
      .filter(([, found = '']) => found.replaceAll('-', '').toLowerCase() === option.replaceAll('-', ''))
      .flatMap(([, , values = '']) => values.split(',').map((value) => value.trim().replaceAll('"', '')));
  if (configs.some((config) => matches(file, config, valuesOf('exclude', config)))) return undefined;
  return configs.flatMap((config) => valuesOf(name, config))[0];
}

function swiftFormatLimit(file: string, workspace: Workspace): number | undefined {
  return limitIn(swiftFormatOption(file, 'max-width', workspace));
}

/** Apple's swift-format. */
function appleFormatLimit(file: string, workspace: Workspace): number | undefined {
  const [config] = configsAbove(file, '.swift-format', workspace);
  // JSON is YAML too.
  return config && (limitIn(readYaml(workspace, config.path)?.lineLength) ?? SWIFT_FORMAT_LIMIT);
}

function editorConfigLimit(file: string, workspace: Workspace): number | undefined {
  for (const config of configsAbove(file, '.editorconfig', workspace)) {
    const [preamble = '', ...sections] = textOf(workspace, config.path).split(/^[ \t]*\[/m);
    const values = sections.flatMap((section) => {
      const glob = /^(.*)\]/.exec(section)?.[1]?.replace(/\*\*(?!\/|$)/g, '**/*') ?? '';
      const applies = matches(file, config, [glob.includes('/') ? glob : `**/${glob}`]);
      return (applies ? /^\s*max_line_length\s*=\s*(\w+)/im.exec(section)?.[1] : undefined) ?? [];
    });
    if (values.length > 0 || /^\s*root\s*=\s*true/im.test(preamble)) return limitIn(values.at(-1));
  }
  return undefined;
}

/** The lowest limit on the length of a line that any of the project's tools sets for the file. */
export function lineLimit(file: string, workspace: Workspace): number | undefined {
  const limits = [swiftLintLimit, swiftFormatLimit, appleFormatLimit, editorConfigLimit].flatMap(
    (read) => read(file, workspace) ?? [],
  );
  return limits.length > 0 ? Math.min(...limits) : undefined;
}
