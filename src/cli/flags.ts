// The flags, and the help that is made from them.
import { optInRules, optionalRules } from '../engine/settings.js';
import { wrap } from '../report/words.js';
import { defaultTimeoutSeconds } from '../verify/report.js';

export const formats = ['diff', 'json', 'markdown', 'github', 'sarif'] as const;

export interface Flag {
  help: string;
  /** What the help calls its value. A flag without one is a switch, which `--no-` turns off. */
  value?: string;
  short?: string;
  isOnByDefault?: boolean;
}

const action = {
  write: { help: 'Apply the migration' },
  'dry-run': { short: 'n', help: 'Write nothing, which is the default' },
  check: { help: 'Write nothing; exit 1 if anything could be migrated' },
  'allow-dirty': { help: 'With --write: overwrite files whose content git does not hold' },
  'require-tracked': { help: 'Exit 1 while git does not track a file that testshift created' },
};

const selection = {
  exclude: { value: 'PATTERNS', help: 'Leave out files that match, as in .gitignore' },
  since: { value: 'REF', help: 'Only files changed since the merge base with this git ref' },
  batch: { value: 'N', help: 'Only the next batch: whole suites that go together, with about N tests' },
  'stdin-filename': { value: 'NAME', help: 'With the path -: read this file from stdin, and print its new source' },
};

const style = {
  'swift-version': {
    value: 'X.Y',
    help: 'Oldest toolchain the output must build on (default: from the project, else the toolchain on PATH, else 6.0)',
  },
  target: { value: 'RUNNER', help: 'vitest or jest (default: what package.json has, else vitest)' },
  enable: { value: 'RULES', help: `Add rules that are off by default: ${optInRules.join(', ')}` },
  skip: { value: 'RULES', help: 'Leave out optional rules' },
  only: { value: 'RULES', help: `Of the optional rules, use only these, and split: ${optionalRules.join(', ')}` },
  'main-actor': { isOnByDefault: true, help: 'Leave out @MainActor' },
  'take-turns': { isOnByDefault: true, help: 'Let moved tests run at the same time' },
  parallel: { help: 'Both of those' },
};

const output = {
  format: { value: 'FORMAT', help: `What goes to stdout: ${formats.join(', ')}` },
  diff: { help: 'The same as --format diff' },
  stat: { help: 'A line for each changed file, in place of the diff' },
  quiet: { short: 'q', help: 'No progress and no summary' },
  pager: { isOnByDefault: true, help: 'Do not page the diff on a terminal' },
};

export const verifyFlags = {
  'test-command': { value: 'COMMAND', help: 'Build and run the tests with this shell command' },
  junit: { value: 'FILE', help: 'The JUnit report that the command writes' },
  scheme: { value: 'NAME', help: 'Build and run this Xcode scheme' },
  destination: { value: 'SPEC', help: "The scheme's destination, as xcodebuild takes it" },
  'build-only': { help: 'Only build the moved Swift tests and repair what does not compile; run nothing' },
  tripwires: { isOnByDefault: true, help: 'Do not check that moved tests can still fail' },
  timeout: { value: 'SECONDS', help: `The limit for one build or test run (default: ${defaultTimeoutSeconds})` },
};

const verifying = {
  verify: {
    help:
      "Run the tests before and after, and keep only what holds. This builds and runs the project's code. " +
      'Arguments after -- go to the test runner',
  },
  ...verifyFlags,
};

const relaxing = {
  runs: { value: 'N', help: 'How many parallel runs have to keep every verdict (default: 5)' },
};

const other = {
  config: { value: 'FILE', help: 'Read settings from this file (default: the nearest testshift.config.json)' },
  help: { short: 'h', help: 'Show this help' },
  version: { help: 'Show the version' },
};

const all = { ...action, ...selection, ...style, ...output, ...verifying, ...relaxing, ...other };

export type FlagName = keyof typeof all;

export const flags: Record<FlagName, Flag> = all;

/** The flag as people type it. */
export function spell(name: FlagName): string {
  return `--${flags[name].isOnByDefault ? 'no-' : ''}${name}`;
}

const groups = {
  'What to do:': action,
  'What to migrate:': selection,
  'What to write:': style,
  'What to print:': output,
  'Verifying:': verifying,
  'Relaxing:': relaxing,
  'Other:': other,
};

const usage = `Moves XCTest to Swift Testing, and JavaScript or TypeScript xUnit suites to
Vitest or Jest. A test that cannot move safely stays as it is, with a reason.

testshift [paths...]          Preview: a diff and a summary, nothing written
testshift --write [paths...]  Apply it
testshift status [paths...]   How much has moved, and what holds the rest back
testshift relax [paths...]    Let moved Swift suites run in parallel; runs tests
testshift explain [ID]        What a reason or a rule means`;

const epilogue = `Separate several rules or patterns with commas.

Exit 0: done, even if some tests were kept. 1: --check found work.
2: wrong usage, or a read, write or verification that could not be done.`;

const helpColumn = 26;

export function helpText(): string {
  const row = (name: FlagName): string => {
    const { short, value, help } = flags[name];
    const label = `  ${short ? `-${short}, ` : ''}${spell(name)}${value ? ` ${value}` : ''}`;
    return label.padEnd(helpColumn) + wrap(help, 80 - helpColumn).join(`\n${' '.repeat(helpColumn)}`);
  };
  const sections = Object.entries(groups).map(([title, group]) =>
    [title, ...(Object.keys(group) as FlagName[]).map(row)].join('\n'),
  );
  return `${[usage, ...sections, epilogue].join('\n\n')}\n`;
}
