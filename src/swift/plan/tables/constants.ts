// Whether an expression can be a test's arguments, which are evaluated before any set-up and outside the main actor.
import { memoizeWeakly } from '../../collections.js';
import type { Code, Finding, Step } from '../../index/effects.js';
import type { Reference, Unit } from '../../index/model.js';
import type { Project } from '../../index/project.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { contentsOf, isOutsideValue, isSendable } from '../../index/types/sendable.js';
import type { NamedType, SwiftType } from '../../index/types/type.js';
import { Declaration } from '../../syntax/declarations.js';
import { mayThrowOut } from '../../syntax/exits.js';
import { mentionsIn } from '../../syntax/mentions.js';
import type { Node } from '../../syntax/nodes.js';
import { isName, roleOf } from '../../syntax/roles.js';
import { encloses, type Span } from '../../syntax/statements.js';
import { bodyOf, enclosing, hasNode, nodeAt, nodeOf, nodesIn } from '../../syntax/tree.js';
import { isCapitalized } from '../../syntax/words.js';
import { isMainActor } from '../lifecycle/isolation.js';
import { reachOf } from '../moves/reach.js';
import { builtInType, namedIn, sharedType, typePath } from './row-types.js';
import { fixtureValue, isInert, isLocalOf, mayBeObject, type TablePlan, valuesOf } from './variables.js';

const POSITIONS = ['#line', '#column', '#file', '#fileID', '#filePath', '#function'];

function isOnActor(declaration: Declaration | undefined, semantics: Semantics): boolean {
  if (!declaration || declaration.has('nonisolated')) return false;
  const type = declaration.isType ? semantics.nominals.selfType(declaration) : undefined;
  const marked = type ? semantics.nominals.lineage(type).flatMap((one) => one.declaration ?? []) : [];
  if ([declaration, ...marked].some(({ attributes }) => attributes.some(({ name }) => name.endsWith('Actor'))))
    return true;
  if (type && semantics.nominals.conforms(type, 'View', 'App')) return true;
  const container = containerOf(declaration);
  return container && !declaration.isType
    ? isOnActor(container, semantics)
    : (semantics.catalog.moduleOf(declaration.keyword.root)?.isMainActorByDefault ?? false);
}

/** Finds code whose result depends on when or where it runs. A suite's own members are freed from its actor. */
const searchForTiming = memoizeWeakly(({ suites, sources: { catalog } }: Project) => {
  const semantics = semanticsOf(catalog);
  const parts = new Set(suites.flatMap(({ type }) => type.parts.map(({ declaration }) => declaration)));
  const isIsolated = (code: Code): boolean =>
    code instanceof Declaration &&
    code.kind !== 'case' &&
    (code.isType || !code.statement.block.parent || containerOf(code) !== undefined) &&
    !parts.has(containerOf(code) ?? code) &&
    isOnActor(code, semantics);
  const isConstantValue = (state: Finding['state']): boolean => {
    const type =
      state instanceof Declaration && state.kind === 'let'
        ? semantics.storedType(state, state.name, semantics.nominals.ownerOf(state))
        : undefined;
    return !!type && !mayBeObject(type) && isSendable(type, semantics);
  };
  const isPattern = (node: Node): boolean => enclosing(node, 'case', 'block')?.kind === 'case';
  const matters = ({ kind, node, state }: Finding): boolean => {
    if (kind === 'main-actor') return semantics.calleesOf(node).declarations.length === 0;
    if (kind === 'unknown') return !builtInType(node) && !isPattern(node);
    return kind !== 'changes-object' && kind !== 'calls-stored' && !isConstantValue(state);
  };
  // To make a value is not yet to compare, print or encode it.
  const follows = (next: Code, { node }: Step): boolean =>
    !(next instanceof Declaration) ||
    !('name' in node) ||
    next.isType ||
    next.kind === 'init' ||
    next.names.includes(node.name) ||
    !(isCapitalized(node.name) || node.name === 'init' || node.name === 'self');
  return semantics.effects.searchFor(
    ({ findings, leadsTo }) => findings.some(matters) || leadsTo.some(isIsolated) || undefined,
    { follows },
  );
});

/** Collects what one test's tables read. */
export class Constants {
  /** Constants and types of the test's body, which have to become members of its suite. */
  readonly locals = new Set<Declaration>();
  /** Members of the suite. Those of the instance have to become static. */
  readonly members = new Set<Unit>();
  /** Whether a row notes where it stands, which it cannot do inside an attribute. */
  notesLines = false;
  /** Whether the table names something that is `@available` only on some systems. */
  needsVersions = false;
  private readonly semantics: Semantics;
  private readonly seen = new Set<Declaration>();

  constructor(
    private readonly test: Unit,
    private readonly plan: TablePlan,
  ) {
    this.semantics = semanticsOf(plan.inputs.catalog);
  }

  /** Whether values of the type can be made anywhere. */
  admitsType(type: SwiftType): boolean {
    return namedIn(type).every((named) => {
      const { declaration } = named;
      this.needsVersions ||= !declaration && !isOutsideValue(named);
      if (!declaration || this.seen.has(declaration)) return true;
      this.seen.add(declaration);
      const path = typePath(named, this.semantics).filter((one) => !this.isSuite(one));
      this.note(path.flatMap((one) => one.declaration ?? []));
      return (
        contentsOf(named, this.semantics).every((part) => this.admitsType(part)) &&
        (isLocalOf(declaration, this.test)
          ? this.admitsLocal(declaration)
          : this.isSuite(named) || !isOnActor(declaration, this.semantics))
      );
    });
  }

  /** When its arguments throw, the runner gives a test no result at all. */
  admits(code: Node, from: Unit = this.test): boolean {
    const targets = from.references.filter(({ token }) => encloses(code, token)).flatMap((one) => one.targets);
    const helpers = reachOf(targets.map(({ unit }) => unit).filter((unit) => unit.suite?.root !== from.suite?.root));
    this.notesLines ||= hasNode(code, (one) => one.kind === 'macro' && POSITIONS.includes(one.name));
    return (
      !from.uses.some(({ token }) => encloses(code, token)) &&
      [...helpers].every(({ uses, suite }) => uses.length === 0 && !suite) &&
      !(code.kind !== 'block' && mayThrowOut([code])) &&
      (from !== this.test || this.admitsLocalTypes(code)) &&
      nodesIn(code, 'name', 'member').every((name) => this.admitsName(name, code, from)) &&
      !searchForTiming(this.plan.inputs.project)(code)
    );
  }

  private admitsName(name: Node, code: Node, from: Unit): boolean {
    if (isName(name, 'self', 'Self', 'super'))
      return name.parent?.kind === 'member' && name.parent.name !== 'self' && !isName(name, 'super');
    const { members = [], binding } = this.semantics.meaningOf(name);
    if (binding && (from !== this.test || encloses(code, binding.name))) return true;
    if (binding)
      return (
        binding.declaration !== undefined &&
        isLocalOf(binding.declaration, from) &&
        this.admitsLocal(binding.declaration)
      );
    this.note(this.semantics.calleesOf(name).declarations);
    return members.every(({ declaration }) => {
      const member = this.test.suite?.type.lookUp(declaration.name).find((one) => one.declaration === declaration);
      return !member || this.admitsMember(member);
    });
  }

  private note(declarations: Declaration[]): void {
    for (const declaration of declarations) {
      this.needsVersions ||= [declaration, containerOf(declaration)].some((one) => one?.attribute('@available'));
      const defaults = declaration.isType
        ? declaration.members.filter((one) => one.isStored).flatMap(valuesOf)
        : nodeOf(declaration.statement).children;
      this.notesLines ||= defaults.some((one) => one.kind === 'macro' && POSITIONS.includes(one.name));
    }
  }

  private isSuite({ declaration }: NamedType): boolean {
    return this.test.suite?.chain.some(({ unit }) => unit.declaration === declaration) ?? false;
  }

  private admitsLocal(local: Declaration): boolean {
    if (this.locals.has(local)) return true;
    this.locals.add(local);
    const { test } = this;
    if (local.conditions.length > 0 || local.attributes.length > 0 || !this.admitsLocalTypes(local)) return false;
    if (local.kind === 'let') {
      const [value] = valuesOf(local);
      return (
        !!value &&
        this.semantics.usesOf(local).every(({ node }) => !needsItsName(node)) &&
        this.canBeStatic(local) &&
        this.admits(value)
      );
    }
    this.notesLines ||= POSITIONS.some((name) => mentionsIn(test.declaration, name, local).length > 0);
    return (
      ['struct', 'enum', 'typealias'].includes(local.kind) &&
      !test.module.isMainActorByDefault &&
      !test.uses.some(({ token }) => encloses(local, token)) &&
      !test.references.some(({ token, targets }) => encloses(local, token) && targets[0]?.unit === test)
    );
  }

  /** The types and aliases of the test's body that the code names go where it goes. */
  private admitsLocalTypes(code: Span): boolean {
    const { declaration } = this.test;
    return nodesIn(bodyOf(declaration), 'declaration')
      .map((node) => node.declaration)
      .filter(
        (one) => one.kind !== 'func' && isLocalOf(one, this.test) && mentionsIn(declaration, one.name, code).length > 0,
      )
      .every((type) => this.admitsLocal(type));
  }

  /** All cases share a static value, from any thread. */
  private canBeStatic(property: Declaration): boolean {
    const type = this.semantics.storedType(property);
    const listed = property.type.length === 0 ? sharedType(valuesOf(property), this.semantics) : type;
    return (
      property.names.length === 1 &&
      this.admitsType(type) &&
      [type, listed].some((one) => isSendable(one, this.semantics))
    );
  }

  private admitsMember(member: Unit): boolean {
    if (this.members.has(member)) return true;
    this.members.add(member);
    const { declaration, suite } = member;
    if (!suite || suite.twin || declaration.attributes.length > 0 || declaration.has('class')) return false;
    const wasIsolated = isMainActor(member) || member.module.isMainActorByDefault;
    const canBeFree = declaration.isStatic
      ? !wasIsolated || (!this.plan.isShared(member) && (!declaration.isStored || this.canBeStatic(declaration)))
      : this.canBecomeStatic(member);
    const fixture = fixtureValue(declaration, suite, this.plan);
    const code = declaration.isStored ? valuesOf(declaration) : nodeOf(declaration.statement).children;
    return (
      canBeFree && (fixture ? this.admits(fixture.value, fixture.hook) : code.every((one) => this.admits(one, member)))
    );
  }

  private canBecomeStatic({ declaration, suite, referrers, name }: Unit): boolean {
    const { semantics } = this;
    if (!suite || suite !== this.test.suite || suite.children.length > 0 || suite.conformances.length > 0) return false;
    const canSaySelf = ({ token, unit, isCertain }: Reference): boolean => {
      const node = nodeAt(token);
      const isOnSelf =
        node.kind === 'member' ? isName(node.base, 'self') : !enclosing(node, 'closure') && !needsItsName(node);
      return isCertain && unit.suite === suite && !unit.declaration.isStored && isOnSelf;
    };
    const isPlain = declaration.modifiers.every(({ text }) => ['private', 'fileprivate', 'internal'].includes(text));
    if (!isPlain || suite.type.lookUp(name).length > 1 || !referrers.every(canSaySelf)) return false;
    if (declaration.kind === 'func') return declaration.returnsValue;
    const isFixture = fixtureValue(declaration, suite, this.plan) !== undefined;
    const hasAccessors = declaration.hasObservers || bodyOf(declaration)?.children[0]?.kind === 'accessors';
    const isConstant = isFixture || referrers.every(({ token }) => semantics.changeOf(nodeAt(token)) === 'none');
    const isShareable = [semantics.storedType(declaration), sharedType(valuesOf(declaration), semantics)].some((type) =>
      isInert(type, semantics),
    );
    const hasValue = isFixture || valuesOf(declaration).length > 0;
    return (
      declaration.isProperty &&
      hasValue &&
      !hasAccessors &&
      (isConstant || declaration.kind === 'let') &&
      isShareable &&
      this.canBeStatic(declaration)
    );
  }
}

/** `if let name` and `[name]` cannot say `Self.name`. */
function needsItsName(node: Node): boolean {
  return roleOf(node).kind === 'captured' || (node.parent?.kind === 'match' && node.parent.isShorthand);
}
