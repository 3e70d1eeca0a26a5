// Joins targets into the modules that are planned as one, and tells which file sees which.
import { append, reachable } from '../collections.js';
import { isFolder, type Module } from '../project/module.js';
import { oldestOf } from '../project/swift-version.js';
import { isSupportTarget, SUPPORT_FILE } from '../support/block.js';
import { isKnownLibrary } from './libraries.js';

/** Targets that share a file are one module here: the file has to compile in all of them. */
export interface LinkedModule extends Module {
  /** Those targets. */
  targets: Module[];
  /** Itself and everything it depends on, at any depth. */
  sees: Set<LinkedModule>;
  /** A UI test target that links it, and so cannot have it import Swift Testing. */
  linkedByUITests?: LinkedModule;
}

/** Where a file is compiled. */
export interface Membership {
  module: LinkedModule;
  /** The target under whose name its tests are reported. */
  target: Module;
  /** Every target that compiles it, also those of other modules, such as an app or UI tests. */
  targets: readonly Module[];
  /** The targets whose declarations it can use. */
  visible: ReadonlySet<Module>;
}

export function canSee(from: Membership, to: Membership): boolean {
  return from.visible.has(to.target) || (to.targets.length > 1 && to.targets.some((one) => from.visible.has(one)));
}

function merge(first: Module, others: Module[]): LinkedModule {
  const targets = [first, ...others];
  // A folder has no settings of its own.
  const all = targets.every(isFolder) ? targets : targets.filter((target) => !isFolder(target));
  return {
    targets,
    ...first,
    files: [...new Set(targets.flatMap(({ files }) => files))].sort(),
    dependencies: targets.flatMap(({ dependencies }) => dependencies),
    isProduct: all.some(({ isProduct }) => isProduct),
    isAppleOnly: all.every(({ isAppleOnly }) => isAppleOnly),
    isSwift6Mode: all.some(({ isSwift6Mode }) => isSwift6Mode),
    isMainActorByDefault: all.some(({ isMainActorByDefault }) => isMainActorByDefault),
    hasMemberImportVisibility: all.some(({ hasMemberImportVisibility }) => hasMemberImportVisibility),
    deploysBelowConcurrency: all.some(({ deploysBelowConcurrency }) => deploysBelowConcurrency),
    runsSerially: all.every(({ runsSerially }) => runsSerially),
    swiftVersion: oldestOf(all.map(({ swiftVersion }) => swiftVersion)) ?? first.swiftVersion,
    sees: new Set(),
  };
}

/** The targets of a project, and which of them compile each file. */
export class ModuleGraph {
  readonly modules: LinkedModule[] = [];
  private readonly owners = new Map<string, Module[]>();
  private readonly linked = new Map<Module, LinkedModule>();
  private readonly memberships = new Map<string, Membership>();

  constructor(readonly targets: Module[]) {
    for (const target of targets) for (const file of target.files) append(this.owners, file, target);
    for (const target of targets) {
      if (this.linked.has(target)) continue;
      const group = reachable([target], (one) => this.sharersOf(one));
      const module = merge(
        target,
        targets.filter((other) => other !== target && group.has(other)),
      );
      this.modules.push(module);
      for (const one of group) this.linked.set(one, module);
    }
    const byName = new Map([...this.linked].map(([{ name }, module]) => [name, module]));
    for (const module of this.modules)
      module.sees = reachable([module], ({ dependencies }) =>
        dependencies
          .flatMap((name) => byName.get(name) ?? [])
          .filter((seen) => seen.home === module.home || !isKnownLibrary(seen.importName)),
      );
    for (const module of this.modules.filter(({ isUITest }) => isUITest))
      for (const seen of module.sees) if (!seen.isTest) seen.linkedByUITests ??= module;
  }

  /** A test target that also compiles a file of the app does not make the app test code, and support code joins nobody. */
  private sharersOf({ files, isTest, isUITest }: Module): Module[] {
    const sharers = new Set(
      files.flatMap((file) => (file.endsWith(SUPPORT_FILE) ? [] : (this.owners.get(file) ?? []))),
    );
    return [...sharers].filter((other) => other.isTest === isTest && other.isUITest === isUITest);
  }

  /** A file of several modules belongs to the one whose tests can move. */
  membershipOf(path: string): Membership | undefined {
    const owners = this.owners.get(path) ?? [];
    // Xcode's targets may compile the file of a package's support target as well.
    const targets = owners.some(isSupportTarget) ? owners.filter(isSupportTarget) : owners;
    const key = targets.map(({ name }) => name).join('\n');
    const known = this.memberships.get(key);
    if (known) return known;
    const target =
      targets.find((one) => one.isTest && !one.isUITest) ?? targets.find((one) => one.isTest) ?? targets[0];
    const module = target && this.linked.get(target);
    if (!module) return undefined;
    const needed = new Set(targets.flatMap(({ dependencies }) => dependencies));
    // Test targets that merely share some files do not see each other's own.
    const isApart = (other: Module): boolean => module.isTest && !targets.includes(other) && !needed.has(other.name);
    const visible = new Set(
      [...module.sees].flatMap((seen) => seen.targets.filter((other) => seen !== module || !isApart(other))),
    );
    const membership = { module, target, targets, visible };
    this.memberships.set(key, membership);
    return membership;
  }
}
