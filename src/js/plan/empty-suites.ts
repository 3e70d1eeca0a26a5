// Which suites may turn out to have no tests. The old runners let that pass, and the new ones do not.
import { ts } from 'ts-morph';
import { isHook, isTest, type Member, type Suite, type SuiteFile, suitesIn } from '../index/model.js';
import {
  bare,
  calleeName,
  callOf,
  findAll,
  holds,
  isAccess,
  isAssignment,
  isRoutine,
  isWithin,
  wrapped,
} from '../syntax/nodes.js';
import { fixedValue } from '../syntax/scope.js';

function isWrittenOut(list: ts.Expression): boolean {
  const value = bare((ts.isIdentifier(list) && fixedValue(list)) || list);
  return ts.isArrayLiteralExpression(value) && value.elements.some((row) => !ts.isSpreadElement(row));
}

/** Whether nothing shows that the list depends on the machine. */
function looksFixed(list: ts.Expression): boolean {
  const value = (ts.isIdentifier(list) && fixedValue(list)) || list;
  const varies = (node: ts.Node): boolean =>
    ts.isConditionalExpression(node) ||
    (ts.isArrayLiteralExpression(node) && node.elements.length === 0 && node !== value) ||
    (ts.isIdentifier(node) && /^(filter|readdirSync|glob|globSync|env)$/.test(node.text));
  return !holds(value, varies);
}

/** With `trustsLoops`, a loop or a helper is taken to declare something unless there is a sign that it may not. */
export function mayBeEmpty(suite: Suite, trustsLoops: boolean): boolean {
  return !suite.members.some(
    (member) =>
      !isHook(member) &&
      isAlwaysDeclared(member, suite, trustsLoops) &&
      (isTest(member) || !mayBeEmpty(member, trustsLoops)),
  );
}

/** Whether the suite's function does nothing but declare hooks and set options, so that it can be skipped. */
export function isVacant({ declaration, members }: Suite): boolean {
  if (!declaration || declaration.following) return members.every(isHook);
  const isOther = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    !members.some((one) => isHook(one) && isWithin(node, one.node)) &&
    !declaration.settings.includes(node.parent as ts.Statement);
  return !declaration.routine || !holds(declaration.routine, isOther);
}

function isAlwaysDeclared(
  member: Member,
  { declaration, node, classes, literal }: Suite,
  trustsLoops: boolean,
): boolean {
  if (classes.length > 0 || member.node.parent === literal) return true;
  const home = declaration?.following ? node.parent : (declaration?.routine ?? node.getSourceFile());
  for (let inner = member.node; inner !== home; inner = inner.parent) {
    const { parent } = inner;
    if (!parent || !alwaysRuns(inner, trustsLoops)) return false;
    const exits = ts.isBlock(parent) || ts.isSourceFile(parent) ? findAll(parent, isExit, ts.isFunctionLike) : [];
    if (exits.some(({ end }) => end <= inner.pos)) return false;
  }
  return true;
}

function isExit(node: ts.Node): node is ts.Statement {
  return ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** Whether the node runs whenever its parent does. */
function alwaysRuns(node: ts.Node, trustsLoops: boolean): boolean {
  const { parent } = node;
  const hasRows = trustsLoops ? looksFixed : isWrittenOut;
  if (isRoutine(node)) {
    const call = wrapped(node).parent;
    if (!ts.isCallExpression(call)) return trustsLoops;
    const list =
      isAccess(call.expression) && /^(forEach|map)$/.test(calleeName(call) ?? '') && call.expression.expression;
    return list ? hasRows(list) : callOf(node) !== undefined || trustsLoops;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return hasRows(parent.expression);
  if (ts.isIterationStatement(parent, false)) return trustsLoops;
  return !(
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isCaseOrDefaultClause(parent) ||
    ts.isTryStatement(parent) ||
    (ts.isBinaryExpression(parent) && !isAssignment(parent))
  );
}

/** Whether the file, or a suite of it that is not skipped, is not known to have a test. */
export function mayDeclareNothing({ suites }: SuiteFile): boolean {
  return suitesIn(suites).some(
    ({ member, path }) =>
      [...path, member].every(({ options }) => options.mode !== 'skip') &&
      !isVacant(member) &&
      mayBeEmpty(member, false),
  );
}
