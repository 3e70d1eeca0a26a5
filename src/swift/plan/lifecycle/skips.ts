import { append, reachable } from '../../collections.js';
import { SET_UP_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, isTestMethod, type LegacyTest, type Reference, type Suite, type Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import type { Skip } from '../../index/use-kinds.js';
import { reason, type ReasonId } from '../../reasons.js';
import { declarationOf } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { bare, callOf } from '../../syntax/roles.js';
import {
  conditionalStatements,
  encloses,
  negateCondition,
  type Span,
  type Statement,
} from '../../syntax/statements.js';
import { nodeOf } from '../../syntax/tree.js';
import { hasSwift, type Inputs, type Obstacles } from '../inputs.js';
import { overrideFamily, usersOf } from '../moves/reach.js';
import {
  type Gate,
  isFixed,
  isUnthrown,
  leavesUncaught,
  mayFail,
  operandsOfSkip,
  readGate,
  skippingStatement,
} from './gates.js';
import { activeHooks } from './hooks.js';
import { canRehearse, dependsOnSetUp, needsMainActor } from './skip-conditions.js';
import { asStatic, type StaticCode, type StaticPlace } from './static-values.js';

/** The skips that a function leads to before it does anything that matters. */
interface Entrance {
  gates: Gate[];
  /** Calls of helpers that only skip. */
  gateCalls: Statement[];
  /** Whether it does nothing else. */
  isPure: boolean;
}

type Timing = 'before the run' | 'after set-up' | 'in the test';

const FINAL = 'Test.cancel cannot be taken back.';

const NO_SKIPS: Entrance = { gates: [], gateCalls: [], isPure: false };

function isEntryPoint(unit: Unit): boolean {
  return isTestMethod(unit) || (SET_UP_HOOKS as readonly string[]).includes(hookOf(unit) ?? '');
}

/** Whether code may call the helper without naming it: as an override, through a protocol, or from outside. */
function isCalledUnseen({ declaration, owner, referrers, isOnTestInstance }: Unit): boolean {
  const isNamedByType = declaration.has('static') && owner?.type?.supertypes.length === 0;
  return referrers.length === 0 || declaration.has('override') || (!isOnTestInstance && !!owner && !isNamedByType);
}

function areExclusive(first: readonly string[], second: readonly string[]): boolean {
  return (
    first.some((one) => second.includes(negateCondition(one))) ||
    second.some((one) => first.includes(negateCondition(one)))
  );
}

/** Which skips become traits. Before Swift 6.3 there is nothing else that they could become. */
export class Skips {
  private readonly entrances = new Map<Unit, Entrance>();
  private readonly skippers: Set<Unit>;
  private readonly semantics: Semantics;
  /** The units that keep a skip in their body, as a `Test.cancel`. */
  private readonly cancelling: Unit[] = [];
  private readonly rehearsed = new Map<Suite, Skip[]>();
  /** The declarations that traits read. */
  readonly reads = new Set<Unit>();

  constructor(
    private readonly inputs: Inputs,
    private readonly obstacles: Obstacles,
  ) {
    const { units, runs } = inputs.project;
    this.semantics = semanticsOf(inputs.catalog);
    this.skippers = usersOf(units.filter((unit) => unit.usesOf('skip').some((skip) => !isUnthrown(skip))));
    for (const unit of this.skippers) this.entranceOf(unit);
    for (const run of runs) this.checkRun(run);
    this.blockCatchers();
  }

  canCancel(unit: Unit): boolean {
    return hasSwift(unit.module, 3);
  }

  entranceOf(unit: Unit): Entrance {
    if (!this.skippers.has(unit) || unit.declaration.isType) return NO_SKIPS;
    let entrance = this.entrances.get(unit);
    if (!entrance) {
      entrance = { gates: [], gateCalls: [], isPure: false };
      this.entrances.set(unit, entrance);
      this.read(unit, entrance);
    }
    return entrance;
  }

  /** The unit's own skips on a condition. A trait takes each one's place, so the whole statement goes. */
  conditionalSkipsIn(unit: Unit): Statement[] {
    const { gates } = this.entranceOf(unit);
    return gates.filter((gate) => gate.unit === unit && 'clauses' in gate.condition).map(({ statement }) => statement);
  }

  /** The unit's skips that no trait takes the place of. One without a statement is never thrown. */
  looseIn(unit: Unit): { skip: Skip; statement?: Node; condition?: Node; message?: Node }[] {
    const loose = unit.usesOf('skip').filter((skip) => !this.entranceOf(unit).gates.some((gate) => gate.skip === skip));
    return loose.map((skip) => {
      const [condition, message] = operandsOfSkip(skip);
      return { skip, statement: skippingStatement(skip), condition, message };
    });
  }

  /** The skips of the `setUp` methods that run for the test. */
  ofSetUp({ suite }: LegacyTest): Gate[] {
    if (!this.skippers.has(suite.unit)) return [];
    return SET_UP_HOOKS.flatMap((kind) => {
      const hooks = suite.chain.flatMap((ancestor) => activeHooks(ancestor, kind));
      // A hook without a `super` call hides those above it.
      const top = hooks.findLastIndex((hook) => hook.usesOf('super-hook').length === 0);
      return hooks.slice(Math.max(top, 0)).flatMap((hook) => this.entranceOf(hook).gates);
    });
  }

  private read(unit: Unit, entrance: Entrance): void {
    const { body, kind } = unit.declaration;
    const isEntry = isEntryPoint(unit);
    const before: { statement: Statement; conditions: string[] }[] = [];
    const handled: Statement[] = [];
    const takesGates = body && kind === 'func' && (isEntry || (!hookOf(unit) && !this.canCancel(unit)));
    for (const { statement, conditions } of takesGates ? conditionalStatements(body) : []) {
      const own = readGate(statement, conditions, unit);
      const { callee, reference } = (own ? undefined : this.calledBy(statement, unit)) ?? {};
      const passed =
        callee && reference
          ? this.entranceOf(callee).gates.map((gate) => ({
              ...gate,
              platforms: [...conditions, ...gate.platforms],
              calls: [...gate.calls, reference],
            }))
          : [];
      const gates = (own ? [own] : passed).filter(
        (gate) =>
          (gate.unit.declaration.parameters.length > 0 && 'clauses' in gate.condition) ||
          !entrance.gates.some((known) => known.skip === gate.skip && known.platforms.join() === gate.platforms.join()),
      );
      const earlier = before.filter((one) => !areExclusive(one.conditions, conditions)).map((one) => one.statement);
      if ((own ?? passed[0]) && gates.every((gate) => this.canLead(gate, earlier, unit))) {
        entrance.gates.push(...gates);
        handled.push(statement);
        if (callee && nodeOf(statement).kind === 'effect' && this.entranceOf(callee).isPure)
          entrance.gateCalls.push(statement);
        if (own ?? entrance.gateCalls.includes(statement)) continue;
      }
      if (!unit.usesOf('super-hook').some(({ node }) => bare(nodeOf(statement)) === node))
        before.push({ statement, conditions });
    }
    entrance.isPure = !isEntry && !unit.declaration.returnsValue && entrance.gates.length > 0 && before.length === 0;
    this.blockTheRest(unit, handled);
  }

  /** A trait is decided before the test starts, so nothing before the skip may fail or affect its condition. */
  private canLead(gate: Gate, earlier: Statement[], unit: Unit): boolean {
    const isTest = isTestMethod(unit);
    if (isFixed(gate)) return !isTest || !earlier.some((statement) => mayFail(statement, unit));
    if (earlier.some((statement) => declarationOf(statement).kind !== 'let' || mayFail(statement, unit))) return false;
    if (!this.canCancel(unit)) return true;
    return (unit.suite?.withDescendants ?? []).every(
      (suite) => this.timingOf(gate, { suite, at: isTest ? unit : suite.unit }) === 'before the run',
    );
  }

  /** The earliest time at which the condition has the value that the test would see. */
  private timingOf(gate: Gate, { suite, at }: Pick<StaticPlace, 'suite' | 'at'>): Timing {
    const { condition } = gate;
    if (!('clauses' in condition)) return 'before the run';
    const place = { suite, at, reads: new Set<Unit>() };
    if (!condition.clauses.every((clause) => asStatic(clause, gate, place))) return 'in the test';
    const variables = [...place.reads].filter(({ declaration }) => declaration.isStored && declaration.kind === 'var');
    const isSetUp = dependsOnSetUp(gate, suite, this.semantics);
    // A variable may change between planning the run and starting the test.
    if (isSetUp ? !canRehearse(gate, suite, variables, this.semantics) : variables.length > 0) return 'in the test';
    // Such a condition is written outside the suite.
    const isHidden = [...place.reads].some(({ owner, declaration }) => owner && declaration.has('private'));
    if (isHidden && (isSetUp || this.needsMainActor(gate))) return 'in the test';
    if (!isSetUp) for (const read of place.reads) this.reads.add(read);
    return isSetUp ? 'after set-up' : 'before the run';
  }

  /** Whether the gate's trait has to set the suite up before it asks. */
  isRehearsed({ skip }: Gate, suite: Suite): boolean {
    return this.rehearsed.get(suite)?.includes(skip) ?? false;
  }

  needsMainActor(gate: Gate): boolean {
    return needsMainActor(gate, this.semantics);
  }

  /** A gate's clause or message as an attribute can hold it, if one can. */
  asStatic(node: Node, gate: Gate, place: StaticPlace): StaticCode | undefined {
    return asStatic(node, gate, place);
  }

  /** The one helper that a `try helper(…)` or `value = try helper(…)` statement calls. */
  private calledBy(statement: Statement, unit: Unit): { callee: Unit; reference: Reference } | undefined {
    const node = nodeOf(statement);
    const value =
      node.kind === 'assignment' ? node.right : node.kind === 'variable' ? node.bindings.at(-1)?.value : node;
    const call = value?.kind === 'effect' && value.keyword === 'try' ? bare(value) : undefined;
    const reference = unit.references.find((one) => call && one.node?.parent === call && callOf(one.node));
    const skipping =
      reference?.targets.filter((target) => target.unit !== unit && this.skippers.has(target.unit)) ?? [];
    const [target] = skipping;
    if (!target || !reference?.isCertain || overrideFamily(target.unit).length > 1) return undefined;
    // Overloads that hand on to each other skip alike.
    const skipsOf = (one: Unit): string =>
      this.entranceOf(one)
        .gates.map(({ skip }) => skip.token.start)
        .join();
    const others = reference.targets.filter((one) => one.unit !== unit);
    return others.every((one) => skipsOf(one.unit) === skipsOf(target.unit))
      ? { callee: target.unit, reference }
      : undefined;
  }

  private blockTheRest(unit: Unit, handled: Statement[]): void {
    const isLoose = ({ token }: { token: Span }): boolean => !handled.some((statement) => encloses(statement, token));
    const block = (at: Span, message: string): void => this.obstacles.blockAt(unit, at, 'dynamic-skip', message);
    for (const skip of unit.usesOf('skip').filter((one) => isLoose(one) && !isUnthrown(one))) {
      if (!skippingStatement(skip))
        this.obstacles.blockAt(unit, skip.token, 'unsupported-api', `It uses ${skip.form} as a value.`);
      else if (!this.canCancel(unit)) block(skip.token, 'It skips after the test has started.');
      else if (!leavesUncaught(skip.node, unit, this.semantics))
        block(skip.token, `Its skip may be caught, or thrown outside its test. ${FINAL}`);
      else this.cancelling.push(unit);
    }
    for (const { token, targets } of unit.references.filter(isLoose))
      if (targets.some((target) => target.unit !== unit && this.entranceOf(target.unit).gates.length > 0))
        block(token, `It calls ${token.text}, which skips, after the test has started.`);
    const [gate] = this.entranceOf(unit).gates;
    if (gate && isCalledUnseen(unit) && !isTestMethod(unit) && !hookOf(unit))
      block(gate.statement, `${unit.name} skips, and not all of its callers can be seen.`);
  }

  /** `Test.cancel` is for a skip that is known to reach the runner, through every caller. */
  private blockCatchers(): void {
    const callsOf = (unit: Unit): Reference[] => overrideFamily(unit).flatMap(({ referrers }) => referrers);
    const isPassedOn = ({ node, unit, targets }: Reference): boolean =>
      node !== undefined &&
      (callOf(node) !== undefined || targets.every(({ declaration }) => declaration.isProperty)) &&
      leavesUncaught(node, unit, this.semantics);
    for (const helper of reachable(this.cancelling, (unit) =>
      callsOf(unit)
        .filter(isPassedOn)
        .map((one) => one.unit),
    )) {
      const mayBeWitness = !helper.isOnTestInstance && helper.owner?.type?.supertypes.length;
      if (!isEntryPoint(helper) && (mayBeWitness || hookOf(helper)))
        this.obstacles.blockAt(
          helper,
          helper.declaration,
          'dynamic-skip',
          `${helper.name} skips, and its caller may catch that. ${FINAL}`,
        );
      for (const { unit, token } of callsOf(helper).filter((one) => !isPassedOn(one)))
        this.obstacles.blockAt(unit, token, 'dynamic-skip', `It may catch the skip of ${token.text}. ${FINAL}`);
    }
  }

  private checkRun(run: LegacyTest): void {
    for (const method of run.methods) {
      const gates = [...this.ofSetUp(run), ...this.entranceOf(method).gates];
      const at = run.isInherited ? run.suite.unit : method;
      const conditional = gates.filter(
        ({ platforms, condition }) => platforms.length > 0 && condition.kind !== 'always',
      );
      const tangled = conditional.find((gate) =>
        conditional.some(
          (other) => other.platforms.join() !== gate.platforms.join() && !areExclusive(gate.platforms, other.platforms),
        ),
      );
      const timings = gates.map((gate) => this.timingOf(gate, { suite: run.suite, at }));
      const keep = ({ unit, statement }: Gate, id: ReasonId, message: string): void =>
        this.obstacles.keep(run, reason(id, message, unit.source.locate(statement.start)));
      const late = gates[timings.indexOf('in the test')] ?? tangled;
      if (late)
        keep(late, 'dynamic-skip', 'It skips on a condition that a trait cannot evaluate before the test starts.');
      for (const gate of gates.filter((_, index) => timings[index] === 'after set-up')) {
        if (hasSwift(method.module, 1)) append(this.rehearsed, run.suite, gate.skip);
        else keep(gate, 'needs-newer-swift', 'It skips on a condition that set-up may change, which needs Swift 6.1.');
      }
    }
  }
}
