// What the old runner loaded besides the tests: `--require`, `--file`, and files without tests among those it ran.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { oldRunners } from '../dialects/index.js';
import { isTestPath } from '../project/candidates.js';
import { isInFolder } from '../project/files.js';
import { isExport, isGlobal, type ModuleUse, moduleUses, specifierOf } from '../syntax/modules.js';
import { isAssignment, isDirective } from '../syntax/nodes.js';
import { reason, reasonAt, Source } from '../syntax/source.js';
import { quotesRunner } from '../targets/index.js';
import type { Codebase } from './model.js';
import { milliseconds } from './runners/flags.js';
import { isData } from './runners/globals-owner.js';
import type { Runner } from './runners/new-runner.js';
import type { OldCommand } from './runners/old-commands.js';

/** Loaders whose work the new runner does itself. */
const compilers =
  /^(\.\/)?(node_modules\/)?(ts-node|tsx|esm$|@swc|esbuild-(register|runner)|sucrase|source-map-support|tsconfig-paths|mocha-typescript|espower)/;
/** How tests are usually declared, which saves parsing most files. */
const plainDeclaration =
  /^[^/*\n]*((?<![.\w$])(x?it|test|specify|describe|suite)(\.\w+)*\s*\(\s*['"`\w]|\bQUnit\.(test|module|skip|only|todo)\b|@suite\b|\btest\.done\b)/m;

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
    timeLimit:
      options.has('no-timeout') || options.has('no-timeouts') ? 0 : milliseconds(options.get('timeout')?.[0] ?? ''),
    checksLeaks: options.has('check-leaks'),
    reasons: [],
  };
  const refuse = (file: string, words: string): void =>
    void result.reasons.push(reasonAt('js-set-up-file', { file, line: 1, column: 1 }, words));
  for (const path of options.get('unread') ?? [])
    refuse(path, `only running ${path} would tell how ${command.runner.name} is set up`);
  if (options.has('delay')) refuse(manifest, `${command.runner.name}'s --delay has no counterpart`);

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
    const sharesGlobals = /\bglobal(This)?\.\w+\s*=|\.use\(|\.should\(|register/.test(source.text);
    result.preloads.push({
      source,
      isListed,
      isLate: isLate && hooks.length === 0 && !sharesGlobals,
      hooks,
      tests,
      isIdle,
    });
  };
  for (const name of [...(options.get('require') ?? []), ...(options.get('file') ?? [])].filter(
    (one) => !compilers.test(one),
  )) {
    const path = project.resolve(manifest, `./${name}`);
    const source = path === undefined ? name : project.load(path);
    if (typeof source === 'string' || source instanceof Source) add(source, false, false);
    else refuse(path!, `${path} ${source.message}`);
  }

  const isGuessed = !command.script && !command.grunt;
  const listed = (
    isGuessed
      ? project.scripts.filter((path) => isTestPath(path) && isInFolder(path, runner.folder))
      : [...command.files.keys()]
  ).filter((path) => !isData(path, runner));
  const firstSuite = listed.find((path) => declaresTests(path, codebase));
  for (const path of command.runner.readSetUpFile ? listed : []) {
    const text = project.text(path) ?? '';
    if (declaresTests(path, codebase) || (path + text).includes('testshift-s') || quotesRunner(text)) continue;
    if (isGuessed && !hookName.test(text)) continue;
    const source = project.load(path);
    if (!(source instanceof Source) || (isGuessed && command.runner.readSetUpFile!(source, origins).hooks.length === 0))
      continue;
    if (source.ast.statements.some(hasEffect)) add(source, true, firstSuite !== undefined && firstSuite < path);
  }
  const entryPoints = preloadedSources({ preloads: result.preloads.filter(({ isListed }) => isListed && !firstSuite) });
  for (const { path } of entryPoints.filter(({ calls }) => calls.some(loadsComputedPath)))
    refuse(path, `only running ${path} would tell which tests it loads`);
  const loaded = [...listed, ...preloadedSources(result).map(({ path }) => path)];
  return { ...result, ...command.runner.settingsIn?.(loaded, project, origins) };
}

export function declaresTests(path: string, { project, origins }: Codebase): boolean {
  if (plainDeclaration.test(project.text(path) ?? '')) return true;
  return project
    .sourcesMatching([path], /\b(x?it|test|x?specify)\b/)
    .some((source) =>
      oldRunners.some(({ uses }) => uses?.in(source, origins).some(({ declaresTest }) => declaresTest)),
    );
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

function loadsComputedPath(call: ts.CallExpression): boolean {
  const loads = (node: ts.Node): boolean => isGlobal(node, 'require') || node.kind === ts.SyntaxKind.ImportKeyword;
  return (loads(call.expression) && specifierOf(call) === undefined) || call.arguments.some(loads);
}

/** Whether loading does more than declare and export. */
function hasEffect(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return !statement.importClause;
  if (!ts.isExpressionStatement(statement)) return ts.isIfStatement(statement) || ts.isTryStatement(statement);
  const { expression } = statement;
  if (!isAssignment(expression)) return !ts.isStringLiteral(expression);
  const { left } = expression;
  return !isExport(left) && (ts.isIdentifier(left) || /^(global|process|QUnit)/.test(left.getText()));
}
