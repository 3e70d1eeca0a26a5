// Finds the calls of an xUnit suite that work only under its home-grown runner.
import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { isThrowingLibrary } from '../../index/assertions/libraries.js';
import { type Codebase, isSuite, isTest, type Suite } from '../../index/model.js';
import { unreadableReason } from '../../index/unreadable.js';
import { isTestPath } from '../../project/candidates.js';
import {
  accessOn,
  bare,
  calleeName,
  callOf,
  findAll,
  holds,
  isCaught,
  isThis,
  isWithin,
  isWritten,
  keyOf,
  lastName,
  nameOf,
  type Routine,
} from '../../syntax/nodes.js';
import { bindingOf, isVariableName } from '../../syntax/scope.js';
import { reason, sourceOf } from '../../syntax/source.js';

const assertionName = /^(assert|fail|refute)($|[A-Z_])/;
const checkingName = /^(assert|fail|refute|expect|verify|check|ensure|should|must|ok|eq|equals?|same|is|not)($|[A-Z_])/;
const skippingName = /^(skip(Test|If|Unless)?|markTest(Skipped|Incomplete)|pending|assume[A-Z]\w*)$/;
const mutatingName = /^(push|unshift|add|set)$/;

/**
 * Follows the calls of a suite that a home-grown runner ran, to find what would stop working without that runner.
 * Each fault goes to the tests that reach it.
 */
export function auditCalls(suite: Suite, codebase: Codebase): { asserts: boolean } {
  const audit = new Audit(suite, codebase);
  const code = suite.members.filter((member) => !isSuite(member));
  const reach = new Map(code.map((member) => [member, audit.reachedFrom(member.routine)]));
  const fieldsRead = new Set([...new Set([...reach.values()].flat())].flatMap((routine) => fieldsUsed(routine, false)));
  for (const [member, routines] of reach) {
    const reasons = routines.flatMap((routine) => audit.faultsIn(routine, fieldsRead));
    (isTest(member) ? member : suite).reasons.push(...reasons.slice(0, 1));
  }
  return {
    asserts: code.some((member) => isTest(member) && reach.get(member)!.some((routine) => audit.asserts(routine))),
  };
}

class Audit {
  private readonly self: ts.ClassLikeDeclaration;
  private readonly calls = new Map<Routine, ts.CallExpression[]>();
  private readonly faults = new Map<Routine, Reason[]>();
  private readonly throwing = new Map<Routine, boolean>();

  constructor(
    private readonly suite: Suite,
    private readonly codebase: Codebase,
  ) {
    this.self = suite.classes[0]!;
  }

  /** The test code that runs from here. The code under test is not followed, nor is an assertion that gets rewritten. */
  reachedFrom(start: Routine): Routine[] {
    const reached = new Set([start]);
    for (const routine of reached) {
      for (const call of this.callsIn(routine)) {
        const callee = this.calleeOf(call);
        if (callee && this.isTestCode(callee, call) && !this.getsRewritten(call)) reached.add(callee);
      }
    }
    return [...reached];
  }

  asserts(routine: Routine): boolean {
    const { origins, assertions } = this.codebase;
    return (
      this.callsIn(routine).some(
        (call) =>
          isThrowingLibrary(origins.of(call.expression, this.self)) ||
          assertionName.test(calleeName(call) ?? '') ||
          assertions.read(call, true, this.self) ||
          (checkingName.test(calleeName(call) ?? '') && this.calleeOf(call)),
      ) ||
      (isTestFile(routine) && holds(routine, ts.isThrowStatement))
    );
  }

  faultsIn(routine: Routine, fieldsRead: ReadonlySet<string>): Reason[] {
    if (!this.faults.has(routine)) {
      this.faults.set(
        routine,
        this.callsIn(routine).flatMap((call) => this.faultOf(call, routine, fieldsRead) ?? []),
      );
    }
    return this.faults.get(routine)!;
  }

  private faultOf(call: ts.CallExpression, caller: Routine, fieldsRead: ReadonlySet<string>): Reason | undefined {
    const { origins, project } = this.codebase;
    const name = calleeName(call) ?? '';
    const origin = origins.of(call.expression, this.self);
    if (isThrowingLibrary(origin) || this.getsRewritten(call)) return undefined;
    const callee = this.calleeOf(call);
    const receiver = ts.isPropertyAccessExpression(call.expression) ? bare(call.expression.expression) : undefined;
    if (!callee) {
      const isSuspect = assertionName.test(name) || /^assert/i.test((receiver && lastName(receiver)) ?? '');
      const isLocal =
        ts.isIdentifier(call.expression) &&
        origin.kind === 'unknown' &&
        ts.isParameter(bindingOf(call.expression)?.parent ?? call);
      const mayBeUnderTest = receiver && origin.kind === 'unknown' && name === 'fail' && !isThis(receiver);
      if (
        isLocal ||
        mayBeUnderTest ||
        !(
          isSuspect ||
          (origin.kind === 'unreadable' && checkingName.test(name) && ts.isExpressionStatement(call.parent))
        )
      )
        return undefined;
      return (
        unreadableReason(origin, call, project) ??
        reason('js-unknown-assertion', call, `${name} has no definition in the project`)
      );
    }
    if (!this.isTestCode(callee, call)) return undefined;
    if (skippingName.test(name)) return reason('js-runner-feature', call, `${name} tells the old runner to skip`);
    if (!ts.isExpressionStatement(call.parent) || this.canThrow(callee) || /^(set_?up|tear_?down)/i.test(name))
      return undefined;
    // The inner steps of an assertion that does throw, such as counting it, are not assertions.
    const isStep = checkingName.test(nameOf(caller) ?? '') && this.canThrow(caller);
    const written = this.reachedFrom(callee).flatMap((routine) => fieldsUsed(routine, true));
    if (isStep || written.some((field) => fieldsRead.has(field))) return undefined;
    if (checkingName.test(name)) return reason('js-recording-assertion', call, `${name} does not throw when it fails`);
    const isBaseMethod = this.suite.classes.indexOf(callee.parent as ts.ClassLikeDeclaration) > 0;
    return isBaseMethod && written.length > 0
      ? reason('js-runner-feature', call, `${name} sets ${written[0]}, which only the old runner reads`)
      : undefined;
  }

  private canThrow(routine: Routine): boolean {
    if (!this.throwing.has(routine)) {
      this.throwing.set(routine, false);
      const escapes = (node: ts.Node): boolean => !isCaught(node, routine) && !dependsOnASetting(node, routine);
      const mayThrow = (call: ts.CallExpression): boolean => {
        const callee = this.calleeOf(call);
        if (callee) return this.canThrow(callee);
        const isCallback = ts.isIdentifier(call.expression) && bindingOf(call.expression)?.parent.parent === routine;
        return (
          isCallback ||
          calleeName(call) === 'reject' ||
          isThrowingLibrary(this.codebase.origins.of(call.expression, this.self))
        );
      };
      const throws =
        findAll(routine, ts.isThrowStatement).some(escapes) ||
        this.callsIn(routine).some((call) => escapes(call) && mayThrow(call));
      this.throwing.set(routine, throws);
    }
    return this.throwing.get(routine)!;
  }

  private getsRewritten(call: ts.CallExpression): boolean {
    const { assertions } = this.codebase;
    return (
      sourceOf(call) === sourceOf(this.self) &&
      assertions.isConfigured(call, this.self) &&
      assertions.read(call, false, this.self) !== undefined
    );
  }

  private isTestCode(callee: Routine, call: ts.CallExpression): boolean {
    const isMember = this.suite.classes.includes(callee.parent as ts.ClassLikeDeclaration);
    return (
      isMember ||
      isTestFile(callee) ||
      sourceOf(callee) === sourceOf(call) ||
      assertionName.test(calleeName(call) ?? '') ||
      /assert|unit/i.test(sourceOf(callee).path)
    );
  }

  private calleeOf(call: ts.CallExpression): Routine | undefined {
    return this.codebase.origins.routineOf(call.expression, this.self);
  }

  private callsIn(routine: Routine): ts.CallExpression[] {
    if (!this.calls.has(routine)) this.calls.set(routine, findAll(routine, ts.isCallExpression));
    return this.calls.get(routine)!;
  }
}

const isTestFile = (node: ts.Node): boolean => isTestPath(sourceOf(node).path);

/** Whether the node runs only under a condition such as `this.stopOnFailure`, which the values checked play no part in. */
function dependsOnASetting(node: ts.Node, routine: Routine): boolean {
  const guard = ts.findAncestor(
    node,
    (one) => one === routine || (ts.isIfStatement(one.parent) && one !== one.parent.expression),
  )!;
  if (guard === routine || routine.parameters.length === 0) return false;
  const isOwn = (one: ts.Node): boolean =>
    isVariableName(one) && isWithin(bindingOf(one) ?? one.getSourceFile(), routine);
  return !holds((guard.parent as ts.IfStatement).expression, isOwn);
}

/** The fields of `this` that a function changes, or those that it reads. */
function fieldsUsed(routine: Routine, wantsChanges: boolean): string[] {
  return findAll(routine, isThis).flatMap((node) => {
    const field = accessOn(node);
    if (!field || callOf(field)) return [];
    const method = accessOn(field);
    const isChanged =
      isWritten(field) || (method !== undefined && (isWritten(method) || mutatingName.test(keyOf(method) ?? '')));
    return isChanged === wantsChanges ? (keyOf(field) ?? []) : [];
  });
}
