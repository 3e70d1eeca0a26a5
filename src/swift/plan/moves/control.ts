// Attachments, `continueAfterFailure`, and the forms of supported calls that no rule reads.
import { memoizeWeakly } from '../../collections.js';
import { SET_UP_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import type { Use } from '../../index/use-kinds.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { siblingOf } from '../../syntax/operations.js';
import { roleOf } from '../../syntax/roles.js';
import type { Span } from '../../syntax/statements.js';
import { hasNode, nodeAt, nodeOf } from '../../syntax/tree.js';
import { hasSwift, type Inputs, type Obstacles } from '../inputs.js';
import { inheritedHooks } from '../lifecycle/hooks.js';
import { readConfigured } from './configured.js';
import { coversCallback, readExpectedFailure } from './known-issues.js';
import { reachOf } from './reach.js';

export interface Attachment {
  content: Node;
  name: Node | undefined;
  /** The `add` call. */
  add: CallNode;
  /** That call with the statements that made the attachment. */
  span: Span;
}

export function readAttachment(call: CallNode, unit: Unit): Attachment | undefined {
  const [content, ...more] = call.arguments;
  const isPlain = more.every(({ label }) => label === 'uniformTypeIdentifier');
  if (!isPlain || (content?.label !== 'string' && content?.label !== 'data')) return undefined;
  const role = roleOf(call);
  const local = role.kind === 'bound' ? readConfigured(role.binding.pattern, ['name', 'lifetime']) : undefined;
  const add = unit.usesOf('add-attachment').find(({ node }) => node.arguments[0]?.value === (local?.use ?? call))?.node;
  const [first = add, ...settings] = local?.statements ?? [];
  if (!add || !first) return undefined;
  if (local && siblingOf(first, settings.length + 1) !== add) return undefined;
  return { content: content.value, name: local?.settings.get('name'), add, span: { start: first.start, end: add.end } };
}

const haltsAfterSetUp = memoizeWeakly(
  (suite: Suite) =>
    inheritedHooks(suite, ...SET_UP_HOOKS)
      .flatMap((hook) => hook.usesOf('halting'))
      .at(-1)?.halts ?? false,
);

/** Helpers of the class run in the middle of its tests, so what `setUp` has set holds for them too. */
function startsHalting(unit: Unit): boolean {
  return unit.suite !== undefined && unit.isOnTestInstance && haltsAfterSetUp(unit.suite) && !hookOf(unit);
}

/** Whether `continueAfterFailure` is off at a place. */
export function haltsAt(place: Span, unit: Unit): boolean {
  return unit.usesOf('halting').findLast((use) => use.token.start < place.start)?.halts ?? startsHalting(unit);
}

function isWaitReadable({ arguments: args, trailingClosures }: CallNode): boolean {
  const labels = ['for', 'of', 'timeout', 'enforceOrder', 'handler', 'file', 'line'];
  return trailingClosures.length <= 1 && args.every(({ label }) => labels.includes(label ?? ''));
}

function isInherited({ token }: Use): boolean {
  const node = nodeAt(token);
  return node.kind === 'declaration' && node.declaration.inheritedNames.includes(token.text);
}

/** In the Swift 4 language mode, an autoclosure that is handed to another one stands for its own call. */
function isBareAutoclosure(node: Node): boolean {
  return node.kind === 'name' && (bindingOf(node)?.type?.some(({ text }) => text === '@autoclosure') ?? false);
}

function objectionTo(use: Use, unit: Unit): string | undefined {
  switch (use.kind) {
    case 'assertion':
      return use.node.arguments.some(({ value }) => isBareAutoclosure(value))
        ? 'It hands an autoclosure to an assertion without calling it, as only Swift 4 allows. Add the parentheses.'
        : undefined;
    case 'expected-failure': {
      const failure = readExpectedFailure(use.node, unit);
      if (!failure) return "It matches XCTest's own wording, or expects a failure beyond the end of a block.";
      return coversCallback(failure, unit)
        ? 'It expects a failure in a callback, which withKnownIssue does not hear on a dispatch queue.'
        : undefined;
    }
    case 'attachment':
      return readAttachment(use.node, unit)
        ? undefined
        : 'It attaches something other than a string or data, or does more with the attachment.';
    case 'add-attachment':
      return unit.usesOf('attachment').some(({ node }) => readAttachment(node, unit)?.add === use.node)
        ? undefined
        : 'It adds an attachment made elsewhere.';
    case 'halting':
      return nodeAt(use.token).parent?.parent?.kind === 'block'
        ? undefined
        : 'It sets continueAfterFailure inside an expression.';
    case 'wait':
      return isWaitReadable(use.node)
        ? undefined
        : `It calls ${use.node.name} with arguments that XCTest does not have.`;
    case 'overloaded':
      return use.name === 'Fail' ? "It calls XCTFail, which may mean the project's own overload." : undefined;
    case 'expectation-type':
      return isInherited(use) ? 'It subclasses XCTestExpectation.' : undefined;
    default:
      return undefined;
  }
}

/**
 * Whether it starts the test executable again and names a test to it. Swift Testing selects tests in another way, so the
 * new process would run all of them, and its end would say nothing about this one.
 */
function relaunchesTest(unit: Unit): boolean {
  if (!unit.mentions('Process', 'NSTask', 'posix_spawn', 'execv', 'execve')) return false;
  const reached = [...reachOf([unit])].filter((one) => !one.declaration.isType);
  const knowsExecutable = (one: Unit): boolean =>
    (one.mentions('CommandLine', 'ProcessInfo') && one.mentions('arguments')) ||
    (one.mentions('Bundle') && one.mentions('main') && one.mentions('executableURL', 'executablePath'));
  const namesTest = (one: Unit): boolean =>
    one.usesOf('test-name').length > 0 ||
    one.mentions('#function') ||
    hasNode(nodeOf(one.declaration.statement), (node) => node.kind === 'literal' && node.text.includes('/test'));
  return reached.some(knowsExecutable) && reached.some(namesTest);
}

/** Keeps code on XCTest that uses a supported API in a form that no rule reads. */
export function blockUnreadableUses(inputs: Inputs, obstacles: Obstacles): void {
  for (const unit of inputs.project.units) {
    if (relaunchesTest(unit)) {
      const message = `${unit.name} runs a test in a new process, selecting it as XCTest does.`;
      obstacles.blockAt(unit, unit.declaration, 'unsupported-api', message);
    }
    for (const use of unit.uses) {
      const objection = objectionTo(use, unit);
      if (objection) obstacles.blockAt(unit, use.token, 'unsupported-api', objection);
      else if (use.kind === 'attachment' && !hasSwift(unit.module, 2)) {
        obstacles.blockAt(unit, use.token, 'needs-newer-swift', 'Attachments need Swift 6.2.');
      }
    }
  }
}
