// Follows a test object, such as nodeunit's `test`, through helpers.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import {
  type Access,
  accessOn,
  calleeName,
  callOf,
  isAccess,
  isInStringifiedFunction,
  isWritten,
  keyOf,
  parametersOf,
  type Routine,
  sharingThis,
  wrapped,
} from '../syntax/nodes.js';
import { referencesTo } from '../syntax/scope.js';
import { reason, sourceOf } from '../syntax/source.js';
import { type Assertion, spelledBy } from './assertions/assertion.js';
import type { AssertionTable } from './assertions/libraries.js';
import type { Origins } from './origins.js';
import type { Project } from './project.js';
import { unreadableReason } from './unreadable.js';

/** What a test object offers besides `done` and `expect`. */
export interface TestObjectApi {
  owner: string;
  assertions: AssertionTable;
}

/** What one function does with the test object. */
export interface TestObjectUse {
  parameter: ts.ParameterDeclaration;
  assertions: ts.CallExpression[];
  /** Calls of `test.expect`. */
  plans: ts.CallExpression[];
  /** Each `test.done`, called, bound or neither. */
  dones: ts.Expression[];
  handoffs: { argument: ts.Identifier; helper: TestObjectUse }[];
  /** Places where the object goes out of sight. */
  escapes: ts.Identifier[];
  reasons: Reason[];
}

/** Follows the test object from function to function, across files. */
export class TestObjects {
  private readonly usages = new Map<ts.ParameterDeclaration, TestObjectUse>();

  constructor(
    private readonly project: Project,
    private readonly origins: Origins,
    private readonly api: TestObjectApi,
  ) {}

  assertionOf(call: ts.CallExpression): Assertion | undefined {
    const spelling = this.api.assertions.get(calleeName(call)!);
    const check = spelling && !call.arguments.some(ts.isSpreadElement) && spelledBy(spelling, call.arguments);
    return check ? { ...check, call, canStay: false, narrows: false } : undefined;
  }

  usageOf(parameter: ts.ParameterDeclaration): TestObjectUse {
    const known = this.usages.get(parameter);
    if (known) return known;
    const usage: TestObjectUse = {
      parameter,
      assertions: [],
      plans: [],
      dones: [],
      handoffs: [],
      escapes: [],
      reasons: [],
    };
    this.usages.set(parameter, usage);
    if (!ts.isIdentifier(parameter.name) || parameter.dotDotDotToken || usesArguments(parameter.parent)) {
      usage.reasons.push(
        reason('js-test-object', parameter, 'takes the test object apart, or reads it from `arguments`'),
      );
    } else {
      for (const reference of referencesTo(parameter.name)) this.classify(reference, usage);
    }
    return usage;
  }

  private classify(reference: ts.Identifier, usage: TestObjectUse): void {
    const access = accessOn(reference);
    const name = access && keyOf(access);
    const call = access && callOf(access);
    if (isWritten(access ?? reference)) {
      usage.reasons.push(reason('js-test-object', reference, `changes ${(access ?? reference).getText()}`));
    } else if (isInStringifiedFunction(reference)) {
      usage.reasons.push(
        reason('js-test-object', reference, 'names the test object in a function that is run as text'),
      );
    } else if (name === 'done') usage.dones.push(boundToItself(access!) ?? access!);
    else if (usage.dones.at(-1) === reference.parent) return;
    else if (name === 'expect' && call) usage.plans.push(call);
    else if (name && this.api.assertions.has(name) && call) usage.assertions.push(call);
    else if (name && name !== 'expect' && !this.api.assertions.has(name)) {
      usage.reasons.push(
        reason('js-test-object', reference, `uses ${access.getText()}, which ${this.api.owner} does not define`),
      );
    } else if (!this.handOff(reference, usage)) usage.escapes.push(reference);
  }

  private handOff(argument: ts.Identifier, usage: TestObjectUse): boolean {
    const call = wrapped(argument).parent;
    if (!ts.isCallOrNewExpression(call)) return false;
    const origin = this.origins.of(call.expression);
    const fault =
      origin.kind === 'package'
        ? reason('js-test-object', argument, `hands the test object to ${origin.name}`)
        : unreadableReason(origin, argument, this.project);
    if (fault) usage.reasons.push(fault);
    if (!ts.isCallExpression(call) || call.arguments.some(ts.isSpreadElement)) return false;
    const routine = this.origins.routineOf(call.expression);
    const parameter = routine && parametersOf(routine)[call.arguments.indexOf(argument)];
    if (!parameter || parameter.dotDotDotToken || usesArguments(routine)) return false;
    if (sourceOf(parameter) !== sourceOf(argument) && !this.project.workspace.canChangeOtherFiles) {
      usage.reasons.push(
        reason('js-needs-other-file', argument, `hands the test object to a helper in ${sourceOf(parameter).path}`),
      );
    }
    usage.handoffs.push({ argument, helper: this.usageOf(parameter) });
    return true;
  }
}

/** `test.done.bind(test)`, which is the same as `test.done`. */
function boundToItself(done: Access): ts.CallExpression | undefined {
  const bind = accessOn(done);
  const call = bind && keyOf(bind) === 'bind' ? callOf(bind) : undefined;
  return call?.arguments.length === 1 && call.arguments[0]!.getText() === done.expression.getText() ? call : undefined;
}

/** The usage, and those of all the helpers that the object reaches from there. */
export function reachedFrom(usage: TestObjectUse): TestObjectUse[] {
  const reached = new Set([usage]);
  for (const { handoffs } of reached) for (const { helper } of handoffs) reached.add(helper);
  return [...reached];
}

export function mayCallDone(usage: TestObjectUse): boolean {
  return reachedFrom(usage).some(({ dones, escapes }) => dones.length > 0 || escapes.some(mayLeadToAnything));
}

export function mayPlan(usage: TestObjectUse): boolean {
  return reachedFrom(usage).some(({ plans, escapes }) => plans.length > 0 || escapes.some(mayLeadToAnything));
}

/** `test.ok` passed as a function leads only to that assertion. */
function mayLeadToAnything(escape: ts.Identifier): boolean {
  const { parent } = escape;
  return !isAccess(parent) || ['expect', undefined].includes(keyOf(parent));
}

export function usesArguments(routine: ts.SignatureDeclaration | Routine): boolean {
  return !ts.isArrowFunction(routine) && sharingThis(routine, ts.isIdentifier).some(({ text }) => text === 'arguments');
}
