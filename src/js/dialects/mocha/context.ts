// Sorts out what a Mocha suite, test or hook does with `this`: settings, skips, the current test, and shared data.
import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { canLeave } from '../../index/declarations.js';
import type { Codebase, Hook, Member, Options, Test } from '../../index/model.js';
import {
  type Access,
  accessOn,
  calleeName,
  callOf,
  enclosingFunction,
  holds,
  isAccess,
  isThis,
  isWritten,
  keyOf,
  type Routine,
  sharingThis,
  wrapped,
} from '../../syntax/nodes.js';
import { fixedValue, referencesTo } from '../../syntax/scope.js';
import { reason } from '../../syntax/source.js';

const settings = /^(timeout|slow|retries|enableTimeouts)$/;
const features = /^(timeout|slow|retries|enableTimeouts|skip|test|currentTest|runnable|_runnable)$/;
/** What the support code's `mochaTest` knows of a test. */
const testProperties = /^(title|fullTitle|titlePath|state|err|file|isFailed|isPassed)$/;

/** Notes a call such as `timeout(500)` in the options. False if it is not one, or has no counterpart. */
export function takeSetting(call: ts.CallExpression, options: Options, routine?: Routine): boolean {
  const name = calleeName(call);
  const [written] = call.arguments;
  if (name === 'slow') return true;
  if (!written || (name !== 'timeout' && name !== 'retries')) return false;
  const isLocal = routine && ts.isIdentifier(written) && !canLeave(written, routine);
  const value = isLocal ? fixedValue(written) : written;
  if (!value || (routine && !canLeave(value, routine))) return false;
  options[name] = value;
  return true;
}

/** Fills in the member's declaration, and returns what has no counterpart. */
export function readContext(member: Member, codebase: Codebase): Reason[] {
  const { routine, value } = member.declaration!;
  if (!routine) return value && member.kind !== 'suite' ? borrowedFaults(member, value as ts.Expression, codebase) : [];
  const receivers = ts.isArrowFunction(routine) ? [] : sharingThis(routine, isThis);
  return receivers.flatMap((receiver) => {
    const { parent } = wrapped(receiver);
    const alias = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? referencesTo(parent.name) : [];
    const uses = [receiver, ...alias.filter((use) => features.test(keyOn(use)))];
    return uses.flatMap((use) => {
      const isRead = member.kind === 'suite' ? readOnSuite(use, member) : readOnContext(use, member, codebase);
      const shown = (accessOn(use) ?? use).getText();
      return isRead ? [] : reason('js-runner-feature', use, `this use of Mocha's ${shown} has no counterpart`);
    });
  });
}

function keyOn(receiver: ts.Node): string {
  const access = accessOn(receiver);
  return (access && keyOf(access)) ?? '';
}

/** A setting counts only as a statement of the function itself, which runs whatever happens. */
function readSetting(access: Access, { declaration, options }: Member): boolean {
  const call = callOf(access);
  const statement = call?.parent;
  if (!call || !statement || !ts.isExpressionStatement(statement) || !ts.isBlock(statement.parent)) return false;
  const isPlain = statement.parent === declaration!.routine!.body || keyOf(access) === 'slow';
  if (!isPlain || !takeSetting(call, options, declaration!.routine)) return false;
  declaration!.settings.push(statement);
  return true;
}

function readOnSuite(receiver: ts.Node, suite: Member): boolean {
  const access = accessOn(receiver);
  if (access && settings.test(keyOn(receiver))) return readSetting(access, suite);
  if (keyOn(receiver) === 'ctx') suite.declaration!.receivers.push(access!);
  return keyOn(receiver) === 'ctx';
}

function readOnContext(receiver: ts.Node, member: Test | Hook, codebase: Codebase): boolean {
  const declaration = member.declaration!;
  const access = accessOn(receiver);
  const key = keyOn(receiver);
  if (!access || !features.test(key)) {
    declaration.receivers.push(receiver);
    return access !== undefined || !mayReachFeatures(receiver, codebase);
  }
  if (settings.test(key)) return readSetting(access, member) && (key !== 'retries' || member.kind === 'test');
  if (key === 'skip') {
    const call = callOf(access);
    if (!call || member.kind.startsWith('after')) return false;
    declaration.skips.push(call);
    // What a skip throws has to reach the runner, and a hook for all tests has to be able to return instead.
    const isDirect = enclosingFunction(receiver) === declaration.routine;
    if (member.kind !== 'beforeAll') return isDirect || !member.callback;
    return isDirect && (ts.isExpressionStatement(call.parent) || ts.isReturnStatement(call.parent));
  }
  declaration.currentTests.push(access);
  const isOwn = member.kind === 'test' ? key === 'test' : key === 'currentTest' && member.kind.endsWith('Each');
  return isOwn && testProperties.test(keyOn(access)) && !isWritten(accessOn(access)!);
}

/** Whether `this` is handed to a function of the project that may skip, or set a limit, with it. */
function mayReachFeatures(receiver: ts.Node, { origins }: Codebase): boolean {
  const { parent } = wrapped(receiver);
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
    return parent.name.elements.some((one) => features.test((one.propertyName ?? one.name).getText()));
  if (!ts.isCallExpression(parent)) return false;
  const { expression } = parent;
  const callee =
    isAccess(expression) && /^(call|apply|bind)$/.test(keyOf(expression) ?? '') ? expression.expression : expression;
  const routine = origins.routineOf(callee);
  const isFeature = (node: ts.Node): boolean =>
    isAccess(node) && features.test(keyOf(node) ?? '') && (keyOf(node) !== 'test' || !callOf(node));
  return routine !== undefined && holds(routine, isFeature);
}

/** A function that is declared elsewhere stays as it is, and is called with the shared data as its `this`. */
function borrowedFaults({ declaration }: Member, value: ts.Expression, { origins }: Codebase): Reason[] {
  const known = origins.routineOf(ts.isCallExpression(value) ? value.expression : value);
  const parts = [value, ...(known ? [known] : [])];
  if (parts.some((part) => holds(part, isThis))) declaration!.receivers.push(value);
  const isFeature = (node: ts.Node): boolean => isThis(node) && features.test(keyOn(node));
  return parts.some((part) => holds(part, isFeature))
    ? [reason('js-runner-feature', value, "the function is declared elsewhere, and uses Mocha's own `this`")]
    : [];
}
