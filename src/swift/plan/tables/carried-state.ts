// Proves that no iteration of a loop sees what another did. As cases, each has its own instance, hooks and locals.
import { memoizeWeakly } from '../../collections.js';
import type { Code, Finding, Step } from '../../index/effects.js';
import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { hookOf, isTestMethod, type Suite, type Unit } from '../../index/model.js';
import type { Project } from '../../index/project.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { isSharedVariable } from '../../index/steps.js';
import { COLLECTION_TYPES } from '../../index/types/sdk.js';
import { holdsOnly } from '../../index/types/sendable.js';
import { sdkName } from '../../index/types/type.js';
import type { Binding } from '../../syntax/bindings.js';
import { Declaration } from '../../syntax/declarations.js';
import { exitsFrom, mayThrowOut } from '../../syntax/exits.js';
import type { Node } from '../../syntax/nodes.js';
import { bare, isName, linksAfter, roleOf } from '../../syntax/roles.js';
import { encloses } from '../../syntax/statements.js';
import { ancestorsOf, bodyOf, flowOf, nodeOf, nodesIn, nodesInFlow } from '../../syntax/tree.js';
import { inheritedHooks } from '../lifecycle/hooks.js';
import { reachOf } from '../moves/reach.js';
import { sharedType } from './row-types.js';
import { isInert, mayBeObject, type TablePlan, valuesOf } from './variables.js';

const unitsByDeclaration = memoizeWeakly(
  ({ units }: Project) => new Map(units.map((unit): [Declaration, Unit] => [unit.declaration, unit])),
);

type Variable = Binding | Declaration;

/** Follows one iteration through the test code, in the order in which it runs. */
class Iteration {
  /** The variables that outlive it, and that it assigns before anything reads them. */
  readonly fresh = new Set<Variable>();
  /** Where it names any other variable that outlives it. The instance is there as `undefined`. */
  readonly carried = new Map<Node, Variable | undefined>();
  private readonly entered = new Set<Code>();
  private readonly semantics: Semantics;
  private readonly units: Map<Declaration, Unit>;

  constructor(
    private readonly test: Unit,
    private readonly loop: Node,
    plan: TablePlan,
  ) {
    this.semantics = semanticsOf(plan.inputs.catalog);
    this.units = unitsByDeclaration(plan.inputs.project);
  }

  /** Leaving the iteration skips all that follows, but a helper's caller goes on. */
  runs(statements: readonly Node[], isHelper = false): void {
    let isCertain = true;
    for (const statement of statements) {
      if (!isCertain || !this.runsForCertain(bare(statement))) this.mayRun(statement);
      const mayLeave = isHelper && (exitsFrom([statement]).length > 0 || mayThrowOut([statement]));
      isCertain &&= statement.kind !== 'directive' && !mayLeave;
    }
  }

  /** For an assignment, `removeAll()`, or a statement whose one call of the test's own code is certain to happen. */
  private runsForCertain(node: Node): boolean {
    const isEmptied =
      node.kind === 'call' &&
      node.name === 'removeAll' &&
      node.children.length === 1 &&
      COLLECTION_TYPES.has(sdkName(this.semantics.receiverOf(node)) ?? '');
    const target = isEmptied
      ? node.receiver
      : node.kind === 'assignment' && node.operator === '='
        ? node.left
        : undefined;
    const variable = target && this.variableAt(target);
    if (target && variable) {
      for (const value of isEmptied ? [] : node.children.slice(1)) this.mayRun(value);
      const isPlain =
        !(variable instanceof Declaration) || (!variable.hasObservers && variable.attributes.length === 0);
      if (isPlain && ![...this.carried.values()].includes(variable)) this.fresh.add(variable);
      this.mayRun(target);
      return true;
    }
    const calls = nodesInFlow(node, 'call').filter((call) => this.ownCode(call).length > 0);
    const [call] = calls;
    const [helper, other] = call ? this.ownCode(call) : [];
    const body = helper instanceof Declaration && helper.kind === 'func' ? bodyOf(helper) : undefined;
    const isStraight = (outer: Node): boolean =>
      !encloses(node, outer) || ['call', 'variable', 'member', 'block'].includes(outer.kind);
    if (
      !call ||
      !helper ||
      !body ||
      other ||
      calls.length > 1 ||
      this.entered.has(helper) ||
      !ancestorsOf(call).every(isStraight) ||
      !['call', 'variable'].includes(node.kind)
    )
      return false;
    this.entered.add(helper);
    this.mayRun(node);
    this.runs(body.children, true);
    return true;
  }

  mayRun(code: Node | readonly Node[] | undefined): void {
    for (const node of nodesIn(code, 'name', 'member')) {
      const variable = this.variableAt(node);
      if (variable && !this.fresh.has(variable)) this.carried.set(node, variable);
      const isHandedOn = isName(node, 'self') && !['chained', 'captured'].includes(roleOf(node).kind);
      if (isHandedOn || isName(node, 'super')) this.carried.set(node, undefined);
      for (const next of this.ownCode(node).filter((one) => !this.entered.has(one))) {
        this.entered.add(next);
        this.mayRun(next instanceof Declaration ? nodeOf(next.statement).children : next);
      }
    }
  }

  /** What a name runs that can see the instance or the test's locals. Other code is a matter of its effects. */
  private ownCode(node: Node): Code[] {
    const value = this.semantics.meaningOf(node).binding?.value;
    const isOwn = (one: Declaration): boolean =>
      !one.isStored &&
      (this.units.get(one)?.isOnTestInstance ??
        (one.keyword.root === this.loop.first.root && encloses(this.test.declaration, one)));
    return value?.kind === 'closure' ? [value] : this.semantics.calleesOf(node).declarations.filter(isOwn);
  }

  private variableAt(node: Node): Variable | undefined {
    const { binding, members = [] } = this.semantics.meaningOf(node);
    if (!binding)
      return members
        .map(({ declaration }) => declaration)
        .find((one) => one.isStored && (isSharedVariable(one) || this.units.get(one)?.isOnTestInstance));
    const isBefore =
      flowOf(binding.node ?? this.loop) === flowOf(this.loop) && binding.node && binding.node.end <= this.loop.start;
    return isBefore && binding.name.root === this.loop.first.root && binding.value?.kind !== 'closure'
      ? binding
      : undefined;
  }
}

/** Whether only code that has ended before the loop starts, or belongs to another test, changes the variable. */
function isSettled(variable: Variable, loop: Node, plan: TablePlan): boolean {
  const semantics = semanticsOf(plan.inputs.catalog);
  const isOver = (node: Node): boolean => {
    const owner = flowOf(node)?.parent;
    const unit =
      owner?.kind === 'declaration' ? unitsByDeclaration(plan.inputs.project).get(owner.declaration) : undefined;
    return (
      unit !== undefined &&
      (hookOf(unit) !== undefined || (isTestMethod(unit) && !(flowOf(node) === flowOf(loop) && encloses(loop, node))))
    );
  };
  const isConstant = (variable instanceof Declaration ? variable : variable.declaration)?.kind !== 'var';
  const changes = (node: Node): boolean =>
    isConstant
      ? ['assigned', 'modified'].includes(roleOf(linksAfter(node).at(-1) ?? node).kind)
      : semantics.changeOf(node) !== 'none';
  return semantics.usesOf(variable).every(({ node }) => !changes(node) || isOver(node));
}

/** Searches for writes to shared state. They follow only the calls that are certain, and so find what is sure to happen. */
const searchesOf = memoizeWeakly((semantics: Semantics) => {
  const follows = (next: Code, { node }: Step): boolean =>
    !semantics.calleesOf(node).isUnknown &&
    (!(next instanceof Declaration) ||
      next.isType ||
      next.kind === 'init' ||
      ('name' in node && next.names.includes(node.name)));
  const searchFor = (test: (write: Finding) => boolean): ((code: readonly Code[]) => Finding | undefined) =>
    semantics.effects.searchFor(({ findings }) => findings.find((one) => one.kind === 'writes-shared' && test(one)), {
      follows,
    });
  const isOutside = ({ state }: Finding): boolean => !(state instanceof Declaration);
  const changesObject = (link: Node): boolean =>
    !!semantics.effects.find(semantics.calleesOf(link).declarations, ['changes-object']);
  const isChange = (write: Finding): boolean =>
    isOutside(write) ||
    !['none', 'unknown'].includes(semantics.changeOf(write.node)) ||
    (mayBeObject(semantics.typeOf(write.node)) && linksAfter(write.node).some(changesObject));
  return {
    changeBesides: memoizeWeakly((own: ReadonlySet<unknown>) =>
      searchFor((write) => !own.has(write.state) && isChange(write)),
    ),
    outside: searchFor(isOutside),
    sum: searchFor(({ node }) => semantics.changeOf(node) === 'in-place'),
  };
});

const NONE = new Set();

/** `preparation` stands before the loop; `conditions` and `body` are the loop's. */
export function hasIndependentIterations(
  test: Unit,
  plan: TablePlan,
  {
    loop,
    preparation,
    conditions,
    body,
  }: { loop: Node; preparation: Node[]; conditions: Node[]; body: readonly Node[] },
): boolean {
  const semantics = semanticsOf(plan.inputs.catalog);
  const { effects } = semantics;
  const suite = test.suite as Suite;
  const iteration = new Iteration(test, loop, plan);
  iteration.mayRun(conditions);
  iteration.runs(body);
  const { fresh, carried } = iteration;
  const code = [...conditions, ...body];

  // What outlives an iteration is an inert value that nothing changes, or an object while no object changes at all.
  const isQuiet = (): boolean => !effects.find(code, ['changes-object', 'calls-stored', 'schedules', 'unknown']);
  const isHarmless = ([node, variable]: [Node, Variable | undefined]): boolean => {
    if (!variable) return isQuiet();
    if (variable instanceof Declaration && isSharedVariable(variable)) return true;
    const value = variable instanceof Declaration ? valuesOf(variable)[0] : variable.value;
    const written = semantics.meaningOf(node).binding
      ? semantics.expressions.bindingType(variable as Binding)
      : semantics.storedType(variable as Declaration, 'name' in node ? node.name : '');
    const type = value?.kind === 'array' && sdkName(written) === undefined ? sharedType([value], semantics) : written;
    if (isInert(type, semantics)) return isSettled(variable, loop, plan);
    const isReadable = holdsOnly(
      type,
      semantics,
      ({ declaration }) => ['class', 'actor', 'protocol'].includes(declaration?.kind ?? '') || undefined,
    );
    return isReadable && semantics.changeOf(node) === 'none' && isQuiet();
  };
  if (![...carried].every(isHarmless)) return false;

  // A case has to hold when it is run alone, too.
  const searches = searchesOf(semantics);
  if (searches.changeBesides(fresh.size > 0 ? fresh : NONE)(code)) return false;

  // Hooks and preparation now run between the iterations. They must not add up, nor undo what one may have left.
  const tearDown = inheritedHooks(suite, ...TEAR_DOWN_HOOKS);
  const between = [
    ...[...inheritedHooks(suite, ...SET_UP_HOOKS), ...tearDown].map(({ declaration }) => declaration),
    ...preparation,
  ];
  if (searches.outside(preparation) || searches.sum(between)) return false;
  const mayLeaveTraces = (some: Code[]): boolean => effects.find(some, ['writes-shared', 'unknown']) !== undefined;
  if (mayLeaveTraces(code) && (!plan.inputs.settings.takeTurns || mayLeaveTraces(between))) return false;
  // A check after the test saw only what the last iteration left.
  return fresh.size === 0 || ![...reachOf(tearDown)].some((unit) => unit.usesOf('assertion').length > 0);
}
