// How a package starts Mocha, QUnit or nodeunit today.
import { oldRunners } from '../../dialects/index.js';
import { scriptsRunBy, type Step } from '../../project/shell.js';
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

/** Those that `npm test` runs come first. */
export function oldCommands(home: Package): OldCommand[] {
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

  // A task file that loads the runner in a way that was not read would go on handing it the moved files.
  const taskFiles = lines
    .filter(({ script }) => main.includes(script))
    .flatMap(({ steps }) => steps.flatMap((step) => taskFileOf(step, folder, project) ?? []));
  const unseen = oldRunners.flatMap((runner): OldCommand[] => {
    const own = commands.filter((one) => one.runner === runner);
    const mention = new RegExp(`^[^#\\n]*(?<!// .*)['"/\\s-]_?${runner.id}['"\\s]`, 'm');
    const unread = own.some(({ isMain }) => isMain)
      ? []
      : taskFiles.filter((path) => mention.test(project.text(path) ?? ''));
    // A runner's configuration holds however it is started.
    if (unread.length === 0 && (own.length > 0 || !runner.configuredOptions)) return [];
    const given = unread.map((value) => ({ name: 'unread', value }));
    return [{ ...commandOf(runner, given), knowsFiles: false }];
  });
  const isUnread = ({ options }: OldCommand): boolean => options.has('unread');
  return [...unseen.filter(isUnread), ...commands, ...unseen.filter((one) => !isUnread(one))];
}

export function isWrittenDown({ script, grunt }: OldCommand): boolean {
  return script !== undefined || grunt !== undefined;
}

/** The variables that the script sets for the command. */
export function environmentOf({ script }: OldCommand): Record<string, string> {
  return script ? variablesOf(script) : {};
}
