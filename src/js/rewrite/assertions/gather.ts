// Collects the assertions of a file that may become `expect`.
import { ts } from 'ts-morph';
import { type Assertion, isAboutThrowing } from '../../index/assertions/assertion.js';
import { changesChai, definesExpect } from '../../index/assertions/chai.js';
import { isThrowingLibrary } from '../../index/assertions/libraries.js';
import { extendedClasses } from '../../index/classes.js';
import type { Test } from '../../index/model.js';
import { mayPlan, type TestObjectUse } from '../../index/test-object.js';
import {
  accessOn,
  bare,
  calleeName,
  enclosingFunction,
  findAll,
  isAccess,
  isCaught,
  isInStringifiedFunction,
  isRoutine,
  isThis,
  memberAround,
  runsDirectlyIn,
  statementsOf,
  timerAround,
} from '../../syntax/nodes.js';
import { isVariableName, referencesTo } from '../../syntax/scope.js';
import { doneUseOf } from '../done-callback.js';
import type { Draft } from '../draft.js';
import { withLabelAsMessage } from './error-matchers.js';

/** The assertions of a file that may become `expect`. */
export function gatherAssertions(draft: Draft): Assertion[] {
  const own = draft.file && draft.file.dialect.assertionsIn?.(draft.file, draft.target);
  return (own ?? [...testObjectAssertions(draft), ...throwingAssertions(draft)]).map((assertion) =>
    withLabelAsMessage(assertion, draft),
  );
}

function testObjectAssertions(draft: Draft): Assertion[] {
  const tests = new Map(draft.code.map(({ member }) => [member.callback, member as Test]));
  return draft.usages.flatMap((usage) => {
    const test = tests.get(usage.parameter);
    const mayStop = test && doneUseOf(test, draft).exits && !cleansUp(test, usage);
    return usage.assertions.flatMap((call) => {
      const assertion = draft.codebase.testObjects.assertionOf(call);
      return assertion ? { ...assertion, isSoft: !mayStop || !runsDirectlyIn(call, test.routine) } : [];
    });
  });
}

/** Whether the test goes on after its last assertion. nodeunit did so after a failure too, and later tests may rely on it. */
function cleansUp({ routine }: Test, { assertions, dones, handoffs }: TestObjectUse): boolean {
  const last = Math.max(...[assertions.at(-1), handoffs.at(-1)?.argument].map((node) => node?.end ?? 0));
  return statementsOf(routine).some((statement) => statement.pos >= last && statement.end <= (dones.at(-1)?.pos ?? 0));
}

function throwingAssertions(draft: Draft): Assertion[] {
  const { source, file, codebase } = draft;
  // Code that looks at the failure itself would see another kind of error.
  const inspectsFailures =
    source.named('AssertionError').length > 0 ||
    source.literals.some(({ text }) => /^(ERR_ASSERTION|AssertionError)$/.test(text));
  const waiting = new Set<ts.Node | undefined>(
    draft.code.flatMap(({ member }) => (member.kind === 'test' && member.callback ? member.routine : [])),
  );
  const extended = extendedClasses(source, codebase);
  const found = callsInReach(draft).flatMap((call) => {
    const owner = memberAround(call)?.parent;
    // A subclass may redefine the assertion.
    const readsDefinitions = Boolean(file?.dialect.hasHomeGrownAssertions) && !(owner && extended.has(owner));
    const assertion = codebase.assertions.read(call, readsDefinitions, owner);
    const timer = draft.target.calls.blameRunningTest ? undefined : timerAround(call);
    const isSoft = timer !== undefined && waiting.has(enclosingFunction(timer)) && !isCaught(call, timer);
    return assertion ? { ...assertion, isSoft } : [];
  });
  const underTest = new Set<ts.Node | undefined>(
    found.filter(({ meaning }) => isAboutThrowing(meaning)).map(({ operands }) => operands[0]),
  );
  return found.filter((assertion) => {
    if (!assertion.canStay) return true;
    const { call } = assertion;
    const origin = codebase.origins.of(call.expression);
    if (origin.kind === 'package' && origin.name === 'chai' && changesChai(codebase)) return false;
    const isExamined =
      ts.findAncestor(call, (node) => underTest.has(node)) ||
      (inspectsFailures && isCaught(call, source.ast)) ||
      (!isThrowingLibrary(origin) && mayShowItsError(call));
    return !isExamined && !isInStringifiedFunction(call) && isStep(assertion) && !narrowsForLaterCode(assertion, draft);
  });
}

/** A home-grown assertion throws an error of its own, which a `catch` or an `assertThrows` may tell from others. */
function mayShowItsError(call: ts.CallExpression): boolean {
  const looksAtErrors = (node: ts.Node): boolean => {
    const { parent } = node;
    if (isRoutine(node) && ts.isCallExpression(parent))
      return /throw|raise|reject|fail/i.test(calleeName(parent) ?? '');
    const name =
      parent && ts.isTryStatement(parent) && parent.tryBlock === node && parent.catchClause?.variableDeclaration?.name;
    return Boolean(name && (!ts.isIdentifier(name) || referencesTo(name).length > 0));
  };
  return ts.findAncestor(call, looksAtErrors) !== undefined;
}

/** `test.expect` counted only calls on `test`, while `expect.assertions` would count these too. */
function callsInReach(draft: Draft): readonly ts.CallExpression[] {
  const { source, file, plan, codebase, code } = draft;
  // A second `expect` beside chai's would only confuse.
  if (
    file?.dialect.isLikeNewRunners &&
    (source.named('expect').some(isVariableName) || definesExpect(codebase.project))
  )
    return [];
  if (!file?.dialect.testObject) return file || plan.retiredBases.has(source) ? source.calls : [];
  const tests = code.map(({ member }) => member).filter((member) => member.kind === 'test');
  const uncounted = tests.filter(({ callback }) => !mayPlan(codebase.testObjects.usageOf(callback!)));
  if (uncounted.length === tests.length) return source.calls;
  return uncounted.flatMap(({ routine, borrowed }) => (borrowed ? [] : findAll(routine, ts.isCallExpression)));
}

/** Whether nothing uses the call's value. Only an assertion about throwing has one: the error. */
function isStep({ call, meaning }: Assertion): boolean {
  const { parent } = ts.isAwaitExpression(call.parent) ? call.parent : call;
  if (ts.isExpressionStatement(parent)) return true;
  return (ts.isArrowFunction(parent) || ts.isReturnStatement(parent)) && !isAboutThrowing(meaning);
}

/** `assert.ok(user)` tells TypeScript that `user.name` is safe, and no matcher does. */
function narrowsForLaterCode({ narrows, call, meaning, operands }: Assertion, { source, codebase }: Draft): boolean {
  if (
    !narrows ||
    !source.isTypeScript ||
    !/^(truthy|true|null|undefined|nil|same|deepStrictEqual|instanceOf)$/.test(meaning)
  )
    return false;
  const subject = bare(operands[0]!);
  const isGuard =
    meaning === 'instanceOf' ||
    (ts.isBinaryExpression(subject) && subject.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) ||
    (ts.isCallExpression(subject) && meaning === 'truthy' && /^is[A-Z]/.test(calleeName(subject) ?? ''));
  const isCondition = meaning === 'truthy' || meaning === 'true';
  const isRoot = (node: ts.Node): node is ts.Expression => isVariableName(node) || isThis(node);
  const paths = (isCondition || !ts.isCallExpression(subject) ? findAll(subject, isRoot) : []).flatMap((root) => {
    const chain = [root];
    for (let access = accessOn(root); access; access = accessOn(access)) chain.push(access);
    return chain;
  });
  const block = ts.findAncestor(call, (node) => ts.isBlock(node) || ts.isSourceFile(node))!;
  const later = (block as ts.Block).statements.filter(({ pos }) => pos >= call.end);
  const compact = (node: ts.Node): string =>
    isAccess(node)
      ? `${compact(node.expression)}.${ts.isPropertyAccessExpression(node) ? node.name.text : '[]'}`
      : node.getText();
  return paths
    .filter((path) => !isThis(path) && (isGuard || codebase.values.isNarrowable(path)))
    .some((path) =>
      later.some((statement) =>
        findAll(statement, (node): node is ts.Node => node.kind === path.kind).some(
          (node) => compact(node) === compact(path) && reliesOnType(node, codebase),
        ),
      ),
    );
}

/** An operand of another assertion can have any type. */
function reliesOnType(use: ts.Node, { assertions }: Draft['codebase']): boolean {
  const { parent } = use;
  return !(ts.isCallExpression(parent) && parent.arguments[0] === use && assertions.read(parent, false));
}
