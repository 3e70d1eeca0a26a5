// Has yargs split the arguments into flags and words. What they mean together is settled in arguments.ts.
import { TestshiftError } from '../engine/errors.js';
import { nearest } from '../engine/validate.js';
import { flagNames, type FlagName, flags, parserFor, spell } from './flags.js';

export interface CommandLine {
  words: string[];
  afterDashes: string[];
  switches: Partial<Record<FlagName, boolean>>;
  values: Partial<Record<FlagName, string[]>>;
  /** The first thing wrong with it, which `--help` and `--version` overlook. */
  error?: TestshiftError;
}

function isFlag(key: string): key is FlagName {
  return Object.hasOwn(flags, key);
}

function unknownFlag(typed: string): string {
  const meant = nearest(
    typed.replace(/^-+/, ''),
    flagNames.map((name) => spell(name).slice(2)),
  );
  return `Unknown option ${typed}.${meant ? ` Did you mean --${meant}?` : ''} "testshift --help" lists them all.`;
}

/** What yargs would let pass, or report under another name than was typed. */
function faultOf(argument: string): string | undefined {
  const [, typed, negation, name = '', value] = /^(--(no-)?([^=]*))(?:=([^]*))?$/.exec(argument) ?? [];
  if (typed === undefined) {
    const isKnown = (letter: string): boolean => flagNames.some((one) => flags[one].alias === letter);
    return /^-\D/.test(argument) && ![...argument.slice(1)].every(isKnown)
      ? unknownFlag(argument.split('=')[0]!)
      : undefined;
  }
  if (!isFlag(name) || (negation && flags[name].value)) return unknownFlag(typed);
  const isTruthValue = !negation && (value === 'true' || value === 'false');
  return flags[name].value || value === undefined || isTruthValue ? undefined : `${typed} takes no value.`;
}

export function readCommandLine(args: string[]): CommandLine {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  // yargs takes the quotes off a value that follows an equals sign, and a shell command needs its own.
  const own = args
    .slice(0, end)
    .filter((argument) => !faultOf(argument))
    .flatMap((argument) => /^(--[\w-]+)=(["'][^]*)$/.exec(argument)?.slice(1) ?? argument);
  const { _: words, ...given } = parserFor((name) => name).parseSync(own);
  const line: CommandLine = { words: words.map(String), afterDashes: args.slice(end + 1), switches: {}, values: {} };
  for (const name of Object.keys(given).filter(isFlag)) {
    if (flags[name].value) line.values[name] = [given[name]].flat().map(String);
    else line.switches[name] = given[name] === true;
  }
  const [fault] = [
    ...args.slice(0, end).flatMap((argument) => faultOf(argument) ?? []),
    ...flagNames.filter((name) => line.values[name]?.includes('')).map((name) => `--${name} needs a value.`),
  ];
  return fault === undefined ? line : { ...line, error: new TestshiftError(fault) };
}
