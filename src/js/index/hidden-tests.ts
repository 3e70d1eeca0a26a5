// Files that the old runner loads, and that may test more than their own text shows.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { isOldRunner, oldRunners } from '../dialects/index.js';
import { isHelperPath } from '../project/candidates.js';
import { isGlobal, specifierOf } from '../syntax/modules.js';
import { bare, calleeName, holds, isAccess, isRoutine, walk } from '../syntax/nodes.js';
import { bindingOf, fixedValue } from '../syntax/scope.js';
import { type Source, sourceOf } from '../syntax/source.js';
import { ownerOf } from './declarations.js';
import type { Codebase } from './model.js';

export interface HiddenTests {
  source: Source;
  /** The files with tests that it may load by a path that it works out. */
  guests: string[];
  /** Whether all that it asks of a runner is a global `describe` and `it`, for plain functions. */
  isPortable: boolean;
}

type LoadingStep = ts.CallExpression | ts.NewExpression | ts.ThrowStatement;

const assertionLibrary =
  /^((node:)?assert(\/strict)?|chai|should|expect(\.js)?|must|unexpected|power-assert|@hapi\/code)$/;
/** Packages that declare their tests through the global `describe` and `it`, with no `this` and no callback. */
const plainDeclarers = /^(eslint|@typescript-eslint\/rule-tester|markdown-it-testgen)$/;
/** Packages that set tests up, and declare none. */
const setUpLibrary =
  /^(@?babel|chai|sinon|nock|should|dotenv|jsdom|global-jsdom|mock|source-map-support|ts-node|bluebird)/;
const utilityLibrary = /^(lodash|underscore|ramda|async|supertest|fs-extra|graceful-fs|rimraf|mkdirp|debug)([./]|$)/;
const setUpName = /(^|[/._-])(set-?up|helpers?|common|bootstrap|init|env|support|config|globals?|hooks?|utils?)[./_-]/i;

export function sharesGlobals({ text }: Source): boolean {
  return /\bglobal(This)?\.\w+\s*=|\bprocess\.env\.\w+\s*=[^=]|(chai\W*\.|(?<![.\w]))use\(|\.should\(|register/.test(
    text,
  );
}

/** The calls and `throw` statements that may run while the file loads. */
export function runWhileLoading({ ast }: Source): LoadingStep[] {
  const found: LoadingStep[] = [];
  const bodies = new Set<ts.Node>([ast]);
  for (const body of bodies) {
    walk(body, (node) => {
      if (node !== body && ts.isFunctionLike(node)) return false;
      if (ts.isThrowStatement(node)) found.push(node);
      if (!ts.isCallOrNewExpression(node)) return true;
      found.push(node);
      const isLater = /^(x?it|test|specify|before|after|setup|teardown|suiteSetup|suiteTeardown)(Each)?\b/.test(
        node.expression.getText(),
      );
      for (const part of isLater ? [] : [node.expression, ...(node.arguments ?? [])].map(bare)) {
        const value = ts.isIdentifier(part) ? (fixedValue(part) ?? bindingOf(part)?.parent) : part;
        if (value && isRoutine(value)) bodies.add(value);
      }
      return true;
    });
  }
  return found;
}

/** What a file without readable tests may test all the same. `unlisted` are the test files that no command names. */
export function hiddenTestsIn(
  source: Source,
  unlisted: readonly string[],
  codebase: Codebase,
): HiddenTests | undefined {
  const { origins } = codebase;
  const steps = runWhileLoading(source);
  const uses = oldRunners.flatMap(({ uses }) => uses?.in(source, origins) ?? []);
  const declaring = uses.filter(({ node, rootHook }) => !rootHook && !/^QUnit\.config\b/.test(node.getText()));
  const mayBeSetUp = declaring.length === 0 && (uses.length > 0 || looksLikeSetUp(source, codebase));
  const verdicts = steps.flatMap((step) => isPortableTest(step, mayBeSetUp, codebase) ?? []);
  const guests = guestsOf(source, unlisted, true, verdicts.includes(false));
  if (declaring.length + verdicts.length + guests.length === 0) return undefined;
  const isPortable =
    verdicts.length + guests.length > 0 &&
    !verdicts.includes(false) &&
    uses.every(({ node }) => isGlobal(node, 'describe') && ts.isCallExpression(node.parent)) &&
    !/\bthis\b/.test(source.text);
  return { source, guests, isPortable };
}

function looksLikeSetUp(source: Source, { project }: Codebase): boolean {
  if (/[.-](test|spec)s?\.\w+$/.test(source.path) && !setUpName.test(posix.basename(source.path))) return false;
  return sharesGlobals(source) || setUpName.test(source.path) || project.importersOf(source.path).length > 0;
}

/** Nothing for a step that tests nothing. In a file that `mayBeSetUp`, only a step that declares tests counts. */
function isPortableTest(step: LoadingStep, mayBeSetUp: boolean, codebase: Codebase): boolean | undefined {
  const unlessSetUp = (mayTest: boolean): false | undefined => (mayTest && !mayBeSetUp ? false : undefined);
  if (ts.isThrowStatement(step)) return unlessSetUp(true);
  const holder = ts.findAncestor(step.parent, (one) => !isAccess(one) && !ts.isAwaitExpression(one))!;
  if (specifierOf(step) !== undefined || !(ts.isExpressionStatement(holder) || ts.isArrowFunction(holder)))
    return undefined;

  const origin = originAtRoot(step, codebase);
  if (/\.should\b|^(expect|assert)\b/.test(step.expression.getText()) && !/\.should\(\)$/.test(step.getText()))
    return unlessSetUp(true);
  if (origin.kind === 'package') {
    if (plainDeclarers.test(origin.name)) return true;
    return unlessSetUp(
      assertionLibrary.test(origin.name) || !(isBuiltin(origin.name) || setUpLibrary.test(origin.name)),
    );
  }
  const home = origin.kind === 'node' ? sourceOf(origin.node) : origin.kind === 'module' ? origin.source : undefined;
  if (!home || home === sourceOf(step) || !isHelperPath(home.path)) return undefined;
  return oldRunners.some(({ uses }) => uses?.in(home, codebase.origins).some(({ declaresTest }) => declaresTest))
    ? false
    : unlessSetUp(true);
}

/** Where `a` comes from in `a.b().c()`, also through a variable that holds `new a()`. */
function originAtRoot(call: ts.Expression, codebase: Codebase): ReturnType<Codebase['origins']['of']> {
  const origin = codebase.origins.of(call);
  if (origin.kind === 'package') return origin;
  const node = bare(call);
  if (isAccess(node) || ts.isCallOrNewExpression(node)) return originAtRoot(node.expression, codebase);
  const value = ts.isIdentifier(node) && fixedValue(node);
  const isMade =
    value && value.end <= node.pos && ts.isCallOrNewExpression(bare(value)) && specifierOf(bare(value)) === undefined;
  return isMade ? originAtRoot(value, codebase) : origin;
}

/**
 * The unlisted test files in the folders that the file names, if it loads a path that it works out or `callsOut` to
 * code that could. One that `isAllItDoes`, and names no folder, may load any below its own.
 */
export function guestsOf(
  source: Source,
  unlisted: readonly string[],
  isAllItDoes: boolean,
  callsOut = false,
): string[] {
  if (unlisted.length === 0) return [];
  const loads = (node: ts.Node): boolean => isGlobal(node, 'require') || node.kind === ts.SyntaxKind.ImportKeyword;
  const computes = runWhileLoading(source).some(
    (step) =>
      ts.isCallExpression(step) &&
      ((loads(step.expression) && specifierOf(step) === undefined) || step.arguments.some(loads)),
  );
  if (!computes && !callsOut) return [];
  const home = posix.dirname(source.path);
  const below = (folder: string): string[] =>
    unlisted.filter((path) => folder === '.' || path.startsWith(`${folder}/`));
  const names = source.literals.flatMap((one) => (ts.isStringLiteralLike(one) && /\w/.test(one.text) ? one.text : []));
  const named = names
    .map((name) => name.replace(/\/?\*.*|\/$/, ''))
    .flatMap((name) => (/\w/.test(name) ? [posix.join(home, name), posix.join('.', name)] : []))
    .flatMap(below);
  return [...new Set(named.length > 0 || !(computes && isAllItDoes) ? named : below(home))];
}

/** The steps by which a file with readable tests may have a package declare more, through the old runner's globals. */
export function declaringCalls(source: Source, codebase: Codebase): ts.CallExpression[] {
  const isStep = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) && ts.isExpressionStatement(node.parent);
  return runWhileLoading(source)
    .filter(isStep)
    .filter((step) => {
      const origin = originAtRoot(step, codebase);
      if (origin.kind !== 'package' || specifierOf(step) !== undefined || isOldRunner(origin.name)) return false;
      const { name } = origin;
      if (plainDeclarers.test(name)) return true;
      if (isBuiltin(name) || [assertionLibrary, setUpLibrary, utilityLibrary].some((known) => known.test(name)))
        return false;
      // Outside any suite, a file more likely sets a package up.
      return /test|spec|suite|mocha|^it-|^bdd-/i.test(`${name} ${calleeName(step)}`) || isAloneInSuite(step);
    });
}

/** Whether the step stands in a suite that shows no test of its own. */
function isAloneInSuite(step: ts.Node): boolean {
  const owner = ownerOf(step);
  const isTestCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && /^x?(it|test|specify)\b/.test(node.getText());
  const isSuite =
    owner && ts.isCallExpression(owner.parent) && /^(describe|context|suite)\b/.test(owner.parent.getText());
  return Boolean(isSuite) && !holds(owner!, isTestCall);
}

/** Whether such a call asks no more of a runner than a global `describe` and `it`. */
export function declaresPlainly(call: ts.CallExpression, codebase: Codebase): boolean {
  const origin = originAtRoot(call, codebase);
  return origin.kind === 'package' && plainDeclarers.test(origin.name);
}
