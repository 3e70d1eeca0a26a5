// The flags and configuration files of Mocha, QUnit and nodeunit.
import { posix } from 'node:path';
import { parse as parseYaml } from 'yaml';
import { asRecord } from '../../project/files.js';
import { stepsOf, type Word } from '../../project/shell.js';
import { computed, exportedObject, valueOf } from '../../syntax/config-object.js';
import { Source } from '../../syntax/source.js';
import type { Project } from '../project.js';

export type OldRunner = 'mocha' | 'qunit' | 'nodeunit';

export const oldRunnerNames: Record<OldRunner, string> = { mocha: 'Mocha', nodeunit: 'nodeunit', qunit: 'QUnit' };

/** Every value of each option, by its long name. The first comes from the source with the highest priority. */
export type OldOptions = ReadonlyMap<string, readonly string[]>;

const aliases: Record<OldRunner, Record<string, string>> = {
  mocha: {
    ...{ t: 'timeout', timeouts: 'timeout', r: 'require', u: 'ui', R: 'reporter', O: 'reporter-option', s: 'slow' },
    ...{ g: 'grep', f: 'fgrep', i: 'invert', b: 'bail', w: 'watch', p: 'parallel', j: 'jobs', n: 'node-option' },
    ...{ exclude: 'ignore', globals: 'global', 'reporter-options': 'reporter-option', import: 'require' },
  },
  qunit: { f: 'filter', m: 'module', r: 'reporter', w: 'watch' },
  nodeunit: { t: 'filter', f: 'filter' },
};

const takesValue = new Set(
  `timeout require ui reporter reporter-option slow grep fgrep jobs node-option ignore global file spec extension retries
  config package opts compilers watch-files watch-ignore watch-extensions loader experimental-loader filter module seed`.split(
    /\s+/,
  ),
);

export interface Flag {
  name: string;
  value: string;
  words: Word[];
}

/** A command's arguments. One that is not a flag has the name `spec`. */
export function readFlags(runner: OldRunner, words: readonly Word[]): Flag[] {
  const flags: Flag[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const [, written, attached] = /^--?([^=]*)(?:=(.*))?$/s.exec(word.value) ?? [];
    const name = written === undefined ? 'spec' : longName(runner, written);
    const next = written && attached === undefined && takesValue.has(name) ? words[++index] : undefined;
    const value = written === undefined ? word.value : (attached ?? next?.value ?? 'true');
    if (written !== '-' && written !== '') flags.push({ name, value, words: next ? [word, next] : [word] });
  }
  return flags;
}

function longName(runner: OldRunner, written: string): string {
  const name = written.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return Object.hasOwn(aliases[runner], name) ? aliases[runner][name]! : name;
}

/** The flags, and for Mocha what its configuration adds. The option `unread` names a file that could not be read. */
export function optionsOf(
  runner: OldRunner,
  flags: readonly Pick<Flag, 'name' | 'value'>[],
  folder: string,
  project: Project,
): OldOptions {
  const options = new Map<string, string[]>();
  const add = (name: string, value: string): void => void options.set(name, [...(options.get(name) ?? []), value]);
  for (const { name, value } of flags) add(name, value);
  if (runner !== 'mocha') return options;

  const inFolder = (name: string): string => posix.join(folder, name);
  const names = options.get('config') ?? ['cjs', 'js', 'yaml', 'yml', 'jsonc', 'json'].map((end) => `.mocharc.${end}`);
  const path = options.has('no-config') ? undefined : names.map(inFolder).find((one) => project.has(one));
  const manifest = inFolder('package.json');
  const sources = [
    ...(path ? [{ path, settings: settingsIn(path, project) }] : []),
    { path: manifest, settings: asRecord(project.json(manifest).mocha) },
  ];
  for (const { path, settings } of sources) {
    for (const [key, values] of Object.entries(settings)) {
      const name = longName(runner, key);
      for (const value of [values].flat()) {
        if (value === computed) {
          if (/^(\.\.\.|require|file|spec|timeout|retries)$/.test(name)) add('unread', path);
        } else if (value !== false || name === 'timeout') add(name, String(value));
      }
    }
  }
  const opts = project.text(inFolder(options.get('opts')?.[0] ?? 'test/mocha.opts')) ?? '';
  const words = stepsOf(opts.replace(/^#.*/gm, '')).flatMap((step) => step.words);
  for (const { name, value } of readFlags(runner, words)) add(name, value);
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

/** Mocha takes `2s` and `1m` as well as a number. */
export function milliseconds(text: string): number | undefined {
  if (text === 'false') return 0;
  const [, amount, unit = 'ms'] = /^([\d.]+) ?(ms|s|m|h)?$/.exec(text) ?? [];
  return amount ? Number(amount) * { ms: 1, s: 1000, m: 60_000, h: 3_600_000 }[unit]! : undefined;
}
