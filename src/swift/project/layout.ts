// Sorts a workspace's Swift files into modules.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { readBazelTargets } from './bazel.js';
import { conventionalFolder, guessTargets, isSample, withTuistFolders } from './folders.js';
import { isManifest } from './manifest.js';
import { isFolder, type Module, type Target } from './module.js';
import { isOutside, isSource, isWithin } from './paths.js';
import { swiftVersionsOf } from './swift-version.js';
import { readPackageTargets } from './swiftpm.js';
import { serialTargets } from './test-plans.js';
import { readXcodeTargets } from './xcode.js';
import { readXcodeGenTargets } from './xcodegen.js';

function homeOf(target: Target): string {
  return posix.dirname(isFolder(target) ? conventionalFolder(`${target.project}/`) : target.project);
}

/** A generated project may be out of date, and takes a new file for good only where its description does. */
function withSpecs(inXcode: Target[], inSpecs: Target[]): Target[] {
  const specOf = (target: Target): Target | undefined =>
    inSpecs.find((spec) => spec.declaredName === target.declaredName && homeOf(spec) === homeOf(target));
  const described = inXcode.map((target): Target => {
    const spec = specOf(target);
    if (!spec) return target;
    const files = [...new Set([...target.files, ...spec.files])].sort();
    return {
      ...target,
      origin: 'xcodegen',
      generator: spec.generator,
      files,
      folders: spec.folders,
      openFolder: spec.openFolder,
    };
  });
  const generated = new Set(inXcode.map(specOf));
  return [...described, ...inSpecs.filter((spec) => !generated.has(spec))];
}

/** What a package describes needs no generated project, which is likely left over from `generate-xcodeproj`. */
function withoutLeftovers(workspace: Workspace, inXcode: Target[], inPackages: Target[]): Target[] {
  const claimed = new Set(inPackages.flatMap(({ files }) => files));
  return inXcode.filter(
    ({ project, files }) =>
      !workspace.disk?.isGenerated(`${project}/project.pbxproj`) || !files.every((file) => claimed.has(file)),
  );
}

/** Gives each file its one name. A package that is itself seen through a link is the same package again. */
function withoutLinks(targets: Target[], originalOf: (path: string) => string): Target[] {
  const isLinked = (path: string): boolean => originalOf(path) !== path;
  return targets
    .filter(({ project, files }) => !(isLinked(project) && files.every(isLinked)))
    .map((target) => ({ ...target, files: [...new Set(target.files.map(originalOf))].sort() }));
}

/** Reads project files only. SwiftPM's modules come first, outermost package first. */
export function readModules(workspace: Workspace, chosenVersion?: string, isWholeRepository = false): Module[] {
  const originalOf = (path: string): string => workspace.disk?.namesOf(path)[0] ?? path;
  const sources = workspace.files.filter(
    (path) => isSource(path) && posix.basename(path) !== 'LinuxMain.swift' && !isManifest(workspace, path),
  );
  const unclaimed = (targets: Target[]): string[] => {
    const claimed = new Set(targets.flatMap(({ files }) => files));
    return sources.filter(
      (file) => !claimed.has(file) && (!isOutside(file) || isWholeRepository) && originalOf(file) === file,
    );
  };
  const inPackages = readPackageTargets(workspace, sources);
  const inXcode = withoutLeftovers(workspace, readXcodeTargets(workspace, sources), inPackages);
  const described = withTuistFolders(workspace, withSpecs(inXcode, readXcodeGenTargets(workspace, sources)));
  const targets = withoutLinks([...inPackages, ...described], originalOf);
  targets.push(...readBazelTargets(workspace, unclaimed(targets)));
  const loose = unclaimed(targets).filter((file) => !isSample(file));
  const guessed = guessTargets(workspace, loose.filter(isSwift), targets);
  const homeless = loose.filter((file) => {
    const folder = isSwift(file) ? undefined : guessed.findLast(({ project }) => isWithin(file, project));
    folder?.files.push(file);
    return !isSwift(file) && !folder;
  });
  return toModules([...targets, ...guessed, ...guessTargets(workspace, homeless, targets)], workspace, chosenVersion);
}

function isSwift(path: string): boolean {
  return path.endsWith('.swift');
}

function toModules(targets: Target[], workspace: Workspace, chosenVersion: string | undefined): Module[] {
  const taken = new Set<string>();
  // A library without Swift is no module here: a call into it has to count as one that leaves the project.
  const isModule = ({ files, isTest }: Target): boolean => files.some((file) => isTest || isSwift(file));
  const objectiveCOf = (target: Target): string[] =>
    targets
      .filter((other) => other === target || (target.needs.includes(other.declaredName) && !isModule(other)))
      .flatMap(({ files }) => files.filter((file) => !isSwift(file)));
  const named = targets.filter(isModule).map((target) => {
    const { importName, declaredName, project } = target;
    const name = taken.has(importName) ? `${importName} (${declaredName} in ${project})` : importName;
    taken.add(name);
    return { name, ...target, files: target.files.filter(isSwift), objectiveCFiles: objectiveCOf(target) };
  });
  const resolve = (need: string, project: string): string[] => {
    const sibling = named.filter((other) => other.project === project && other.declaredName === need);
    const found = sibling.length > 0 ? sibling : named.filter((other) => other.products.includes(need));
    return found.map(({ name }) => name);
  };
  const swiftVersionIn = swiftVersionsOf(workspace, chosenVersion);
  // Nothing says what such a project ships, or what the rest of the repository takes from it.
  const mayHaveOtherUsers =
    workspace.files.some((path) => path.endsWith('.podspec')) || (workspace.disk?.foldersAbove().size ?? 0) > 0;
  const serial = serialTargets(workspace);
  return named.map((target) => {
    const home = homeOf(target);
    const isAppleOnly = ['xcode', 'xcodegen', 'tuist'].includes(target.origin);
    return {
      dependencies: [...new Set(target.needs.flatMap((need) => resolve(need, target.project)))],
      ...target,
      home,
      isAppleOnly,
      isProduct: target.origin === 'package' ? target.products.length > 0 : !target.isTest && mayHaveOtherUsers,
      swiftVersion: swiftVersionIn(home),
      // `swift test` reads no test plan.
      runsSerially: isAppleOnly && serial.has(target.declaredName),
    };
  });
}
