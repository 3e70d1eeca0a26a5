// Collects the support code that each module uses.
import { memoize, reachable } from '../collections.js';
import type { TestFile } from '../index/load.js';
import type { Unit } from '../index/model.js';
import type { LinkedModule } from '../index/modules.js';
import { isPolyfill } from '../index/resolve.js';
import { assertionNamed } from '../index/vocabulary.js';
import { isShipped } from '../plan/moves/shipped.js';
import { importLevel } from '../plan/names/import-levels.js';
import type { Plan } from '../plan/plan.js';
import { readPieces, SUPPORT_FILE, writeBlock } from '../support/block.js';
import { fingerprintOf, fitTo } from '../support/fit.js';
import { HELPERS_PROTOCOL, LOCK, TRAIT, TURN } from '../support/names.js';
import type { Piece } from '../support/piece.js';
import { pieceDeclaring, pieces, piecesNeededBy } from '../support/pieces.js';
import { findBindings } from '../syntax/bindings.js';
import { seemsToDeclare } from '../syntax/skim.js';
import { supportPlacesOf } from './support-places.js';

const FIXED_NAMES = [HELPERS_PROTOCOL, LOCK, TRAIT, TURN, 'confirmation'];

const withNeededPieces = memoize((piece: Piece): Piece[] => [...reachable([piece], piecesNeededBy)]);

/** Collects which support code each module uses, and decides where it goes. */
export class Support {
  private readonly requested = new Map<LinkedModule, Set<Piece>>();

  constructor(
    private readonly plan: Plan,
    private readonly canCreateFiles: boolean,
  ) {}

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
      unit.usesOf('wait').some(({ token }) => findBindings(token, unit.declaration, name).length > 0);
    return catalog.declares(name) || project.units.some(hides);
  }

  /** Records that a module uses a name, and tells which module declares it. */
  request(name: string, module: LinkedModule): LinkedModule {
    const piece = pieceDeclaring(name);
    for (const needed of withNeededPieces(piece)) {
      const home = this.homeOf(needed, module);
      this.requested.set(home, (this.requested.get(home) ?? new Set<Piece>()).add(needed));
    }
    return this.homeOf(piece, module);
  }

  private homeOf(piece: Piece, module: LinkedModule): LinkedModule {
    return (piece.isShared ? [...module.sees].findLast((seen) => this.hostsSharedTypes(seen)) : undefined) ?? module;
  }

  /** A helper module that has, or may come to have, support types in its interface declares them for all its users. */
  private readonly hostsSharedTypes = memoize((module: LinkedModule): boolean => {
    const { units, sources } = this.plan.inputs.project;
    const isShared = (id: string): boolean => pieces.some((piece) => piece.id === id && piece.isShared);
    return (
      !module.isTest &&
      (sources.files.some(
        (file) => file.module === module && [...readPieces(file.support ?? '').keys()].some(isShared),
      ) ||
        units.some(
          (unit) =>
            unit.module === module &&
            // A library that the project ships gains public declarations only for helpers that cannot do without.
            (!module.isProduct || this.plan.moves.isWrittenModern(unit)) &&
            (unit.extendsTestCase || unit.uses.some(({ kind }) => /^(expectation|wait|teardown)/.test(kind))),
        ))
    );
  });

  private codeOf(piece: Piece, module: LinkedModule, indentUnit: string): string {
    const { code } = piece;
    const renamed = withNeededPieces(piece)
      .flatMap(({ names }) => names)
      .filter((name) => code.includes(name) && this.nameOf(name) !== name)
      .reduce((text, name) => text.replace(new RegExp(`\\b${name}\\b`, 'g'), this.nameOf(name)), code.trim());
    const access = !this.hostsSharedTypes(module) ? '' : isShipped(module, this.plan.inputs) ? 'package ' : 'public ';
    return fitTo(module, renamed.replace(/\bpublic /g, access), indentUnit);
  }

  /** The pieces that any module has, or has asked for. */
  private piecesInUse(): Piece[] {
    const { files } = this.plan.inputs.project.sources;
    const present = files.flatMap(({ support }) => [...readPieces(support ?? '').keys()]);
    const requests = [...this.requested.values()];
    return pieces.filter((piece) => present.includes(piece.id) || requests.some((request) => request.has(piece)));
  }

  /** The support block that each file of a module ends up with, for the files where that changes. */
  blocksOf(
    module: LinkedModule,
    changed: readonly TestFile[],
    isMentioned: (name: string) => boolean,
  ): Map<string, string | undefined> {
    const holders = this.plan.inputs.project.sources.files.filter(
      (file) => file.module === module && file.support !== undefined,
    );
    const contents = new Map(holders.map((file) => [file.source.path, readPieces(file.support ?? '')]));
    const isPresent = ({ id }: Piece): boolean => [...contents.values()].some((present) => present.has(id));
    const known = pieces.filter((piece) => isPresent(piece) || this.requested.get(module)?.has(piece));
    if (known.length === 0) return new Map();
    // A piece in one module may need one that only its helper module declares.
    const used = reachable(
      this.piecesInUse().filter(({ names }) => names.some((name) => isMentioned(this.nameOf(name)))),
      piecesNeededBy,
    );
    const canChange = (file: TestFile): boolean => this.canCreateFiles || file.isSelected;
    const touched = new Set<string>();
    for (const { source } of holders.filter(canChange)) {
      for (const piece of known)
        if (!used.has(piece) && contents.get(source.path)?.delete(piece.id)) touched.add(source.path);
    }
    const target =
      holders.find(canChange)?.source.path ??
      supportPlacesOf(module, changed, this.plan.inputs.project.sources)[0]?.path ??
      SUPPORT_FILE;
    const indentUnit = changed[0]?.source.indentUnit ?? '    ';
    for (const { source } of holders.filter(canChange)) {
      for (const piece of this.requested.get(module) ?? []) {
        const present = contents.get(source.path);
        if (!piece.replaces?.includes(fingerprintOf(present?.get(piece.id) ?? ''))) continue;
        present?.set(piece.id, this.codeOf(piece, module, indentUnit));
        touched.add(source.path);
      }
    }
    for (const piece of known.filter((one) => used.has(one) && !isPresent(one))) {
      contents.set(
        target,
        (contents.get(target) ?? new Map<string, string>()).set(piece.id, this.codeOf(piece, module, indentUnit)),
      );
      touched.add(target);
    }
    return new Map(
      [...touched].map((path) => {
        const present = contents.get(path) ?? new Map<string, string>();
        const inBlock = pieces.filter(({ id }) => present.has(id));
        const hosts = inBlock.flatMap(piecesNeededBy).map((piece) => this.homeOf(piece, module));
        const imports = [
          ...inBlock.flatMap((piece) => piece.imports),
          ...hosts.filter((host) => host !== module).map(({ importName }) => importName),
        ];
        const line = (name: string): string =>
          `${importLevel(name, module, this.plan.inputs.catalog, this.hostsSharedTypes(module))}import ${name}`;
        return [path, writeBlock(present, [...new Set(imports)].sort().map(line))];
      }),
    );
  }
}
