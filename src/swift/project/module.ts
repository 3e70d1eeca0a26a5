/** A SwiftPM or Xcode target, or, for files that no manifest accounts for, the folder that stands in for one. */
export interface Module {
  name: string;
  isTest: boolean;
  /** Its Swift files. In an Xcode project one file can be in several modules. */
  files: string[];
  /** Names of the project's modules that it depends on directly. */
  dependencies: string[];
  /** A folder in which a new file is compiled without editing the project, if there is one. */
  openFolder: string | undefined;
  /** The manifest's tools version as `X.Y`, if it has one. */
  toolsVersion: string | undefined;
  /** Whether it compiles in the Swift 6 language mode. */
  isSwift6Mode: boolean;
}
