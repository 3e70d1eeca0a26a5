import { append, groupBy, wordSet } from '../../collections.js';
import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, type LegacyTest, type Suite, type Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { reason } from '../../reasons.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { linksAfter, roleOf } from '../../syntax/roles.js';
import { nodeAt } from '../../syntax/tree.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { reachOf, usersOf } from '../moves/reach.js';
import { usesTrait } from './forms.js';
import { activeHooks, inheritedHooks, isIdleHook } from './hooks.js';

interface Touch {
  unit: Unit;
  node: Node;
  /** Also true for a call that is made for its effect. */
  writes: boolean;
}

const HARMLESS_CALLS = wordSet('async sync asyncAfter forEach map wait load get');

const RESETS = ['reset', 'clear', 'removeAll'];

function callsOn(node: Node): CallNode[] {
  return linksAfter(node).filter((link) => link.kind === 'call');
}

function isStoredState({ declaration, owner }: Unit): boolean {
  return declaration.isStored && (!owner || declaration.isStatic);
}

/** The global and static variables of the test code that tests write, and the tests whose order matters for that. */
export class SharedState {
  private readonly touches = new Map<Unit, Touch[]>();
  /** For each variable that a suite's tests pass on: those that change it, and all that use it. */
  private readonly passings = new Map<Suite, { changers: LegacyTest[]; users: LegacyTest[] }[]>();
  private readonly semantics: Semantics;

  constructor(
    inputs: Inputs,
    private readonly obstacles: Obstacles,
  ) {
    this.semantics = semanticsOf(inputs.catalog);
    for (const unit of inputs.project.units) if (!hookOf(unit) || !isIdleHook(unit)) this.collect(unit);
    const written = [...this.touches].filter(([, touches]) => touches.some(({ writes }) => writes));
    for (const [state, touches] of written) this.checkOrder(state, touches);
  }

  /** The tests of a suite that may leave state for each other. */
  orderedRuns(suite: Suite): LegacyTest[] {
    const runs = new Set(this.passings.get(suite)?.flatMap(({ users }) => users));
    return runs.size > 0 ? suite.runs.filter((run) => runs.has(run)) : [];
  }

  /** XCTest runs tests in the order of their names, and a serialized suite in the order of the source. */
  needsReordering(suite: Suite): boolean {
    const startOf = ({ methods }: LegacyTest): number => methods[0]?.declaration.start ?? 0;
    const isSwapped = (one: LegacyTest, other: LegacyTest): boolean =>
      one.name < other.name !== startOf(one) < startOf(other);
    return (this.passings.get(suite) ?? []).some(({ changers, users }) =>
      changers.some((changer) => users.some((user) => isSwapped(changer, user))),
    );
  }

  private collect(unit: Unit): void {
    for (const { token, targets, isCertain } of unit.references) {
      const target = targets[0]?.unit;
      if (target && isCertain && target !== unit && isStoredState(target))
        append(this.touches, target, { unit, node: nodeAt(token), writes: this.writes(nodeAt(token), target) });
    }
  }

  private writes(node: Node, { declaration }: Unit): boolean {
    const { semantics } = this;
    const end = linksAfter(node).at(-1) ?? node;
    const { kind } = roleOf(end);
    if (kind === 'assigned' || kind === 'modified') return true;
    if (end === node || (declaration.kind === 'let' && semantics.isImmutable(semantics.storedType(declaration))))
      return false;
    const isForEffect = kind === 'discarded' && end.kind === 'call' && !HARMLESS_CALLS.has(end.name);
    const mayChange = (): unknown =>
      semantics.effects.find(end, ['changes-object', 'calls-stored', 'unknown']) ?? semantics.changeOf(node) !== 'none';
    return (isForEffect && !!mayChange()) || ['in-place', 'through-reference'].includes(semantics.changeOf(node));
  }

  private checkOrder(state: Unit, touches: Touch[]): void {
    const touchers = new Set(touches.map(({ unit }) => unit));
    const users = usersOf(touchers);
    const suites = [...users].flatMap((unit) =>
      unit.suite?.unit === unit || unit.suite?.tests.includes(unit) ? unit.suite.withDescendants : [],
    );
    const runs = [...new Set(suites)]
      .flatMap((suite) => suite.runs)
      .filter((run) => users.has(run.suite.unit) || run.methods.some((one) => users.has(one)));
    const writers = new Set(touches.filter(({ writes }) => writes).map(({ unit }) => unit));
    const changers = usersOf(writers);
    const startsAfresh = (units: Unit[]): boolean => {
      const first = touches.find(({ unit }) => units.includes(unit))?.node;
      const resets = ({ name }: CallNode): boolean => RESETS.some((verb) => name.startsWith(verb));
      return first !== undefined && (roleOf(first).kind === 'assigned' || callsOn(first).some(resets));
    };
    for (const [suite, own] of groupBy(runs, (run) => run.suite)) {
      const once = inheritedHooks(suite, 'setUpSuite').find((hook) => changers.has(hook));
      // Doing the same again for a sibling disturbs nothing, if what it does is to assign.
      const isRepeatable = touches.every((touch) => touch.unit !== once || roleOf(touch.node).kind === 'assigned');
      const disturbs = (run: LegacyTest): boolean =>
        [...run.methods, ...run.suite.chain.flatMap(({ unit }) => [...unit.needs])].some(
          (unit) => changers.has(unit) && !unit.type?.suite && !(unit === once && isRepeatable),
        );
      if (once && !usesTrait(suite) && runs.some((run) => run.suite !== suite && disturbs(run))) {
        this.obstacles.block(
          once,
          reason(
            'test-order',
            `Its class-level setUp sets ${state.name}, which other classes change too.`,
            once.location,
          ),
        );
      }
      const hooks = suite.chain.flatMap((ancestor) => activeHooks(ancestor, ...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS));
      const isReset = (): boolean => [...reachOf(hooks)].some((unit) => touchers.has(unit) && startsAfresh([unit]));
      const isChangedByHook = hooks.some((hook) => changers.has(hook));
      const changing = own.filter(({ methods }) => isChangedByHook || methods.some((method) => changers.has(method)));
      const readers = own.filter(
        (run) => run.methods.some((method) => touchers.has(method)) && !startsAfresh(run.methods),
      );
      if (own.length > 1 && changing.length > 0 && readers.length > 0 && !isReset())
        append(this.passings, suite, { changers: changing, users: own });
    }
  }
}
