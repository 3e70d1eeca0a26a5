// Reads each use of XCTest as one of the kinds that a rule handles, or as an obstacle.
import { reason, type ReasonId } from '../reasons.js';
import { bindingsAt, isDeclaredName } from '../syntax/bindings.js';
import type { CallNode, Item, Node } from '../syntax/nodes.js';
import { argumentOf, isName, linksAfter, roleOf } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { callAt, enclosing, flowOf, hasNode, nameAt, nodeAt } from '../syntax/tree.js';
import { qualifiedBy, wordBeforeDot } from '../syntax/qualified.js';
import { hookOf, type Reference, type Unit } from './model.js';
import { isInLocalType, isOnSelf } from './resolve.js';
import { callUse, type Use } from './use-kinds.js';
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

function unlabelled(call: CallNode): Item[] {
  return call.arguments.filter(({ label }) => label === undefined);
}

function isWellFormed(name: AssertionName, call: CallNode): boolean {
  const extra = unlabelled(call).length - ASSERTIONS[name];
  const takesHandler = name === 'AssertThrowsError';
  const labels = [
    undefined,
    'file',
    'line',
    name === 'AssertEqual' || name === 'AssertNotEqual' ? 'accuracy' : undefined,
  ];
  return (
    extra >= 0 &&
    extra <= (takesHandler ? 2 : 1) &&
    call.trailingClosures.length <= (takesHandler ? 1 : 0) &&
    call.arguments.every(({ label }) => labels.includes(label))
  );
}

function isScalarLiteral(value: Node): boolean {
  return !hasNode(value, (node) => (node.kind === 'literal' ? node.type === 'nil' : !('operator' in node)));
}

/** A number or string cannot be the tuple, array or dictionary that most overloads take. */
function excludesOverloads(call: CallNode, { targets }: Reference): boolean {
  return targets.every(({ declaration }) =>
    unlabelled(call).some(({ value }, at) => {
      const type = declaration.parameters[at]?.type ?? [];
      return isScalarLiteral(value) && type[type.findLastIndex(({ text }) => text === '->') + 1]?.kind === 'group';
    }),
  );
}

/** The first method that is called on a name, or on what a call without arguments makes of it. */
function methodAfter(token: Token): CallNode | undefined {
  const name = nameAt(token);
  const calls = (name ? linksAfter(name) : []).filter((link) => link.kind === 'call');
  return calls.find((call) => call.callee !== name || call.arguments.length > 0);
}

function readWaiter(token: Token): Use | undefined {
  const call = methodAfter(token);
  return call?.name === 'wait' || call?.name === 'fulfillment'
    ? { form: 'waiter', ...callUse('wait', token, call) }
    : undefined;
}

/** `XCTContext.runActivity` with a closure that ignores its activity, in code of which XCTest keeps its own text. */
function readActivity(token: Token, unit: Unit): Use | undefined {
  const call = methodAfter(token);
  const [parameter] = call?.trailingClosures[0]?.value.parameters ?? [];
  const isPlain = call?.name === 'runActivity' && parameter?.name.text === '_' && unit.isOnTestInstance;
  return isPlain ? callUse('activity', token, call) : undefined;
}

/** Whether the word asks the unit's own instance for something. */
function asksSelf(token: Token, unit: Unit): boolean {
  const node = nameAt(token);
  if (!node || node.kind === 'member') return node !== undefined && isOnSelf(token, unit);
  return !isInLocalType(token, unit) && bindingsAt(node, node.name, unit.declaration).length === 0;
}

/** Whether the unit is the head of a protocol, or of an extension `where Self: XCTestCase`, and its type needs no test case. */
function isIdleConstraint({ declaration, type }: Unit): boolean {
  if (!type || (declaration.kind !== 'protocol' && declaration.whereClause[0]?.text !== 'Self')) return false;
  const helpers = type.lineage.find(({ isTestCase }) => isTestCase);
  const isOfCase = (word: string): boolean =>
    type.ownMembers(word).length === 0 && (isCaseWord(word) || Boolean(helpers?.ownMembers(word).length));
  return !type.members.some((member) => member.find(isOfCase).some((token) => asksSelf(token, member)));
}

function readGlobal(token: Token, unit: Unit): Use | undefined {
  const call = callAt(token);
  const form = token.text;
  if (form === 'XCTestExpectation' && !(call && (argumentOf(call, 'file') ?? argumentOf(call, 'line')))) {
    return { kind: 'expectation-type', token };
  }
  // Options are read with the XCTExpectFailure call that takes them.
  if (form === 'XCTExpectedFailure' && unit.mentions('XCTExpectFailure')) return undefined;
  if (form === 'XCTestCase' && isIdleConstraint(unit)) return { kind: 'case-constraint', token };
  if (form === 'XCTWaiter' && qualifiedBy(token)?.text === 'Result') return { kind: 'expectation-type', token };
  if (form === 'XCTWaiter') return readWaiter(token) ?? unsupported(unit, token);
  if (call && (form === 'XCTSkip' || form === 'XCTSkipIf' || form === 'XCTSkipUnless'))
    return { form, ...callUse('skip', token, call) };
  if (form === 'XCTContext') return readActivity(token, unit) ?? unsupported(unit, token);
  if (call && form === 'XCTExpectFailure') return callUse('expected-failure', token, call);
  if (call && form === 'XCTAttachment') return callUse('attachment', token, call);
  return unsupported(unit, token);
}

function readCaseMember(token: Token, unit: Unit): Use | undefined {
  const call = callAt(token);
  switch (token.text) {
    case 'continueAfterFailure': {
      const role = roleOf(nodeAt(token));
      const value = role.kind === 'assigned' ? role.value : undefined;
      return value?.kind === 'literal'
        ? { kind: 'halting', token, halts: value.text === 'false' }
        : unsupported(unit, token);
    }
    case 'name':
      // On a dispatch queue Swift Testing does not know which test is running.
      return unit.declaration.body &&
        !unit.declaration.isStatic &&
        flowOf(nodeAt(token))?.token === unit.declaration.body
        ? { kind: 'test-name', token }
        : unsupported(unit, token);
    case 'expectation':
      if (!call) return undefined;
      return argumentOf(call, 'description') ? callUse('expectation', token, call) : unsupported(unit, token);
    case 'wait':
    case 'fulfillment':
      return call && ['for', 'of'].includes(call.arguments[0]?.label ?? '')
        ? { form: 'listed', ...callUse('wait', token, call) }
        : undefined;
    case 'waitForExpectations':
      return call ? { form: 'all', ...callUse('wait', token, call) } : unsupported(unit, token);
    case 'addTeardownBlock':
      return call ? callUse('teardown-block', token, call) : unsupported(unit, token);
    case 'add':
      return call?.arguments.length === 1 && unit.mentions('XCTAttachment')
        ? callUse('add-attachment', token, call)
        : undefined;
    default:
      return unsupported(unit, token);
  }
}

/** Whether the word asks XCTestCase for a member. Bare words as common as `name` could also be the library's. */
function isCaseMember(token: Token, unit: Unit, isDeclaredElsewhere: (name: string) => boolean): boolean {
  if (!unit.isOnTestInstance || !asksSelf(token, unit)) return false;
  if (CASE_METHODS.has(token.text) || nodeAt(token).kind === 'member') return true;
  if (MEASURING.has(token.text)) return callAt(token) !== undefined;
  return !isDeclaredElsewhere(token.text) && enclosing(nodeAt(token), 'block', 'declaration')?.kind !== 'declaration';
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
  const word = token.text;
  const name = assertionNamed(word);
  if (name || /^XC(T[A-Z]|Test[A-Z]|UI[A-Z])/.test(word)) {
    if (isDeclaredName(token) || (wordBeforeDot(token) ?? 'XCTest') !== 'XCTest') return undefined;
    const call = name && callAt(token);
    if (!name || !call || !isWellFormed(name, call)) return reference ? undefined : readGlobal(token, unit);
    const isShadowed = reference?.targets.some(
      (target) => target.unit.owner ?? target.declaration !== target.unit.declaration,
    );
    if (isShadowed) return undefined;
    return {
      name,
      ...callUse(reference && !excludesOverloads(call, reference) ? 'overloaded' : 'assertion', token, call),
    };
  }
  if (!isCaseWord(word)) return undefined;
  if (/^(setUp|tearDown|invokeTest|run$)/.test(word) && unit.isOnTestInstance && !isDeclaredName(token)) {
    const call = callAt(token);
    const isHook = word !== 'run' || hookOf(unit) === 'invokeTest';
    if (
      call &&
      isHook &&
      isName(call.receiver, 'super') &&
      call.arguments.every(({ label }) => label === 'completion')
    ) {
      return callUse('super-hook', token, call);
    }
    const hooks = reference?.targets.flatMap((target) => hookOf(target.unit) ?? []) ?? [];
    // These stay methods, under a name that the call can follow.
    const isCallable = (kind: string): boolean => /^(setUp|tearDown)(WithError|Suite)?$/.test(kind);
    if (hooks.length > 0 && !(call && hooks.every(isCallable)))
      return obstacle(unit, token, 'custom-lifecycle', `It calls ${word} itself.`);
  }
  return !reference && isCaseMember(token, unit, isDeclaredElsewhere) ? readCaseMember(token, unit) : undefined;
}
