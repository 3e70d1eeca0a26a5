import { memoizeWeakly } from '../collections.js';
import { hookOf, isTestMethod, SET_UP_HOOKS, type Suite } from '../index/suites.js';
import type { Unit } from '../index/units.js';
import type { Use } from '../index/uses.js';
import { mentionsOf } from '../syntax/bindings.js';
import { flowAround } from '../syntax/blocks.js';
import { argumentNamed, statementOf, unlabelled, type Call } from '../syntax/calls.js';
import { declarationOf } from '../syntax/declarations.js';
import { accessOf } from '../syntax/operands.js';
import {
  conditionalStatements,
  isKeyword,
  spell,
  statementAround,
  statementsOf,
  type Statement,
} from '../syntax/statements.js';
import { findAll, type Token } from '../syntax/tokens.js';
import { hasSwift, type Facts, type Obstacles } from './facts.js';
import { inheritedHooks } from './hooks.js';

/** A local object that is set up by a few assignments and then used once. */
interface Configured {
  value: Token[];
  settings: Map<string, Token[]>;
  statements: Statement[];
  /** The mention that uses it. */
  use: Token;
}

function readConfigured(statement: Statement | undefined, unit: Unit): Configured | undefined {
  const declaration = statement && declarationOf(statement);
  if (!statement || !declaration?.isProperty || !declaration.initializer) return undefined;
  const mentions = mentionsOf(declaration);
  const use = mentions.pop();
  const settings = new Map<string, Token[]>();
  const statements = [statement];
  for (const mention of mentions) {
    const setting = statementAround(mention);
    const member = mention.next?.next;
    if (setting?.first !== mention || setting.block !== statement.block || !member || member.next?.text !== '=')
      return undefined;
    settings.set(member.text, setting.tokens.slice(4));
    statements.push(setting);
  }
  return use && accessOf(use).kind === 'read' && unit.declaration.body
    ? { value: declaration.initializer, settings, statements, use }
    : undefined;
}

export interface ExpectedFailure {
  comment: Token[] | undefined;
  /** Expressions; absent means true. */
  isStrict: Token[] | 'false' | undefined;
  isEnabled: Token[] | undefined;
  /** Without a block it covers the rest of the test. */
  block: Token | undefined;
  statement: Statement;
  /** The statements that built its options. */
  obsolete: Statement[];
}

function optionsIn(unit: Unit, call: Call): Configured | undefined {
  const [name] = argumentNamed(call, 'options')?.value ?? [];
  const statement = statementAround(call.name);
  const declaring = statement && statementsOf(statement.block).find((one) => declarationOf(one).name === name?.text);
  const options = readConfigured(declaring, unit);
  const isKnown = [...(options?.settings.keys() ?? [])].every((key) => key === 'isStrict' || key === 'isEnabled');
  return options?.use === name && isKnown && spell(options?.value ?? []) === 'XCTExpectedFailure.Options()'
    ? options
    : undefined;
}

export function readExpectedFailure(call: Call, unit: Unit): ExpectedFailure | undefined {
  const statement = statementOf(call);
  const labels = [undefined, 'enabled', 'strict', 'options', 'failingBlock'];
  if (!statement || call.trailingClosures.length > 1 || !call.arguments.every(({ label }) => labels.includes(label)))
    return undefined;
  const block = call.trailingClosures[0] ?? argumentNamed(call, 'failingBlock')?.value[0];
  // A lone trailing closure that takes an issue is a matcher, and Swift Testing words its issues differently.
  const isMatcher =
    block &&
    findAll(
      [block],
      (token) =>
        (token.text === '$0' && flowAround(token) === block) ||
        (isKeyword(token, 'in') && token.parent === block && statementAround(token) === undefined),
    ).length > 0;
  const coversRest = (): boolean =>
    isTestMethod(unit) &&
    statement.block === unit.declaration.body &&
    conditionalStatements(statement.block).some((one) => one.statement === statement && one.conditions.length === 0);
  if (block ? block.text !== '{' || isMatcher : !coversRest()) return undefined;
  const written = argumentNamed(call, 'options');
  const isNonStrict = /^(XCTExpectedFailure\.Options)?\.nonStrict\(\)$/.test(spell(written?.value ?? []));
  const options = written && !isNonStrict ? optionsIn(unit, call) : undefined;
  if (written && !isNonStrict && !options) return undefined;
  return {
    comment: unlabelled(call)[0]?.value,
    isStrict: isNonStrict ? 'false' : (options?.settings.get('isStrict') ?? argumentNamed(call, 'strict')?.value),
    isEnabled: options?.settings.get('isEnabled') ?? argumentNamed(call, 'enabled')?.value,
    block,
    statement,
    obsolete: options?.statements ?? [],
  };
}

export interface Attachment {
  content: Token[];
  name: Token[] | undefined;
  /** The `add` call, which the recording replaces. */
  add: Call;
  obsolete: Statement[];
}

export function readAttachment(call: Call, unit: Unit): Attachment | undefined {
  const [content, ...more] = call.arguments;
  if (
    !content ||
    more.some(({ label }) => label !== 'uniformTypeIdentifier') ||
    !['string', 'data'].includes(content.label ?? '')
  )
    return undefined;
  const adds = unit.usesOf('add-attachment').map((use) => use.call);
  const direct = adds.find(
    (add) => add.arguments[0]?.value[0] === call.name && add.arguments[0].value.at(-1) === call.last,
  );
  if (direct) return { content: content.value, name: undefined, add: direct, obsolete: [] };
  const local = readConfigured(statementAround(call.name), unit);
  const add = adds.find(({ arguments: [only] }) => only?.value.length === 1 && only.value[0] === local?.use);
  const isKnown = [...(local?.settings.keys() ?? [])].every((key) => key === 'name' || key === 'lifetime');
  const isAdjacent =
    add && statementAround(add.name)?.index === (local?.statements[0]?.index ?? 0) + (local?.statements.length ?? 0);
  if (!local || !add || !isKnown || !isAdjacent || local.value.at(-1) !== call.last) return undefined;
  return { content: content.value, name: local.settings.get('name'), add, obsolete: local.statements };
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

/** Whether `continueAfterFailure` is off at a token. */
export function haltsAt(token: Token, unit: Unit): boolean {
  return unit.usesOf('halting').findLast((use) => use.token.start < token.start)?.halts ?? startsHalting(unit);
}

function isWaitReadable({ arguments: args, trailingClosures }: Call): boolean {
  const labels = ['for', 'of', 'timeout', 'enforceOrder', 'handler', 'file', 'line'];
  return trailingClosures.length <= 1 && args.every(({ label }) => labels.includes(label ?? ''));
}

function isInherited(type: Token): boolean {
  const statement = statementAround(type);
  return statement !== undefined && declarationOf(statement).inherited.some((tokens) => tokens.includes(type));
}

function objectionTo(use: Use, unit: Unit): string | undefined {
  switch (use.kind) {
    case 'expected-failure':
      return readExpectedFailure(use.call, unit)
        ? undefined
        : 'It matches issues, or expects a failure beyond the end of a block.';
    case 'attachment':
      return readAttachment(use.call, unit)
        ? undefined
        : 'It attaches something other than a string or data, or does more with the attachment.';
    case 'add-attachment':
      return unit.usesOf('attachment').some(({ call }) => readAttachment(call, unit)?.add.name === use.token)
        ? undefined
        : 'It adds an attachment made elsewhere.';
    case 'halting':
      return statementAround(use.token)?.last === use.token.next?.next
        ? undefined
        : 'It sets continueAfterFailure inside an expression.';
    case 'wait':
      return isWaitReadable(use.call)
        ? undefined
        : `It calls ${use.call.name.text} with arguments that XCTest does not have.`;
    case 'overloaded':
      return use.name === 'Fail' ? "It calls XCTFail, which may mean the project's own overload." : undefined;
    case 'expectation-type':
      return isInherited(use.token) ? 'It subclasses XCTestExpectation.' : undefined;
    default:
      return undefined;
  }
}

/** Keeps code on XCTest that uses a supported API in a form that no rule reads. */
export function blockUnreadableUses(facts: Facts, obstacles: Obstacles): void {
  for (const unit of facts.project.units) {
    for (const use of unit.uses) {
      const objection = objectionTo(use, unit);
      if (objection) obstacles.blockAt(unit, use.token, 'unsupported-api', objection);
      else if (use.kind === 'attachment' && !hasSwift(facts, unit.module, 2)) {
        obstacles.blockAt(unit, use.token, 'needs-newer-swift', 'Attachments need Swift 6.2.');
      }
    }
  }
}
