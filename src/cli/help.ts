// The help and the shell completion, which yargs makes from the flags.
import type { Argv } from 'yargs';
import { flagNames, flags, groups, parserFor, spell } from './flags.js';

const usage = `Moves XCTest to Swift Testing, and Mocha, QUnit, nodeunit, testdeck and other xUnit suites to Vitest or Jest. A test that cannot move safely stays as it is, with a reason.`;

const commands = [
  ['$0 [paths..]', 'Preview a diff and a summary; --write applies it'],
  ['status [paths..]', 'How much has moved, and what holds the rest back'],
  ['relax [paths..]', 'Let moved Swift suites run in parallel; runs tests'],
  ['explain [ID]', 'What a reason or a rule means'],
  ['completion', 'Print a completion script for bash, zsh or fish'],
] as const;

const epilogue = `Separate several rules or patterns with commas.

Exit 0: done, even if some tests were kept. 1: --check found work.
2: wrong usage, or a read, write or verification that could not be done.`;

export function helpText(): string {
  const labelOf: Parameters<typeof parserFor>[0] = (name) =>
    [spell(name).slice(2), flags[name].value ?? []].flat().join(' ');
  const parser = parserFor(labelOf).usage(usage).epilogue(epilogue).wrap(80);
  // The typings are those of yargs 17.0, which could not yet leave the types out.
  (parser as Argv & { usageConfiguration(settings: object): void }).usageConfiguration({ 'hide-types': true });
  for (const [command, description] of commands) parser.command(command, description);
  for (const [title, group] of Object.entries(groups))
    parser.group(flagNames.filter((name) => name in group).map(labelOf), title);
  let text = '';
  parser.showHelp((help) => (text = help));
  return `${text}\n`;
}

function completer(): Argv {
  const parser = parserFor((name) => name);
  for (const [command, description] of commands.slice(1)) parser.command(command.split(' ')[0]!, description);
  for (const name of flagNames) {
    const { choices, isOnByDefault } = flags[name];
    if (choices) parser.choices(name, choices);
    // yargs offers the --no- form of such a switch.
    if (isOnByDefault) parser.default(name, true);
  }
  return parser;
}

/** For the shell that `SHELL` names. */
export function printCompletionScript(): void {
  completer().showCompletionScript();
}

/** `words` are the command line so far, as the script passes it on. */
export async function completionsOf(words: string[]): Promise<string> {
  return (await completer().getCompletion(words)).map((word) => `${word}\n`).join('');
}
