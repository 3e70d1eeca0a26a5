// Pairs each wait with the expectations that it is for.
import { append } from '../../collections.js';
import { assertionsIn } from '../../index/assertions.js';
import type { Catalog } from '../../index/catalog.js';
import { isTestMethod, type Unit } from '../../index/model.js';
import type { Wait } from '../../index/use-kinds.js';
import { type Binding, bindingOf, bindingsAt, mentionsOfBinding } from '../../syntax/bindings.js';
import { catchersOf } from '../../syntax/covering.js';
import { exitsFrom } from '../../syntax/exits.js';
import type { CallNode, Node, VariableNode } from '../../syntax/nodes.js';
import { roleOf } from '../../syntax/roles.js';
import { spell } from '../../syntax/statements.js';
import { ancestorsOf, enclosing, flowOf, nodeAt, nodesInFlow } from '../../syntax/tree.js';
import type { Inputs } from '../inputs.js';
import { usersOf } from '../moves/reach.js';
import { catchesUp, keepsExpectations } from './mocks.js';
import { scopeOf } from './scopes.js';

/** `let name = expectation(description:)`. */
export interface LocalExpectation {
  binding: Binding;
  call: CallNode;
  statement: VariableNode;
}

function asLocal(call: CallNode): LocalExpectation | undefined {
  const [role, statement] = [roleOf(call), enclosing(call, 'variable')];
  const binding = role.kind === 'bound' && !role.isCondition ? bindingOf(role.binding.pattern) : undefined;
  if (role.kind !== 'bound' || !binding || !statement || !flowOf(call)) return undefined;
  const isPlain =
    statement.declaration?.modifiers.length === 0 &&
    ['', 'XCTestExpectation'].includes(spell(role.binding.type)) &&
    (statement.isConstant ||
      mentionsOfBinding(binding).every((name) => !['assigned', 'modified'].includes(roleOf(name).kind)));
  return isPlain ? { binding, call, statement } : undefined;
}

/** Whether an error that is thrown here may be caught, so that the test goes on. */
function mayBeCaught(node: Node, unit: Unit, seen = new Set<Unit>()): boolean {
  const catches = (outer: Node): boolean =>
    (outer.kind === 'effect' && outer.keyword === 'try?') ||
    unit.usesOf('assertion').some((use) => use.node === outer && use.name === 'AssertThrowsError');
  if (flowOf(node)?.token !== unit.declaration.body || catchersOf(node).length > 0 || ancestorsOf(node).some(catches))
    return true;
  if (seen.has(unit)) return false;
  seen.add(unit);
  return unit.referrers.some((caller) => mayBeCaught(nodeAt(caller.token), caller.unit, seen));
}

/** Whether a test that passes always comes from the declaration to the wait, once. XCTest fails one that does not. */
function alwaysReaches({ binding, statement }: LocalExpectation, wait: Wait, unit: Unit, catalog: Catalog): boolean {
  if (bindingsAt(wait.node, binding.node!.name)[0] !== binding) return false;
  const around = ancestorsOf(wait.node);
  const path = [wait.node, ...around.slice(0, around.indexOf(statement.parent!))];
  const runsOnce = (inner: Node, at: number): boolean => {
    const outer = path[at + 1];
    if (outer?.kind === 'closure') return scopeOf(outer, catalog)?.kind === 'lifetime';
    if (outer?.kind === 'if' || outer?.kind === 'guard') return inner === outer.conditions[0];
    if (outer?.kind === 'switch' || outer?.kind === 'binary')
      return inner === outer.children[0] || (outer.kind === 'binary' && ['==', '!='].includes(outer.operator));
    return !outer || ['block', 'do', 'effect', 'variable', 'assignment', 'call', 'return'].includes(outer.kind);
  };
  const between = path
    .flatMap(({ parent }) => (parent?.kind === 'block' ? parent.children : []))
    .filter(({ start, end }) => start > statement.start && end <= wait.node.start);
  const followsFailure = (exit: Node): boolean =>
    assertionsIn(unit, enclosing(exit, 'block')!).some(({ name }) => name === 'Fail');
  const mayThrow = nodesInFlow(between, 'effect', 'throw').some((one) => one.kind === 'throw' || one.keyword === 'try');
  return (
    path.every(runsOnce) && exitsFrom(between).every(followsFailure) && !(mayThrow && mayBeCaught(wait.node, unit))
  );
}

/** Pairs each wait with the expectations it is for, if the unit alone shows that every one is waited on. */
function pairUp(unit: Unit, catalog: Catalog): Map<Wait, LocalExpectation[]> | undefined {
  const waits = unit.usesOf('wait');
  const creations = unit.usesOf('expectation');
  const waitsForAll = waits.filter(({ form }) => form === 'all');
  const homeOf = (node: Node): Node | undefined => {
    const scope = scopeOf(flowOf(node)?.parent, catalog);
    return scope ? homeOf(scope.call) : flowOf(node);
  };
  if (waitsForAll.length > 0 && new Set([...creations, ...waitsForAll].map(({ node }) => homeOf(node))).size > 1)
    return undefined;
  const pairs = new Map<Wait, LocalExpectation[]>();
  for (const { node } of creations) {
    const local = asLocal(node);
    if (!local) return undefined;
    const lists = (list: Node | undefined): boolean =>
      list?.kind === 'array'
        ? list.elements.some((one) => bindingOf(one) === local.binding)
        : list?.kind === 'binary' && list.operator === '+' && list.children.some(lists);
    const wait = waits.find(
      (one) => one.node.start > node.end && (one.form === 'all' || lists(one.node.arguments[0]?.value)),
    );
    if (!wait || !alwaysReaches(local, wait, unit, catalog)) return undefined;
    append(pairs, wait, local);
  }
  return waitsForAll.every((wait) => pairs.has(wait)) ? pairs : undefined;
}

/**
 * XCTestCase keeps a list of its expectations, to wait for them all and to fail if one is never waited on.
 * Where the source shows that list, it is written out. Elsewhere support code keeps it while the test runs.
 */
export class Expectations {
  private readonly pairs = new Map<Wait, LocalExpectation[]>();
  private readonly tracked = new Set<Unit>();
  private readonly scopeUsers: Set<Unit>;
  private readonly blockAdders: Set<Unit>;
  private readonly waiters: Set<Unit>;

  constructor({ project: { units }, catalog }: Inputs) {
    const waitsForAll = (unit: Unit): boolean => unit.usesOf('wait').some(({ form }) => form === 'all');
    const carriers = new Set(units.filter((unit) => unit.usesOf('expectation').length > 0 || waitsForAll(unit)));
    const reached = new Map<Unit, Unit[]>();
    for (const carrier of carriers) {
      const pairs = pairUp(carrier, catalog);
      if (pairs) for (const [wait, locals] of pairs) this.pairs.set(wait, locals);
      else this.tracked.add(carrier);
      for (const user of usersOf([carrier])) append(reached, user, carrier);
    }
    const groups = units.flatMap((unit) => {
      const own = reached.get(unit) ?? [];
      const fixtures = isTestMethod(unit)
        ? (unit.suite?.withDescendants ?? []).flatMap((suite) => reached.get(suite.unit) ?? [])
        : [];
      const group = [...own, ...fixtures];
      return group.some(waitsForAll) ? [{ group, isNested: carriers.has(unit) && own.length > 1 }] : [];
    });
    for (let size = -1; size < this.tracked.size;) {
      size = this.tracked.size;
      for (const { group, isNested } of groups) {
        if (isNested || group.some((unit) => this.tracked.has(unit))) for (const unit of group) this.tracked.add(unit);
      }
    }
    this.blockAdders = usersOf(units.filter((unit) => unit.usesOf('teardown-block').length > 0));
    this.scopeUsers = new Set([...usersOf(this.tracked), ...this.blockAdders]);
    this.waiters = usersOf(units.filter((unit) => unit.usesOf('wait').length > 0));
  }

  /** Whether the unit's expectations are kept track of at run time. */
  isTracked(unit: Unit): boolean {
    return this.tracked.has(unit);
  }

  /** Whether the unit, or anything that it reaches, has tracked expectations or adds teardown blocks. */
  needsScope(unit: Unit): boolean {
    return this.scopeUsers.has(unit);
  }

  addsTeardownBlock(unit: Unit): boolean {
    return this.blockAdders.has(unit);
  }

  waits(unit: Unit): boolean {
    return this.waiters.has(unit);
  }

  readonly keepsExpectations = keepsExpectations;
  readonly catchesUp = catchesUp;

  awaitedBy(wait: Wait): LocalExpectation[] {
    return this.pairs.get(wait) ?? [];
  }
}
