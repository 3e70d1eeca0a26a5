// What the old runner loaded besides the tests: `--require`, `--file`, and files without tests among those it ran.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { isTestPath } from '../project/candidates.js';
import { isExport, type ModuleUse, moduleUses, specifierOf } from '../syntax/modules.js';
import { isAssignment, isDirective } from '../syntax/nodes.js';
import { reason, reasonAt, Source } from '../syntax/source.js';
import { quotesRunner } from '../targets/index.js';
import { runWhileLoading, sharesGlobals } from './hidden-tests.js';
import { declaresTests, loadingOf } from './loading.js';
import type { Codebase } from './model.js';
import { milliseconds } from './runners/flags.js';
import type { Runner } from './runners/new-runner.js';
import type { OldCommand } from './runners/old-commands.js';

/** Loaders whose work the new runner does itself. */
export const compilers =
  /^(\.\/)?(node_modules\/)?(ts-node|tsx|esm$|@swc|esbuild-(register|runner)|sucrase|source-map-support|tsconfig-paths|mocha-typescript|espower)/;

export { declaresTests };

export const hookName = /\b(before|after|setup|teardown|suiteSetup|suiteTeardown)(Each)?\b/;

export interface Preload {
  /** A file of the project, or else the name of a package. */
  source: Source | string;
  /** Whether the command names it like a file of tests. */
  isListed: boolean;
  /** Whether it loaded after the tests were declared, and so must not run before them now. */
  isLate: boolean;
  /** The kinds of root hooks that it declares. */
  hooks: string[];
  /** The files of tests that it loads, as an entry point does. */
  tests: string[];
  /** Whether it only sets QUnit's options or loads tests, so that it need not load any more. */
  isIdle: boolean;
}

/** What goes with every file of one command. */
export interface OldSetup {
  preloads: Preload[];
  /** In milliseconds, where the project sets one. */
  timeLimit: number | undefined;
  checksLeaks: boolean;
  /** These hold back every test. */
  reasons: Reason[];
}

const known = new WeakMap<OldCommand, OldSetup>();

export function oldSetupOf(command: OldCommand, runner: Runner, codebase: Codebase): OldSetup {
  if (!known.has(command)) known.set(command, read(command, runner, codebase));
  return known.get(command)!;
}

function read(command: OldCommand, runner: Runner, codebase: Codebase): OldSetup {
  const { project, origins } = codebase;
  const { options } = command;
  const manifest = posix.join(runner.folder, 'package.json');
  const result: OldSetup = {
    preloads: [],
    timeLimit: milliseconds(options.get('timeout')?.[0] ?? ''),
    checksLeaks: options.has('check-leaks'),
    reasons: [],
  };
  const refuse = (file: string, words: string): void =>
    void result.reasons.push(reasonAt('js-set-up-file', { file, line: 1, column: 1 }, words));
  for (const path of options.get('unread') ?? [])
    refuse(project.has(path) ? path : manifest, `only running ${path} would tell how ${command.runner.name} is set up`);
  const lacking = [
    ...['delay', 'filter', 'module'].filter((name) => options.has(name)),
    ...(options.get('loader') ?? []).filter((name) => !compilers.test(name)).map((name) => `loader ${name}`),
    ...(options.get('grep') ?? [])
      .filter((pattern) => /^\/.*\/[a-z]+$/.test(pattern))
      .map((pattern) => `grep ${pattern}`),
  ];
  for (const flag of lacking) refuse(manifest, `${command.runner.name}'s --${flag} has no counterpart`);

  const add = (source: Source | string, isListed: boolean, isLate: boolean): void => {
    if (result.preloads.some((one) => one.source === source)) return;
    if (typeof source === 'string')
      return void result.preloads.push({ source, isListed, isLate, hooks: [], tests: [], isIdle: false });
    const { hooks = [], onlySetsOptions, stray } = command.runner.readSetUpFile?.(source, origins) ?? {};
    const tests = testsLoadedBy(source, codebase);
    const isIdle = onlySetsOptions || onlyLoads(source, tests, project);
    if (stray)
      result.reasons.push(
        reason('js-set-up-file', stray, `${source.path} uses ${stray.getText()}, which has no counterpart`),
      );
    result.preloads.push({
      source,
      isListed,
      isLate: isLate && hooks.length === 0 && !sharesGlobals(source) && !source.text.includes('.use('),
      hooks,
      tests,
      isIdle,
    });
  };
  for (const name of [...(options.get('require') ?? []), ...(options.get('file') ?? [])].filter(
    (one) => !compilers.test(one),
  )) {
    // A file above the root is not among the project's until it is asked for.
    for (const end of name.startsWith('.') ? ['', '.js', '.cjs', '.mjs', '.ts'] : [])
      project.admits(posix.join(runner.folder, name + end));
    const path = project.resolve(manifest, `./${name}`);
    const source = path === undefined ? name : project.load(path);
    if (typeof source === 'string' || source instanceof Source) add(source, false, false);
    else refuse(path!, `${path} ${source.message}`);
  }

  const { isGuessed, listed, hidden, guests } = loadingOf(command, runner, codebase);
  const firstSuite = listed.find((path) => declaresTests(path, codebase));
  for (const path of command.runner.readSetUpFile ? listed : []) {
    const text = project.text(path) ?? '';
    if (declaresTests(path, codebase) || (path + text).includes('testshift-s') || quotesRunner(text)) continue;
    if (isGuessed && !hookName.test(text)) continue;
    const source = project.load(path);
    if (!(source instanceof Source)) continue;
    const hasHooks = command.runner.readSetUpFile!(source, origins).hooks.length > 0;
    if (guests.has(path) && (hasHooks || sharesGlobals(source)) && firstSuite !== undefined)
      refuse(path, `${path} sets the tests up, but only running it would tell which tests it loads`);
    if (hidden.has(path) || (isGuessed && !hasHooks)) continue;
    // What another file imports is loaded anyway. Any other file is there for whatever it does.
    const isOnItsOwn = (): boolean => runWhileLoading(source).length > 0 && project.importersOf(path).length === 0;
    if (source.ast.statements.some(hasEffect) || isOnItsOwn())
      add(source, true, firstSuite !== undefined && firstSuite < path);
  }
  const loaded = [...listed, ...preloadedSources(result).map(({ path }) => path)];
  return { ...result, ...command.runner.settingsIn?.(loaded, project, origins) };
}

export function preloadedSources({ preloads }: Pick<OldSetup, 'preloads'>): Source[] {
  return preloads.flatMap(({ source }) => (typeof source === 'string' ? [] : source));
}

/** The package through which Babel compiles what is required. */
export function babelHookIn({ preloads }: OldSetup): string | undefined {
  const texts = preloads.map(({ source }) => (typeof source === 'string' ? source : source.text));
  return /@?\bbabel(-core)?[-/]register\b/.exec(texts.join('\n'))?.[0];
}

/** A file whose exports are used, such as one with shared examples, is a helper and has to load. */
function testsLoadedBy(entry: Source, codebase: Codebase): string[] {
  const { project } = codebase;
  const onlyRuns = ({ node }: ModuleUse): boolean =>
    ts.isImportDeclaration(node) ? !node.importClause : ts.isExpressionStatement(node.parent);
  const tests = new Set<string>();
  const lists = new Set([entry]);
  for (const list of lists) {
    const paths = moduleUses(list)
      .filter(onlyRuns)
      .flatMap(({ specifier }) => project.resolve(list.path, specifier) ?? []);
    for (const path of paths.filter(isTestPath)) {
      if (declaresTests(path, codebase)) tests.add(path);
      else for (const source of project.sourcesMatching([path], /require|import/)) lists.add(source);
    }
  }
  return [...tests];
}

function onlyLoads({ ast, path }: Source, tests: readonly string[], project: Codebase['project']): boolean {
  const loadsTests = (statement: ts.Statement): boolean => {
    const specifier = specifierOf(ts.isExpressionStatement(statement) ? statement.expression : statement);
    return specifier !== undefined && tests.includes(project.resolve(path, specifier) ?? '');
  };
  return tests.length > 0 && ast.statements.every((statement) => isDirective(statement) || loadsTests(statement));
}

/** Whether loading does more than declare and export. */
function hasEffect(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return !statement.importClause;
  if (!ts.isExpressionStatement(statement))
    return ts.isIfStatement(statement) || ts.isTryStatement(statement) || ts.isIterationStatement(statement, true);
  const { expression } = statement;
  if (!isAssignment(expression)) return !ts.isStringLiteral(expression);
  const { left } = expression;
  return !isExport(left) && (ts.isIdentifier(left) || /^(global|process|QUnit)/.test(left.getText()));
}
