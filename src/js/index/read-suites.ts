import { ts } from 'ts-morph';
import { dialects } from '../dialects/index.js';
import { mayHoldSuite } from '../project/candidates.js';
import { isGlobal, specifierOf } from '../syntax/modules.js';
import { bare, isAccess, isAssignment, keyOf, nameOf } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { isFileIgnored, isIgnored, reason, reasonAt, Source } from '../syntax/source.js';
import { importsRunner, targetImportedBy } from '../targets/index.js';
import {
  type Codebase,
  codeIn,
  type Dialect,
  isSuite,
  isTest,
  type Place,
  type Suite,
  type SuiteFile,
  testsIn,
} from './model.js';
import { globalsOwner, hostOf, isData } from './runners/globals-owner.js';
import type { Runner } from './runners/new-runner.js';

/** Reads a file's legacy suites, in whichever dialect they are. */
export function readSuites(source: Source, runner: Runner, codebase: Codebase): SuiteFile | undefined {
  const globalCall = (names: readonly string[]): ts.CallExpression | undefined =>
    source.calls.find((call) => names.some((name) => isGlobal(rootOf(call), name)) && !ts.isDecorator(call.parent));
  const { project } = codebase;
  const path = project.formerPath(source.path);
  const owner = globalsOwner(source, runner, project);
  const place: Place = {
    globalsOwner: 'runner' in owner ? owner.runner : undefined,
    hostFor: (oldRunner) => hostOf(oldRunner, path, runner),
  };
  const read = (isOfKind: (dialect: Dialect) => unknown): SuiteFile[] =>
    dialects.filter(isOfKind).flatMap((dialect) => {
      const reading = dialect.read(source, codebase, place);
      return reading ? { ...reading, dialect } : [];
    });
  const named = read(({ declaredBy, isGuessed }) => declaredBy !== 'calls' && !isGuessed);
  const isTaken = named.length > 0 || importsRunner(source) || isData(path, runner) || owner.kind === 'new';
  const called = isTaken
    ? undefined
    : read(({ declaredBy }) => declaredBy === 'calls').find(({ suites }) => testsIn(suites).length > 0);
  // A fixture class that an earlier run left behind can still have `test…` methods.
  const callsRunner = called ?? globalCall(['describe', 'it', 'test']) ?? importsRunner(source);
  const [file, other] = [
    ...named,
    ...(called ? [called] : []),
    ...(callsRunner ? [] : read(({ isGuessed }) => isGuessed)),
  ];
  if (!file || testsIn(file.suites).length === 0) return undefined;
  if (other)
    file.reasons.push(reason('js-unreadable-suite', other.suites[0]!.node, 'holds suites for two different runners'));
  const strayCall = globalCall(file.dialect.strayGlobals ?? []);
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

/** The tests that a file declares for Vitest or Jest. A table counts once, as it does before the move. */
export function countModernTests(source: Source, { origins }: Codebase): number {
  return source.calls.filter((call) => {
    const isPending = isAccess(call.expression) && keyOf(call.expression) === 'todo';
    if ((call.arguments.length < 2 && !isPending) || ts.isDecorator(call.parent)) return false;
    const origin = origins.of(rootOf(call));
    if (origin.kind !== 'global' && origin.kind !== 'package') return false;
    const isHolder = origin.kind === 'global' ? origin.name === 'global' : targetImportedBy(origin.name);
    const name = isHolder ? origin.path[0] : origin.kind === 'global' && origin.name;
    return name === 'test' || name === 'it';
  }).length;
}

/** `test` in `test.skip.each(rows)(…)`, in `(slow ? test.skip : test)(…)`, in `ifOnline(test)(…)`, and behind a name for one of those. */
function rootOf(call: ts.CallExpression): ts.Expression {
  let node = bare(call.expression);
  for (;;) {
    const named = ts.isIdentifier(node) && chosenValue(node);
    const handed = ts.isCallExpression(node) && node !== call && node.arguments.length === 1 && node.arguments[0]!;
    if (ts.isConditionalExpression(node)) node = bare(node.whenFalse);
    else if (named) node = bare(named);
    else if (handed && /^(it|test)(\.(skip|only))?$/.test(handed.getText())) node = handed;
    else if (isAccess(node) || ts.isCallExpression(node)) node = bare(node.expression);
    else return node;
  }
}

/** The first value of a variable that a condition or a function chooses, or that is assigned again. */
function chosenValue(name: ts.Identifier): ts.Expression | undefined {
  const binding = bindingOf(name);
  if (!binding || !ts.isVariableDeclaration(binding.parent)) return undefined;
  const [assignment] = referencesTo(binding).flatMap(({ parent }) => (isAssignment(parent) ? parent : []));
  const value = binding.parent.initializer ?? assignment?.right;
  const isChosen =
    value &&
    (assignment ??
      (ts.isConditionalExpression(bare(value)) || (ts.isCallExpression(value) && specifierOf(value) === undefined)));
  return isChosen && value.end <= name.pos ? value : undefined;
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
