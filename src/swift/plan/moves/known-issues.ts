// Reads a call of `XCTExpectFailure`: what it covers, when it applies, and which failures it takes.
import { isInQueuedCallback } from '../../index/callbacks.js';
import { isTestMethod, type Reference, type Unit } from '../../index/model.js';
import { ASSERTIONS } from '../../index/vocabulary.js';
import { mentionsOfBinding } from '../../syntax/bindings.js';
import { isCoveredBy } from '../../syntax/covering.js';
import type { CallNode, ClosureNode, MemberNode, Node } from '../../syntax/nodes.js';
import { argumentOf, dressed, effectsIn, isName, linksAfter, pathOf } from '../../syntax/roles.js';
import { conditionalStatements, encloses, type Span } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { bodyOf, hasNode, nodesInFlow } from '../../syntax/tree.js';
import { readConfigured } from './configured.js';
import { reachOf } from './reach.js';

/** What a matcher asks of an issue. The span starts at the member's name. */
export interface Question extends Span {
  asks: 'error' | 'description' | 'is-thrown' | 'is-assertion';
}

export interface ExpectedFailure {
  comment: Node | undefined;
  /** Absent means true. */
  isStrict: Node | 'false' | undefined;
  /** All have to hold: its `enabled:`, or the conditions of an `if` that holds nothing but the call. */
  conditions: Node[];
  matcher: { closure: ClosureNode; questions: Question[] } | undefined;
  /** Without a block it covers the rest of the test. */
  block: ClosureNode | undefined;
  /** The call's, or that `if`. */
  statement: Node;
  /** The statements that built its options. */
  obsolete: Node[];
}

const LABELS = [undefined, 'enabled', 'strict', 'options', 'failingBlock', 'issueMatcher'];

/** The mentions of a closure's only parameter. */
function parameterUses({ parameters, body }: ClosureNode): Node[] {
  const name = parameters?.[0]?.name;
  if (name) return mentionsOfBinding({ name, from: 0, declaration: undefined });
  return nodesInFlow(body, 'name').filter((node) => isName(node, '$0'));
}

/** Whether the text is part of a message that the test gives an assertion, which both frameworks quote. */
function isOwnWording(text: Node | undefined, unit: Unit): boolean {
  const isPlain = text?.kind === 'literal' && text.type === 'string' && text.interpolations.length === 0;
  const words = isPlain ? text.text.slice(1, -1) : '';
  const has = (node: Node): boolean => node.kind === 'literal' && node.text.includes(words);
  return (
    words !== '' &&
    [...reachOf([unit])].some((one) =>
      one.usesOf('assertion').some(({ name, node }) => {
        return hasNode(node.arguments.filter(({ label }) => !label)[ASSERTIONS[name]]?.value, has);
      }),
    )
  );
}

function kindAsked(member: MemberNode): Question | undefined {
  const test = member.parent;
  if (test?.kind !== 'binary' || !['==', '!='].includes(test.operator) || test.right.kind !== 'member')
    return undefined;
  const isThrown = { thrownError: true, assertionFailure: false }[test.right.name];
  const asks = isThrown === (test.operator === '==') ? 'is-thrown' : 'is-assertion';
  const isWhole = isThrown !== undefined && !member.isParenthesized;
  return isWhole ? { start: member.token.start, end: test.right.end, asks } : undefined;
}

/** The two frameworks word their own messages differently, so little else can be asked of both. */
function questionAbout(issue: Node, unit: Unit): Question | undefined {
  const [member, , search] = linksAfter(issue);
  if (member?.kind !== 'member') return undefined;
  const { start, end } = member.token;
  if (member.name === 'associatedError') return { start, end, asks: 'error' };
  if (member.name === 'type') return kindAsked(member);
  const isSearch = search?.kind === 'call' && search.name === 'contains' && search.arguments.length === 1;
  const isDescription = member.name === 'description' || member.name === 'compactDescription';
  return isDescription && isSearch && isOwnWording(argumentOf(search, undefined), unit)
    ? { start, end, asks: 'description' }
    : undefined;
}

function readMatcher(closure: Node, unit: Unit): ExpectedFailure['matcher'] {
  if (closure.kind !== 'closure') return undefined;
  const questions = parameterUses(closure).map((issue) => questionAbout(issue, unit));
  return questions.every((one) => one !== undefined) ? { closure, questions } : undefined;
}

/** The `if` without `else` whose only statement this is, and whose conditions can stand in a closure. */
function conditionalAround({ parent: block }: Node): Extract<Node, { kind: 'if' }> | undefined {
  const outer = block?.parent;
  if (outer?.kind !== 'if' || outer.otherwise || block?.children.length !== 1) return undefined;
  const binds = hasNode(outer.conditions, ({ kind }) => kind === 'declared');
  return binds || effectsIn(outer.conditions, 'try', 'try?', 'try!', 'await').length > 0 ? undefined : outer;
}

function coversRest(statement: Node, unit: Unit): boolean {
  const body = bodyOf(unit.declaration);
  if (!isTestMethod(unit) || !body || statement.parent !== body) return false;
  return conditionalStatements(body.token).some(
    (one) => one.statement.start === statement.start && one.conditions.length === 0,
  );
}

function isCallOf(node: Node | undefined, name: string, ...receivers: string[]): boolean {
  if (node?.kind !== 'call' || node.name !== name || node.arguments.length > 0) return false;
  return !node.receiver || receivers.includes(pathOf(node.receiver)?.at(-1) ?? '');
}

export function readExpectedFailure(call: CallNode, unit: Unit): ExpectedFailure | undefined {
  const own = dressed(call);
  if (own.parent?.kind !== 'block' || !call.arguments.every(({ label }) => LABELS.includes(label))) return undefined;
  const trailing = call.trailingClosures.find(
    ({ label, value }) => label ?? (value.parameters ?? parameterUses(value)).length > 0,
  );
  const block = call.trailingClosures.find((one) => one !== trailing)?.value ?? argumentOf(call, 'failingBlock');
  const conditional = block ? undefined : conditionalAround(own);
  const statement = conditional ?? own;
  if ((block && block.kind !== 'closure') || (!block && !coversRest(statement, unit))) return undefined;
  const written = argumentOf(call, 'options');
  const isNonStrict = isCallOf(written, 'nonStrict', 'Options');
  const options = written && readConfigured(written, ['isStrict', 'isEnabled', 'issueMatcher']);
  const isPlain = options?.use === written && isCallOf(options?.value, 'Options', 'XCTExpectedFailure');
  if (written && !isNonStrict && !isPlain) return undefined;
  const setting = (key: string, label: string): Node | undefined =>
    options?.settings.get(key) ?? argumentOf(call, label);
  const picker = trailing?.value ?? setting('issueMatcher', 'issueMatcher');
  const matcher = picker && readMatcher(picker, unit);
  const isEnabled = setting('isEnabled', 'enabled');
  // The error of a throwing block has to get past the matcher.
  if ((picker && (!matcher || isCoveredBy(call, 'try'))) || (conditional && isEnabled)) return undefined;
  return {
    comment: argumentOf(call, undefined),
    isStrict: isNonStrict ? 'false' : setting('isStrict', 'strict'),
    conditions: conditional?.conditions ?? (isEnabled ? [isEnabled] : []),
    matcher,
    block,
    statement,
    obsolete: options?.statements ?? [],
  };
}

function checksIn(unit: Unit): Token[] {
  const own = [...unit.usesOf('assertion'), ...unit.usesOf('overloaded'), ...unit.libraryChecks];
  return own.map(({ node }) => node.first);
}

/** `withKnownIssue` hears only its own task, where `XCTExpectFailure` without a block hears every thread. */
export function coversCallback({ block, statement }: ExpectedFailure, unit: Unit): boolean {
  const scope = block ?? { start: statement.end, end: unit.declaration.end };
  const reachedBy = ({ targets }: Reference): Unit[] => [...reachOf(targets.map(({ unit }) => unit))];
  const leadsToChecks = (one: Unit): Token[] => [
    ...checksIn(one),
    ...one.references
      .filter((reference) => reachedBy(reference).some((it) => it !== one && checksIn(it).length > 0))
      .map(({ token }) => token),
  ];
  const helpers = unit.references.filter(({ token }) => encloses(scope, token)).flatMap(reachedBy);
  return (
    leadsToChecks(unit).some((token) => encloses(scope, token) && isInQueuedCallback(token, unit, block?.start)) ||
    helpers.some((one) => one !== unit && leadsToChecks(one).some((token) => isInQueuedCallback(token, one)))
  );
}
