// The calls on QUnit's `assert` that may become `expect`, and whether each has to record its failure and go on.
import { ts } from 'ts-morph';
import { type Assertion, isAboutThrowing, spelledBy } from '../../index/assertions/assertion.js';
import { assertionTable } from '../../index/assertions/libraries.js';
import { codeIn, type Hook, type SuiteFile, type Test } from '../../index/model.js';
import type { Target } from '../../project/target.js';
import { findAll, holds, isAccess, isWithin, isWritten, runsDirectlyIn } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scope.js';
import { assertUses, isCheck } from './assert.js';

/** The methods of QUnit's `assert` that a matcher can stand for. */
const qunitAssertions = assertionTable({
  truthy: 'ok',
  '!truthy': 'notOk',
  true: 'true',
  false: 'false',
  equal: 'equal',
  '!equal': 'notEqual',
  strictEqual: 'strictEqual',
  '!strictEqual': 'notStrictEqual',
  qunitDeepEqual: 'deepEqual',
  '!qunitDeepEqual': 'notDeepEqual',
  qunitThrows: 'throws raises',
});

export function gatherQUnitAssertions({ suites }: SuiteFile, { calls }: Target): Assertion[] {
  return codeIn(suites).flatMap(({ member, path }) => {
    const isSoft = !mayStop(member);
    // Outside a test nothing can be recorded.
    const canRecord =
      !member.kind.endsWith('All') &&
      (calls.failing.seesRecorded || ![...path, member].some(({ options }) => options.mustFail));
    return (isSoft && !canRecord ? [] : assertUses(member)).flatMap(({ method, call }) => {
      const spelling = qunitAssertions.get(method ?? '');
      const check = call && spelling && !call.arguments.some(ts.isSpreadElement) && spelledBy(spelling, call.arguments);
      const givesError = check && isAboutThrowing(check.meaning) && !ts.isExpressionStatement(call.parent);
      return check && !givesError ? { ...check, call, canStay: false, narrows: false, isSoft } : [];
    });
  });
}

/** Whether it makes no difference to any verdict if the function ends at its first failure. */
function mayStop(member: Test | Hook): boolean {
  const { routine } = member;
  const uses = assertUses(member);
  const calls = uses.filter(isCheck).flatMap(({ call }) => call ?? []);
  if (uses.some(({ method }) => method === 'async') || !calls.every((call) => runsDirectlyIn(call, routine)))
    return false;
  const isLocal = (node: ts.Node): boolean =>
    isAccess(node)
      ? isLocal(node.expression)
      : ts.isIdentifier(node) && isWithin(bindingOf(node) ?? node.getSourceFile(), routine);
  const mayCleanUp = ({ expression, pos }: ts.ExpressionStatement): boolean =>
    pos >= calls[0]!.end &&
    !calls.some((call) => isWithin(call, expression)) &&
    (ts.isCallExpression(expression) ||
      ts.isAwaitExpression(expression) ||
      holds(expression, (node) => isWritten(node) && !isLocal(node)));
  return calls.length === 0 || !findAll(routine, ts.isExpressionStatement).some(mayCleanUp);
}
