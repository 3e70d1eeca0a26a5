// In the Swift 6 language mode a closure that is written in `@MainActor` code belongs to the main actor, and traps if
// an API from before that mode calls it on another queue. Marking it `@Sendable` leaves it unisolated, as it was.
import { memoizeWeakly, wordSet } from '../../collections.js';
import { isInQueuedCallback } from '../../index/callbacks.js';
import type { Catalog, Entry } from '../../index/catalog.js';
import type { Unit } from '../../index/model.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { ClosureNode, NameNode } from '../../syntax/nodes.js';
import { roleOf } from '../../syntax/roles.js';
import { encloses, spell } from '../../syntax/statements.js';
import { bodyOf, nodesIn } from '../../syntax/tree.js';
import { holdsLiteral } from './side-effects.js';

/** The system declares their closures `@Sendable`, or calls them on the caller's queue. */
const SAFE_TAKERS =
  wordSet(`async asyncAfter concurrentPerform detached detachNewThread Thread addOperation BlockOperation
  dataTask downloadTask uploadTask addObserver scheduledTimer`);

export interface Callbacks {
  /** The closures to mark `@Sendable`. */
  closures: ClosureNode[];
  /** The local variables that they capture, which then have to be `nonisolated(unsafe)`. */
  variables: Declaration[];
  /** A capture that a `@Sendable` closure may not be able to make. */
  obstacle: NameNode | undefined;
}

const NONE: Callbacks = { closures: [], variables: [], obstacle: undefined };

function mayTrap(closure: ClosureNode, unit: Unit, catalog: Catalog): boolean {
  const role = roleOf(closure);
  const [first] = closure.body.children;
  if (role.kind !== 'argument' || !first || closure.attributes.length > 0 || SAFE_TAKERS.has(role.call.name))
    return false;
  if (
    unit.uses.some((use) => 'node' in use && use.node === role.call) ||
    !isInQueuedCallback(first.first, unit, closure.start - 1)
  )
    return false;
  const isChecked = ({ declaration, file }: Entry): boolean =>
    file.module.isSwift6Mode ||
    declaration.parameters.some(({ type }) => ['@Sendable', '@MainActor'].some((one) => spell(type).includes(one)));
  const functions = catalog.functions(role.call.name);
  const types = catalog.filesDeclaring(role.call.name, 'type');
  if (functions.length + types.length === 0) return true;
  return !functions.every(isChecked) || !types.every(({ module }) => module.isSwift6Mode);
}

function readCallbacks(unit: Unit, catalog: Catalog): Callbacks {
  const all = nodesIn(bodyOf(unit.declaration), 'closure').filter((closure) => mayTrap(closure, unit, catalog));
  const closures = all.filter((one) => !all.some((other) => other !== one && encloses(other, one)));
  const variables = new Set<Declaration>();
  const isExpectation = (local: Declaration): boolean =>
    unit.uses.some(({ kind, token }) => kind.startsWith('expectation') && encloses(local, token));
  for (const closure of closures) {
    for (const node of nodesIn(closure, 'name')) {
      if (node.name === 'self') return { ...NONE, obstacle: node };
      const { name, declaration } = bindingOf(node) ?? {};
      if (!name || encloses(closure, name)) continue;
      if (declaration?.kind === 'var' && declaration.isStored) variables.add(declaration);
      else if (!declaration || !(isExpectation(declaration) || holdsLiteral(declaration)))
        return { ...NONE, obstacle: node };
    }
  }
  return { closures, variables: [...variables].filter((one) => !one.has('nonisolated')), obstacle: undefined };
}

const cache = memoizeWeakly((catalog: Catalog) => memoizeWeakly((unit: Unit) => readCallbacks(unit, catalog)));

/** What has to change in a unit if it gains the main actor. */
export function callbacksIn(unit: Unit, catalog: Catalog): Callbacks {
  const { isSwift6Mode, isMainActorByDefault } = unit.module;
  return isSwift6Mode && !isMainActorByDefault && unit.declaration.kind === 'func' ? cache(catalog)(unit) : NONE;
}
