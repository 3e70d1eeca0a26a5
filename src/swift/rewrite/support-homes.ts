// Decides which modules share one copy of the support code.
import type { Change } from '../../engine/language.js';
import { groupBy, memoize } from '../collections.js';
import type { Sources, TestFile } from '../index/load.js';
import type { LinkedModule } from '../index/modules.js';
import { importLevel } from '../plan/names/import-levels.js';
import { isFolder, type Module } from '../project/module.js';
import { isSupportTarget, piecesIn } from '../support/block.js';
import { needsConcurrencyAvailability } from '../support/fit.js';
import type { Piece } from '../support/piece.js';
import { mentionsAny } from '../syntax/offers.js';
import { isAlsoInXcode, supportTargetFor } from './support-target.js';
import type { Support } from './support.js';

/**
 * Where some modules keep their pieces: in a module's `own` file, in one `file` that several Xcode targets compile, or
 * in a package's `target` that they import.
 */
export interface Home {
  kind: 'own' | 'file' | 'target';
  users: LinkedModule[];
  /** The module whose settings the code has to fit. */
  module: LinkedModule;
  /** The files that have support code already. */
  holders: TestFile[];
  /** The one file of a `target`. */
  path?: string;
}

/** Targets of one project that could have had one copy. */
export interface Unshared {
  modules: LinkedModule[];
  why: string;
}

const usesEvent = mentionsAny(['fulfill', 'expectedFulfillmentCount', 'isInverted', 'assertForOverFulfill']);
const makesEvent = mentionsAny(['expectation', 'XCTestExpectation', 'TimedConfirmation']);

export class Homes {
  readonly manifestChanges: Change[] = [];
  readonly unshared: Unshared[] = [];
  private readonly shared = new Map<LinkedModule, Home>();
  private readonly sources: Sources;
  private readonly holders: TestFile[];
  readonly modules: LinkedModule[];

  constructor(private readonly support: Support) {
    this.sources = support.plan.inputs.project.sources;
    this.holders = this.sources.files.filter((file) => file.support !== undefined);
    this.modules = [...new Set(this.sources.files.map(({ module }) => module))];
    for (const module of this.modules.filter(isSupportTarget)) this.shareTarget(module, undefined, []);
    if (!this.sources.workspace.canChangeOtherFiles) return;
    for (const modules of groupBy(this.modules, ({ project }) => project).values()) {
      if (modules.some(({ origin }) => origin === 'package')) this.shareInPackage(modules);
      else this.shareInProject(modules.filter(({ isTest, isUITest }) => isTest && !isUITest));
    }
  }

  get all(): Home[] {
    return [
      ...new Set([...this.shared.values(), ...this.modules.filter((one) => !isSupportTarget(one)).map(this.own)]),
    ];
  }

  /** Where a module that uses the piece finds it. */
  of(piece: Piece, module: LinkedModule): Home {
    const declarer = this.support.declarerOf(piece, module);
    const home = this.shared.get(declarer);
    return home && (isSupportTarget(declarer) || takes(home.kind, piece)) ? home : this.own(declarer);
  }

  /** Whether the module compiles a shared file, beside which its own needs another name. */
  sharesFile(module: LinkedModule): boolean {
    const kind = this.shared.get(module)?.kind;
    return kind === 'file' || (kind === 'target' && isAlsoInXcode(module));
  }

  private readonly own = memoize((module: LinkedModule): Home => {
    const holders = this.holdersOf(module).filter((file) => !this.shared.get(module)?.holders.includes(file));
    return { kind: 'own', users: [module], module, holders };
  });

  private holdersOf(module: LinkedModule): TestFile[] {
    return this.holders.filter(
      (file) => file.module === module || file.targets.some((one) => one.isTest && module.targets.includes(one)),
    );
  }

  /** Whether it has no copy yet of what could be shared, and whether it asks for any of that. */
  private isNew(module: LinkedModule, kind: Home['kind']): boolean {
    return this.holdersOf(module).every(({ support }) => piecesIn(support).every((piece) => !takes(kind, piece)));
  }

  private asks(module: LinkedModule, kind: Home['kind']): boolean {
    return [...(this.support.requested.get(module) ?? [])].some((piece) => takes(kind, piece));
  }

  /** What decides how the code is written for a module. One file can serve only modules that agree on it. */
  private fitOf(module: LinkedModule): string {
    const { isMainActorByDefault } = module;
    const host = this.support.hostOf(module)?.importName;
    return [isMainActorByDefault, needsConcurrencyAvailability(module), host, ...this.importLevelsOf(module)].join();
  }

  private importLevelsOf(module: LinkedModule): string[] {
    const names = ['Foundation', 'Testing', 'XCTest', this.support.hostOf(module)?.importName ?? ''];
    return names.map((name) => importLevel(name, module, this.support.plan.inputs.catalog, false));
  }

  private shareInProject(modules: LinkedModule[]): void {
    const canList = ({ origin, listedIn }: LinkedModule): boolean => origin === 'xcode' && listedIn !== undefined;
    const isOpen = ({ source, support, whyFixed }: TestFile): boolean =>
      source.text === '' && !whyFixed && piecesIn(support).every((piece) => takes('file', piece));
    const usersOf = (file: TestFile): LinkedModule[] => modules.filter((one) => this.holdersOf(one).includes(file));
    const share = (users: LinkedModule[], holders: TestFile[]): void => {
      const [module] = users;
      const home: Home | undefined = module && { kind: 'file', users, module, holders };
      if (home) for (const user of users) this.shared.set(user, home);
    };
    const files = [...new Set(modules.flatMap((module) => this.holdersOf(module)))];
    for (const file of files.filter((one) => usersOf(one).length > 1)) share(usersOf(file), [file]);
    const joining = modules.filter((one) => this.asks(one, 'file') && this.isNew(one, 'file'));
    const alike = groupBy(joining.filter(canList), (module) => this.fitOf(module));
    for (const [fit, users] of alike) {
      const [file] = files
        .filter((one) => isOpen(one) && usersOf(one).every((user) => canList(user) && this.fitOf(user) === fit))
        .filter((one) => usersOf(one).every((user) => this.shared.has(user) || this.holdersOf(user).length === 1))
        .filter((one) => !users.some((user) => this.clashesWith(one, user)))
        .sort((one, other) => other.targets.length - one.targets.length);
      if (file) share([...usersOf(file), ...users], [file]);
      else if (users.length > 1) share(users, []);
    }
    const unlisted = joining.filter((one) => !canList(one) && !isFolder(one));
    if (alike.size > 1)
      this.unshared.push({
        modules: [...alike.values()].flatMap(([first]) => first ?? []),
        why: 'their settings or helper modules ask for different code',
      });
    if (unlisted.length > 1)
      this.unshared.push({
        modules: unlisted,
        why: 'their files are listed by a description that testshift does not edit',
      });
  }

  /** Whether the module declares a name of its own that the file has. */
  private clashesWith({ support = '' }: TestFile, module: LinkedModule): boolean {
    const { catalog } = this.support.plan.inputs;
    return piecesIn(support)
      .filter(({ id }) => !id.startsWith('XCT'))
      .flatMap(({ names }) => names.map(this.support.nameOf))
      .flatMap((name) => [...catalog.filesDeclaring(name, 'function'), ...catalog.filesDeclaring(name, 'type')])
      .some((file) => file.module === module);
  }

  /** Whether Xcode's targets can compile the very file that the package's have as a target. */
  private canServeBothBuilds(module: LinkedModule): boolean {
    const isServed = (one: Module): boolean =>
      one.origin === 'package'
        ? one.project === module.project && one.openFolder !== undefined
        : (one.origin === 'xcode' && one.listedIn !== undefined) || one.origin === 'folder';
    const isPlain = !module.isMainActorByDefault && this.importLevelsOf(module).join('') === '';
    return module.isTest && isAlsoInXcode(module) && module.targets.every(isServed) && isPlain;
  }

  /** Why a module of a package cannot import its support code, if it cannot. */
  private whyApart(module: LinkedModule): string | undefined {
    const { targets, files } = this.sources;
    if (module.targets.length > 1 && !this.canServeBothBuilds(module))
      return 'another project compiles their files too';
    if (!this.isNew(module, 'target')) return 'an earlier run gave them their copies';
    const isInProduct = targets.some(({ isTest, dependencies }) => !isTest && dependencies.includes(module.name));
    if (!module.isTest && (module.isProduct || isInProduct))
      return 'a library that the package ships cannot depend on it';
    // Such a file would need the import, although nothing in it changes.
    const usesUnnamed = ({ module: own, source: { text } }: TestFile): boolean =>
      own === module && usesEvent(text) && !makesEvent(text);
    return module.hasMemberImportVisibility && files.some(usesUnnamed)
      ? 'under MemberImportVisibility, files that do not change would need an import'
      : undefined;
  }

  private shareInPackage(all: LinkedModule[]): void {
    const modules = all.filter((one) => !isSupportTarget(one));
    const apart = new Map(
      modules.flatMap((one) => [this.whyApart(one) ?? []].flat().map((why) => [one, why] as const)),
    );
    // A helper module and its users have to agree on where their common types are.
    for (let size = -1; size < apart.size;) {
      size = apart.size;
      for (const user of this.modules) {
        const hosts = [...user.sees].filter((one) => one !== user && this.support.isHost(one) && !isSupportTarget(one));
        const kin = [user, ...hosts];
        if (kin.every((one) => modules.includes(one) && !apart.has(one))) continue;
        for (const one of kin.filter((other) => modules.includes(other) && !apart.has(other)))
          apart.set(one, 'they have some of it from a helper module');
      }
    }
    const able = modules.filter((one) => !apart.has(one));
    const asking = able.filter((one) => this.asks(one, 'target'));
    const users = able.filter(
      (one) => asking.includes(one) || asking.some((host) => this.support.hostOf(one) === host),
    );
    const isLeftForLater = ({ project, isTest, files }: Module): boolean =>
      isTest && project === all[0]?.project && !files.some(this.sources.workspace.isSelected);
    const isWorthwhile =
      asking.flatMap(({ targets }) => targets).filter(({ origin }) => origin === 'package').length > 1 ||
      all.some(isSupportTarget) ||
      (asking.length > 0 && this.sources.targets.some(isLeftForLater));
    const target = isWorthwhile && users.length > 0 ? supportTargetFor(users, this.sources) : undefined;
    if (typeof target === 'string') for (const user of asking) apart.set(user, target);
    else if (target) {
      this.manifestChanges.push(...target.changes);
      this.shareTarget(target.module, target.path, users);
    }
    const copied = [...apart].filter(([one]) => one.isTest && this.asks(one, 'target') && this.isNew(one, 'target'));
    for (const [why, some] of groupBy(copied, ([, why]) => why))
      if (modules.filter((one) => one.isTest && (this.asks(one, 'target') || !this.isNew(one, 'target'))).length > 1)
        this.unshared.push({ modules: some.map(([one]) => one), why });
  }

  private shareTarget(module: LinkedModule, path: string | undefined, joining: LinkedModule[]): void {
    const linked = this.modules.filter((one) => one.sees.has(module) && this.isNew(one, 'target'));
    const users = [...new Set([module, ...linked, ...joining])];
    const holders = this.holdersOf(module);
    const home: Home = { kind: 'target', users, module, holders, path: path ?? holders[0]?.source.path };
    for (const user of users) this.shared.set(user, home);
  }
}

/** A stand-in hides XCTest's function only inside its own module, and only some targets link another package. */
function takes(kind: Home['kind'], { copies }: Piece): boolean {
  return kind === 'own' || (copies !== 'own' && (kind === 'file' || copies !== 'compiled-in'));
}
