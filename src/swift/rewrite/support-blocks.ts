// Writes the support code: which pieces each file gains and loses.
import type { Change } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import { memoize, reachable } from '../collections.js';
import type { Sources, TestFile } from '../index/load.js';
import type { LinkedModule } from '../index/modules.js';
import { isShipped } from '../plan/moves/shipped.js';
import { importLevel } from '../plan/names/import-levels.js';
import { isGuessed, type Module } from '../project/module.js';
import { reason } from '../reasons.js';
import { exemptionsFor, isSupportTarget, piecesIn, readPieces, writeBlock } from '../support/block.js';
import { fingerprintOf, fitTo, respell } from '../support/fit.js';
import { LOCK } from '../support/names.js';
import type { Piece } from '../support/piece.js';
import {
  pieceDeclaring,
  pieces,
  piecesNeededBy,
  soleLock,
  withNeededPieces,
  withoutTesting,
} from '../support/pieces.js';
import { mentionsAny } from '../syntax/offers.js';
import { listSome } from '../words.js';
import { type Home, Homes } from './support-homes.js';
import { type Place, placesOf } from './support-places.js';
import { isAlsoInXcode } from './support-target.js';
import type { Support } from './support.js';

/** The new code of a file, without its support block. */
export interface Code {
  module: LinkedModule;
  text: string | undefined;
  /** The targets whose declarations it can use, if that is known more closely than by module. */
  visible?: ReadonlySet<Module>;
}

export interface WrittenSupport {
  /** The block of each file in which it changes, or nothing where it goes. */
  blocks: Map<string, string | undefined>;
  places: Place[];
  manifestChanges: Change[];
  notes: Reason[];
  /** What a file has to import for its new code, given the helper modules whose support code it uses. */
  importsFor(module: LinkedModule, code: string, hosts: LinkedModule[]): Set<LinkedModule>;
}

const lock = pieceDeclaring(LOCK);

function variantOf(piece: Piece, { module }: Home): Piece {
  return module.linkedByUITests ? withoutTesting(piece) : piece;
}

class Writer {
  private readonly homes: Homes;
  private readonly sources: Sources;
  private readonly indentUnit: string;

  constructor(
    private readonly support: Support,
    private readonly codes: readonly Code[],
    private readonly changed: readonly TestFile[],
  ) {
    this.homes = new Homes(support);
    this.sources = support.plan.inputs.project.sources;
    this.indentUnit = changed[0]?.source.indentUnit ?? '    ';
  }

  private readonly requestsTo = memoize((home: Home): Piece[] =>
    home.users.flatMap((user) =>
      [...(this.support.requested.get(user) ?? [])].filter((piece) => this.homes.of(piece, user) === home),
    ),
  );

  /** The pieces that a home has, or has been asked for. */
  private readonly piecesOf = memoize((home: Home): Piece[] => {
    const known = new Set([...this.requestsTo(home), ...home.holders.flatMap(({ support }) => piecesIn(support))]);
    return pieces.filter((piece) => known.has(piece));
  });

  private readonly mentions = memoize(({ names }: Piece) => mentionsAny(names.map(this.support.nameOf)));

  /** Those of a home's pieces that are used by code which can see one of the targets. */
  private usedBy(targets: readonly Module[], home: Home): Piece[] {
    const sees = ({ module, visible }: Code): boolean =>
      home.users.some((user) => module.sees.has(user)) &&
      (!visible || targets.some((target) => visible.has(target) || isGuessed(target) || isSupportTarget(target)));
    const texts = this.codes.filter(sees).flatMap(({ text }) => text ?? []);
    // A piece in one home may need one that only another has.
    const anywhere = [...new Set(this.homes.all.flatMap(this.piecesOf))];
    const used = reachable(
      anywhere.filter((piece) => texts.some(this.mentions(piece))),
      piecesNeededBy,
    );
    return this.piecesOf(home).filter((piece) => used.has(piece));
  }

  /** Whether no other copy of the lock can be in the process that runs this one. */
  private hasSoleLock(home: Home): boolean {
    const { workspace, targets } = this.sources;
    const own = home.users.flatMap((user) => user.targets);
    const isBeside = (other: LinkedModule): boolean =>
      home.users.some((user) => user.sees.has(other) || (!user.isAppleOnly && user.project === other.project));
    const hasSibling = (one: Module): boolean =>
      one.origin === 'package' && targets.some((other) => other !== one && other.isTest && other.home === one.home);
    return (
      workspace.canChangeOtherFiles &&
      (home.kind === 'target' || own.every((one) => one.isTest && !isGuessed(one) && !hasSibling(one))) &&
      !this.homes.all.some(
        (other) => other !== home && other.users.some(isBeside) && this.piecesOf(other).includes(lock),
      )
    );
  }

  private accessOf(piece: Piece, { kind, module }: Home): string {
    if (kind === 'target') return 'public ';
    if (piece.copies !== 'one' || !this.support.isHost(module)) return '';
    return isShipped(module, this.support.plan.inputs) ? 'package ' : 'public ';
  }

  private codeOf(piece: Piece, home: Home): string {
    const { code } = piece === lock && this.hasSoleLock(home) ? soleLock : variantOf(piece, home);
    const names = withNeededPieces(piece).flatMap((one) => one.names);
    const spelled = respell(code, names, this.support.nameOf, this.accessOf(piece, home));
    return fitTo(home.module, spelled, this.indentUnit);
  }

  /** Only a text that is as testshift wrote it. */
  private isOutdated(piece: Piece, text: string, home: Home): boolean {
    const fingerprint = fingerprintOf(text);
    if (piece.replaces.includes(fingerprint)) return this.requestsTo(home).includes(piece);
    return piece === lock && fingerprint === fingerprintOf(soleLock.code) && !this.hasSoleLock(home);
  }

  private imports(module: LinkedModule, home: Home): boolean {
    return home.kind === 'target' && home.module !== module && !isAlsoInXcode(module);
  }

  private blockOf(contents: ReadonlyMap<string, string>, home: Home): string | undefined {
    const inBlock = pieces.filter(({ id }) => contents.has(id)).map((piece) => variantOf(piece, home));
    const others = inBlock
      .flatMap(piecesNeededBy)
      .map((piece) => this.homes.of(piece, home.users.at(-1) ?? home.module));
    const imports = [
      ...inBlock.flatMap((piece) => piece.imports),
      ...others
        .filter((other) =>
          other.kind === 'target' ? this.imports(home.module, other) : !other.users.includes(home.module),
        )
        .map(({ module }) => module.importName),
    ];
    const isExposed = home.kind === 'target' || this.support.isHost(home.module);
    const line = (name: string): string =>
      `${importLevel(name, home.module, this.support.plan.inputs.catalog, isExposed)}import ${name}`;
    return writeBlock(contents, [...new Set(imports)].sort().map(line), {
      exemptions: exemptionsFor(this.sources.workspace.files),
      isOwnTarget: home.kind === 'target',
    });
  }

  private writeHome(home: Home, { blocks, places }: Pick<WrittenSupport, 'blocks' | 'places'>): void {
    const stored = new Map(home.holders.map(({ source, support }) => [source.path, readPieces(support ?? '')]));
    const hasOwnName = home.kind === 'own' && this.homes.sharesFile(home.module);
    const needs = (target: Module): boolean => this.usedBy([target], home).length > 0;
    const all = placesOf({ ...home, hasOwnName, needs }, this.changed, this.sources);
    const written: [Place, Map<string, string>][] = all.map((place) => [place, new Map(stored.get(place.path))]);
    for (const [place, contents] of written) {
      const used = this.usedBy(place.targets, home);
      const beside = written.filter(
        ([other]) => other === place || other.targets.some((one) => place.targets.includes(one)),
      );
      for (const piece of this.piecesOf(home)) {
        const text = contents.get(piece.id);
        if (text !== undefined && this.isOutdated(piece, text, home)) contents.set(piece.id, this.codeOf(piece, home));
        if (!place.canChange) continue;
        if (!used.includes(piece)) contents.delete(piece.id);
        else if (!beside.some(([, other]) => other.has(piece.id))) contents.set(piece.id, this.codeOf(piece, home));
      }
      if ([...contents].join() !== [...(stored.get(place.path) ?? [])].join())
        blocks.set(place.path, this.blockOf(contents, home));
      if (contents.size > 0) places.push(place);
    }
  }

  write(): WrittenSupport {
    const { manifestChanges, unshared, all } = this.homes;
    const written = { blocks: new Map<string, string | undefined>(), places: [] };
    for (const home of all.filter((one) => this.piecesOf(one).length > 0)) this.writeHome(home, written);
    const notes = unshared.map(({ modules, why }) => {
      const names = listSome(modules.map(({ declaredName }) => declaredName));
      const message = `The support code is copied into ${names}, because ${why}.`;
      return reason('support-copies', message, { file: modules[0]?.project ?? '.', line: 1, column: 1 });
    });
    const importsFor: WrittenSupport['importsFor'] = (module, code, hosts) => {
      // With MemberImportVisibility, a file needs the import even for a member of a value that it has from elsewhere.
      const isUsed = (home: Home): boolean =>
        (module.hasMemberImportVisibility && home.users.includes(module)) ||
        this.piecesOf(home).some((piece) => this.homes.of(piece, module) === home && this.mentions(piece)(code));
      const targets = all.filter((home) => this.imports(module, home) && isUsed(home)).map((home) => home.module);
      return new Set([...hosts.filter((host) => !isSupportTarget(host)), ...targets]);
    };
    return { ...written, manifestChanges, notes, importsFor };
  }
}

export function writeSupport(support: Support, codes: readonly Code[], changed: readonly TestFile[]): WrittenSupport {
  return new Writer(support, codes, changed).write();
}
