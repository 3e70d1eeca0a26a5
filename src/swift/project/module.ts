/** A SwiftPM or Xcode target, or, for files that no manifest accounts for, the folder that stands in for one. */
export interface Module {
  /** Unique in the workspace: `importName`, followed by where it is declared if an earlier module has that name. */
  name: string;
  /** What `import` and the test runner call it. */
  importName: string;
  isTest: boolean;
  /** An Xcode UI test bundle, which cannot import Swift Testing. */
  isUITest: boolean;
  /** Its Swift files. In an Xcode project one file can be in several modules. */
  files: string[];
  /** Names of the project's modules that it depends on directly. */
  dependencies: string[];
  /** A folder in which a new file is compiled without editing the project, if there is one. */
  openFolder: string | undefined;
  /** The package's tools version as `X.Y`, if it has one; the lowest, if it has several manifests. */
  toolsVersion: string | undefined;
  /** Whether it compiles in the Swift 6 language mode. */
  isSwift6Mode: boolean;
  /** Whether other packages can import it, and so call its public helpers from XCTest. */
  isProduct: boolean;
  /** Whether only Xcode builds it. */
  isAppleOnly: boolean;
  /** The folder of its package or Xcode project, or the one that holds its Tests or Sources folder. */
  home: string;
}

/** A module as its project declares it, before names are resolved across projects. */
export interface Target extends Omit<Module, 'name' | 'dependencies' | 'isProduct' | 'isAppleOnly' | 'home'> {
  /** The manifest, Xcode project or folder that declares it. */
  project: string;
  declaredName: string;
  /** Declared names of targets of the same project, or of products of other projects. */
  needs: string[];
  /** The package products that contain it. */
  products: string[];
}

/** Both build systems make an identifier of a target's name. */
export function importNameOf(declaredName: string): string {
  return declaredName.replace(/[^\p{L}\p{N}_]/gu, '_').replace(/^\d/, '_');
}
