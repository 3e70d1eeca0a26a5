// Has the project's own ESLint mend what it finds new in the changed files.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ts } from 'ts-morph';
import type { Change } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import type { Project } from '../index/project.js';
import type { Runner } from '../index/runners/new-runner.js';
import { eslintCommands, lintingOf, usesEslint } from '../plan/linting.js';
import type { Survey } from '../plan/survey.js';
import { isScript } from '../project/candidates.js';
import { findAll } from '../syntax/nodes.js';
import { reasonAt, Source } from '../syntax/source.js';

interface Message {
  ruleId: string | null;
  line: number;
  message: string;
  fatal?: boolean;
  fix?: { range: [number, number]; text: string };
}

type Lint = (text: string, path: string) => Promise<Message[]>;

/** ESLint's own limit, since one fix can call for another. */
const maxPasses = 10;
/** These rules look at installed packages, at files on disk or at line ends, none of which are final yet. */
const cannotJudge =
  /unresolved|missing|extraneous|unpublished|unsafe|linebreak-style$|^import(-x)?\/(named|extensions)$/;

/** Only the rules that the file met before count, so the author's own findings are left alone. */
export async function lintChanges(
  changes: readonly Change[],
  { codebase: { project }, runners }: Survey,
  formerPathOf: (path: string) => string,
  notes: Reason[],
): Promise<Change[]> {
  const { workspace } = project;
  const linters = new Map<Runner, Promise<Lint | undefined>>();
  const result: Change[] = [];
  for (const change of changes) {
    workspace.progress('Linting JavaScript', result.length, changes.length);
    const { path, text } = change;
    const runner = runners.of(path);
    const note = (line: number, words: string): void =>
      void notes.push(reasonAt('js-lint', { file: path, line, column: 1 }, words));
    try {
      if (!linters.has(runner)) linters.set(runner, linterOf(runner, project));
      // Before its flat configuration, ESLint left `.mjs` and `.cjs` files out.
      const isLeftOut =
        /\.[cm]js$/.test(path) && !project.has(path) && !lintingOf(runner, project).linters.includes('eslint');
      const lint = text && isScript(path) && !isLeftOut && (await linters.get(runner));
      const former = formerPathOf(path);
      const mended =
        lint && (await mend(project.text(former), text, (code) => lint(code, join(workspace.root, former))));
      for (const { line, ruleId, message } of mended ? mended.left : [])
        note(line, `ESLint reports ${ruleId ?? 'a fault'}: ${message}`);
      result.push(mended ? { path, text: mended.text } : change);
    } catch (error) {
      note(
        1,
        `ESLint could not run: ${(error instanceof Error ? error.message : String(error)).trim().split('\n')[0]}`,
      );
      linters.set(runner, Promise.resolve(undefined));
      result.push(change);
    }
  }
  return result;
}

async function mend(
  original: string | undefined,
  start: string,
  lint: (text: string) => Promise<Message[]>,
): Promise<{ text: string; left: Message[] }> {
  const first = await lint(start);
  if (first.length === 0) return { text: start, left: [] };
  const broken = new Set((original === undefined ? [] : await lint(original)).map(({ ruleId }) => ruleId));
  const isNew = ({ ruleId, fatal, message }: Message): boolean =>
    !broken.has(ruleId) && (ruleId ? !cannotJudge.test(ruleId) : Boolean(fatal) && !/project|tsconfig/i.test(message));
  let [text, messages] = [start, first.filter(isNew)];
  const attempt = async (next: string): Promise<boolean> => {
    const found = next === text ? undefined : await lint(next);
    if (!found || found.some(({ fatal }) => fatal)) return false;
    [text, messages] = [next, found.filter(isNew)];
    return true;
  };
  for (let pass = 0; pass < maxPasses && (await attempt(withFixes(text, messages)));) pass++;
  await attempt(withExceptions(text, messages));
  return { text, left: messages };
}

function withFixes(text: string, messages: readonly Message[]): string {
  const fixes = messages.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.range[0] - b.range[0]);
  let [result, offset] = ['', -1];
  for (const { range, text: replacement } of fixes) {
    if (range[0] <= offset) continue;
    result += text.slice(Math.max(offset, 0), range[0]) + replacement;
    offset = range[1];
  }
  return result + text.slice(Math.max(offset, 0));
}

/** What has no fix, such as a line that has grown too long, is switched off for that line. */
function withExceptions(text: string, messages: readonly Message[]): string {
  const source = Source.parse('a.tsx', text);
  const texts = [...source.literals, ...findAll(source.ast, ts.isJsxElement)];
  let offset = 0;
  const lines = text.split('\n').map((line, index, all) => {
    const start = offset;
    offset += line.length + 1;
    const rules = new Set(messages.flatMap((one) => (one.line === index + 1 && one.ruleId) || []));
    const isInText = (): boolean => texts.some((node) => node.getStart() < start && start < node.end);
    if (rules.size === 0 || isInText() || /^\s*\*/.test(line) || all[index - 1]?.includes('eslint-disable-next-line'))
      return line;
    return `${/^\s*/.exec(line)![0]}// eslint-disable-next-line ${[...rules].join(', ')}\n${line}`;
  });
  return lines.join('\n');
}

/** The package's ESLint as its scripts start it, or the style guide that brings one. None if it is not installed. */
async function linterOf(runner: Runner, project: Project): Promise<Lint | undefined> {
  if (!usesEslint(lintingOf(runner, project))) return undefined;
  const { root } = project.workspace;
  const cwd = join(root, runner.folder);
  const guide = ['standard', 'semistandard', 'ts-standard'].find((name) => runner.dependencies.has(name));
  const [command] = eslintCommands(runner.folder, project);
  let entry: string;
  try {
    entry = createRequire(join(cwd, 'package.json')).resolve(guide && !command ? guide : 'eslint');
  } catch {
    return undefined;
  }
  const loaded = (await import(pathToFileURL(entry).href)) as { default?: EslintPackage } & EslintPackage;
  const own = loaded.default ?? loaded;
  if (own.lintText)
    return async (text, filename) =>
      messagesIn(own.lintTextSync?.(text, { cwd, filename }) ?? (await own.lintText!(text, { cwd, filename })));
  const configFile = command?.configFile && join(root, command.configFile);
  const legacy = command?.looksForConfigs === false ? { useEslintrc: false } : {};
  const Linter = (await own.loadESLint?.({ cwd })) ?? own.ESLint;
  if (!Linter) {
    const engine = new own.CLIEngine!({ cwd, configFile, ...legacy });
    return async (text, path) => messagesIn(engine.executeOnText(text, path));
  }
  const linter = new Linter({ cwd, ...(configFile && { overrideConfigFile: configFile }), ...legacy });
  return async (text, filePath) => messagesIn(await linter.lintText(text, { filePath }));
}

type Results = { messages: Message[] }[];
type Report = Results | { results: Results };
type LinterClass = new (options: object) => { lintText(text: string, options: object): Promise<Report> };

/** What the versions of ESLint and of standard export. */
interface EslintPackage {
  loadESLint?(options: object): Promise<LinterClass>;
  ESLint?: LinterClass;
  CLIEngine?: new (options: object) => { executeOnText(text: string, path: string): Report };
  lintText?(text: string, options: object): Promise<Report>;
  lintTextSync?(text: string, options: object): Report;
}

function messagesIn(report: Report): Message[] {
  return (Array.isArray(report) ? report : report.results).flatMap(({ messages }) => messages);
}
