import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { memoize } from '../collections.js';
import { type Assignment, BuildSettings, compilationOf, oldPlatformsOf, readXcconfig } from './build-settings.js';
import { importNameOf, type Target } from './module.js';
import { isOutside, isWithin, joinPath, perText, placeIn, textOf } from './paths.js';
import type { Platform } from './platforms.js';
import { asDictionary, asString, asStrings, parsePlist, type Plist, type PlistDictionary } from './plist.js';

export const readPlist = perText(parsePlist);

export function findXcodeProjects(workspace: Workspace): string[] {
  return workspace.files.filter((path) => path.endsWith('.xcodeproj/project.pbxproj'));
}

export function readXcodeTargets(workspace: Workspace, sources: readonly string[]): Target[] {
  return findXcodeProjects(workspace).flatMap((path) => new XcodeProject(workspace, path).targets(sources));
}

/** The Swift files, synchronized folders and local packages that the projects refer to. */
export function placesInXcodeProjects(workspace: Workspace): string[] {
  return findXcodeProjects(workspace).flatMap((path) => new XcodeProject(workspace, path).places());
}

export class XcodeProject {
  private readonly bundle: string;
  private readonly objects: PlistDictionary;
  private readonly root: PlistDictionary;
  private readonly sourceRoot: string;
  /** Where each file and group lies. */
  private readonly paths = new Map<PlistDictionary, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly file: string,
  ) {
    const plist = readPlist(workspace, file);
    this.bundle = posix.dirname(file);
    this.objects = asDictionary(plist.objects);
    this.root = this.object(plist.rootObject);
    this.sourceRoot = joinPath(posix.dirname(this.bundle), asString(this.root.projectDirPath));
    this.place(this.object(this.root.mainGroup), this.sourceRoot);
  }

  places(): string[] {
    const packages = this.list(this.root.packageReferences).flatMap(({ relativePath }) =>
      relativePath ? [joinPath(this.sourceRoot, asString(relativePath))] : [],
    );
    const isPackage = (path: string): boolean => textOf(this.workspace, `${path}/Package.swift`) !== '';
    const isBuilt = (item: PlistDictionary, path: string): boolean =>
      path.endsWith('.swift') ||
      item.isa === 'PBXFileSystemSynchronizedRootGroup' ||
      (item.lastKnownFileType === 'wrapper' && isPackage(path));
    return [
      ...packages.filter(isPackage),
      ...[...this.paths].flatMap(([item, path]) => (isBuilt(item, path) ? [path] : [])),
    ];
  }

  targets(sources: readonly string[]): Target[] {
    const { disk } = this.workspace;
    const isEditable = !disk || (!disk.isGenerated(this.file) && disk.canWrite(this.file));
    return this.list(this.root.targets).map((target) => {
      const declaredName = asString(target.name);
      const productType = asString(target.productType);
      const isTest = /\.(unit-test|ui-testing)$/.test(productType);
      const listed = new Set([...this.listedFiles(target), ...this.exceptions(target, false)]);
      const folders = this.synchronizedFolders(target);
      const excluded = this.exceptions(target, true);
      const isSynchronized = (file: string): boolean =>
        folders.some((folder) => isWithin(file, folder)) && !excluded.some((place) => isWithin(file, place));
      const settings = this.settings(target);
      const files = sources.filter((file) => listed.has(file) || isSynchronized(file));
      const size = memoize((folder: string): number => files.filter((file) => isWithin(file, folder)).length);
      const fullestFirst = isTest ? folders.toSorted((one, other) => size(other) - size(one)) : folders;
      const openFolder = this.openFolder(target, fullestFirst);
      return {
        origin: 'xcode',
        project: this.bundle,
        declaredName,
        importName: this.moduleName(target, settings),
        isTest,
        isUITest: productType.endsWith('.ui-testing'),
        files,
        needs: this.needs(target),
        products: [],
        folders,
        openFolder,
        listedIn: isEditable && this.sourcesPhaseOf(declaredName) ? this.file : undefined,
        toolsVersion: undefined,
        ...compilationOf(settings),
      };
    });
  }

  /** The ids under which the project has the file. */
  referencesTo(path: string): string[] {
    return this.placed().flatMap(({ id, item, place }) => (place === path && !item.children ? [id] : []));
  }

  /** The innermost group whose folder holds the path. */
  groupFor(path: string): { id: string; folder: string } {
    const groups = this.placed().filter(({ item, place }) => item.isa === 'PBXGroup' && isWithin(path, place));
    const [best] = groups.filter(({ item }) => item.path).sort((one, other) => other.place.length - one.place.length);
    const main = asString(this.root.mainGroup);
    return { id: best?.id ?? main, folder: best?.place ?? this.paths.get(this.object(main)) ?? this.sourceRoot };
  }

  sourcesPhaseOf(name: string): string | undefined {
    return asStrings(this.target(name).buildPhases).find((id) => this.object(id).isa === 'PBXSourcesBuildPhase');
  }

  /** Each configuration of a target, with the platforms on which it deploys too low. One of the project alone has no id. */
  oldDeploymentsOf(name: string): { id: string | undefined; name: string; platforms: Platform[] }[] {
    const target = this.target(name);
    const isOwn = this.configurationIds(target).length > 0;
    return this.configurationIds(isOwn ? target : this.root).map((id) => {
      const name = asString(this.object(id).name);
      return { id: isOwn ? id : undefined, name, platforms: oldPlatformsOf(this.settings(target, name)) };
    });
  }

  idOf(name: string): string | undefined {
    return asStrings(this.root.targets).find((id) => this.object(id).name === name);
  }

  private configurationIds(owner: PlistDictionary): string[] {
    return asStrings(this.object(owner.buildConfigurationList).buildConfigurations);
  }

  synchronizes(name: string, path: string): boolean {
    return this.synchronizedFolders(this.target(name)).some((folder) => isWithin(path, folder));
  }

  private target(name: string): PlistDictionary {
    return this.list(this.root.targets).find((target) => target.name === name) ?? {};
  }

  private readonly synchronizedFolders = memoize((target: PlistDictionary): string[] =>
    this.list(target.fileSystemSynchronizedGroups).flatMap((group) => this.paths.get(group) ?? []),
  );

  private placed(): { id: string; item: PlistDictionary; place: string }[] {
    return Object.keys(this.objects).flatMap((id) => {
      const item = this.object(id);
      const place = this.paths.get(item);
      return place === undefined ? [] : [{ id, item, place }];
    });
  }

  private object(id: Plist | undefined): PlistDictionary {
    return asDictionary(this.objects[asString(id)]);
  }

  private list(ids: Plist | undefined): PlistDictionary[] {
    return asStrings(ids).map((id) => this.object(id));
  }

  private place(item: PlistDictionary, parent: string): void {
    if (this.paths.has(item)) return;
    const from = item.sourceTree === 'SOURCE_ROOT' ? this.sourceRoot : parent;
    const path = placeIn(this.workspace, from, asString(item.path));
    this.paths.set(item, path);
    for (const child of this.list(item.children)) this.place(child, path);
  }

  private listedFiles(target: PlistDictionary): string[] {
    return this.list(target.buildPhases)
      .filter((phase) => phase.isa === 'PBXSourcesBuildPhase')
      .flatMap((phase) => this.list(phase.files))
      .flatMap((buildFile) => this.paths.get(this.object(buildFile.fileRef)) ?? []);
  }

  /** An exception takes a file out of a target that owns the folder, and adds it to one that does not. */
  private exceptions(target: PlistDictionary, ofOwnFolders: boolean): string[] {
    const own = this.list(target.fileSystemSynchronizedGroups);
    return [...this.paths]
      .filter(([group]) => group.exceptions !== undefined && own.includes(group) === ofOwnFolders)
      .flatMap(([group, folder]) =>
        this.list(group.exceptions)
          .filter((exception) => this.object(exception.target) === target)
          .flatMap((exception) =>
            asStrings(exception.membershipExceptions).map((path) => placeIn(this.workspace, folder, path)),
          ),
      );
  }

  /** Test code in a folder that an app or a library also compiles would end up in that product. */
  private openFolder(target: PlistDictionary, folders: string[]): string | undefined {
    const usersOf = (folder: string): PlistDictionary[] =>
      this.list(this.root.targets).filter((other) =>
        this.synchronizedFolders(other).some((own) => isWithin(folder, own)),
      );
    return folders
      .filter((folder) => !isOutside(folder) && usersOf(folder).every((one) => one.productType === target.productType))
      .sort((one, other) => usersOf(one).length - usersOf(other).length)[0];
  }

  private needs(target: PlistDictionary): string[] {
    const targets = this.list(target.dependencies).map((edge) => this.object(edge.target).name ?? edge.name);
    const products = this.list(target.packageProductDependencies).map((product) => product.productName);
    // A scheme also builds whatever the target links, without a declared dependency.
    const linked = this.list(target.buildPhases)
      .filter((phase) => phase.isa === 'PBXFrameworksBuildPhase')
      .flatMap((phase) => this.list(phase.files))
      .map((buildFile) => this.list(this.root.targets).find((other) => other.productReference === buildFile.fileRef))
      .map((other) => other?.name);
    return [...targets, ...products, ...linked].map(asString).filter((name) => name !== '');
  }

  private moduleName(target: PlistDictionary, settings: BuildSettings): string {
    const literal = ['PRODUCT_MODULE_NAME', 'PRODUCT_NAME']
      .map((key) => settings.get(key))
      .find((value) => value && !value.includes('$'));
    return importNameOf(literal ?? asString(target.name));
  }

  /** The target's settings over the project's, and each over its xcconfig. Tests use Debug. */
  private settings(target: PlistDictionary, wanted = 'Debug'): BuildSettings {
    const assignments = [this.root, target].flatMap((owner): Assignment[] => {
      const all = this.list(this.configurationIds(owner));
      const configuration = all.find(({ name }) => name === wanted) ?? all[0] ?? {};
      // In a synchronized folder, an xcconfig has no entry of its own.
      const base = this.paths.get(
        this.object(configuration.baseConfigurationReference ?? configuration.baseConfigurationReferenceAnchor),
      );
      const xcconfig =
        base && placeIn(this.workspace, base, asString(configuration.baseConfigurationReferenceRelativePath));
      return [
        ...(xcconfig ? readXcconfig(this.workspace, xcconfig) : []),
        ...Object.entries(asDictionary(configuration.buildSettings)).map(([key, value]): Assignment => [
          key,
          asString(value) || asStrings(value).join(' '),
        ]),
      ];
    });
    const names: Assignment[] = [
      ['PROJECT_NAME', posix.parse(this.bundle).name],
      ['TARGET_NAME', asString(target.name)],
    ];
    return new BuildSettings([...names, ...assignments]);
  }
}
