// Gives a Swift package one target for its support code, where Package.swift can be edited safely.
import { posix } from 'node:path';
import type { Change } from '../../engine/language.js';
import type { Sources } from '../index/load.js';
import type { LinkedModule } from '../index/modules.js';
import { withDependency, withTarget } from '../project/manifest-additions.js';
import { callsIn, textIn } from '../project/manifest-values.js';
import { isManifest, packageCallIn, toolsVersionOf } from '../project/manifest.js';
import { importNameOf, type Module, type Target } from '../project/module.js';
import { isWithin, joinPath, textOf } from '../project/paths.js';
import { readPackageTargets } from '../project/swiftpm.js';
import { compareVersions } from '../project/versions.js';
import { isSupportTarget, SUPPORT_FILE, SUPPORT_NAME } from '../support/block.js';

export interface SupportTarget {
  module: LinkedModule;
  path: string;
  /** What gives the package the target, and its users a way to it. */
  changes: Change[];
}

/** Its files cannot import the support target, as Xcode knows none. */
export function isAlsoInXcode({ targets }: LinkedModule): boolean {
  return targets.some(({ origin }) => origin === 'xcode');
}

function packageTargetsOf(users: LinkedModule[]): Module[] {
  return users.flatMap(({ targets }) => targets.filter(({ origin }) => origin === 'package'));
}

/** For each target that Xcode builds too, one file that imports the support target for all the others. */
function importFiles(users: LinkedModule[], { importName }: Module): Change[] {
  const text = `// Xcode compiles the support code into this target. The package has it in a target of its own.
#if SWIFT_PACKAGE
@_exported import ${importName}
#endif
`;
  return packageTargetsOf(users.filter(isAlsoInXcode)).flatMap(({ openFolder }) =>
    openFolder === undefined ? [] : { path: joinPath(openFolder, 'TestshiftImport.swift'), text },
  );
}

function whyFixed(manifest: string, { workspace }: Sources): string | undefined {
  const folder = posix.dirname(manifest);
  const name = posix.basename(manifest);
  if (!workspace.isSelected(manifest)) return `${name} is not among the files that this run was given`;
  const beside = workspace.files.filter((path) => posix.dirname(path) === folder);
  // Swift 6.0 takes the newest manifest that it can read, which may be another one.
  const isForLater = compareVersions(toolsVersionOf(textOf(workspace, manifest)) ?? '', '6.0') > 0;
  if (isForLater && beside.some((path) => path !== manifest && isManifest(workspace, path)))
    return 'the package has several manifests for Swift 6';
  const otherBuild = beside.find(
    (path) =>
      ['BUILD', 'BUILD.bazel'].includes(posix.basename(path)) ||
      (path.endsWith('.podspec') && textOf(workspace, path).includes('test_spec')),
  );
  return otherBuild && `${posix.basename(otherBuild)} may build these tests without ${name}`;
}

/** The package's targets as SwiftPM would see them with this manifest and this file. */
function targetsWith({ path, text = '' }: Change, file: string, { workspace }: Sources): Target[] {
  const read = (one: string): ReturnType<typeof workspace.read> => (one === path ? text : workspace.read(one));
  const files = workspace.files.filter((one) => one.endsWith('.swift') && !isManifest(workspace, one));
  return readPackageTargets({ ...workspace, read, files: [path] }, [...new Set([...files, file])]);
}

/** A name has to be unique among all packages that an app brings together. */
function newTarget(manifest: string, { workspace, targets }: Sources): { name: string; folder: string } | undefined {
  const packageName = textIn(packageCallIn(workspace, manifest)?.fields.get('name')) ?? '';
  const words = packageName.split(/[^\p{L}\p{N}]+/u).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  const home = posix.dirname(manifest);
  const folder = [`Tests/${SUPPORT_NAME}`, SUPPORT_NAME].find((one) => {
    const place = joinPath(home, one);
    return (
      !targets.some(({ folders }) => folders.some((other) => isWithin(place, other))) &&
      !workspace.files.some((path) => isWithin(path, place)) &&
      workspace.disk?.canWrite(joinPath(place, SUPPORT_FILE)) !== false
    );
  });
  return folder === undefined ? undefined : { name: importNameOf(words.join('') + SUPPORT_NAME), folder };
}

function create(users: LinkedModule[], first: LinkedModule, sources: Sources): SupportTarget | string {
  const { project: manifest } = first;
  const { name, folder } = newTarget(manifest, sources) ?? {};
  if (name === undefined || folder === undefined) return 'every folder for a new target belongs to another';
  const path = joinPath(posix.dirname(manifest), folder, SUPPORT_FILE);
  const before = textOf(sources.workspace, manifest);
  const old = targetsWith({ path: manifest, text: before }, path, sources);
  const names = packageTargetsOf(users).map(({ declaredName }) => declaredName);
  const linked = withDependency(before, names, `"${name}"`);
  for (const neighbour of linked === undefined ? [] : names.toReversed()) {
    const text = withTarget(linked ?? '', neighbour, `.target(name: "${name}", path: "${folder}")`);
    const change = { path: manifest, text };
    const read = text === undefined ? [] : targetsWith(change, path, sources);
    const added = read.find(({ declaredName }) => declaredName === name);
    const isUnconditional = callsIn(
      packageCallIn({ ...sources.workspace, read: () => text ?? '' }, manifest)?.fields.get('targets'),
    ).some(({ fields, conditions }) => textIn(fields.get('name')) === name && conditions === 0);
    // A lone target may lie directly in Sources, which a second one would end.
    const keepsFiles = old.every(({ declaredName, files }) =>
      read.some((one) => one.declaredName === declaredName && one.files.join() === files.join()),
    );
    const isLinked = read.every(({ declaredName, needs }) => !names.includes(declaredName) || needs.includes(name));
    if (!added || !isUnconditional || !keepsFiles || !isLinked || added.products.length > 0) continue;
    const module: LinkedModule = { ...first, ...added, name, dependencies: [], isProduct: false, sees: new Set() };
    module.targets = [module];
    return { module, path, changes: [change, ...importFiles(users, module)] };
  }
  return `${posix.basename(manifest)} builds its list of targets in a way that cannot be edited safely`;
}

/** The target that these modules of one package can share, or why there can be none. */
export function supportTargetFor(users: LinkedModule[], sources: Sources): SupportTarget | string {
  const [first] = users;
  if (!first) return 'no target can use it';
  const manifest = first.project;
  const existing = sources.files.find(({ module }) => module.project === manifest && isSupportTarget(module));
  if (!existing) return whyFixed(manifest, sources) ?? create(users, first, sources);
  const { module, source } = existing;
  const unlinked = users.filter(({ sees }) => !sees.has(module));
  if (unlinked.length === 0) return { module, path: source.path, changes: [] };
  const names = packageTargetsOf(unlinked).map(({ declaredName }) => declaredName);
  const text = withDependency(textOf(sources.workspace, manifest), names, `"${module.declaredName}"`);
  if (text === undefined) return `${posix.basename(manifest)} does not spell their targets out`;
  const changes = [{ path: manifest, text }, ...importFiles(unlinked, module)];
  return whyFixed(manifest, sources) ?? { module, path: source.path, changes };
}
