// Mocha's settings, from the places where Mocha looks for them.
import { posix } from 'node:path';
import { parse as parseYaml } from 'yaml';
import type { OldOptions, Option, Package } from '../../index/old-runner.js';
import type { Project } from '../../index/project.js';
import { longName, readFlags } from '../../index/runners/flags.js';
import { asRecord } from '../../project/files.js';
import { stepsOf } from '../../project/shell.js';
import { installedMajor } from '../../project/versions.js';
import { computed, exportedObject, valueOf } from '../../syntax/config-object.js';
import { Source } from '../../syntax/source.js';

export const mochaAliases = {
  ...{ t: 'timeout', timeouts: 'timeout', r: 'require', u: 'ui', R: 'reporter', O: 'reporter-option', s: 'slow' },
  ...{ g: 'grep', f: 'fgrep', i: 'invert', b: 'bail', w: 'watch', p: 'parallel', j: 'jobs', n: 'node-option' },
  ...{ exclude: 'ignore', globals: 'global', 'reporter-options': 'reporter-option' },
};

const configNames = ['cjs', 'js', 'yaml', 'yml', 'jsonc', 'json'].map((end) => `.mocharc.${end}`);
/** Mocha's defaults win over a configuration that is only extended. */
const hasDefault = /^(extension|timeout|ui|slow|reporter|diff|package)$/;
/** The options that decide which tests run and how they end, so that a computed value cannot be passed over. */
const decisive =
  /^(\.\.\.|require|file|spec|ignore|extension|recursive|timeout|retries|node-option|grep|fgrep|extends)$/;

export function configuredOptions(
  flags: OldOptions,
  variables: Readonly<Record<string, string>>,
  home: Package,
): Option[][] {
  const { folder, project } = home;
  const version = installedMajor('mocha', home);
  const inFolder = (name: string): string => posix.join(folder, name);
  const fileFor = (flag: string, names: string[]): string[] => {
    const [named] = flags.get(flag) ?? [];
    if (named === 'false' || (version ?? 6) < 6) return [];
    return [named === undefined ? (project.findUp(names, folder) ?? []) : inFolder(named)].flat();
  };
  const sources = [
    flagsIn(variables.MOCHA_OPTIONS ?? ''),
    ...[...fileFor('config', configNames), ...fileFor('package', ['package.json'])].map((path) =>
      optionsIn(path, project),
    ),
  ];
  const given = (wanted: string): string | undefined =>
    flags.get(wanted)?.[0] ?? sources.flat().find(({ name }) => name === wanted)?.value;

  if ((version ?? 7) < 8) {
    const text = project.text(inFolder(given('opts') ?? 'test/mocha.opts')) ?? '';
    sources.push(flagsIn(text.replace(/^#.*/gm, '')));
  }
  // Each base is found from the working folder, and gives only what nothing before it has.
  const seen = new Set<string>();
  for (let base = given('extends'); base !== undefined && !seen.has(base);) {
    seen.add(base);
    const inherited = optionsIn(inFolder(base), project);
    sources.push(inherited.filter(({ name }) => !hasDefault.test(name) && given(name) === undefined));
    base = inherited.find(({ name }) => name === 'extends')?.value;
  }
  return [...sources, compilerOptions(given('compilers') ?? '')];
}

function flagsIn(text: string): Option[] {
  const words = stepsOf(text).flatMap((step) => step.words);
  return readFlags(mochaAliases, words);
}

/** Before version 6, `--compilers ts:ts-node/register` named an extension and the module that loads it. */
function compilerOptions(list: string): Option[] {
  return [...list.matchAll(/([^,:]+):([^,]+)/g)].flatMap(([, extension, hook]) => [
    { name: 'extension', value: `js,${extension!}` },
    { name: 'require', value: hook! },
  ]);
}

function optionsIn(path: string, project: Project): Option[] {
  if (!project.admits(path)) return [{ name: 'unread', value: path }];
  const isManifest = posix.basename(path) === 'package.json';
  return asOptions(isManifest ? asRecord(project.json(path).mocha) : settingsIn(path, project), path);
}

/** `path` is the file that holds the settings. */
export function asOptions(settings: Record<string, unknown>, path: string): Option[] {
  return Object.entries(settings).flatMap(([key, values]) => {
    const name = key === '_' ? 'spec' : longName(mochaAliases, key);
    return [values].flat().flatMap((value) => {
      if (value !== computed) return { name, value: String(value) };
      return decisive.test(name) ? { name: 'unread', value: path } : [];
    });
  });
}

function settingsIn(path: string, project: Project): Record<string, unknown> {
  const unread = { '...': computed };
  if (/\.ya?ml$/.test(path)) {
    try {
      return asRecord(parseYaml(project.text(path) ?? '', { logLevel: 'error' }));
    } catch {
      return unread;
    }
  }
  if (!/\.c?js$/.test(path)) return project.json(path);
  const source = project.load(path);
  const object = source instanceof Source && exportedObject(source);
  return object ? asRecord(valueOf(object)) : unread;
}

export function nodeFlags(options: OldOptions): string[] {
  return [...options].flatMap(([name, values]) => {
    if (name === 'node-option') return values.map((value) => `--${value}`);
    return /^(expose[-_]gc|throw-deprecation|trace-\w+|no-warnings|no-deprecation|experimental-vm-modules|unhandled-rejections|max-old-space-size|conditions|preserve-symlinks)$/.test(
      name,
    )
      ? `--${name}${values[0] === 'true' ? '' : `=${values[0]}`}`
      : [];
  });
}
