// Reads each use of XCTest as one of the kinds that a rule handles, or as an obstacle.
import { reason, type ReasonId } from '../reasons.js';
import { findBindings, isDeclaredName } from '../syntax/bindings.js';
import { flowAround } from '../syntax/blocks.js';
import { argumentNamed, type Call, readCall, receiverOf, unlabelled } from '../syntax/calls.js';
import { isLiteral } from '../syntax/operands.js';
import { isKeyword, isLabel, isMemberName } from '../syntax/statements.js';
import { contains, type Token } from '../syntax/tokens.js';
import type { Reference, Unit } from './model.js';
import { isInLocalType, isOnSelf } from './resolve.js';
import { calling, type Use } from './use-kinds.js';
import { type AssertionName, assertionNamed, ASSERTIONS, CASE_MEMBERS, CASE_METHODS, MEASURING } from './vocabulary.js';

export function obstacle(unit: Unit, token: Token, id: ReasonId, message: string): Use {
  return { kind: 'obstacle', token, reason: reason(id, message, unit.source.locate(token.start)) };
}

/** Whether XCTestCase has a member of that name. */
function isCaseWord(word: string): boolean {
  return CASE_METHODS.has(word) || CASE_MEMBERS.has(word) || MEASURING.has(word);
}

function unsupported(unit: Unit, token: Token): Use {
  const name = token.text;
  if (name.startsWith('XCUI')) return obstacle(unit, token, 'ui-test', `It drives the interface with ${name}.`);
  if (MEASURING.has(name) || /^XCT(\w*Metric|MeasureOptions)$/.test(name)) {
    return obstacle(unit, token, 'performance-test', `It measures performance with ${name}.`);
  }
  if (/^XCT\w+Expectation$|^(keyValueObservingE|e)xpectation$/.test(name)) {
    return obstacle(unit, token, 'observing-expectation', 'It waits on a predicate, key path or notification.');
  }
  return obstacle(
    unit,
    token,
    'unsupported-api',
    `It uses ${name} in a way that Swift Testing has no counterpart for.`,
  );
}

function hasOnlyLabels(call: Call, ...labels: (string | undefined)[]): boolean {
  return call.arguments.every(({ label }) => label === 'file' || label === 'line' || labels.includes(label));
}

function isWellFormed(name: AssertionName, call: Call): boolean {
  const extra = unlabelled(call).length - ASSERTIONS[name];
  const takesHandler = name === 'AssertThrowsError';
  return (
    extra >= 0 &&
    extra <= (takesHandler ? 2 : 1) &&
    call.trailingClosures.length <= (takesHandler ? 1 : 0) &&
    hasOnlyLabels(call, undefined, /^Assert(Not)?Equal$/.test(name) ? 'accuracy' : undefined)
  );
}

/** A number or string cannot be the tuple, array or dictionary that most overloads take. */
function excludesOverloads(call: Call, { targets }: Reference): boolean {
  return targets.every(({ declaration }) =>
    unlabelled(call).some(({ value }, at) => {
      const type = declaration.parameters[at]?.type ?? [];
      const result = type.slice(type.findLastIndex(({ text }) => text === '->') + 1);
      return isLiteral(value) && value[0]?.kind !== 'group' && value[0]?.text !== 'nil' && result[0]?.kind === 'group';
    }),
  );
}

function readWaiter(token: Token): Use | undefined {
  const dot = token.next?.text === '(' && token.next.children.length === 0 ? token.next.next : token.next;
  const call =
    dot?.text === '.' && dot.next && /^(wait|fulfillment)$/.test(dot.next.text) ? readCall(dot.next) : undefined;
  return call && { kind: 'wait', form: 'waiter', token, ...calling(call) };
}

/** `XCTContext.runActivity` with a closure that ignores its activity, in code of which XCTest keeps its own text. */
function readActivity(token: Token, unit: Unit): Use | undefined {
  const call = token.next?.next?.text === 'runActivity' ? readCall(token.next.next) : undefined;
  const [parameter, keyword] = call?.trailingClosures[0]?.children ?? [];
  const isPlain = parameter?.text === '_' && keyword?.text === 'in' && unit.isOnTestInstance;
  return call && isPlain ? { kind: 'activity', token, ...calling(call) } : undefined;
}

/** Whether the unit is the head of a protocol, or of an extension `where Self: XCTestCase`, and its type needs no test case. */
function isIdleConstraint({ declaration, type }: Unit): boolean {
  if (!type || (declaration.kind !== 'protocol' && declaration.whereClause[0]?.text !== 'Self')) return false;
  const helpers = type.lineage.find(({ isTestCase }) => isTestCase);
  const isOfCase = (word: string): boolean =>
    type.ownMembers(word).length === 0 && (isCaseWord(word) || Boolean(helpers?.ownMembers(word).length));
  const asksCase = (member: Unit): boolean =>
    contains(member.tokens, (token) => {
      if (!isOfCase(token.text) || isLabel(token) || isDeclaredName(token)) return false;
      return isMemberName(token) ? isOnSelf(token, member) : findBindings(token, member.declaration).length === 0;
    });
  return !type.members.some(asksCase);
}

function readGlobal(token: Token, unit: Unit): Use | undefined {
  const call = readCall(token);
  const form = token.text;
  if (form === 'XCTestExpectation' && !(call && (argumentNamed(call, 'file') ?? argumentNamed(call, 'line')))) {
    return { kind: 'expectation-type', token };
  }
  // Options are read with the XCTExpectFailure call that takes them.
  if (form === 'XCTExpectedFailure' && unit.mentions('XCTExpectFailure')) return undefined;
  if (form === 'XCTestCase' && isIdleConstraint(unit)) return { kind: 'case-constraint', token };
  if (form === 'XCTWaiter' && token.next?.next?.text === 'Result') return { kind: 'expectation-type', token };
  if (form === 'XCTWaiter') return readWaiter(token) ?? unsupported(unit, token);
  if (call && (form === 'XCTSkip' || form === 'XCTSkipIf' || form === 'XCTSkipUnless'))
    return { kind: 'skip', form, token, ...calling(call) };
  if (form === 'XCTContext') return readActivity(token, unit) ?? unsupported(unit, token);
  if (call && form === 'XCTExpectFailure') return { kind: 'expected-failure', token, ...calling(call) };
  if (call && form === 'XCTAttachment') return { kind: 'attachment', token, ...calling(call) };
  return unsupported(unit, token);
}

function readCaseMember(token: Token, unit: Unit): Use | undefined {
  const call = readCall(token);
  switch (token.text) {
    case 'continueAfterFailure': {
      const value = token.next?.text === '=' ? token.next.next : undefined;
      const isConstant = isKeyword(value, 'true', 'false') && value?.next?.kind !== 'operator';
      return isConstant ? { kind: 'halting', token, halts: value?.text === 'false' } : unsupported(unit, token);
    }
    case 'name':
      // On a dispatch queue Swift Testing does not know which test is running.
      return unit.declaration.body && !unit.declaration.isStatic && flowAround(token) === unit.declaration.body
        ? { kind: 'test-name', token }
        : unsupported(unit, token);
    case 'expectation':
      if (!call) return undefined;
      return argumentNamed(call, 'description')
        ? { kind: 'expectation', token, ...calling(call) }
        : unsupported(unit, token);
    case 'wait':
    case 'fulfillment':
      return call && /^(for|of)$/.test(call.arguments[0]?.label ?? '')
        ? { kind: 'wait', form: 'listed', token, ...calling(call) }
        : undefined;
    case 'waitForExpectations':
      return call ? { kind: 'wait', form: 'all', token, ...calling(call) } : unsupported(unit, token);
    case 'addTeardownBlock':
      return call ? { kind: 'teardown-block', token, ...calling(call) } : unsupported(unit, token);
    case 'add':
      return call?.arguments.length === 1 && unit.mentions('XCTAttachment')
        ? { kind: 'add-attachment', token, ...calling(call) }
        : undefined;
    default:
      return unsupported(unit, token);
  }
}

/** Whether the word asks XCTestCase for a member. Bare words as common as `name` could also be the library's. */
function isCaseMember(token: Token, unit: Unit, isDeclaredElsewhere: (name: string) => boolean): boolean {
  if (!unit.isOnTestInstance || isLabel(token) || isDeclaredName(token)) return false;
  if (isMemberName(token)) return isOnSelf(token, unit);
  if (isInLocalType(token, unit) || findBindings(token, unit.declaration).length > 0) return false;
  if (CASE_METHODS.has(token.text)) return true;
  if (MEASURING.has(token.text)) return readCall(token) !== undefined;
  return !isDeclaredElsewhere(token.text) && token.parent?.parent !== unit.declaration.parameterList;
}

export function mayBeUse(word: string): boolean {
  return word.startsWith('XC') || assertionNamed(word) !== undefined || isCaseWord(word);
}

/** What a word does with XCTest, given what it means in the project's own code. */
export function readUse(
  token: Token,
  unit: Unit,
  reference: Reference | undefined,
  isDeclaredElsewhere: (name: string) => boolean,
): Use | undefined {
  const { text } = token;
  const name = assertionNamed(text);
  if (name || /^XC(T[A-Z]|Test[A-Z]|UI[A-Z])/.test(text)) {
    if (isDeclaredName(token) || (isMemberName(token) && receiverOf(token)?.text !== 'XCTest')) return undefined;
    const call = name && readCall(token);
    if (!name || !call || !isWellFormed(name, call)) return reference ? undefined : readGlobal(token, unit);
    const isShadowed = reference?.targets.some(
      (target) => target.unit.owner ?? target.declaration !== target.unit.declaration,
    );
    if (isShadowed) return undefined;
    return {
      kind: reference && !excludesOverloads(call, reference) ? 'overloaded' : 'assertion',
      name,
      token,
      ...calling(call),
    };
  }
  if (!isCaseWord(text)) return undefined;
  if (/^(setUp|tearDown|invokeTest)/.test(text) && unit.isOnTestInstance && !isDeclaredName(token)) {
    const call = readCall(token);
    if (call?.first.text === 'super' && call.arguments.every(({ label }) => label === 'completion')) {
      return { kind: 'super-hook', token, ...calling(call) };
    }
    const isOwnHook = reference?.targets.some(({ declaration }) => declaration.has('override'));
    if (isOwnHook) return obstacle(unit, token, 'custom-lifecycle', `It calls ${text} itself.`);
  }
  return !reference && isCaseMember(token, unit, isDeclaredElsewhere) ? readCaseMember(token, unit) : undefined;
}
