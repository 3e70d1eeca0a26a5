// The command lines that a package's scripts run: their own, and those of the Makefiles and task files that they start.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { asRecord } from '../../project/files.js';
import { scriptsRunBy, type Step, stepsOf, type Word } from '../../project/shell.js';
import { calleeName } from '../../syntax/nodes.js';
import { Source } from '../../syntax/source.js';
import { Style } from '../../syntax/style.js';
import type { Project } from '../project.js';

export interface CommandLine {
  /** The script of package.json that is this line, or leads to it. */
  script: string;
  text: string;
  steps: Step[];
  /** Where the line is, unless it is the script itself. `spell` gives what stands there for a new text. */
  place?: { path: string; start: number; end: number; spell(text: string): string };
}

type Line = Omit<CommandLine, 'script'>;

const taskFiles: Record<string, string[]> = {
  make: ['GNUmakefile', 'makefile', 'Makefile'],
  jake: ['Jakefile', 'Jakefile.js', 'jakefile.js'],
  gulp: ['gulpfile.js', 'Gulpfile.js', 'gulpfile.cjs', 'gulpfile.mjs', 'gulpfile.babel.js'],
};

export function scriptsOf(folder: string, project: Project): Record<string, string> {
  const { scripts } = project.json(posix.join(folder, 'package.json'));
  const entries = Object.entries(asRecord(scripts));
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

/** Those that `npm test` runs come first. */
export function commandLines(folder: string, project: Project): CommandLine[] {
  const scripts = scriptsOf(folder, project);
  const lines = [...new Set([...scriptsRunBy('test', scripts), ...Object.keys(scripts)])].flatMap((script) => {
    const steps = stepsOf(scripts[script]!);
    const own = { text: scripts[script]!, steps: steps.map((step) => withCalleeInPlace(step, scripts)) };
    return [own, ...steps.flatMap((step) => linesBehind(step, folder, project))].map((line) => ({ ...line, script }));
  });
  const isSame = ({ place: one }: Line, { place: other }: Line): boolean =>
    one !== undefined && one.path === other?.path && one.start === other.start;
  return lines.filter((line, index) => !lines.slice(0, index).some((earlier) => isSame(line, earlier)));
}

/** `npm run unit -- --bail` is the one command of that script, with more arguments. */
function withCalleeInPlace(step: Step, scripts: Readonly<Record<string, string>>): Step {
  const values = step.words.map(({ value }) => value);
  const start = values.findIndex((value) => /^(npm|yarn|pnpm)$/.test(value));
  const at = values.findIndex((value, index) => index > start && !/^(run|run-script|-s|--silent)$/.test(value));
  const name = values[at] ?? '';
  const isHandedOn = values[start] !== 'npm' || values[at + 1] === '--';
  const handed = step.words.slice(at + 1).filter(({ value }) => value !== '--');
  const isAlone = Object.hasOwn(scripts, name) && !(`pre${name}` in scripts) && !(`post${name}` in scripts);
  if (start < 0 || !isAlone || !isHandedOn || handed.length === 0) return step;
  const [callee, other] = stepsOf(scripts[name]!);
  return callee && !other ? { ...step, words: [...step.words.slice(0, start), ...callee.words, ...handed] } : step;
}

/** The project's file that says what the step does: a Makefile, a task file or a script. */
export function taskFileOf({ words }: Step, folder: string, project: Project): string | undefined {
  const [program = '', ...rest] = words
    .map(({ value }) => value)
    .filter((value) => !/^(\w+=.*|npx|cross-env|nyc|c8|-.*)$/s.test(value));
  const name = posix.basename(program);
  const script = /^(node|sh|bash)$/.test(name) ? rest[0] : program.includes('/') ? program : undefined;
  const names = Object.hasOwn(taskFiles, name) ? taskFiles[name]! : script ? [script, `${script}.js`] : [];
  return names.map((one) => posix.join(folder, one)).find((path) => project.has(path));
}

function linesBehind(step: Step, folder: string, project: Project): Line[] {
  const path = taskFileOf(step, folder, project);
  const text = path && project.text(path);
  if (!text) return [];
  if (/makefile$/i.test(path)) return recipeLines(path, text, step.words);
  if (/\.(ba)?sh$/.test(path) || /^#!.*\b(ba)?sh\b/.test(text))
    return [...text.matchAll(/(?<=^[ \t]*(?:exec )?)(?!exec )[^#\s](?:\\\n|.)*/gm)].map((line) => lineAt(path, line));
  const source = /\b(exec|execSync|shell)\b/.test(text) && project.load(path);
  return source instanceof Source ? executedStrings(source) : [];
}

function lineAt(path: string, { 0: text, index: start }: RegExpExecArray): Line {
  return { text, steps: stepsOf(text), place: { path, start, end: start + text.length, spell: (line) => line } };
}

/** The recipes of the targets that make is asked for, and of those that they depend on. */
function recipeLines(path: string, text: string, words: readonly Word[]): Line[] {
  const rules = [...text.matchAll(/^(\w[\w./-]*)[ \t]*:(?!=)(.*)((?:\n+\t(?:\\\n|.)*)*)/gm)];
  const named = rules.filter(([, target]) => words.some(({ value }) => value === target));
  const reached = new Set(named.length > 0 ? named : rules.slice(0, 1));
  for (const [, , needed] of reached)
    for (const rule of rules) if (needed!.split(/\s+/).includes(rule[1]!)) reached.add(rule);
  const isReached = (offset: number): boolean =>
    [...reached].some((rule) => rule.index < offset && offset < rule.index + rule[0].length);

  const variables = new Map(
    [...text.matchAll(/^(\w+)[ \t]*[:?]?=[ \t]*((?:\\\n|.)*)/gm)].map(([, name, value]) => [name!, value!]),
  );
  const expand = (written: string, seen: string[]): string =>
    written
      .replace(/\$[({](\w+)[)}]/g, (all, name: string) =>
        seen.includes(name) ? all : expand(variables.get(name) ?? '', [...seen, name]),
      )
      .replace(/\$\(wildcard ([^()]*)\)/g, '$1')
      .replaceAll('$(shell ', '$(');
  const expanded = (word: Word): Word[] => {
    const full = expand(word.text, []);
    return full === word.text ? [word] : stepsOf(full).flatMap((step) => step.words);
  };
  return [...text.matchAll(/(?<=(?<!\\)\n\t[@+-]*)[^@+\s-](?:\\\n|.)*/g)]
    .filter(({ index }) => isReached(index))
    .map((match) => lineAt(path, match))
    .map((line) => ({ ...line, steps: line.steps.map((step) => ({ ...step, words: step.words.flatMap(expanded) })) }));
}

/** The commands that a script hands to the shell as one written-out string. */
function executedStrings(source: Source): Line[] {
  const style = new Style(source);
  return source.calls.flatMap((call) => {
    const [argument] = /^(exec|execSync|shell)$/.test(calleeName(call) ?? '') ? call.arguments : [];
    const isJoined = argument && ts.isCallExpression(argument) && /^(join|normalize)$/.test(calleeName(argument) ?? '');
    const [literal, other] = isJoined ? argument.arguments : [argument];
    if (!literal || other || !ts.isStringLiteralLike(literal)) return [];
    const spell = (text: string): string => style.quote(text);
    const place = { path: source.path, start: argument!.getStart(), end: argument!.end, spell };
    return { text: literal.text, steps: stepsOf(literal.text), place };
  });
}
