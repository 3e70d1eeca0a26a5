// What code may do, by itself and through all that it calls, in the tests and in the code under test.
import { memoize } from '../collections.js';
import { hasTypeAttribute } from '../syntax/arguments.js';
import { Declaration } from '../syntax/declarations.js';
import type { ClosureNode, Node } from '../syntax/nodes.js';
import { roleOf } from '../syntax/roles.js';
import { nodeOf, visit } from '../syntax/tree.js';
import type { Calls } from './calls.js';
import type { Catalog } from './catalog.js';
import { libraryNames } from './libraries.js';
import { type EffectKind, RUNS_IN_PLACE } from './sdk-effects.js';
import { type Code, type Finding, isSharedVariable, type Step, Steps } from './steps.js';
import type { Expressions } from './types/expressions.js';
import { containerOf } from './types/scopes.js';

export type { Code, EffectKind, Finding, Step };

export interface Scope {
  /** Leaves out the closures that may run later or elsewhere. */
  inPlace?: boolean;
  /** For `searchFor`: whether to go on from a step to some code. */
  follows?: (next: Code, from: Step) => boolean;
}

/** What runs when a declaration is used. A property's initial value runs when its owner is made. */
function nodesOf(declaration: Declaration): readonly Node[] {
  if (declaration.isType) {
    const eager = declaration.members.filter((one) => one.isStored && !one.isStatic && !one.has('lazy'));
    return eager.flatMap((one) => nodeOf(one.statement).children.filter(({ kind }) => kind !== 'block'));
  }
  const { children } = nodeOf(declaration.statement);
  const isLazy = isSharedVariable(declaration) || declaration.has('lazy') || declaration.isStatic;
  return declaration.isStored && !isLazy
    ? children.filter(({ kind }) => kind === 'block' || (kind === 'closure' && containerOf(declaration)))
    : children;
}

export class Effects {
  readonly steps: Steps;

  constructor(
    catalog: Catalog,
    private readonly expressions: Expressions,
    private readonly calls: Calls,
  ) {
    this.steps = new Steps(catalog, expressions, calls);
  }

  runsInPlace(closure: ClosureNode): boolean {
    const role = roleOf(closure);
    if (role.kind !== 'argument') return role.kind === 'chained' && role.link.kind === 'call';
    const taken = this.calls.parametersFor(closure);
    return taken
      ? taken.every(
          ({ parameter }) =>
            !hasTypeAttribute(parameter, '@escaping') &&
            this.expressions.nominals.read(parameter.type).kind === 'function',
        )
      : RUNS_IN_PLACE.has(role.call.name) || libraryNames('runsInPlace').has(role.call.name);
  }

  private readonly stepOf = memoize((node: Node) => this.steps.stepOf(node));

  /** Returning true from `take` ends the walk, and what comes after is never worked out. */
  private walk(code: Code, { inPlace }: Scope, take: (step: Step) => boolean): void {
    let isDone = false;
    visit(code instanceof Declaration ? nodesOf(code) : code, (node) => {
      const isElsewhere =
        node.kind === 'declaration' || (inPlace && node.kind === 'closure' && !this.runsInPlace(node));
      if (isDone || (isElsewhere && node !== code)) return false;
      const step = this.stepOf(node);
      return !(isDone = step !== undefined && take(step));
    });
  }

  /** A search that remembers, for each declaration, what it has found below it. Keep it to ask again. */
  searchFor<Found>(
    test: (step: Step) => Found | undefined,
    scope: Scope = {},
  ): (code: Code | readonly Code[]) => Found | undefined {
    const settled = new Map<Code, Found | undefined>();
    return (roots) => {
      const cameFrom = new Map<Code, Code | undefined>(
        (isList(roots) ? roots : [roots]).map((root) => [root, undefined]),
      );
      for (const code of cameFrom.keys()) {
        let found = settled.get(code);
        if (!settled.has(code))
          this.walk(code, scope, (step) => {
            for (const next of step.leadsTo)
              if (!cameFrom.has(next) && (scope.follows?.(next, step) ?? true)) cameFrom.set(next, code);
            return (found = test(step)) !== undefined;
          });
        if (found === undefined) continue;
        for (let link: Code | undefined = code; link; link = cameFrom.get(link)) settled.set(link, found);
        return found;
      }
      for (const code of cameFrom.keys()) settled.set(code, undefined);
      return undefined;
    };
  }

  private readonly searches = new Map<string, (code: Code | readonly Code[]) => Finding | undefined>();

  /** One place, at any depth, that has one of the effects. Ask for `unknown` too wherever no finding is to be a proof. */
  find(code: Code | readonly Code[], kinds: readonly EffectKind[], scope: Scope = {}): Finding | undefined {
    const key = `${kinds.join()} ${scope.inPlace ?? false}`;
    const search =
      this.searches.get(key) ??
      this.searchFor(({ findings }) => findings.find(({ kind }) => kinds.includes(kind)), scope);
    this.searches.set(key, search);
    return search(code);
  }

  /** Every such place. This reads all the code that can be reached, where `find` stops at the first. */
  all(code: Code | readonly Code[], kinds: readonly EffectKind[], scope: Scope = {}): Finding[] {
    const found: Finding[] = [];
    this.searchFor(
      ({ findings }) => void found.push(...findings.filter(({ kind }) => kinds.includes(kind))),
      scope,
    )(code);
    return found;
  }
}

function isList(code: Code | readonly Code[]): code is readonly Code[] {
  return Array.isArray(code);
}
