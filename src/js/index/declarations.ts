// What the readers of Mocha and QUnit share: there, calls declare the suites, tests and hooks.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import {
  bare,
  calleeName,
  callOf,
  enclosingFunction,
  findAll,
  holds,
  isRoutine,
  isThis,
  isWithin,
  isWritten,
  type Routine,
  wrapped,
} from '../syntax/nodes.js';
import { bindingOf, isVariableName, referencesTo } from '../syntax/scope.js';
import { reason, Source } from '../syntax/source.js';
import { type Declaration, type Hook, isHook, type Member, type Suite } from './model.js';

/** The function of a pending test, and of one whose function is declared elsewhere. */
const emptyRoutine = Source.parse('empty.js', 'function empty() {}').ast.statements[0] as Routine;

export function newSuite(name: string, node: ts.Node, declaration?: Declaration): Suite {
  return { kind: 'suite', name, node, members: [], options: {}, reasons: [], classes: [], declaration };
}

export function declarationOf(call: ts.CallExpression | undefined, value: ts.Node | undefined): Declaration {
  const inner = value && ts.isExpression(value) ? bare(value) : value;
  const routine = inner && isRoutine(inner) ? inner : undefined;
  return { call, value, routine, receivers: [], skips: [], currentTests: [], settings: [] };
}

export function codeOf(declaration: Declaration, node: ts.Node): Omit<Hook, 'kind'> {
  return { node, declaration, routine: declaration.routine ?? emptyRoutine, callback: undefined, options: {} };
}

/** A title as the runner prints it, or its source text where it is computed. */
export function titleOf(title: ts.Expression): string {
  return ts.isStringLiteralLike(title) ? title.text : title.getText().replace(/\s+/g, ' ');
}

/** The statement that is nothing but this expression, or else the expression. */
export function statementOr(node: ts.Node): ts.Node {
  return ts.isExpressionStatement(node.parent) ? node.parent : node;
}

/** The list that takes a fault of this member: a hook's holds back its whole suite. */
export function reasonsOf(member: Member, suite: Suite): Reason[] {
  return isHook(member) ? suite.reasons : member.reasons;
}

/** Whether a function runs where it stands: it is called at once, or by a loop. */
function runsInPlace(routine: ts.Node): boolean {
  const { parent } = wrapped(routine);
  if (callOf(routine) || (ts.isPropertyAccessExpression(parent) && /^(call|apply)$/.test(parent.name.text)))
    return true;
  return (
    ts.isCallExpression(parent) &&
    /^(forEach|each|map|times|forOwn)$/.test(calleeName(parent) ?? '') &&
    !/\btest\b/.test(parent.expression.getText().slice(-16))
  );
}

/** The nearest function around the node that does not run where it stands. */
export function ownerOf(node: ts.Node): ts.Node | undefined {
  let owner = enclosingFunction(node);
  while (owner && runsInPlace(owner)) owner = enclosingFunction(owner);
  return owner;
}

/** Whether a member belongs to the suite around it, and not to whichever one calls the function that declares it. */
export function isDeclaredInPlace(member: Member, { declaration, node }: Suite): boolean {
  return ownerOf(member.node) === (declaration?.routine ?? ownerOf(node));
}

/** Whether an expression means the same outside the function as in it. */
export function canLeave(value: ts.Node, routine: ts.Node): boolean {
  const isLocal = (node: ts.Node): boolean =>
    isThis(node) ||
    ts.isAwaitExpression(node) ||
    (isVariableName(node) && isWithin(bindingOf(node) ?? node.getSourceFile(), routine));
  return !holds(value, isLocal);
}

/**
 * Vitest calls a suite's function only after the code around it has run. This finds a variable that the function
 * reads at once, and that has moved on by then.
 */
export function staleVariable(routine: Routine): Reason[] {
  const outer = ownerOf(routine);
  const loop = ts.findAncestor(
    routine.parent,
    (node) => node === outer || ts.isIterationStatement(node, false) || (isRoutine(node) && !callOf(node)),
  );
  const isInLoop = (node: ts.Node): boolean => loop !== undefined && loop !== outer && isWithin(node, loop);
  const isSharedByTurns = (binding: ts.Node): boolean =>
    ts.isVariableDeclaration(binding.parent) &&
    !(ts.getCombinedNodeFlags(binding.parent) & ts.NodeFlags.BlockScoped) &&
    !isWithin(enclosingFunction(binding) ?? binding.getSourceFile(), loop!);
  const isStale = (name: ts.Identifier): boolean => {
    const binding = bindingOf(name);
    if (!binding || isWithin(binding, routine) || !runsWith(name, routine)) return false;
    if (isInLoop(binding)) return isSharedByTurns(binding);
    const isSet = (use: ts.Node): boolean =>
      isWritten(use) || (ts.isVariableDeclaration(use.parent) && use.parent.name === use);
    return referencesTo(binding).some(
      (use) => isSet(use) && ownerOf(use) === outer && (use.pos > routine.pos || isInLoop(use)),
    );
  };
  const name = findAll(routine, isVariableName).find(isStale);
  return name
    ? [reason('js-runner-feature', name, `Vitest declares this suite's tests after ${name.text} has changed`)]
    : [];
}

/** Whether the node runs while the suite's tests are declared, as opposed to in one of them. */
function runsWith(node: ts.Node, routine: ts.Node): boolean {
  for (let owner = ownerOf(node); owner && owner !== routine; owner = ownerOf(owner)) {
    const { parent } = owner;
    if (!ts.isCallExpression(parent) || !/describe|context|suite|module/.test(parent.expression.getText()))
      return false;
  }
  return true;
}

/** Whether a statement is inside a loop or a condition, which may run it any number of times. */
export function isConditional(node: ts.Node): boolean {
  return ts.isStatement(node) && !ts.isSourceFile(node.parent);
}
