// Proves that the statements between an expectation and its wait mean the same in the closure of `confirmation`.
import { wordSet } from '../../collections.js';
import { assertionsIn } from '../../index/assertions.js';
import { hookOf, type Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { isSendable } from '../../index/types/sendable.js';
import { coreOf } from '../../index/types/type.js';
import type { Wait } from '../../index/use-kinds.js';
import { type Binding, bindingOf, declaresNames, isUnderWeakSelf, mentionsOfBinding } from '../../syntax/bindings.js';
import { exitsFrom } from '../../syntax/exits.js';
import { isHiddenInClosure } from '../../syntax/mentions.js';
import type { NameNode, Node } from '../../syntax/nodes.js';
import { argumentOf, bare, dressed, isName, linksAfter, linksOf, roleOf } from '../../syntax/roles.js';
import { encloses, type Span } from '../../syntax/statements.js';
import { ancestorsOf, enclosing, flowOf, nodeAt, nodesIn, nodesInFlow } from '../../syntax/tree.js';
import { isAnonymous } from '../../syntax/words.js';
import type { Moves } from '../moves/moves.js';
import type { LocalExpectation } from './expectations.js';

/** The kinds of code that do not care which function or closure runs them. */
const PORTABLE =
  wordSet(`name member call subscript literal binary assignment effect closure optional forced inout prefix
  postfix ternary cast tuple array dictionary key-path macro operator type declared wildcard binding match block variable
  if guard while repeat for switch case do catch throw jump`);

/** What XCTest offers that works from inside a closure as well. */
const PORTABLE_USES = wordSet(
  'assertion overloaded expectation expectation-type teardown-block attachment add-attachment activity test-name',
);

/** An expectation that is made, set off and waited on by one run of statements. */
export interface ClosureForm {
  local: LocalExpectation;
  wait: Wait;
  /** The last statement that sets the expectation up. */
  setUp: Node;
  body: Node[];
  /** Nothing for one event. */
  count: Node | 'none' | undefined;
  timeout: Node;
  /** Each `name.fulfill`. */
  fulfillments: Node[];
}

/** Whether it has the same value before the statements as after them. */
function isConstant(node: Node, semantics: Semantics): boolean {
  if (node.kind === 'literal' || isName(node, 'self', 'Self')) return node.children.length === 0;
  if (node.kind === 'binary') return node.children.every((one) => isConstant(one, semantics));
  if (node.kind !== 'name' && node.kind !== 'member') return false;
  const { binding, members, type } = semantics.meaningOf(node);
  if (
    type.kind === 'metatype' ||
    (binding && !binding.declaration && semantics.usesOf(binding).every(({ role }) => role.kind !== 'modified'))
  )
    return true;
  const neverChanges = ({ declaration }: NonNullable<typeof members>[number]): boolean =>
    declaration.kind === 'let' ||
    (declaration.isStored &&
      semantics.usesOf(binding ?? declaration).every((use) => semantics.changeOf(use.node) === 'none'));
  return !!members?.length && members.every(neverChanges) && node.children.every((one) => isConstant(one, semantics));
}

/** Under concurrency checking, what a closure has captured can no longer be sent to another task. */
function mayBeSent(name: NameNode, semantics: Semantics): boolean {
  const isSending = (node: Node): boolean =>
    semantics.parametersFor(node)?.some(({ parameter }) => parameter.type[0]?.text === 'sending') ?? false;
  return [name, ...ancestorsOf(name)].some(
    (node) =>
      (node.kind === 'effect' && node.keyword === 'await') ||
      (node.kind === 'variable' && node.isAsync) ||
      (node.kind === 'call' &&
        (isName(linksOf(node)[0], 'Task') || ['addTask', 'resume', 'yield'].includes(node.name))) ||
      (roleOf(node).kind === 'argument' && isSending(node)),
  );
}

function canBeCaptured(name: NameNode, binding: Binding, unit: Unit, { inputs }: Moves): boolean {
  const semantics = semanticsOf(inputs.catalog);
  const variable = binding.node && enclosing(binding.node, 'variable', 'block');
  const type = semantics.typeOf(name);
  const core = coreOf(type);
  const isUninitialized = binding.declaration?.isStored && !binding.declaration.initializer && type.kind !== 'optional';
  const mayBeUnique =
    core.kind === 'named'
      ? core.declaration?.inherited.some(([first]) => first?.text === '~')
      : core.kind === 'unknown';
  return (
    !(variable?.kind === 'variable' && variable.isAsync) &&
    !(isUninitialized && roleOf(name).kind === 'assigned') &&
    !(inputs.catalog.hasNoncopyableTypes && mayBeUnique) &&
    (!inputs.isStrict(unit.module) ||
      isSendable(type, semantics) ||
      !mentionsOfBinding(binding).some((one) => mayBeSent(one, semantics)))
  );
}

/** The closure's own locals die before the wait, so it must have none. */
function fitsInClosure(body: Node[], local: LocalExpectation, unit: Unit, plan: Moves): boolean {
  const [first] = body;
  const block = first?.parent;
  if (!first || block?.kind !== 'block' || isUnderWeakSelf(first.first)) return false;
  const span: Span = { start: first.start, end: body.at(-1)!.end };
  const checks = assertionsIn(unit, span)
    .filter(({ name }) => name !== 'Unwrap')
    .map(({ node }) => dressed(node));
  // The compiler does not look into a macro to tell whether a closure throws or awaits.
  const hidesEffect = (check: Node): boolean =>
    nodesInFlow(check, 'effect').some(({ keyword }) => keyword === 'try') ||
    plan.awaiting.callsIn(unit).some((token) => encloses(check, token));
  const inFlow = nodesInFlow(body);
  const isPortable = (node: Node): boolean =>
    PORTABLE.has(node.kind) &&
    !(node.kind === 'name' && (isAnonymous(node.name) || isHiddenInClosure(node))) &&
    !(checks.includes(node) && hidesEffect(node));
  const isFree = (name: NameNode): boolean => {
    const binding = bindingOf(name);
    return (
      !binding || binding === local.binding || encloses(span, binding.name) || canBeCaptured(name, binding, unit, plan)
    );
  };
  // `init` cannot hand an unfinished instance to a closure.
  const isEarly =
    hookOf(unit)?.startsWith('setUp') &&
    unit.references.some(
      ({ token, targets }) =>
        encloses(span, token) && flowOf(nodeAt(token)) === flowOf(first) && targets[0]?.unit.isOnTestInstance,
    );
  return (
    inFlow.every(isPortable) &&
    body.every(({ kind }) => kind !== 'case') &&
    !(body.length === 1 && assertionsIn(unit, span).some(({ node }) => node === bare(first))) &&
    !declaresNames(block.token, span.start, span.end) &&
    exitsFrom(body).length === 0 &&
    nodesIn(body, 'name').every(isFree) &&
    !isEarly &&
    unit.uses.every(({ kind, token }) => PORTABLE_USES.has(kind) || !encloses(span, token))
  );
}

/** `name.isInverted = true` or `name.expectedFulfillmentCount = 2`. */
function countSetBy(statement: Node | undefined, binding: Binding): ClosureForm['count'] {
  if (statement?.kind !== 'assignment' || statement.operator !== '=') return undefined;
  const { left, right } = statement;
  if (left.kind !== 'member' || !left.base || bindingOf(left.base) !== binding) return undefined;
  if (left.name === 'isInverted') return right.kind === 'literal' && right.text === 'true' ? 'none' : undefined;
  return left.name === 'expectedFulfillmentCount' && (right.kind === 'literal' || right.kind === 'name')
    ? right
    : undefined;
}

function waitsOnlyFor({ form, node }: Wait, binding: Binding): boolean {
  const list = node.arguments[0]?.value;
  const isIdle = ({ label = '', value }: (typeof node.arguments)[number]): boolean =>
    ['for', 'of', 'timeout', 'file', 'line'].includes(label) || (value.kind === 'literal' && value.type === 'nil');
  const isListed =
    form === 'listed' && list?.kind === 'array' && list.elements.every((one) => bindingOf(one) === binding);
  return (form === 'all' || isListed) && node.trailingClosures.length === 0 && node.arguments.every(isIdle);
}

export function closureFormOf(wait: Wait, unit: Unit, plan: Moves): ClosureForm | undefined {
  const { catalog } = plan.inputs;
  const [local, other] = plan.expectations.awaitedBy(wait);
  const [end, timeout] = [dressed(wait.node), argumentOf(wait.node, 'timeout')];
  if (!local || other || !timeout || end.parent !== local.statement.parent || !waitsOnlyFor(wait, local.binding))
    return undefined;
  const { statement, binding } = local;
  const isTaken =
    unit.mentions('confirmation') || catalog.declares('confirmation') || unit.suite?.type.has('confirmation');
  const halts =
    unit.mentions('continueAfterFailure') ||
    unit.suite?.chain.some(({ members }) => members.some((member) => member.usesOf('halting').length > 0));
  if (plan.isPlain(unit) || plan.expectations.isTracked(unit) || isTaken || halts) return undefined;
  if (statement.bindings.length > 1 || !unit.source.startsLine(statement.start)) return undefined;
  const between = end.parent!.children.filter(({ start }) => start > statement.start && start < end.start);
  const count = countSetBy(between[0], binding);
  const [setUp, body] = count ? [between[0]!, between.slice(1)] : [statement, between];
  const fulfillments = mentionsOfBinding(binding)
    .filter((name) => !encloses(end, name) && !encloses(setUp, name))
    .map(linksAfter);
  const isFulfillment = ([member, call]: Node[]): boolean =>
    member?.kind === 'member' && member.name === 'fulfill' && call?.kind === 'call' && call.end <= end.start;
  const holds =
    fulfillments.every(isFulfillment) &&
    isConstant(timeout, semanticsOf(catalog)) &&
    fitsInClosure(body, local, unit, plan);
  return holds
    ? { local, wait, setUp, body, count, timeout, fulfillments: fulfillments.map(([member]) => member!) }
    : undefined;
}
