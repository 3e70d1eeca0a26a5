// How a package starts Mocha, QUnit or nodeunit today.
import { oldRunners } from '../../dialects/index.js';
import { scriptsRunBy, type Step, textOf } from '../../project/shell.js';
import type { OldOptions, OldRunner, Option, Package } from '../old-runner.js';
import { type CommandLine, commandLines, scriptsOf, taskFileOf } from './command-lines.js';
import { type FileSelection, selectionOf } from './file-selection.js';
import { type GruntTask, gruntTasks } from './grunt.js';
import { type Launch, launchIn, variablesOf } from './launch.js';
import { optionsOf } from './old-options.js';

export { scriptsOf };

export interface OldCommand extends FileSelection {
  runner: OldRunner;
  options: OldOptions;
  /** Whether `npm test` runs it. */
  isMain: boolean;
  /** Where it is written. With neither of these, only the runner's configuration is known. */
  script?: Launch & { line: CommandLine; step: Step };
  grunt?: GruntTask;
}

const otherWork =
  /lint|jshint|jscs|standard|xo|prettier|biome|tsc|tsd|build|compile|rollup|webpack|babel|jest|vitest|^(npm|yarn|pnpm|run-[sp]|npm-run-all|rm|rimraf|cd|cp|mkdirp?|echo|exit|export|set|true)$/;

/** Those that `npm test` runs come first. Unless this run `editsScripts`, it does not matter what else they start. */
export function oldCommands(home: Package, editsScripts: boolean): OldCommand[] {
  const { folder, project } = home;
  const main = scriptsRunBy('test', scriptsOf(folder, project));
  const commandOf = (runner: OldRunner, given: Option[], launch?: Launch): OldCommand => {
    const options = optionsOf(runner, given, launch, home);
    return { runner, options, isMain: false, ...selectionOf(runner, options, launch?.flags ?? [], folder, project) };
  };
  const lines = commandLines(folder, project);
  const commands = lines.flatMap((line) =>
    line.steps.flatMap((step, index): OldCommand[] => {
      const launch = launchIn(step.words, folder, project);
      if (!launch) return [];
      const isElsewhere = line.steps.slice(0, index).some(({ words }) => words[0]?.value === 'cd');
      const unread = isElsewhere ? [{ name: 'unread', value: line.place?.path ?? `${folder}/package.json` }] : [];
      const command = commandOf(launch.runner, [...launch.flags, ...launch.implied, ...unread], launch);
      return [{ ...command, isMain: main.includes(line.script), script: { ...launch, line, step } }];
    }),
  );
  for (const grunt of gruntTasks(folder, project)) {
    const specs = grunt.patterns.map(({ text }) =>
      text.startsWith('!') ? { name: 'ignore', value: text.slice(1) } : { name: 'spec', value: text },
    );
    commands.push({ ...commandOf(grunt.runner, [...specs, ...grunt.options]), grunt });
  }

  const unseen = oldRunners.flatMap((runner): OldCommand[] => {
    const own = commands.filter((one) => one.runner === runner);
    const isFound = commands.some(({ isMain, grunt }) => isMain || grunt) || !editsScripts;
    const steps = isFound
      ? []
      : lines.filter(({ script, place }) => main.includes(script) && !place).flatMap((line) => line.steps);
    const unread = steps.flatMap((step) => unreadStarter(step, runner, own.length > 0, home) ?? []);
    // A runner's configuration holds however it is started.
    if (unread.length === 0 && (own.length > 0 || !runner.configuredOptions)) return [];
    const given = unread.map((value) => ({ name: 'unread', value }));
    return [{ ...commandOf(runner, given), knowsFiles: false }];
  });
  return [...commands, ...unseen];
}

/** What the step runs, if that may start the runner in a way that was not read, and so go on handing it moved files. */
function unreadStarter(
  step: Step,
  { id }: OldRunner,
  isStartedElsewhere: boolean,
  { folder, project }: Package,
): string | undefined {
  const path = taskFileOf(step, folder, project);
  if (path === undefined) return isStartedElsewhere || isOtherWork(step) ? undefined : textOf(step.words);
  const code = project.text(path)?.replace(/^\s*(#|\/\/|\/?\*).*/gm, '') ?? '';
  return new RegExp(`(?<![a-z])${id}|^-?include `, 'im').test(code) ? path : undefined;
}

/** Whether a step is known to start no old runner itself. */
export function isOtherWork({ words }: Step): boolean {
  return words.every(({ value }) => /^\w+=/.test(value)) || words.some(({ value }) => otherWork.test(value));
}

export function isWrittenDown({ script, grunt }: OldCommand): boolean {
  return script !== undefined || grunt !== undefined;
}

/** The variables that the script sets for the command. */
export function environmentOf({ script }: OldCommand): Record<string, string> {
  return script ? variablesOf(script) : {};
}
