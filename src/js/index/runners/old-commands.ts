// How a package starts Mocha, QUnit or nodeunit today, and which files that loads.
import { posix } from 'node:path';
import { Minimatch } from 'minimatch';
import { oldRunners } from '../../dialects/index.js';
import { isScript } from '../../project/candidates.js';
import { asRecord, isInFolder } from '../../project/files.js';
import { scriptsRunBy, type Step, stepsOf, type Word } from '../../project/shell.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import type { OldOptions, OldRunner, Option } from '../old-runner.js';
import type { Project } from '../project.js';
import { type Flag, readFlags } from './flags.js';
import { type GruntTask, gruntTasks } from './grunt.js';
import { optionsOf } from './old-options.js';

export interface OldCommand {
  runner: OldRunner;
  options: OldOptions;
  /** The scripts that it loads, each with the path that is loaded: another one where tsc builds it first. */
  files: ReadonlyMap<string, string>;
  /** False where the shell or a task runner works the files out, so that `files` may miss some. */
  knowsFiles: boolean;
  /** Where it is written. With neither of these, only the runner's configuration is known. */
  script?: { name: string; step: Step; program: Word; flags: Flag[] };
  grunt?: GruntTask;
}

const launcher = /^(\w+=.*|-.*|npx|yarn|pnpm|exec|node|tsx|env|cover|(.*\/)?(cross-env|nyc|c8|istanbul))$/s;

export function scriptsOf(folder: string, project: Project): Record<string, string> {
  const { scripts } = project.json(posix.join(folder, 'package.json'));
  const entries = Object.entries(asRecord(scripts));
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

/** Those that `npm test` runs come first. */
export function oldCommands(folder: string, project: Project): OldCommand[] {
  const scripts = scriptsOf(folder, project);
  const commandOf = (runner: OldRunner, flags: Option[]): OldCommand => {
    const options = optionsOf(runner, flags, folder, project);
    const knowsFiles = !options.has('unread') && !options.get('spec')?.some((spec) => /[$`]|<%/.test(spec));
    return { runner, options, knowsFiles, files: filesOf(runner, options, folder, project) };
  };
  const commands = [...new Set([...scriptsRunBy('test', scripts), ...Object.keys(scripts)])].flatMap((name) =>
    stepsOf(scripts[name]!).flatMap((step): OldCommand[] => {
      const index = step.words.findIndex(({ value }) => runnerStartedBy(value));
      const before = step.words.slice(0, index).map(({ value }) => value);
      if (index < 0 || !before.every((word, at) => launcher.test(word) || (at > 0 && before[at - 1]!.startsWith('-'))))
        return [];
      const runner = runnerStartedBy(step.words[index]!.value)!;
      const flags = readFlags(runner.aliases, step.words.slice(index + 1));
      return [{ ...commandOf(runner, flags), script: { name, step, program: step.words[index]!, flags } }];
    }),
  );
  for (const grunt of gruntTasks(folder, project)) {
    const specs = grunt.patterns.map(({ text }) =>
      text.startsWith('!') ? { name: 'ignore', value: text.slice(1) } : { name: 'spec', value: text },
    );
    commands.push({ ...commandOf(grunt.runner, [...specs, ...grunt.options]), grunt });
  }
  // A runner's configuration holds however it is started.
  const unseen = oldRunners.filter((one) => one.configuredOptions && !commands.some(({ runner }) => runner === one));
  return [...commands, ...unseen.map((runner) => ({ ...commandOf(runner, []), knowsFiles: false }))];
}

function runnerStartedBy(word: string): OldRunner | undefined {
  const name = posix.basename(word).replace(/\.(c?js|cmd)$/, '');
  return oldRunners.find(({ program }) => program.test(name));
}

function filesOf(runner: OldRunner, options: OldOptions, folder: string, project: Project): Map<string, string> {
  const given = (options.get('extension') ?? [])
    .flatMap((list) => list.split(','))
    .map((end) => end.replace(/^\./, ''));
  const endings = `*.@(${(given.length > 0 ? given : runner.extensions).join('|')})`;
  const inside = runner.isRecursive || options.has('recursive') ? `**/${endings}` : endings;
  const matchers = (patterns: readonly string[]): Minimatch[] =>
    patterns.map((pattern) => new Minimatch(posix.join('.', pattern), { nocomment: true, nonegate: true }));
  const wanted = matchers(
    (options.get('spec') ?? ['test']).flatMap((spec) => [spec, `${spec}.js`, posix.join(spec, inside)]),
  );
  const ignored = matchers(options.get('ignore') ?? []);
  const isLoaded = (path: string): boolean => {
    const relative = posix.relative(folder, path);
    return wanted.some((one) => one.match(relative)) && !ignored.some((one) => one.match(relative));
  };
  const files = new Map<string, string>();
  for (const path of project.workspace.files) {
    if (!isInFolder(path, folder)) continue;
    if (!isScript(path) && !path.endsWith('.coffee')) continue;
    const loaded = [path, ...builtPaths(path, project)].find(isLoaded);
    if (loaded) files.set(path, loaded);
  }
  return files;
}

/** Where tsc may put a file. Without `rootDir`, it drops as many folders as all of its inputs share. */
function builtPaths(path: string, project: Project): string[] {
  const { file, outDir } = project.configuration(path);
  if (!isTypeScriptPath(path) || !file) return [];
  const built = path.replace(/\.([cm]?)tsx?$/, '.$1js');
  const parts = posix.relative(posix.dirname(file), built).split('/');
  return outDir ? [parts, parts.slice(1)].map((kept) => posix.join(outDir, ...kept)) : [built];
}

/** The variables that the script sets for the command. */
export function environmentOf({ script }: OldCommand): Record<string, string> {
  const words = script?.step.words.filter(({ start }) => start < script.program.start) ?? [];
  return Object.fromEntries(
    words.flatMap(({ value }) => {
      const [, name, text] = /^(\w+)=(.*)$/s.exec(value) ?? [];
      return name ? [[name, text!]] : [];
    }),
  );
}
