import { ts } from 'ts-morph';
import { mayHoldSuite } from '../project/candidates.js';
import { runnerPackages } from '../project/target.js';
import { isGlobal, moduleUses } from '../syntax/modules.js';
import { bare, isAccess, keyOf, nameOf } from '../syntax/nodes.js';
import { fixedValue } from '../syntax/scope.js';
import { isFileIgnored, isIgnored, reason, reasonAt, Source } from '../syntax/source.js';
import { mochaFaults } from './dialects/mocha-beside-testdeck.js';
import { readMocha } from './dialects/mocha.js';
import { readNodeunit } from './dialects/nodeunit.js';
import { readOtherRunner } from './dialects/other-runners.js';
import { readQUnit } from './dialects/qunit.js';
import { readTestdeck, testdeckPackage } from './dialects/testdeck.js';
import { readXunit } from './dialects/xunit.js';
import { qunitPackage } from './inner-runners.js';
import { codeIn, isSuite, isTest, type Codebase, type Suite, type SuiteFile, testsIn } from './model.js';
import { globalsOwner, hostOf, isData } from './runners/globals-owner.js';
import type { Runner } from './runners/new-runner.js';

const mochaHooks = ['before', 'after', 'beforeEach', 'afterEach'];
/** The globals whose calls cannot move with a file of each dialect. */
const strayGlobals: Partial<Record<SuiteFile['dialect'], string[]>> = {
  testdeck: ['test', 'suite', 'xit', 'xdescribe'],
  xunit: mochaHooks,
  nodeunit: mochaHooks,
};

/** Reads a file's legacy suites, in whichever dialect they are. */
export function readSuites(source: Source, runner: Runner, codebase: Codebase): SuiteFile | undefined {
  const globalCall = (names: string[]): ts.CallExpression | undefined =>
    source.calls.find((call) => names.some((name) => isGlobal(rootOf(call), name)) && !ts.isDecorator(call.parent));
  const found = [readTestdeck(source, codebase)];
  const declared = found[0] || importsRunner(source) ? undefined : readDeclared(source, runner, codebase);
  if (declared) found.push(declared);
  // A fixture class that an earlier run left behind can still have `test…` methods.
  if (!declared && !globalCall(['describe', 'it', 'test']) && !importsRunner(source))
    found.push(readXunit(source, codebase), readNodeunit(source, codebase));
  const [file, other] = found.filter((one) => one !== undefined);
  if (!file || testsIn(file.suites).length === 0) return undefined;
  if (other)
    file.reasons.push(reason('js-unreadable-suite', other.suites[0]!.node, 'holds suites for two different runners'));
  if (file.dialect === 'testdeck') file.reasons.push(...mochaFaults(source));
  const strayCall = globalCall(strayGlobals[file.dialect] ?? []);
  if (strayCall)
    file.reasons.push(reason('js-runner-feature', strayCall, "also holds tests or hooks in Mocha's own style"));
  markIgnored(file);
  return file;
}

/** The legacy suites of a file that may not be selected, so that what cannot be read in it is no error. */
export function suitesAt(path: string, runner: Runner, codebase: Codebase): SuiteFile | undefined {
  const { project } = codebase;
  const source = mayHoldSuite(path, project.text(path) ?? '') && project.load(path);
  try {
    return source instanceof Source ? readSuites(source, runner, codebase) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The tests of Mocha, of QUnit, or of a runner that we do not read. */
function readDeclared(source: Source, runner: Runner, codebase: Codebase): SuiteFile | undefined {
  const path = codebase.project.formerPath(source.path);
  const owner = globalsOwner(source, runner, codebase.project);
  if (isData(path, runner) || owner.kind === 'new') return undefined;
  const qunit = readQUnit(source, codebase);
  if (testsIn(qunit.suites).length > 0) {
    const host = hostOf('qunit', path, runner);
    if (host) qunit.reasons.unshift(reasonAt('js-other-runner', source.locate(0), `the test runs under ${host}`));
    return qunit;
  }
  const other = readOtherRunner(source, owner.kind === 'other' ? owner.name : undefined, codebase.origins);
  const file = other ?? (owner.kind === 'mocha' ? readMocha(source, codebase) : undefined);
  return file && testsIn(file.suites).length > 0 ? file : undefined;
}

export function isOldRunner(specifier: string): boolean {
  return (
    specifier === 'mocha' || specifier === 'nodeunit' || qunitPackage.test(specifier) || testdeckPackage.test(specifier)
  );
}

export function importsRunner(source: Source): boolean {
  return moduleUses(source).some(({ specifier }) => Object.values<string>(runnerPackages).includes(specifier));
}

/** The tests that a file declares for Vitest or Jest. A table counts once, as it does before the move. */
export function countModernTests(source: Source, { origins }: Codebase): number {
  return source.calls.filter((call) => {
    const isPending = isAccess(call.expression) && keyOf(call.expression) === 'todo';
    if ((call.arguments.length < 2 && !isPending) || ts.isDecorator(call.parent)) return false;
    const origin = origins.of(rootOf(call));
    if (origin.kind !== 'global' && origin.kind !== 'package') return false;
    const holders = origin.kind === 'global' ? ['global'] : Object.values<string>(runnerPackages);
    const name = holders.includes(origin.name) ? origin.path[0] : origin.kind === 'global' && origin.name;
    return name === 'test' || name === 'it';
  }).length;
}

/** `test` in `test.skip.each(rows)(…)`, in `(slow ? test.skip : test)(…)`, and behind a name for one of those. */
function rootOf(call: ts.CallExpression): ts.Expression {
  let node = bare(call.expression);
  for (;;) {
    const named = ts.isIdentifier(node) && fixedValue(node);
    if (ts.isConditionalExpression(node)) node = bare(node.whenFalse);
    else if (named && named.end <= node.pos && ts.isConditionalExpression(bare(named))) node = bare(named);
    else if (isAccess(node) || ts.isCallExpression(node)) node = bare(node.expression);
    else return node;
  }
}

function markIgnored({ source, suites, reasons }: SuiteFile): void {
  if (!source.text.includes('testshift:ignore') && suites.every(({ classes }) => classes.length < 2)) return;
  const ignore = (target: { node: ts.Node; name: string; reasons: SuiteFile['reasons'] }): void => {
    if (!ts.isSourceFile(target.node) && isIgnored(target.node))
      target.reasons.unshift(reason('js-ignored', target.node, `${target.name} is marked testshift:ignore`));
  };
  const visit = (suite: Suite): void => {
    ignore(suite);
    for (const base of suite.classes.slice(1))
      ignore({ node: base, name: nameOf(base) ?? 'a base class', reasons: suite.reasons });
    for (const member of suite.members) {
      if (isSuite(member)) visit(member);
      else if (isTest(member)) ignore(member);
    }
  };
  suites.forEach(visit);
  const declarations = codeIn(suites).flatMap(({ member, path }) => [member.node, ...path.map(({ node }) => node)]);
  if (isFileIgnored(source, new Set(declarations)))
    reasons.unshift(reasonAt('js-ignored', source.locate(0), 'the file is marked testshift:ignore'));
}
