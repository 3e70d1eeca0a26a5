// Whether one iteration of a loop can see what another did. As cases, each has its own instance, hooks and locals.
import { memoizeWeakly } from '../../collections.js';
import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import { isTestMethod, type Unit } from '../../index/model.js';
import type { Project } from '../../index/project.js';
import { type DeclaredTypes, declaredTypes } from '../../index/types/declared-types.js';
import { COLLECTION_TYPES } from '../../index/types/sdk.js';
import { sdkName } from '../../index/types/type.js';
import { mentionsOf } from '../../syntax/bindings.js';
import { exitsOf } from '../../syntax/blocks.js';
import { chainFrom, statementOf } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { accessOf } from '../../syntax/operands.js';
import {
  encloses,
  isDirective,
  isMemberName,
  spell,
  type Statement,
  statementAfter,
  statementAround,
  statementsOf,
} from '../../syntax/statements.js';
import { contains, findAll, type Token } from '../../syntax/tokens.js';
import { inheritedHooks } from '../lifecycle/hooks.js';
import { reachOf } from '../moves/reach.js';
import { Effects, isName, memberAfter, STORES } from './effects.js';
import type { TablePlan } from './table-plan.js';
import { isPassive, storedIn } from './values.js';
import { isLocalOf, isSharedVariable, isSoleOwner, isWrittenByCallback, mayChange, type Mention } from './variables.js';

const unitsByDeclaration = memoizeWeakly(
  ({ units }: Project) => new Map(units.map((unit): [Declaration, Unit] => [unit.declaration, unit])),
);

/** The members that follow a variable's name, up to a call or a subscript. */
function membersAfter(name: Token): Token[] {
  const chain = chainFrom(name).slice(1);
  const end = chain.findIndex(({ kind }) => kind === 'group');
  const words = chain.slice(0, end < 0 ? undefined : end).filter(({ kind }) => kind === 'word');
  return end >= 0 && chain[end]?.text !== '[' ? words.slice(0, -1) : words;
}

/** Follows one iteration, in the order in which it runs. */
class Iteration {
  /** For each variable, the paths that the iteration assigns before it reads them, and those that it has read. */
  readonly assigned = new Map<Declaration, string[]>();
  private readonly read = new Map<Declaration, string[]>();
  private readonly visited = new Set<Declaration>();
  private readonly types: DeclaredTypes;
  private readonly effects: Effects;
  private readonly units: Map<Declaration, Unit>;

  constructor(
    private readonly test: Unit,
    private readonly plan: TablePlan,
    /** Whether the code runs once for each case before the loop's body, where it is free to prepare its own variables. */
    private readonly isPreparation: boolean,
  ) {
    this.types = declaredTypes(plan.inputs.catalog);
    this.effects = new Effects(this.types);
    this.units = unitsByDeclaration(plan.inputs.project);
  }

  runs(statements: readonly Statement[], unit: Unit): boolean {
    let isCertain = true;
    return statements.every((statement) => {
      const isFine =
        (isCertain ? this.runsForCertain(statement, unit) : undefined) ?? this.mayRun(statement.tokens, unit);
      // Leaving the iteration skips all that follows, but a helper's caller goes on.
      isCertain &&= !isDirective(statement) && (unit === this.test || exitsOf(statement.tokens).length === 0);
      return isFine;
    });
  }

  /** For an assignment, a reset, or a statement that calls a helper. Nothing for any other. */
  private runsForCertain(statement: Statement, unit: Unit): boolean | undefined {
    const { tokens } = statement;
    const equals = tokens.findIndex(({ text }) => text === '=');
    const target = tokens.slice(0, Math.max(equals, 0));
    if (equals > 0 && chainFrom(statement.first).length === equals && target.every(({ kind }) => kind !== 'group')) {
      const name = target.find((token) => isName(token) && this.variableNamed(token, unit));
      return name && this.mayRun(tokens.slice(equals + 1), unit) && this.assigns(name, unit);
    }
    const emptied = this.emptiedBy(statement, unit);
    if (emptied) return this.assigns(emptied, unit);
    const helper = this.helperCalledBy(statement, unit);
    if (!helper?.declaration.body || this.visited.has(helper.declaration)) return undefined;
    this.visited.add(helper.declaration);
    return this.mayRun(tokens, unit) && this.runs(statementsOf(helper.declaration.body), helper);
  }

  /** The variable of `calls.removeAll()`, or of `spy.reset()` where that sees to all that a test double keeps. */
  private emptiedBy({ tokens, last }: Statement, unit: Unit): Token | undefined {
    const isReset = last.text === '(' && /^[\w.]+\.(removeAll|(reset|clear)\w*)\(\)$/.test(spell(tokens));
    const word = isReset ? last.previous : undefined;
    const name = word && tokens.find((token) => isName(token) && this.variableNamed(token, unit));
    if (!word || !name) return undefined;
    const receiver = this.types.receiverOf(word, unit);
    if (word.text === 'removeAll' && COLLECTION_TYPES.has(sdkName(receiver) ?? '')) return name;
    // A type that two linked files declare is unknown, and then the name that the variable gives it has to do.
    const written = word.previous?.previous === name ? this.variableNamed(name, unit)?.type[0]?.text : undefined;
    const isFullReset = (method: Declaration): boolean => {
      const reset = this.units.get(method);
      const double = reset?.owner?.type?.declaration?.declaration;
      if (!reset || !double || (receiver.kind !== 'named' && double.name !== written)) return false;
      return storedIn(double).every(
        (one) => reset.mentions(one.name) || (one.kind === 'let' && this.effects.holdsPassive(one)),
      );
    };
    const methods = this.meantBy(word, unit);
    return methods.length > 0 && methods.every(isFullReset) ? name : undefined;
  }

  /** The function of the test code that the statement calls for certain, after all else in it has been read. */
  private helperCalledBy(statement: Statement, unit: Unit): Unit | undefined {
    const calls = unit.references.filter(({ token, call }) => call && encloses(statement, token));
    const isStraight = !contains(statement.tokens, ({ text }) => /^(\{|&&|\|\||\?.*|try)$/.test(text));
    const whole = calls.find(({ call }) => call && statementOf(call) === statement);
    const { call, isCertain, targets = [] } = whole ?? (isStraight && calls.length === 1 ? calls[0] : undefined) ?? {};
    const [target, other] = targets;
    if (!call || !isCertain || other || target?.declaration.kind !== 'func') return undefined;
    return isMemberName(call.name) && !/^[sS]elf$/.test(call.first.text)
      ? undefined
      : this.units.get(target.declaration);
  }

  mayRun(tokens: readonly Token[], unit: Unit): boolean {
    return findAll(tokens, isName).every((name) => {
      if (STORES.has(name.text) || name.text === 'super') return false;
      if (name.text === 'self' && !isMemberName(name))
        return !unit.isOnTestInstance || /^[.?!=]/.test(name.next?.text ?? '') || isCapture(name);
      if (this.isBoundBefore(name, unit))
        return !mayChange(name, this.types, false) && isPassive(this.types.meaningOf(name, unit).type, this.types);
      const variable = this.variableNamed(name, unit);
      if (variable) return this.uses(name, variable, unit);
      return this.meantBy(name, unit).every((declaration) => this.enters(declaration, unit));
    });
  }

  private meantBy(name: Token, unit: Unit): Declaration[] {
    const known = this.types.declarationsOf(name, unit);
    const guessed = (): Declaration[] =>
      unit.references.find(({ token }) => token === name)?.targets.map(({ declaration }) => declaration) ?? [];
    return known?.length ? known : guessed();
  }

  /** A name that `guard let` or `async let` has bound before the loop. */
  private isBoundBefore(name: Token, unit: Unit): boolean {
    const { binding } = this.types.meaningOf(name, unit);
    if (!binding || binding.declaration || unit !== this.test || this.isPreparation) return false;
    const { body } = unit.declaration;
    const statement = statementAround(binding.name);
    return statement !== undefined && statement.block === body && statementAfter(statement) !== undefined;
  }

  /** A variable that outlives the iteration. */
  private variableNamed(name: Token, unit: Unit): Declaration | undefined {
    const binding = this.types.meaningOf(name, unit).binding;
    if (binding && !binding.isCapture) {
      const { declaration } = binding;
      return declaration?.isProperty && isLocalOf(declaration, this.test) && !this.isPreparation
        ? declaration
        : undefined;
    }
    return this.meantBy(name, unit).find(
      (one) => isSharedVariable(one) || (!this.isPreparation && one.isStored && this.units.get(one)?.isOnTestInstance),
    );
  }

  private enters(declaration: Declaration, from: Unit): boolean {
    if (this.visited.has(declaration) || declaration.isStored) return true;
    this.visited.add(declaration);
    const unit = this.units.get(declaration);
    if (isLocalOf(declaration, this.test)) return this.mayRun(declaration.statement.tokens, from);
    if (!unit) return !this.effects.writesShared(declaration);
    if (unit.type?.suite) return true;
    const parts = declaration.isType ? [...unit.needs].filter(({ owner }) => owner?.type === unit.type) : [unit];
    return parts.every((part) => this.mayRun(part.tokens, part));
  }

  private assigns(name: Token, unit: Unit): boolean {
    const variable = this.variableNamed(name, unit) as Declaration;
    const members = membersAfter(name);
    const path = members.map(({ text }) => `${text}.`).join('');
    const overlaps = (other: string): boolean => other.startsWith(path) || path.startsWith(other);
    // A setter can keep a record.
    const setters = [variable, ...members.flatMap((member) => this.types.declarationsOf(member, unit) ?? [])];
    if (this.read.get(variable)?.some(overlaps) || setters.some((one) => !one.isStored || one.hasObservers))
      return false;
    this.assigned.set(variable, [...(this.assigned.get(variable) ?? []), path]);
    // Cases that run at once would overwrite each other's value.
    return !isSharedVariable(variable) || this.plan.inputs.settings.takeTurns;
  }

  private uses(name: Token, variable: Declaration, unit: Unit): boolean {
    const path = membersAfter(name)
      .map(({ text }) => `${text}.`)
      .join('');
    if (this.assigned.get(variable)?.some((fresh) => path.startsWith(fresh))) return true;
    this.read.set(variable, [...(this.read.get(variable) ?? []), path]);
    const [value, ...more] = variable.initializer ?? [];
    if (variable.kind === 'let' && value?.text === '{' && more.length === 0) {
      if (this.visited.has(variable)) return true;
      this.visited.add(variable);
      return this.mayRun([value], this.units.get(variable) ?? unit);
    }
    const isOfLibrary = isSharedVariable(variable) && !this.units.has(variable);
    if (isOfLibrary) return !this.effects.changesLibraryState(name, variable);
    const mentions = this.mentionsThatCount(variable, unit);
    if (variable.kind === 'var' && isWrittenByCallback(mentions, this.types)) return false;
    if (!this.effects.onlyReads(name, variable)) return false;
    // What the loop does with the object is judged mention by mention.
    const elsewhere = mentions.filter(({ token, unit }) => unit !== this.test || !encloses(this.loop, token));
    const isOnlyPassed = mentions.every((one) => elsewhere.includes(one) || !memberAfter(one.token));
    return (
      this.effects.holdsPassive(variable) ||
      isSoleOwner(variable, elsewhere, this.types, isOnlyPassed && unit === this.test)
    );
  }

  private get loop(): Statement {
    return statementsOf(this.test.declaration.body as Token).at(-1) as Statement;
  }

  /** Other tests have instances of their own. */
  private mentionsThatCount(variable: Declaration, unit: Unit): Mention[] {
    const all = this.units.get(variable)?.referrers ?? mentionsOf(variable).map((token) => ({ token, unit }));
    const isApart = (other: Unit): boolean =>
      other !== this.test && isTestMethod(other) && other.referrers.length === 0;
    return isSharedVariable(variable) ? all : all.filter((mention) => !isApart(mention.unit));
  }
}

function isCapture({ parent, previous }: Token): boolean {
  return parent?.text === '[' && parent.parent?.text === '{' && /^(weak|unowned|)$/.test(previous?.text ?? '');
}

/** A hook that counts how often it ran would count cases. */
function countsRuns(hook: Unit): boolean {
  return hook.references.some(({ token, targets }) => {
    if (!targets.some(({ declaration }) => isSharedVariable(declaration))) return false;
    const access = accessOf(token);
    return access.kind === 'called' ? access.methods.includes('append') : chainFrom(token).at(-1)?.next?.text === '+=';
  });
}

/** `preparation` stands before the loop; `conditions` and `body` are the loop's. */
export function hasIndependentIterations(
  test: Unit,
  plan: TablePlan,
  code: { preparation: Statement[]; conditions: Token[]; body: Statement[] },
): boolean {
  const { suite } = test;
  const iteration = new Iteration(test, plan, false);
  if (!suite || !new Iteration(test, plan, true).runs(code.preparation, test)) return false;
  if (!iteration.mayRun(code.conditions, test) || !iteration.runs(code.body, test)) return false;
  if ([...reachOf(inheritedHooks(suite, ...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS))].some(countsRuns)) return false;
  // A check after the test saw only what the last iteration left.
  const afterwards = reachOf(inheritedHooks(suite, ...TEAR_DOWN_HOOKS));
  return iteration.assigned.size === 0 || ![...afterwards].some((unit) => unit.usesOf('assertion').length > 0);
}
