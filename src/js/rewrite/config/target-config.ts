// What the rule `runner-config` asks of a new runner. Each has a `config.ts` in its folder.
import type { CoverageCall } from '../../index/runners/coverage-tools.js';
import type { Runner } from '../../index/runners/new-runner.js';
import type { Setting } from './config-text.js';
import type { PackageFiles } from './package-files.js';

export interface TargetConfig {
  /** The major version of Node that it needs. */
  oldestNode: number;
  /** Whether tsc accepts its type declarations only with `skipLibCheck`. */
  needsSkipLibCheck: boolean;
  patterns: FilePatterns;
  /** The packages to add to `devDependencies`, or to ask for in a newer version. */
  dependencies(files: PackageFiles, needsCoverage: boolean): Record<string, string>;
  /** The words that start it in a script. */
  command(files: PackageFiles, selection: Selection, isWatching: boolean): string[];
  /** A regular expression for titles that the old runner joins with spaces, as this runner needs it. */
  titlePattern?(pattern: string, files: PackageFiles): string;
  coverage: CoverageConfig;
  setUpFiles(paths: readonly string[]): Setting;
  /** Each row is a regular expression for a module's name, and the path from the package that it stands for. */
  aliases(rows: readonly (readonly [pattern: string, path: string])[]): Setting[];
  /** The options that only this runner has or needs. */
  settings(files: PackageFiles, run: OldRunSettings): Setting[];
  /** A new configuration file. `top` is its opening comments, and `object` the options. `watched` is given if a coverage tool runs it. */
  newFile(
    top: string,
    object: string,
    settings: readonly Setting[],
    watched: PackageFiles | undefined,
  ): { name: string; text: string };
  /** Finishes a configuration that the package had, once options have gone into it. */
  extended?(path: string, text: string, original: string): string;
}

/** The part of the configured files that one script runs. All lists are empty for the whole. */
export interface Selection {
  /** Parts of paths that pick those files, and the globs for what they pick in excess. */
  filters: string[];
  exclude: string[];
  /** Globs that pick them, in the place of the filters. */
  include: string[];
}

export interface CoverageConfig {
  /** Whether the tool can count what this runner's tests run. */
  isSeenBy(call: CoverageCall, files: PackageFiles): boolean;
  settings(measuring: Measuring): Setting[];
}

/** Who measures coverage afterwards. */
export interface Measuring {
  /** A call of a tool that goes on doing so. */
  watching: CoverageCall | undefined;
  /** A call of a tool that the new runner takes over from, and what the tool demanded. */
  blind: CoverageCall | undefined;
  thresholds: [measure: string, percent: number][];
}

/** How it is told which files hold tests. Paths are from the package's folder. */
export interface FilePatterns {
  includeKey: string;
  excludeKey: string;
  defaults: { include: string[]; exclude: string[] };
  including(glob: string): string;
  excludingFile(path: string): string;
  /** Leaves out the files that testshift generates. */
  excludingGenerated: string;
  excludingFolder(path: string): string;
  /** The test for a path that these exclusions make. */
  excluder(exclusions: readonly string[]): (path: string) => boolean;
}

/** How the old runner ran the files, as far as the new one's configuration may follow it. */
export interface OldRunSettings {
  /** Whether no test that was written for the new runner shares the configuration. */
  isOurs: boolean;
  isSerial: boolean;
  /** The comment for a time limit that the old runner did not have. */
  whyLimited: string | undefined;
}

export function missingFrom({ dependencies }: Runner, wanted: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(wanted).filter(([name]) => !dependencies.has(name)));
}
