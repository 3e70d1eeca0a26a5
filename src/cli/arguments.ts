// Turns a command line into a command, and refuses flags that do not go together.
import { existsSync } from 'node:fs';
import { configSchema } from '../config-schema.js';
import { TestshiftError } from '../engine/errors.js';
import { optionalRules } from '../engine/settings.js';
import { type Schema, validate } from '../engine/validate.js';
import type { Options, RelaxOptions } from '../index.js';
import { type CommandLine, readCommandLine } from './command-line.js';
import { type FlagName, flagNames, flags, formats, spell, verifyFlags } from './flags.js';
import { helpText } from './help.js';

const statusFormats = ['json', 'markdown'] as const;
const needVerify = Object.keys(verifyFlags) as FlagName[];

export type Format = (typeof formats)[number] | 'stat';

export type Command =
  | { kind: 'help'; text: string }
  | { kind: 'version' }
  | { kind: 'completion-script' }
  | { kind: 'completions'; words: string[] }
  | { kind: 'explain'; ids: string[] }
  | StatusCommand
  | RelaxCommand
  | MigrateCommand;

export interface StatusCommand {
  kind: 'status';
  options: Options;
  format: Format | undefined;
  isQuiet: boolean;
}

export interface MigrateCommand extends Omit<StatusCommand, 'kind'> {
  kind: 'migrate';
  mode: 'preview' | 'write' | 'check';
  allowDirty: boolean;
  /** The shell command to run on the written files. */
  formatter: string | undefined;
  requireTracked: boolean;
  mayPage: boolean;
  verify: Exclude<Options['verify'], boolean>;
  /** Set when the source comes from stdin. */
  stdinFilename: string | undefined;
}

export interface RelaxCommand extends Pick<
  MigrateCommand,
  'mode' | 'allowDirty' | 'formatter' | 'mayPage' | 'format' | 'isQuiet'
> {
  kind: 'relax';
  options: RelaxOptions;
}

export function parseArguments(args: string[]): Command {
  if (args[0] === '--get-yargs-completions') return { kind: 'completions', words: args.slice(1) };
  const line = readCommandLine(args);
  if (line.switches.help) return { kind: 'help', text: helpText() };
  if (line.switches.version) return { kind: 'version' };
  if (line.error) throw line.error;
  const [first, ...rest] = line.words;
  // A script that names a folder after one of these commands still means the folder.
  const isCommand = !line.words.every((word) => existsSync(word));
  if (first === 'completion' && isCommand && rest.length === 0) return { kind: 'completion-script' };
  if (first === 'relax' && isCommand) return toRelax({ ...line, words: rest });
  refuse(line, 'without "testshift relax"', ['runs']);
  if (first === 'status') return toStatus({ ...line, words: rest });
  if (first === 'explain' && isCommand) {
    const others = flagNames.filter((name) => name !== 'pager');
    refuse(line, 'with "testshift explain"', others);
    return { kind: 'explain', ids: rest };
  }
  return toMigrate(line);
}

function toStatus(line: CommandLine): StatusCommand {
  refuse(line, 'with "testshift status"', ['write', 'check', 'allow-dirty', 'require-tracked', 'diff', 'stat']);
  refuse(line, 'with "testshift status"', ['stdin-filename', 'formatter', 'verify', ...needVerify]);
  const format = last(line, 'format', { type: 'string', enum: statusFormats }) as Format | undefined;
  return {
    kind: 'status',
    options: { ...toOptions(line), runsProjectCode: false },
    format,
    isQuiet: line.switches.quiet === true,
  };
}

function toRelax(line: CommandLine): RelaxCommand {
  refuse(line, 'with "testshift relax"', [
    'batch',
    'stdin-filename',
    'require-tracked',
    'tripwires',
    'build-only',
    'target',
  ]);
  refuse(line, 'with "testshift relax"', ['enable', 'skip', 'only', 'main-actor', 'take-turns', 'parallel']);
  last(line, 'format', { type: 'string', enum: ['diff', 'json'] });
  const { options, verify, mode, allowDirty, formatter, mayPage, format, isQuiet } = toMigrate({
    ...line,
    switches: { ...line.switches, verify: true },
  });
  const runs = last(line, 'runs');
  return {
    kind: 'relax',
    options: { ...options, verify, runs: runs === undefined ? undefined : toCount(runs, 'runs') },
    mode,
    allowDirty,
    formatter,
    mayPage,
    format,
    isQuiet,
  };
}

function toMigrate(line: CommandLine): MigrateCommand {
  const { switches } = line;
  if (switches.write) refuse(line, 'with --write', ['check', 'dry-run']);
  else refuse(line, 'without --write', ['formatter']);
  if (!switches.verify) refuse(line, 'without --verify', needVerify);
  const options = toOptions(line);
  const stdinFilename = last(line, 'stdin-filename');
  if (stdinFilename !== undefined) {
    refuse(line, 'when reading stdin', ['write', 'verify', 'since', 'batch', 'require-tracked']);
    if (options.paths?.some((path) => path !== '-'))
      throw new TestshiftError('With --stdin-filename, the only path is -.');
  } else if (options.paths?.includes('-')) {
    throw new TestshiftError('Reading stdin needs --stdin-filename NAME, which tells the language and the project.');
  }
  return {
    kind: 'migrate',
    options,
    format: toFormat(line),
    isQuiet: switches.quiet === true,
    mode: switches.write ? 'write' : switches.check ? 'check' : 'preview',
    allowDirty: switches['allow-dirty'] === true,
    formatter: last(line, 'formatter'),
    requireTracked: switches['require-tracked'] === true,
    mayPage: switches.pager !== false,
    verify: switches.verify ? toVerify(line) : undefined,
    stdinFilename,
  };
}

function toOptions(line: CommandLine): Options {
  const { words, afterDashes, switches, values } = line;
  const { swiftVersion, target } = configSchema.properties;
  return {
    paths: [...words, ...(switches.verify ? [] : afterDashes)],
    alsoExclude: values.exclude?.flatMap((list) => list.split(/(?<!\\),\s*/)).filter(Boolean),
    since: last(line, 'since'),
    ...(values.batch && { batch: toCount(last(line, 'batch')!, 'batch') }),
    configFile: last(line, 'config'),
    swiftVersion: last(line, 'swift-version', swiftVersion),
    target: last(line, 'target', target) as Options['target'],
    parallel: switches.parallel,
    mainActor: switches['main-actor'],
    takeTurns: switches['take-turns'],
    runsProjectCode: switches.check ? false : undefined,
    runsLinter: switches.write ?? switches.verify,
    rules: toRules(line),
  };
}

function toFormat(line: CommandLine): Format | undefined {
  const format = last(line, 'format', { type: 'string', enum: formats }) as Format | undefined;
  if (format) refuse(line, `with --format ${format}`, format === 'diff' ? ['stat'] : ['stat', 'diff']);
  if (line.switches.diff) refuse(line, 'with --diff', ['stat']);
  return line.switches.stat ? 'stat' : line.switches.diff ? 'diff' : format;
}

function toVerify(line: CommandLine): MigrateCommand['verify'] {
  return {
    testArguments: line.afterDashes,
    testCommand: last(line, 'test-command'),
    junit: last(line, 'junit'),
    scheme: last(line, 'scheme'),
    destination: last(line, 'destination'),
    tripwires: line.switches.tripwires,
    buildOnly: line.switches['build-only'],
    timeoutSeconds: toSeconds(last(line, 'timeout')),
  };
}

function toSeconds(given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  // Node's timers fire at once when they are set for more than 24 days.
  if (Number(given) > 0 && Number(given) <= 2_000_000) return Number(given);
  throw new TestshiftError(`--timeout must be a number of seconds above 0 and up to 2000000, not "${given}".`);
}

function toCount(given: string, flag: 'batch' | 'runs'): number {
  if (/^\d{1,9}$/.test(given) && Number(given) > 0) return Number(given);
  throw new TestshiftError(
    `--${flag} must be a whole number of ${flag === 'batch' ? 'tests' : flag} above 0, not "${given}".`,
  );
}

function toRules({ values }: CommandLine): Options['rules'] {
  const names = (flag: FlagName): string[] =>
    (values[flag] ?? [])
      .flatMap((list) => list.split(/[\s,]+/).filter(Boolean))
      .map((name) => checked(name, { type: 'string', enum: optionalRules }, flag));
  const wanted = names('only');
  // `split` decides which tests move, and not how they are written, so only `--skip` turns it off.
  const decided = values.only ? optionalRules.filter((rule) => rule !== 'split' || wanted.includes(rule)) : [];
  return Object.fromEntries([
    ...decided.map((rule) => [rule, wanted.includes(rule)]),
    ...names('enable').map((rule) => [rule, true]),
    ...names('skip').map((rule) => [rule, false]),
  ]) as Options['rules'];
}

function last({ values }: CommandLine, name: FlagName, schema: Schema = { type: 'string' }): string | undefined {
  const given = values[name]?.at(-1);
  return given && checked(given, schema, name);
}

function checked(given: string, schema: Schema, flag: FlagName): string {
  const [problem] = validate(given, schema, `--${flag}`);
  if (problem) throw new TestshiftError(problem);
  return given;
}

function refuse({ switches, values }: CommandLine, context: string, names: FlagName[]): void {
  const given = names.find((name) => values[name] ?? switches[name] === !flags[name].isOnByDefault);
  if (given) throw new TestshiftError(`${spell(given)} cannot be used ${context}.`);
}
