import type { Deployments, Platform } from './platforms.js';

/** The oldest toolchain that the output has to build on. */
export interface SwiftVersion {
  /** As `X.Y`, 6.0 or later. */
  version: string;
  /** Where that comes from, in words that can follow "going by". */
  source: string;
  /** The file of the project that says so, if one does. */
  file?: string;
}

/** How a target is compiled. Where a condition decides, what asks more of the output counts. */
export interface Compilation {
  /** Whether it compiles in the Swift 6 language mode. */
  isSwift6Mode: boolean;
  /** Whether its declarations are on the main actor without saying so. */
  isMainActorByDefault: boolean;
  /** Whether a file sees only the members of modules that it imports itself. */
  hasMemberImportVisibility: boolean;
  /** Whether an import without an access level is internal. */
  hasInternalImports?: boolean;
  /** Whether it may deploy below iOS 13 or macOS 10.15, so that async code in it needs `@available`. */
  deploysBelowConcurrency: boolean;
  deployments?: Deployments;
  /** The platforms that it is known to be built for, and at such a version. */
  oldPlatforms?: Platform[];
  /** The interface framework of every platform that it builds for, if its settings tell of one. */
  interfaceKit?: 'UIKit' | 'AppKit';
}

/** A SwiftPM or Xcode target, or, for files that no manifest accounts for, the folder that stands in for one. */
export interface Module extends Compilation {
  /** Unique in the workspace: `importName`, followed by where it is declared if an earlier module has that name. */
  name: string;
  /** What `import` and the test runner call it. */
  importName: string;
  /** Whether it is a folder that others import under a name that could not be told. */
  isNameUnknown?: boolean;
  /** What says which files it has. Only a folder's name stands behind `tuist` and `folder`. */
  origin: 'package' | 'xcode' | 'xcodegen' | 'bazel' | 'tuist' | 'folder';
  /** The manifest, Xcode project or folder that declares it. */
  project: string;
  /** The command that makes its Xcode project, if one does. */
  generator?: 'xcodegen' | 'tuist generate';
  /** What that calls it. */
  declaredName: string;
  isTest: boolean;
  /** An Xcode UI test bundle, which cannot import Swift Testing. */
  isUITest: boolean;
  /** Its Swift files. In an Xcode project one file can be in several modules. */
  files: string[];
  /** Its Objective-C files, and those of the targets without Swift that it depends on. */
  objectiveCFiles: string[];
  /** What its project says that it depends on: targets of that project, and products of others. */
  needs: string[];
  /** Names of the project's modules that it depends on directly. */
  dependencies: string[];
  /** The folders from which it takes every file that is not excluded. */
  folders: string[];
  /** One of those that is a good place for a new file. */
  openFolder: string | undefined;
  /** The project file that lists its files, and so has to change when one comes or goes. */
  listedIn?: string;
  /** The package's tools version as `X.Y`, if it has one; the lowest, if it has several manifests. */
  toolsVersion: string | undefined;
  swiftVersion: SwiftVersion;
  /** Whether every test plan or scheme that runs it says outright that its tests do not run in parallel. */
  runsSerially: boolean;
  /** Whether other packages can import it, and so call its public helpers from XCTest. */
  isProduct: boolean;
  /** Whether only Xcode builds it. */
  isAppleOnly: boolean;
  /** The folder of its package or Xcode project, or the one that holds its Tests or Sources folder. */
  home: string;
}

/** A module as its project declares it, before names are resolved across projects. Its files include Objective-C. */
export interface Target extends Omit<
  Module,
  'name' | 'objectiveCFiles' | 'dependencies' | 'isProduct' | 'isAppleOnly' | 'home' | 'swiftVersion' | 'runsSerially'
> {
  /** The package products that contain it. */
  products: string[];
}

/** For a target whose settings are not known. */
export const plainCompilation: Compilation = {
  isSwift6Mode: false,
  isMainActorByDefault: false,
  hasMemberImportVisibility: false,
  deploysBelowConcurrency: false,
};

export function isFolder({ origin }: Pick<Module, 'origin'>): boolean {
  return origin === 'folder' || origin === 'tuist';
}

export function isGuessed(module: Pick<Module, 'origin'>): boolean {
  return isFolder(module) || module.origin === 'bazel';
}

/** Both build systems make an identifier of a target's name. */
export function importNameOf(declaredName: string): string {
  return declaredName.replace(/[^\p{L}\p{N}_]/gu, '_').replace(/^\d/, '_');
}
