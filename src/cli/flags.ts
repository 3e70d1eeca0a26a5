// The flags, as yargs gets them.
import type { Argv, Options } from 'yargs';
import { optInRules, optionalRules } from '../engine/settings.js';
import { defaultTimeoutSeconds } from '../verify/report.js';
import yargs from './yargs.js';

export const formats = ['diff', 'json', 'markdown', 'github', 'sarif'] as const;

export interface Flag {
  describe: string;
  /** What the help calls its value. A flag without one is a switch, which `--no-` turns off. */
  value?: string;
  alias?: string;
  /** What a shell offers as its value. */
  choices?: readonly string[];
  isOnByDefault?: boolean;
}

const action = {
  write: { describe: 'Apply the migration' },
  'dry-run': { alias: 'n', describe: 'Write nothing, which is the default' },
  check: { describe: 'Write nothing; exit 1 if anything could be migrated' },
  'allow-dirty': { describe: 'With --write: overwrite files whose content git does not hold' },
  formatter: { value: 'COMMAND', describe: 'With --write: run this shell command on the changed source files' },
  'require-tracked': { describe: 'Exit 1 while git does not track a file that testshift created' },
};

const selection = {
  exclude: { value: 'PATTERNS', describe: 'Leave out files that match, as in .gitignore' },
  since: { value: 'REF', describe: 'Only files changed since the merge base with this git ref' },
  batch: { value: 'N', describe: 'Only the next batch: whole suites that go together, with about N tests' },
  'stdin-filename': { value: 'NAME', describe: 'With the path -: read this file from stdin, and print its new source' },
};

const style = {
  'swift-version': {
    value: 'X.Y',
    describe:
      'Oldest toolchain the output must build on (default: from the project, else the toolchain on PATH, else 6.0)',
  },
  target: {
    value: 'RUNNER',
    choices: ['vitest', 'jest'],
    describe: 'vitest or jest (default: what package.json has, else vitest)',
  },
  enable: { value: 'RULES', describe: `Add rules that are off by default: ${optInRules.join(', ')}` },
  skip: { value: 'RULES', describe: 'Leave out optional rules' },
  only: { value: 'RULES', describe: `Of the optional rules, use only these, and split: ${optionalRules.join(', ')}` },
  'main-actor': { isOnByDefault: true, describe: 'Leave out @MainActor' },
  'take-turns': { isOnByDefault: true, describe: 'Let moved tests run at the same time' },
  parallel: { describe: 'Both of those' },
};

const output = {
  format: { value: 'FORMAT', choices: formats, describe: `What goes to stdout: ${formats.join(', ')}` },
  diff: { describe: 'The same as --format diff' },
  stat: { describe: 'A line for each changed file, in place of the diff' },
  quiet: { alias: 'q', describe: 'No progress and no summary' },
  pager: { isOnByDefault: true, describe: 'Do not page the diff on a terminal' },
};

export const verifyFlags = {
  'test-command': { value: 'COMMAND', describe: 'Build and run the tests with this shell command' },
  junit: { value: 'FILE', describe: 'The JUnit report that the command writes' },
  scheme: { value: 'NAME', describe: 'Build and run this Xcode scheme' },
  destination: { value: 'SPEC', describe: "The scheme's destination, as xcodebuild takes it" },
  'build-only': { describe: 'Only build the moved Swift tests and repair what does not compile; run nothing' },
  tripwires: { isOnByDefault: true, describe: 'Do not check that moved tests can still fail' },
  timeout: { value: 'SECONDS', describe: `The limit for one build or test run (default: ${defaultTimeoutSeconds})` },
};

const verifying = {
  verify: {
    describe:
      "Run the tests before and after, and keep only what holds. This builds and runs the project's code. " +
      'Arguments after -- go to the test runner',
  },
  ...verifyFlags,
};

const relaxing = {
  runs: { value: 'N', describe: 'How many parallel runs have to keep every verdict (default: 5)' },
};

const other = {
  config: { value: 'FILE', describe: 'Read settings from this file (default: the nearest testshift.config.json)' },
  help: { alias: 'h', describe: 'Show this help' },
  version: { describe: 'Show the version' },
};

const all = { ...action, ...selection, ...style, ...output, ...verifying, ...relaxing, ...other };

export type FlagName = keyof typeof all;

export const flags: Record<FlagName, Flag> = all;

export const flagNames = Object.keys(flags) as FlagName[];

/** The flag as people type it. */
export function spell(name: FlagName): string {
  return `--${flags[name].isOnByDefault ? 'no-' : ''}${name}`;
}

export const groups = {
  'What to do:': action,
  'What to migrate:': selection,
  'What to write:': style,
  'What to print:': output,
  'Verifying:': verifying,
  'Relaxing:': relaxing,
  'Other:': other,
};

/** A parser that knows each flag by the name that `labelOf` gives it. It prints nothing, and never exits. */
export function parserFor(labelOf: (name: FlagName) => string): Argv {
  const options = flagNames.map((name): [string, Options] => {
    const { describe, alias, value } = flags[name];
    return [labelOf(name), { describe, alias, type: value ? 'string' : 'boolean' }];
  });
  return yargs([])
    .scriptName('testshift')
    .locale('en')
    .help(false)
    .version(false)
    .exitProcess(false)
    .parserConfiguration({ 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false })
    .options(Object.fromEntries(options));
}
