import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { isConditional } from '../../index/declarations.js';
import {
  type Codebase,
  type Hook,
  isHook,
  isTest,
  type Member,
  type Reading,
  type Suite,
  type Test,
  testsIn,
} from '../../index/model.js';
import { mayCallDone, reachedFrom, type TestObjectUse, usesArguments } from '../../index/test-object.js';
import { unreadableReason } from '../../index/unreadable.js';
import { isTestPath } from '../../project/candidates.js';
import {
  calleeName,
  callOf,
  enclosingFunction,
  endsByThrowing,
  findAll,
  isAsync,
  isRoutine,
  parametersOf,
  returnsOf,
  type Routine,
  statementsOf,
  topStatement,
  wrapped,
} from '../../syntax/nodes.js';
import { bindingOf, isTopLevel, referencesTo } from '../../syntax/scope.js';
import { reason, type Source, sourceOf } from '../../syntax/source.js';
import { type Branch, type Entry, ExportTree, isBranch } from './export-tree.js';

const hookKinds = new Map([
  ['setUp', 'beforeEach'],
  ['tearDown', 'afterEach'],
] as const) as ReadonlyMap<string | undefined, Hook['kind']>;

const laterCallbacks = /^(setTimeout|setInterval|setImmediate|nextTick|queueMicrotask|then|catch|finally)$/;

/** Reads a file whose exports are nodeunit tests: functions of one `test` object, in groups of any depth. */
export function readNodeunit(source: Source, codebase: Codebase): Reading | undefined {
  const tree = new ExportTree(source, codebase.origins);
  const reader = new GroupReader(codebase);
  const root = reader.readGroup('', source.ast, tree.root);
  if (!isNodeunit(source, root, codebase)) return undefined;

  const { reasons, branches } = reader;
  const use = tree.unexplainedUse(branches);
  if (use) reasons.push(reason('js-unreadable-suite', use, `uses ${use.getText()} for more than declaring tests`));
  const registrations = [...tree.rootStatements];
  for (const { binding } of branches) {
    if (!binding) continue;
    const statement = topStatement(binding);
    const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
    if (!isAlone)
      reasons.push(
        reason('js-unreadable-suite', binding, `declares the group ${binding.text} together with other variables`),
      );
    if (binding === tree.root.binding && !registrations.includes(statement)) registrations.push(statement);
  }
  return { source, suites: [root], registrations, reasons };
}

function isNodeunit(source: Source, root: Suite, { testObjects, project }: Codebase): boolean {
  const tests = testsIn([root]).map(({ member }) => member);
  const usages = tests.flatMap(({ callback, routine }) =>
    callback && parametersOf(routine).length === 1 ? testObjects.usageOf(callback) : [],
  );
  const reached = usages.flatMap(reachedFrom);
  const asserts = reached.some(({ assertions, plans }) => assertions.length + plans.length > 0);
  const isDone = reached.some(({ dones }) => dones.length > 0);
  const handsToUnseen = reached.some(
    ({ parameter, reasons }) =>
      parameter.name.getText() === 'test' && reasons.some(({ id }) => id !== 'js-test-object'),
  );
  const isStrange = reached.some(({ reasons }) => reasons.some(({ id }) => id === 'js-test-object'));
  const fits = isTestPath(source.path) ? (isDone && (asserts || !isStrange)) || handsToUnseen : isDone && asserts;
  if (!fits) return false;
  // A module of helpers can export one that takes just the test object, but then someone imports it to call it.
  const isImported = (): boolean =>
    project
      .importersOf(source.path)
      .some(({ source: importer }) =>
        importer?.calls.some((call) => tests.some(({ name }) => name === calleeName(call))),
      );
  return !isImported();
}

class GroupReader {
  readonly reasons: Reason[] = [];
  readonly branches: Branch[] = [];

  constructor(private readonly codebase: Codebase) {}

  readGroup(name: string, node: ts.Node, branch: Branch): Suite {
    const suite: Suite = {
      kind: 'suite',
      name,
      node,
      members: [],
      options: {},
      reasons: [],
      classes: [],
      literal: branch.literal,
    };
    if (this.branches.includes(branch)) {
      this.reasons.push(reason('js-unreadable-suite', node, `lists the group ${name} twice`));
      return suite;
    }
    this.branches.push(branch);
    const home = branch.binding && topStatement(branch.binding);
    if (home && home !== topStatement(branch.literal ?? branch.binding!)) this.unreadable(branch.binding!);
    if (name && home && home !== topStatement(node)) suite.definition = home;

    const latest = new Map(
      branch.entries.filter(({ node }) => !isConditional(node)).map((entry) => [entry.key, entry]),
    );
    for (const entry of branch.entries) {
      const member = this.readEntry(entry, suite);
      if (!member) continue;
      if (entry.key !== undefined && !isConditional(entry.node) && latest.get(entry.key) !== entry) {
        if (isTest(member)) member.isShadowed = true;
        else this.reasons.push(reason('js-unreadable-suite', entry.node, `declares ${entry.key} twice`));
      }
      suite.members.push(member);
    }
    // JavaScript lists the keys that are integers first, and nodeunit runs them in that order.
    const rank = (member: Member): number =>
      !isHook(member) && /^(0|[1-9]\d{0,8})$/.test(member.name) ? Number(member.name) : Infinity;
    const runs = suite.members.filter((member) => !isHook(member));
    const ordered = runs.toSorted((a, b) => (rank(a) === rank(b) ? 0 : rank(a) - rank(b)));
    if (ordered.every((member, index) => member === runs[index])) return suite;
    const isMovable = ({ node }: Member): boolean => node.parent === branch.literal;
    if (!name && !runs.every(isMovable) && runs.some((member) => isMovable(member) || isConditional(member.node)))
      this.reasons.push(
        reason('js-unreadable-suite', ordered[0]!.node, 'a key that is an integer runs before the tests above it'),
      );
    suite.members = [...suite.members.filter(isHook), ...ordered];
    return suite;
  }

  private readEntry({ key, keyExpression, node, value }: Entry, suite: Suite): Member | undefined {
    const isNested = isConditional(node);
    const hook = hookKinds.get(key);
    if (isBranch(value)) {
      if (key === undefined || key === '' || isNested || hook) return this.unreadable(node);
      return this.readGroup(key, node, value);
    }
    const code = this.readFunction(value, isNested);
    const inner = code ? undefined : findAll(value, isRoutine).find((one) => this.endsATest(one));
    if (inner && key !== undefined && !hook && !isNested) {
      // Whatever it turns out to hold can stay behind by itself, as one test.
      const reasons = [reason('js-unreadable-suite', node, `${key} is put together while the file loads`)];
      return { kind: 'test', name: key, node, routine: inner, callback: inner.parameters[0], options: {}, reasons };
    }
    if (!code || (key === undefined && !keyExpression) || (isNested && (hook || suite.name)))
      return this.unreadable(node, value);
    const [callback] = parametersOf(code.routine);
    if (hook) {
      const isUsed = callback && ts.isIdentifier(callback.name) && referencesTo(callback.name).length > 0;
      if (!isUsed) suite.reasons.push(reason('js-never-done', node, `${key} never calls its callback`));
      if (!code.borrowed && usesArguments(code.routine)) this.unreadable(node);
      return { kind: hook, node, ...code, callback, options: {} };
    }
    const title = key === undefined ? keyExpression : undefined;
    const test: Test = {
      kind: 'test',
      name: key ?? title!.getText(),
      title,
      node,
      ...code,
      callback,
      options: {},
      reasons: [],
    };
    test.reasons.push(...this.faultsOf(test));
    return test;
  }

  private endsATest({ parameters: [parameter, ...others] }: Routine): boolean {
    return (
      others.length === 0 && parameter !== undefined && this.codebase.testObjects.usageOf(parameter).dones.length > 0
    );
  }

  private readFunction(
    value: ts.Node,
    isNested: boolean,
  ): Pick<Test, 'routine' | 'borrowed' | 'definition'> | undefined {
    if (isRoutine(value)) {
      const callsItself =
        value.name &&
        ts.isIdentifier(value.name) &&
        !ts.isMethodDeclaration(value) &&
        referencesTo(value.name).length > 0;
      return callsItself || value.asteriskToken ? undefined : { routine: value };
    }
    if (!ts.isExpression(value)) return undefined;
    const { origins } = this.codebase;
    if (ts.isCallExpression(value)) {
      // The call is put off until the test runs, by when a loop's variable would have moved on.
      const factory = isNested ? undefined : origins.routineOf(value.expression);
      const results = !factory
        ? []
        : ts.isBlock(factory.body!)
          ? returnsOf(factory).map((one) => one.expression)
          : [factory.body!];
      const routine = results.length === 1 && results[0] && origins.routineOf(results[0]);
      return routine ? { routine, borrowed: value } : undefined;
    }
    const routine = origins.routineOf(value);
    if (!routine) return undefined;
    const binding = ts.isIdentifier(value) ? bindingOf(value) : undefined;
    const definition = binding && isTopLevel(binding) && referencesTo(binding).length === 1 && topStatement(binding);
    const isWhole =
      definition === routine ||
      (definition &&
        ts.isVariableStatement(definition) &&
        definition.declarationList.declarations.length === 1 &&
        routine.parent === binding.parent);
    return isWhole && !isNested ? { routine, definition } : { routine, borrowed: value };
  }

  private faultsOf({ callback, node, routine, name }: Test): Reason[] {
    const usage = callback && this.codebase.testObjects.usageOf(callback);
    const reasons = usage ? reachedFrom(usage).flatMap((one) => one.reasons) : [];
    if (reasons.length > 0) return reasons;
    if (!usage || !(mayCallDone(usage) || endsByThrowing(routine)))
      return [reason('js-never-done', node, `${name} never calls test.done`)];
    const late = lateAssertion(routine, usage);
    return late ? [reason('js-asserts-after-done', late, `${name} is done before this assertion runs`)] : [];
  }

  private unreadable(node: ts.Node, value?: ts.Node): undefined {
    const { origins, project } = this.codebase;
    const origin =
      value && ts.isExpression(value) ? origins.of(ts.isCallExpression(value) ? value.expression : value) : undefined;
    this.reasons.push(
      unreadableReason(origin, node, project) ??
        reason('js-unreadable-suite', node, 'exports something that is not a plain test, hook or group'),
    );
    return undefined;
  }
}

/** An assertion in a timer or promise callback of a test that is done as soon as it returns. */
function lateAssertion(routine: Routine, { dones, assertions }: TestObjectUse): ts.Node | undefined {
  const [done] = dones;
  const endsAtOnce = dones.length === 1 && !isAsync(routine) && callOf(done!)?.parent === statementsOf(routine).at(-1);
  if (!endsAtOnce) return undefined;
  // With fake timers the callback runs inside the test after all.
  if (sourceOf(routine).named('useFakeTimers').length > 0) return undefined;
  return assertions.find((assertion) => {
    for (let inner = enclosingFunction(assertion); inner && inner !== routine; inner = enclosingFunction(inner)) {
      const call = wrapped(inner).parent;
      if (ts.isCallExpression(call) && laterCallbacks.test(calleeName(call) ?? '')) return true;
    }
    return false;
  });
}
