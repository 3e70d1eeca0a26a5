// What the core asks of the program that runs a dialect's tests today.
import type { ts } from 'ts-morph';
import type { Source } from '../syntax/source.js';
import type { Origins } from './origins.js';
import type { Project } from './project.js';

export type OldRunnerId = 'mocha' | 'qunit' | 'nodeunit';

/** Every value of each option, by its long name. The first comes from the source with the highest priority. */
export type OldOptions = ReadonlyMap<string, readonly string[]>;

/** A package of the project. */
export interface Package {
  folder: string;
  dependencies: ReadonlyMap<string, string>;
  project: Project;
}

export interface OldRunner {
  /** Also the name of its package and of its command. */
  id: OldRunnerId;
  name: string;

  // How it is started.
  /** Matches the last part of its program's path, without the extension. */
  program: RegExp;
  /** Programs that start it with options of their own, and read some flags in their own way. */
  wrappers?: Readonly<Record<string, { aliases: Record<string, string>; options: Option[] }>>;
  /** The options that a script gives it, if the script builds and starts the runner by hand. */
  readDriver?(source: Source, folder: string, project: Project): Option[] | undefined;
  gruntTasks: readonly string[];
  /** The long names of its flags, by their other spellings. */
  aliases: Readonly<Record<string, string>>;
  /** What each of its other sources adds to the flags, by priority. `unread` names a file that could not be read. */
  configuredOptions?(flags: OldOptions, variables: Readonly<Record<string, string>>, home: Package): Option[][];
  /** The flags that it hands on to Node. */
  nodeFlags?(options: OldOptions): string[];
  /** The files of a folder that it loads by default, and whether it looks into the folders inside. */
  extensions: readonly string[];
  isRecursive: boolean;
  /** The flag that leaves out the files of a glob, if the package's version has one. */
  ignoreFlag?(home: Package): string | undefined;

  // How it runs tests.
  /** In milliseconds, unless it has none. */
  usualLimit(dependencies: ReadonlyMap<string, string>): number | undefined;
  /** Whether a second `done` fails a test, and what a test throws after the first does not. */
  watchesDone: boolean;
  /** Whether an uncaught exception is left to the test's own listener. */
  leavesUncaughtErrors: boolean;
  /** Whether the package's version passes over a rejection that nothing handles in time. */
  ignoresRejections?(home: Package): boolean;

  // How it shows in code.
  /** A guess from the text of a test file alone. */
  isLikelyIn(text: string): boolean;
  /** Present if it has a global `describe` and `it`, as new runners do: whether the file shows that they are its own. */
  claimsGlobals?(source: Source): boolean;
  /** The places where a file calls on it. `sign` is in the text of every file that has one. */
  uses?: { sign: RegExp; in(source: Source, origins: Origins): RunnerUse[] };
  /** Present if a file without tests can set its tests up. */
  readSetUpFile?(source: Source, origins: Origins): SetUpFile;
  /** The settings that any of these files makes for the whole run. */
  settingsIn?(
    paths: readonly string[],
    project: Project,
    origins: Origins,
  ): { timeLimit?: number; checksLeaks?: boolean };
}

export interface Option {
  name: string;
  value: string;
}

export interface RunnerUse {
  node: ts.Node;
  declaresTest: boolean;
  /** The call, if it declares a hook for the tests of every file. */
  rootHook?: ts.CallExpression;
}

export interface SetUpFile {
  /** The kinds of root hooks that it declares. */
  hooks: string[];
  /** Whether it does nothing but set the old runner's options. */
  onlySetsOptions: boolean;
  /** A use of the old runner that has no counterpart. */
  stray?: ts.Node;
}
