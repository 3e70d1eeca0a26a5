// XCTest went on after a failed assertion. Leaving early keeps that test's verdict, but may cost other tests theirs.
import { memoizeWeakly } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Unit } from '../../index/model.js';
import { referenceAt } from '../../index/references.js';
import { semanticsOf } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { STANDARD_FUNCTIONS } from '../../index/vocabulary.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { CallNode, Node, NodeOf } from '../../syntax/nodes.js';
import { hasUnusualOperator, withEffects } from '../../syntax/operations.js';
import { isName, linksAfter, pathOf, roleOf } from '../../syntax/roles.js';
import { bodyOf, callAt, enclosing, expressionOf, nodeAt, visit } from '../../syntax/tree.js';
import { isCapitalized } from '../../syntax/words.js';
import { callersOf } from '../moves/reach.js';

/** Methods that give back what the whole process shares, or without which a `deinit` traps or a thread waits. */
const RELEASING =
  /^((sync)?[sS]hut[dD]own\w*|close\w*|stop\w*|unlock|signal|leave|invalidate|(restore|reset)\w*|tearDown|clean[uU]p\w*|un(register|swizzle)\w*|remove(Item|Observer|Object|PersistentDomain))$/;
const IDLE = /^(XC|dual|Task$|Thread$|u?sleep$|wait|fulfillment$|expectation$|addTeardownBlock$)/;

function isOwnName(node: Node): node is NodeOf<'name' | 'member'> {
  return (node.kind === 'name' || (node.kind === 'member' && isName(node.base, 'self'))) && !IDLE.test(node.name);
}

/** Whether the chain that starts at a name changes something, or is called for its effect alone. */
function isUsedForEffect(name: Node): boolean {
  const links = linksAfter(name);
  const whole = withEffects(links.at(-1) ?? name);
  const role = roleOf(whole);
  const { parent } = whole;
  if (role.kind === 'assigned' || role.kind === 'modified') return true;
  if (parent?.kind === 'binary') return parent.left === whole && hasUnusualOperator(parent);
  const isUnused =
    role.kind === 'discarded' ||
    parent?.kind === 'block' ||
    (role.kind === 'argument' && role.call.name === 'XCTAssertNoThrow');
  return isUnused && links[0]?.kind !== 'call' && links.some(({ kind }) => kind === 'call');
}

class CleanUp {
  private readonly known = new Map<Unit, Node[]>();

  constructor(private readonly catalog: Catalog) {}

  /** Whether a name stands for something that outlives the test: a type, a global, or a variable that was given one. */
  private isShared(node: NodeOf<'name' | 'member'>): boolean {
    if (isCapitalized(node.name)) return node.parent?.kind === 'member';
    const { members, binding } = semanticsOf(this.catalog).meaningOf(node);
    const declaration = members?.[0]?.declaration;
    if (!declaration?.isProperty) return false;
    if (!binding && (declaration.isStatic || !containerOf(declaration))) return true;
    const value = declaration.kind === 'let' ? expressionOf(declaration.initializer ?? []) : undefined;
    const path = (value && pathOf(value)) ?? [];
    return path.length === 2 && isCapitalized(path[0] ?? '');
  }

  private isChangingCall(call: CallNode, unit: Unit): boolean {
    const { callee, name } = call;
    if (!isOwnName(callee)) return RELEASING.test(name);
    // A closure or a local function is judged where it is written.
    if (withEffects(call).parent?.kind !== 'block' || STANDARD_FUNCTIONS.has(name) || bindingOf(callee)) return false;
    const helpers = referenceAt(unit, callee.token)?.targets;
    return helpers?.some((helper) => helper.unit !== unit && this.changesIn(helper.unit).length > 0) ?? true;
  }

  /** A `defer` and a teardown block run in any case, and are left out. */
  changesIn(unit: Unit): Node[] {
    const known = this.known.get(unit);
    if (known) return known;
    const found: Node[] = [];
    this.known.set(unit, found);
    visit(bodyOf(unit.declaration), (node) => {
      const isChange =
        node.kind === 'call'
          ? this.isChangingCall(node, unit)
          : isOwnName(node) && isUsedForEffect(node) && this.isShared(node);
      if (isChange) found.push(node);
      return node.kind !== 'defer' && !(node.kind === 'call' && node.name === 'addTeardownBlock');
    });
    return found;
  }

  follows(node: Node, end: number, unit: Unit, seen: Set<Declaration>): boolean {
    if ((this.changesIn(unit).at(-1)?.start ?? -1) >= end) return true;
    const declaration = enclosing(node, 'declaration')?.declaration;
    if (!declaration || declaration.isType || seen.has(declaration)) return false;
    seen.add(declaration);
    return callersOf({ declaration, unit }).some(({ token, unit: caller }) => {
      const use = callAt(token) ?? nodeAt(token);
      return this.follows(use, use.end, caller, seen);
    });
  }
}

const cleanUpOf = memoizeWeakly((catalog: Catalog) => new CleanUp(catalog));

/** Whether code after a node changes what other tests can see: in its function from `end` on, or in a caller. */
export function cleanUpFollows(node: Node, unit: Unit, catalog: Catalog, end = node.end): boolean {
  return cleanUpOf(catalog).follows(node, end, unit, new Set());
}

/** Where a unit changes what other tests can see. */
export function sharedChangesIn(unit: Unit, catalog: Catalog): Node[] {
  return cleanUpOf(catalog).changesIn(unit);
}
