// Checks that code traps. From Swift 6.2 these can be exit tests, which run the code in a process of its own.
import { libraryNames } from '../../index/libraries.js';
import { isTestMethod, type Unit } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { mayRunOnMobile } from '../../project/mobile.js';
import { bindingOf, mentionsOfBinding } from '../../syntax/bindings.js';
import { holds, parseCondition } from '../../syntax/conditions.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { isName, passedTo } from '../../syntax/roles.js';
import { conditionalStatements, encloses } from '../../syntax/statements.js';
import { bodyOf, hasNode, nodeOf, nodesInFlow } from '../../syntax/tree.js';
import { hasSwift, type Inputs } from '../inputs.js';
import { reachOf } from '../moves/reach.js';
import { hasFreeSignature } from '../names/signatures.js';
import { hasAsyncOverload } from '../waiting/async-overloads.js';
import { sharedChangesIn } from './clean-up.js';

export interface TrapCheck {
  /** Of one statement, or of the `let` and the assertion on it. */
  start: number;
  end: number;
  /** A closure, or Nimble's expression. */
  code: Node;
  message: Node | undefined;
}

const DESKTOPS = ['macOS', 'OSX', 'Linux', 'Windows', 'FreeBSD'];

/** What is given to a call of one of those names, if it is one value. */
function givenTo(node: Node | undefined, ...names: string[]): Node | undefined {
  const given = node?.kind === 'call' && names.includes(node.name) ? passedTo(node) : [];
  return given.length === 1 ? given[0]?.value : undefined;
}

/** The operand and the message of `XCTAssertNotNil(x)` or `XCTAssert(x != nil)`. */
function presenceCheck(node: Node | undefined): { operand?: Node; message?: Node } {
  if (node?.kind !== 'call' || node.arguments.some(({ label }) => label)) return {};
  const [operand, message] = node.arguments.map(({ value }) => value);
  if (isName(node.callee, 'XCTAssertNotNil')) return { operand, message };
  const isCompared = operand?.kind === 'binary' && operand.operator === '!=' && operand.right.kind === 'literal';
  return isCompared && isName(node.callee, 'XCTAssert', 'XCTAssertTrue') ? { operand: operand.left, message } : {};
}

function readTrapCheck(node: Node, next: Node | undefined): TrapCheck | undefined {
  const matcher = givenTo(node, 'to');
  if (node.kind === 'call' && matcher?.kind === 'call' && libraryNames('matchesTrap').has(matcher.name)) {
    const code = givenTo(node.receiver, 'expect');
    return code && { start: node.start, end: node.end, code, message: undefined };
  }
  const [variable, ...others] = node.kind === 'variable' && node.isConstant ? node.bindings : [];
  const check = variable ? next : node;
  const { operand, message } = presenceCheck(check);
  const binding = variable && bindingOf(variable.pattern);
  const [use, ...more] = binding ? mentionsOfBinding(binding) : [operand];
  const code = givenTo(variable?.value ?? operand, ...libraryNames('catchesTrap'));
  const isWhole = check && operand && use === operand && more.length + others.length === 0;
  return isWhole && code?.kind === 'closure' ? { start: node.start, end: check.end, code, message } : undefined;
}

/**
 * Whether the code means the same in a process that has run nothing else, off the main actor. Each name in it has to be
 * its own, a global, or a type that is neither the suite nor isolated.
 */
function standsAlone(code: Node, unit: Unit, { catalog }: Inputs): boolean {
  const isForeign = (node: Node): boolean => {
    // An error or a failed check would end the process with a failure, like a trap.
    if (node.kind === 'effect') return node.keyword === 'try';
    if (node.kind !== 'name' && node.kind !== 'member')
      return node.kind === 'throw' || node.kind === 'unknown' || node.kind === 'macro';
    const { members = [], binding } = semanticsOf(catalog).meaningOf(node);
    if (
      members.some(({ declaration: one }) => one.attribute('@MainActor') ?? containerOf(one)?.attribute('@MainActor'))
    )
      return true;
    if (node.kind === 'member') return false;
    if (binding) return !encloses(code, binding.name) || binding.isCapture === true;
    const family = unit.suite?.chain.map(({ name }) => name) ?? [];
    return (
      isName(node, 'self', 'Self', 'super', 'expect', ...family) ||
      (unit.owner?.type?.lookUp(node.name).some(({ declaration }) => !declaration.isType) ?? false)
    );
  };
  const inside = unit.references.filter(({ token }) => encloses(code, token));
  const reached = reachOf(inside.flatMap(({ targets }) => targets.map((one) => one.unit)));
  return (
    !hasNode(code, isForeign) &&
    !unit.uses.some(({ token }) => encloses(code, token)) &&
    [...reached].every(({ uses }) => uses.length === 0)
  );
}

/** Whether the test's own code neither holds its thread nor means another overload once it is async. */
function meansSameWhenAsync(unit: Unit, { catalog }: Inputs): boolean {
  const body = bodyOf(unit.declaration);
  const differs = (call: CallNode): boolean => catalog.isNoAsync(call.name) || hasAsyncOverload(call, unit, catalog);
  return (
    !nodesInFlow(body, 'call').some(differs) &&
    !semanticsOf(catalog).effects.find(body?.children ?? [], ['blocks', 'needs-thread'], { inPlace: true })
  );
}

/** The checks of a test that can become exit tests. */
export function trapChecksIn(unit: Unit, inputs: Inputs): TrapCheck[] {
  const { body, isAsync } = unit.declaration;
  const { catalog, project } = inputs;
  if (!body || !unit.mentions(...libraryNames('catchesTrap'), ...libraryNames('matchesTrap')) || !isTestMethod(unit))
    return [];
  if (!hasSwift(unit.module, 2) || unit.module.isMainActorByDefault) return [];
  if (!isAsync && !(hasFreeSignature(unit, catalog) && meansSameWhenAsync(unit, inputs))) return [];
  // The new process has not seen what set-up or the test did to shared state.
  const hooks = unit.suite?.chain.flatMap(({ members }) => members.filter(({ name }) => name.startsWith('setUp')));
  if (hooks?.some((hook) => sharedChangesIn(hook, catalog).length > 0)) return [];
  const excludesMobile = (condition: string): boolean =>
    holds(parseCondition(condition), ({ name, argument = '' }) =>
      name === 'os' && DESKTOPS.includes(argument) ? false : undefined,
    ) === false;
  const statements = conditionalStatements(body).map(({ statement, conditions }) => ({
    node: nodeOf(statement),
    conditions,
  }));
  const checks: TrapCheck[] = [];
  for (const [at, { node, conditions }] of statements.entries()) {
    if (node.end <= (checks.at(-1)?.end ?? 0)) continue;
    const check = readTrapCheck(node, statements[at + 1]?.node);
    if (!check && sharedChangesIn(unit, catalog).some((change) => encloses(node, change))) break;
    const isOnDesktop =
      [...unit.conditions, ...conditions].some(excludesMobile) ||
      !mayRunOnMobile(unit.module.home, project.sources.workspace);
    if (check && isOnDesktop && standsAlone(check.code, unit, inputs)) checks.push(check);
  }
  return checks;
}
