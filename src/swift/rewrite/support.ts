// Collects the support code that each module asks for, and gives it its names.
import { memoize, reachable } from '../collections.js';
import type { Unit } from '../index/model.js';
import type { LinkedModule } from '../index/modules.js';
import { isPolyfill } from '../index/resolve.js';
import { assertionNamed } from '../index/vocabulary.js';
import type { Plan } from '../plan/plan.js';
import { piecesIn } from '../support/block.js';
import { HELPERS_PROTOCOL, LOCK, TRAIT, TURN } from '../support/names.js';
import type { Piece } from '../support/piece.js';
import { pieceDeclaring, piecesNeededBy, withoutTesting } from '../support/pieces.js';
import { bindingsAt } from '../syntax/bindings.js';
import { seemsToDeclare } from '../syntax/skim.js';

const FIXED_NAMES = [HELPERS_PROTOCOL, LOCK, TRAIT, TURN, 'confirmation'];

export class Support {
  /** The pieces that each module has to declare, or to have from a copy that it shares. */
  readonly requested = new Map<LinkedModule, Set<Piece>>();

  constructor(readonly plan: Plan) {}

  /** The name to write for a support declaration: another one where the project has taken it. */
  readonly nameOf = memoize((name: string): string => {
    if (FIXED_NAMES.includes(name) || assertionNamed(name)) return name;
    const other = `${/^[A-Z]/.test(name) ? 'T' : 't'}estshift${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    const blocks = this.plan.inputs.project.sources.files.flatMap(({ support }) => support ?? []);
    const isWritten = (one: string): boolean => blocks.some((block) => seemsToDeclare(block, one));
    return [other, name].find(isWritten) ?? (this.isTaken(name) ? other : name);
  });

  private isTaken(name: string): boolean {
    const { catalog, project } = this.plan.inputs;
    const hides = (unit: Unit): boolean =>
      (unit.name === name && unit.isOnTestInstance && !isPolyfill(unit)) ||
      unit.usesOf('wait').some(({ token }) => bindingsAt(token, name, unit.declaration).length > 0);
    return catalog.declares(name) || project.units.some(hides);
  }

  /** Records that a module uses a name, and tells which module declares it. */
  request(name: string, module: LinkedModule): LinkedModule {
    const piece = pieceDeclaring(name);
    const neededBy = (one: Piece): Piece[] => piecesNeededBy(module.linkedByUITests ? withoutTesting(one) : one);
    for (const needed of reachable([piece], neededBy)) {
      const declarer = this.declarerOf(needed, module);
      this.requested.set(declarer, (this.requested.get(declarer) ?? new Set<Piece>()).add(needed));
    }
    return this.declarerOf(piece, module);
  }

  declarerOf(piece: Piece, module: LinkedModule): LinkedModule {
    return (piece.copies === 'one' ? this.hostOf(module) : undefined) ?? module;
  }

  /** The helper module from which a module has the types that helpers may have in their signatures. */
  readonly hostOf = memoize((module: LinkedModule) => [...module.sees].findLast((seen) => this.isHost(seen)));

  /** A helper module that has, or may come to have, support types in its interface declares them for all its users. */
  readonly isHost = memoize((module: LinkedModule): boolean => {
    const { units, sources } = this.plan.inputs.project;
    if (module.isTest) return false;
    const own = sources.files.filter((file) => file.module === module);
    if (own.some(({ support }) => piecesIn(support).some(({ copies }) => copies === 'one'))) return true;
    // These gain support code only for helpers that cannot do without.
    const isSpared = module.isProduct || module.linkedByUITests !== undefined;
    return units.some(
      (unit) =>
        unit.module === module &&
        (!isSpared || this.plan.moves.isWrittenModern(unit)) &&
        (unit.extendsTestCase || unit.uses.some(({ kind }) => /^(expectation|wait|teardown)/.test(kind))),
    );
  });
}
