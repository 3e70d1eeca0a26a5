// Makes a package's scripts, and the Makefiles and task files behind them, start the new runner.
import type { Change } from '../../../engine/language.js';
import { type CommandLine, scriptsOf, taskFileOf } from '../../index/runners/command-lines.js';
import { isOtherWork } from '../../index/runners/old-commands.js';
import { coverageCallIn } from '../../index/runners/coverage-tools.js';
import { scriptsRunBy, type Step, stepsOf, textOf, type Word } from '../../project/shell.js';
import { targets } from '../../targets/index.js';
import { isOrphanedStep, toolWords, watchingCall } from './coverage.js';
import { type Share, sharesOf } from './division.js';
import { newWords } from './new-command.js';
import { gruntChange, oldWords } from './old-runner-files.js';
import type { PackageFiles } from './package-files.js';

export interface ScriptChanges {
  scripts: Record<string, string>;
  /** A Gruntfile, Makefile or other file that started the old runner. */
  taskFiles: Change[];
  /** Whether the new runner measures coverage in the place of a tool. */
  needsCoverage: boolean;
  /** Commands of the test script that are gone, or are still there, without our knowing what they load. */
  replaced: string[];
  unknown: string[];
}

interface Edit {
  start: number;
  end: number;
  text: string;
}

const newProgram = new RegExp(`(^|/)(${targets.map(({ id }) => id).join('|')})(\\.[cm]?js)?$`);

const startsNewRunner = ({ words }: Step): boolean => words.some(({ value }) => newProgram.test(value));

export function scriptChanges(files: PackageFiles): ScriptChanges {
  const { runner, project } = files;
  const shares = sharesOf(files);
  const before = scriptsOf(runner.folder, project);
  const result: ScriptChanges = {
    scripts: { ...before },
    taskFiles: [],
    needsCoverage: false,
    replaced: [],
    unknown: [],
  };
  const { scripts } = result;
  const inFiles = new Map<string, Edit[]>();
  for (const line of new Set(shares.flatMap(({ command }) => command.script?.line ?? []))) {
    const own = shares.filter(({ command }) => command.script?.line === line);
    const edits = own.flatMap((share) => editsFor(share, files, result));
    const orphans = own.some(({ staying }) => staying.length > 0)
      ? []
      : line.steps.filter(({ words }) => isOrphanedStep(words, files));
    const text = edited(line.text, [...edits, ...orphans.flatMap((step) => removal(step, line, result) ?? [])]);
    const { place } = line;
    if (!place) scripts[line.script] = text;
    else inFiles.set(place.path, [...(inFiles.get(place.path) ?? []), { ...place, text: place.spell(text) }]);
  }
  for (const [path, edits] of inFiles) result.taskFiles.push({ path, text: edited(project.text(path)!, edits) });
  const grunt = shares.filter(({ command }) => command.grunt);
  if (grunt.length > 0) result.taskFiles.push(gruntChange(grunt, files));

  const isRun = scriptsRunBy('test', scripts).some((name) => stepsOf(scripts[name]!).some(startsNewRunner));
  const isRunElsewhere =
    'test' in before &&
    !/no test specified/.test(before.test) &&
    grunt.length === 0 &&
    (shares.length > 0 || runner.oldCommands.some(({ isMain }) => isMain));
  if (!isRun && !isRunElsewhere) scripts.test = testScript(before.test, grunt, files, result);
  return result;
}

function edited(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((one, other) => other.start - one.start)
    .reduce((whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end), text);
}

/** The step that `&&` joins to the front of this one. */
function stepBefore(step: Step, { steps, text }: CommandLine): Step | undefined {
  const earlier = steps[steps.indexOf(step) - 1];
  return earlier && /^\s*&&\s*$/.test(text.slice(earlier.end, step.start)) ? earlier : undefined;
}

function removal(step: Step, line: CommandLine, result: ScriptChanges): Edit | undefined {
  const earlier = stepBefore(step, line);
  if (!earlier || step.isPiped) return undefined;
  result.replaced.push(textOf(step.words));
  return { start: earlier.end, end: step.end, text: '' };
}

function editsFor(share: Share, files: PackageFiles, result: ScriptChanges): Edit[] {
  const { command, staying } = share;
  const { line, step, surroundings, coverage, driver } = command.script!;
  const tool = coverageCallIn(coverage, files.home)?.tool;
  const isWatched = tool !== undefined && watchingCall(files, tool) !== undefined;
  const hasOld = staying.length > 0;
  const ahead = [
    ...surroundingsFor(surroundings, isWatched),
    // Outside a script, nothing puts the packages' programs on the path.
    ...(isWatched ? toolWords(coverage, hasOld ? 'first' : 'only', files) : line.place ? ['npx'] : []),
  ];
  const old = hasOld
    ? [
        textOf(surroundings),
        ...(isWatched ? toolWords(coverage, 'second', files) : [textOf(coverage)]),
        ...oldWords(share, files),
      ]
        .filter(Boolean)
        .join(' ')
    : undefined;
  if (driver) result.replaced.push(textOf(command.script!.program));

  // An earlier run has put the new runner before this very command, or the script has always had both.
  const earlier = stepBefore(step, line);
  if (earlier && startsNewRunner(earlier)) {
    const own = textOf(earlier.words.slice(earlier.words.findIndex(({ value }) => newProgram.test(value))));
    const wasFirst = isWatched && coverageCallIn(earlier.words, files.home);
    const first = wasFirst ? [...ahead, own].join(' ') : line.text.slice(earlier.start, earlier.end);
    return [{ start: earlier.start, end: step.end, text: old ? `${first} && ${old}` : first }];
  }
  const runsAll = (one: Step): boolean => startsNewRunner(one) && /^(run|-.*)$|^\w+$/.test(one.words.at(-1)!.value);
  if (line.steps.some(runsAll)) {
    const next = line.steps[line.steps.indexOf(step) + 1];
    const edit = old
      ? { ...step, text: old }
      : next
        ? { ...step, end: next.start, text: '' }
        : removal(step, line, result);
    if (edit) return [edit];
  }
  const measures = tool !== undefined && !isWatched;
  result.needsCoverage ||= measures;
  const start = [...ahead, ...newWords(command, files), ...(measures ? ['--coverage'] : [])].join(' ');
  return [{ ...step, text: !old ? start : step.isPiped ? `(${start} && ${old})` : `${start} && ${old}` }];
}

/** Without what was there for the old runner or its compiler, unless a coverage tool has that compiler go on. */
function surroundingsFor(words: readonly Word[], keepsCompiler: boolean): string[] {
  const isIdle = ({ value }: Word): boolean =>
    /^MOCHA_\w+=/.test(value) ||
    /^NODE_OPTIONS=.*\b(ts-node|tsx)\b/.test(value) ||
    (!keepsCompiler && /^TS_NODE_\w+=/.test(value));
  const kept = words.filter((word) => !isIdle(word));
  return kept.every(({ value }) => /(^|\/)(cross-)?env$/.test(value)) ? [] : kept.map(({ text }) => text);
}

/** A home-grown runner may find its suites in any way. Any other script has to load them. */
function mayRunMovedTests(step: Step, { runner, project, setup, moved }: PackageFiles): boolean {
  const path = taskFileOf(step, runner.folder, project);
  const isHomeGrown = [...setup.files.keys()].some(({ dialect }) => !dialect.oldRunner);
  return isHomeGrown || (path !== undefined && project.reachedFrom([path]).some((one) => moved.includes(one)));
}

/** A test script that starts the new runner, for a package whose own starts no old one that we could edit there. */
function testScript(
  old: string | undefined,
  grunt: readonly Share[],
  files: PackageFiles,
  result: ScriptChanges,
): string {
  const unwritten = [...files.setup.files.values()].find(({ command }) => !command?.script)?.command;
  const start = newWords(grunt[0]?.command ?? unwritten, files).join(' ');
  if (!old || /no test specified/.test(old)) return start;
  const isLeft =
    grunt.length > 0
      ? grunt.some(({ staying }) => staying.length > 0)
      : files.scripts.some((path) => files.isOwn(path) && files.kindOf(path) === 'old');
  const runsTests = (step: Step): boolean =>
    grunt.length > 0
      ? step.words.length === 2 && grunt.some(({ command }) => step.words[1]!.value.startsWith(command.grunt!.name))
      : !isOtherWork(step) && mayRunMovedTests(step, files);
  const steps = stepsOf(old).filter(runsTests);
  const [first] = steps;
  if (isLeft && grunt.length === 0) result.unknown.push(...steps.map(({ words }) => textOf(words)));
  if (isLeft && first) return edited(old, [{ start: first.start, end: first.start, text: `${start} && ` }]);
  if (!first || steps.length > 1) return `${old} && ${start}`;
  result.replaced.push(textOf(first.words));
  const settings = first.words.filter(({ value }) => /^\w+=/.test(value)).map(({ text }) => text);
  return edited(old, [{ ...first, text: [...settings, start].join(' ') }]);
}
