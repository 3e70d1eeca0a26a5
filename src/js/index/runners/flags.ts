// The arguments of an old runner's command.
import type { Word } from '../../project/shell.js';
import type { OldRunner } from '../old-runner.js';

const runnersValues = new Set(
  `timeout require ui reporter reporter-option slow grep fgrep jobs node-option ignore global file spec extension retries
  config package opts compilers watch-files watch-ignore watch-extensions loader experimental-loader filter module seed import
  project conditions env-file`.split(/\s+/),
);

export interface Flag {
  name: string;
  value: string;
  words: Word[];
}

/** A command's arguments. One that is not a flag has the name `spec`. */
export function readFlags(aliases: OldRunner['aliases'], words: readonly Word[], takesValue = runnersValues): Flag[] {
  const flags: Flag[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const [, written, attached] = /^--?([^=]*)(?:=(.*))?$/s.exec(word.value) ?? [];
    const name = written === undefined ? 'spec' : longName(aliases, written);
    const next = written && attached === undefined && takesValue.has(name) ? words[++index] : undefined;
    const value = written === undefined ? word.value : (attached ?? next?.value ?? 'true');
    if (written !== '-' && written !== '') flags.push({ name, value, words: next ? [word, next] : [word] });
  }
  return flags;
}

export function longName(aliases: OldRunner['aliases'], written: string): string {
  const name = written.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return Object.hasOwn(aliases, name) ? aliases[name]! : name;
}

/** Mocha takes `2s` and `1m` as well as a number. */
export function milliseconds(text: string): number | undefined {
  if (text === 'false') return 0;
  const [, amount, unit = 'ms'] = /^([\d.]+) ?(ms|s|m|h)?$/.exec(text) ?? [];
  return amount ? Number(amount) * { ms: 1, s: 1000, m: 60_000, h: 3_600_000 }[unit]! : undefined;
}
