// Mocha's configuration files.
import { parse as parseYaml } from 'yaml';
import { posix } from 'node:path';
import type { OldOptions, Option } from '../../index/old-runner.js';
import type { Project } from '../../index/project.js';
import { longName, readFlags } from '../../index/runners/flags.js';
import { asRecord } from '../../project/files.js';
import { stepsOf } from '../../project/shell.js';
import { computed, exportedObject, valueOf } from '../../syntax/config-object.js';
import { Source } from '../../syntax/source.js';

export const mochaAliases = {
  ...{ t: 'timeout', timeouts: 'timeout', r: 'require', u: 'ui', R: 'reporter', O: 'reporter-option', s: 'slow' },
  ...{ g: 'grep', f: 'fgrep', i: 'invert', b: 'bail', w: 'watch', p: 'parallel', j: 'jobs', n: 'node-option' },
  ...{ exclude: 'ignore', globals: 'global', 'reporter-options': 'reporter-option', import: 'require' },
};

export function configuredOptions(flags: OldOptions, folder: string, project: Project): Option[] {
  const options: Option[] = [];
  const add = (name: string, value: string): void => void options.push({ name, value });
  const inFolder = (name: string): string => posix.join(folder, name);
  const names = flags.get('config') ?? ['cjs', 'js', 'yaml', 'yml', 'jsonc', 'json'].map((end) => `.mocharc.${end}`);
  const path = flags.has('no-config') ? undefined : names.map(inFolder).find((one) => project.has(one));
  const manifest = inFolder('package.json');
  const sources = [
    ...(path ? [{ path, settings: settingsIn(path, project) }] : []),
    { path: manifest, settings: asRecord(project.json(manifest).mocha) },
  ];
  for (const { path, settings } of sources) {
    for (const [key, values] of Object.entries(settings)) {
      const name = longName(mochaAliases, key);
      for (const value of [values].flat()) {
        if (value === computed) {
          if (/^(\.\.\.|require|file|spec|timeout|retries)$/.test(name)) add('unread', path);
        } else if (value !== false || name === 'timeout') add(name, String(value));
      }
    }
  }
  const opts =
    project.text(
      inFolder(flags.get('opts')?.[0] ?? options.find(({ name }) => name === 'opts')?.value ?? 'test/mocha.opts'),
    ) ?? '';
  const words = stepsOf(opts.replace(/^#.*/gm, '')).flatMap((step) => step.words);
  for (const { name, value } of readFlags(mochaAliases, words)) add(name, value);
  return options;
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
    return /^(expose[-_]gc|throw-deprecation|trace-\w+|no-warnings|no-deprecation|experimental-vm-modules)$/.test(name)
      ? `--${name}`
      : [];
  });
}
