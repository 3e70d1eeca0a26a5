// Makes a package's scripts start the new runner.
import type { Change } from '../../../engine/language.js';
import { isData } from '../../index/runners/globals-owner.js';
import { type OldCommand, scriptsOf } from '../../index/runners/old-commands.js';
import { isHelperPath } from '../../project/candidates.js';
import { scriptsRunBy, shellWord, type Step, stepsOf } from '../../project/shell.js';
import { configOf } from '../../targets/configs.js';
import { targets } from '../../targets/index.js';
import { escapeRegExp } from './globs.js';
import { gruntChange, withoutMovedFiles } from './old-runner-files.js';
import type { PackageFiles } from './package-files.js';

export interface ScriptChanges {
  scripts: Record<string, string>;
  gruntfile: Change | undefined;
  needsCoverage: boolean;
  /** Commands of the test script that are gone, or are still there, without our knowing what they load. */
  replaced: string[];
  unknown: string[];
}

const coverageTool = /(^|\/)(nyc|c8|istanbul)$/;
const startsNewRunner = new RegExp(`(^|[\\s(/])(${targets.map(({ id }) => id).join('|')})(\\s|$)`);
const otherWork =
  /lint|jshint|jscs|standard|xo|prettier|tsc|tsd|build|compile|rollup|webpack|^(npm|yarn|pnpm|run-[sp]|npm-run-all|rm|rimraf|cd|mkdir)$/;

export function scriptChanges(files: PackageFiles): ScriptChanges {
  const { runner, project, moved } = files;
  const before = scriptsOf(runner.folder, project);
  const result: ScriptChanges = {
    scripts: { ...before },
    gruntfile: undefined,
    needsCoverage: false,
    replaced: [],
    unknown: [],
  };
  const { scripts } = result;
  const replace = (name: string, { words }: Step, text: string): void => {
    scripts[name] = scripts[name]!.slice(0, words[0]!.start) + text + scripts[name]!.slice(words.at(-1)!.end);
  };
  const touched = runner.oldCommands.filter(
    (command) => (command.script ?? command.grunt) && moved.some((path) => loads(command, path, files)),
  );
  // From the end, so that the places of earlier steps still hold.
  for (const command of touched.toReversed().filter(({ script }) => script)) {
    const { name, step } = command.script!;
    const old = hasTestsLeft(command, files) ? withoutMovedFiles(command, before[name]!, files) : undefined;
    const start = newCommand(files, command, before[name]!);
    // An earlier run has put the new runner before this very command, or the script has always had both.
    const earlier = stepsOf(before[name]!).filter(({ words }) =>
      startsNewRunner.test(words.map(({ value }) => value).join(' ')),
    );
    const isNeeded = !earlier.some(
      ({ words }) =>
        /^\s*&&\s*$/.test(before[name]!.slice(words.at(-1)!.end, step.words[0]!.start)) ||
        /^(vitest|run|jest|-.*)$/.test(words.at(-1)!.value),
    );
    const steps = [...(isNeeded ? [start] : []), ...(old ? [old] : [])];
    result.needsCoverage ||= isNeeded && start.includes('--coverage');
    replace(name, step, steps.length > 1 && step.isPiped ? `(${steps.join(' && ')})` : steps.join(' && '));
    if (steps.length === 0)
      scripts[name] = scripts[name]!.replace(/\s*&&\s*(?=&&|$|\))|^\s*&&\s*/, ' ')
        .trim()
        .replace(/\( | \)/g, (one) => one.trim());
  }
  const grunt = touched.filter((command) => command.grunt);
  if (grunt.length > 0) result.gruntfile = gruntChange(grunt, (command) => hasTestsLeft(command, files), files);

  const isRun = scriptsRunBy('test', scripts).some((name) => startsNewRunner.test(scripts[name]!));
  const isRunElsewhere =
    'test' in before &&
    touched.some(({ script }) => script) &&
    runner.oldCommands.some(({ script }) => script && scriptsRunBy('test', before).includes(script.name));
  if (!isRun && !isRunElsewhere) scripts.test = testScript(before.test, grunt, files, result);
  return result;
}

function loadedBy(command: OldCommand, { project }: PackageFiles): string[] {
  return project.reachedFrom([...command.files.keys()]).filter((path) => command.files.has(path) || isHelperPath(path));
}

const loaded = new WeakMap<OldCommand, Set<string>>();

function loads(command: OldCommand, path: string, files: PackageFiles): boolean {
  if (!loaded.has(command)) loaded.set(command, new Set(loadedBy(command, files)));
  return (
    !command.knowsFiles || loaded.get(command)!.has(path) || loaded.get(command)!.has(files.project.formerPath(path))
  );
}

function hasTestsLeft(command: OldCommand, files: PackageFiles): boolean {
  const paths = command.knowsFiles ? loadedBy(command, files) : files.scripts.filter(isHelperPath);
  return paths.some((path) => !isData(path, files.runner) && files.kindOf(path) === 'old');
}

function newCommand(files: PackageFiles, command?: OldCommand, script = ''): string {
  const { options, script: place } = command ?? { options: new Map<string, string[]>(), script: undefined };
  const launchers = place?.step.words.filter(({ start }) => start < place.program.start) ?? [];
  const kept = launchers.filter(
    ({ value }) => /^\w+=|cross-env$/.test(value) && !value.startsWith('TS_NODE_') && !/ts-node|tsx/.test(value),
  );
  const prefix = kept.some(({ value }) => value.includes('='))
    ? kept.map(({ start, end }) => script.slice(start, end))
    : [];
  const [fixed] = options.get('fgrep') ?? [];
  const pattern = options.get('grep')?.[0]?.replace(/^\/(.*)\/$/, '$1') ?? (fixed && escapeRegExp(fixed));
  const filters = command ? filtersOf(command, files).map(shellWord) : [];
  return [
    ...prefix,
    ...configOf(files).command(files, filters, options.has('watch')),
    ...(pattern ? ['-t', shellWord(options.has('invert') ? `^(?!.*(?:${pattern}))` : pattern)] : []),
    ...(launchers.some(({ value }) => coverageTool.test(value)) ? ['--coverage'] : []),
  ].join(' ');
}

/** Parts of paths that pick the command's files, where the package has tests that it did not run. */
function filtersOf(command: OldCommand, files: PackageFiles): string[] {
  const isOutside = (path: string): boolean => !loads(command, path, files);
  const ofOthers = files.runner.oldCommands
    .filter(({ script }) => script)
    .flatMap((other) => [...other.files.keys()])
    .filter(isOutside);
  const outside = [...files.moved.filter(isOutside), ...ofOthers.filter((path) => files.kindOf(path) === 'old')].map(
    (path) => files.relative(path),
  );
  if (outside.length === 0) return [];
  const own = [...command.files.keys()].filter((path) => files.moved.includes(path) || files.kindOf(path) === 'old');
  const filters = [...own, ...files.moved.filter((path) => !isOutside(path))].map((path) => {
    const parts = files.relative(path).split('/');
    const choices = [
      ...parts.slice(1).map((_, depth) => `${parts.slice(0, depth + 1).join('/')}/`),
      files.relative(path),
    ];
    return choices.find((choice) => !outside.some((other) => other.includes(choice))) ?? choices.at(-1)!;
  });
  return [...new Set(filters)];
}

/** A test script that starts the new runner, for a package whose own starts no old one that we could edit there. */
function testScript(
  old: string | undefined,
  grunt: readonly OldCommand[],
  files: PackageFiles,
  result: ScriptChanges,
): string {
  const start = newCommand(
    files,
    grunt[0] ?? [...files.setup.files.values()].find(({ command }) => !command?.script)?.command,
  );
  if (!old || /no test specified/.test(old)) return start;
  const isLeft =
    grunt.length > 0
      ? grunt.some((command) => hasTestsLeft(command, files))
      : files.scripts.some((path) => files.isOwn(path) && files.kindOf(path) === 'old');
  const runsTests = ({ words }: Step): boolean =>
    grunt.length > 0
      ? words.length === 2 && grunt.some((command) => words[1]!.value.startsWith(command.grunt!.name))
      : !words.some(({ value }) => otherWork.test(value));
  const text = ({ words }: Step): string => old.slice(words[0]!.start, words.at(-1)!.end);
  const steps = stepsOf(old).filter(runsTests);
  if (isLeft && grunt.length === 0) result.unknown.push(...steps.map(text));
  if (isLeft && steps.length > 0)
    return `${old.slice(0, steps[0]!.words[0]!.start)}${start} && ${old.slice(steps[0]!.words[0]!.start)}`;
  if (steps.length !== 1) return `${old} && ${start}`;
  result.replaced.push(text(steps[0]!));
  const settings = steps[0]!.words
    .filter(({ value }) => /^\w+=/.test(value))
    .map(({ start: from, end }) => `${old.slice(from, end)} `);
  return old.slice(0, steps[0]!.words[0]!.start) + settings.join('') + start + old.slice(steps[0]!.words.at(-1)!.end);
}
