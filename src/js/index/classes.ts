// What the readers of xUnit and testdeck share: there, a suite is a class.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { isExport, isGlobal } from '../syntax/modules.js';
import {
  findAll,
  holds,
  isAccess,
  isAssignment,
  isConstant,
  isLiteralTree,
  isRoutine,
  isStatic,
  isSuper,
  isThis,
  keyOf,
  nameOf,
  parametersOf,
  requiredParameters,
  type Routine,
  sharingThis,
  statementsOf,
} from '../syntax/nodes.js';
import { reason, type Source, sourceOf } from '../syntax/source.js';
import {
  type Codebase,
  type Hook,
  type HookKind,
  isInherited,
  isSuite,
  type Member,
  type Options,
  type Suite,
  type Test,
} from './model.js';
import { baseExpression, type Origins } from './origins.js';
import { usesArguments } from './test-object.js';
import { unreadableReason } from './unreadable.js';

export type Method = ts.MethodDeclaration & { body: ts.Block };

export function methodsOf({ members }: ts.ClassLikeDeclaration): Method[] {
  return members.filter((member): member is Method => ts.isMethodDeclaration(member) && member.body !== undefined);
}

/** A suite with no members yet, and with whatever is wrong with the class as a whole. */
export function classSuite(node: ts.ClassLikeDeclaration, name: string, { origins, project }: Codebase): Suite {
  const { classes, beyond } = origins.classChain(node);
  const reasons = constructorFaults(classes);
  if (beyond) {
    const base = baseExpression(classes.at(-1)!)!;
    reasons.push(
      unreadableReason(beyond, base, project) ??
        reason('js-unknown-base', base, `${name} extends ${base.getText()}, which is not a class of the project`),
    );
  }
  if (!node.name) reasons.push(reason('js-unreadable-suite', node, 'the class has no name'));
  else if (!ts.isSourceFile(node.parent) && !isWholeExport(node) && !isInDescribe(node)) {
    reasons.push(reason('js-unreadable-suite', node, `${name} is not declared at the top level`));
  }
  return {
    kind: 'suite',
    name,
    node: isWholeExport(node) ? node.parent.parent : node,
    members: [],
    options: {},
    reasons,
    classes,
  };
}

/** `module.exports = class …` */
function isWholeExport({ parent }: ts.ClassLikeDeclaration): boolean {
  return (
    ts.isBinaryExpression(parent) &&
    isExport(parent.left) &&
    ts.isExpressionStatement(parent.parent) &&
    ts.isSourceFile(parent.parent.parent)
  );
}

/** Adds the hooks that go by these names, wherever in the chain of classes they are declared. */
export function addHooks(
  suite: Suite,
  names: Record<HookKind, string[]>,
  { origins }: Codebase,
  optionsOf: (method: Method) => Options,
): void {
  for (const [kind, candidates] of Object.entries(names) as [HookKind, string[]][]) {
    const found = candidates.flatMap((name) => origins.findMember(suite.classes[0]!, name, kind.endsWith('All')) ?? []);
    for (const node of found) {
      if (found.length > 1 || !ts.isMethodDeclaration(node) || !node.body || node.asteriskToken) {
        suite.reasons.push(
          reason('js-unreadable-suite', node, `${nameOf(node)} is not the one plain method for this hook`),
        );
        continue;
      }
      const hook: Hook = {
        kind,
        node,
        routine: node,
        callback: requiredParameters(node)[0],
        options: optionsOf(node as Method),
      };
      if (!isInherited(hook, suite) || node.body.statements.length > 0) suite.members.push(hook);
    }
  }
}

/** Orders a suite's members as written, between inherited hooks and inherited tests, and marks those that stay methods. */
export function finishSuite(suite: Suite, codebase: Codebase): void {
  const own = suite.classes[0]!;
  const ownSetUp = suite.members.findLast(({ node, kind }) => kind.startsWith('before') && node.parent === own);
  const rank = ({ node, kind }: Member): number => {
    if (node.parent === own) return node.pos;
    return kind === 'test' ? Infinity : kind.startsWith('after') && ownSetUp ? ownSetUp.node.pos + 1 : -1;
  };
  suite.members.sort((a, b) => (rank(a) === rank(b) ? 0 : rank(a) - rank(b)));
  const isExtended = extendedClasses(sourceOf(own), codebase).has(own);
  for (const member of suite.members) {
    if (isSuite(member)) continue;
    member.staysMethod = isExtended || isInherited(member, suite) || needsItsClass(member, suite, codebase);
    if (member.kind === 'test' && member.routine.asteriskToken) {
      member.reasons.push(reason('js-runner-feature', member.node, `${member.name} is a generator`));
    }
  }
}

const extended = new WeakMap<Source, Set<ts.Node>>();

export function extendedClasses(source: Source, { origins }: Codebase): Set<ts.Node> {
  if (!extended.has(source))
    extended.set(source, new Set(source.classes.flatMap((one) => origins.classChain(one).classes.slice(1))));
  return extended.get(source)!;
}

/** Whether the method uses what only a class offers, has a parameter that no runner fills, is called by another, or stands in for a base class's. */
function needsItsClass(member: Test | Hook, { classes }: Suite, { origins }: Codebase): boolean {
  const { routine, kind, callback } = member;
  const name = nameOf(routine)!;
  const row = member.kind === 'test' ? member.parameters?.parameter : undefined;
  if (parametersOf(routine).some((one) => one !== callback && one !== row)) return true;
  if (sharingThis(routine, isSuper).length > idleSuperCalls(routine, origins).length || usesArguments(routine))
    return true;
  if (holds(routine, ts.isPrivateIdentifier)) return true;
  const overridden = classes[1] && origins.findMember(classes[1], name, isStatic(routine));
  if (overridden && ts.isMethodDeclaration(overridden) && !overridden.body) return true;
  return sourceOf(routine)
    .named(name)
    .some(({ parent }) => isAccess(parent) && keyOf(parent) === name && isOnClass(parent, routine.parent, kind));
}

/** Statements such as `super.setUp();` where the base class's method is empty. */
export function idleSuperCalls(routine: Routine, origins: Origins): ts.Statement[] {
  return statementsOf(routine).filter((statement) => {
    const step = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    const call = step && ts.isAwaitExpression(step) ? step.expression : step;
    if (!call || !ts.isCallExpression(call) || !isAccess(call.expression) || !isSuper(call.expression.expression))
      return false;
    const callee = call.arguments.length === 0 && origins.routineOf(call.expression);
    return callee && ts.isBlock(callee.body!) && callee.body.statements.length === 0;
  });
}

/** Whether a constructor does nothing but store its arguments and constants. */
export function isIdleConstructor({ body }: ts.ConstructorDeclaration): boolean {
  return (body?.statements ?? []).every((statement) => {
    if (!ts.isExpressionStatement(statement)) return false;
    const step = statement.expression;
    if (ts.isCallExpression(step)) return isSuper(step.expression) && step.arguments.every(ts.isIdentifier);
    return (
      isAssignment(step) &&
      isAccess(step.left) &&
      isThis(step.left.expression) &&
      isLiteralTree(step.right, (leaf) => isConstant(leaf) || ts.isIdentifier(leaf))
    );
  });
}

export function constructorsOf(classes: readonly ts.ClassLikeDeclaration[]): ts.ConstructorDeclaration[] {
  return classes.flatMap(({ members }) => members.filter(ts.isConstructorDeclaration));
}

/** A runner may pass a test's name, or anything else. That matters only where the suite looks at it. */
function constructorFaults(classes: readonly ts.ClassLikeDeclaration[]): Reason[] {
  const constructors = constructorsOf(classes);
  const needed = constructors[0]?.parameters.find(({ initializer }) => !initializer);
  if (!needed) return [];
  const stored = constructors.flatMap((one) => [
    ...one.parameters.map(nameOf),
    ...findAll(one, isAssignment).flatMap(({ left, right }) =>
      isAccess(left) && ts.isIdentifier(right) ? keyOf(left) : [],
    ),
  ]);
  const isRead = holds(
    classes[0]!,
    (node) => isAccess(node) && isThis(node.expression) && stored.includes(keyOf(node)),
  );
  if (!isRead && constructors.every(isIdleConstructor)) return [];
  return [reason('js-runner-feature', needed, 'only the old runner knows what to pass to the constructor')];
}

function isOnClass(
  access: ts.PropertyAccessExpression | ts.ElementAccessExpression,
  owner: ts.Node,
  kind: string,
): boolean {
  const receiver = access.expression;
  const isInside = access.pos >= owner.pos && access.end <= owner.end;
  return (
    (isInside && isThis(receiver)) ||
    (kind.endsWith('All') && receiver.getText() === nameOf(owner as ts.ClassDeclaration))
  );
}

/** Whether the statement stands directly in the function of a `describe`. */
export function isInDescribe({ parent }: ts.Node): boolean {
  const call = ts.isBlock(parent) && isRoutine(parent.parent) ? parent.parent.parent : undefined;
  if (!call || !ts.isCallExpression(call)) return false;
  const root = isAccess(call.expression) ? call.expression.expression : call.expression;
  return isGlobal(root, 'describe') || isGlobal(root, 'context');
}
