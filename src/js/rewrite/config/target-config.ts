// What the rule `runner-config` asks of a new runner. Each has a `config.ts` in its folder.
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
  /** The words that start it in a script, with `filters` to pick the files. */
  command(files: PackageFiles, filters: readonly string[], isWatching: boolean): string[];
  setUpFiles(paths: readonly string[]): Setting;
  /** Each row is a regular expression for a module's name, and the path from the package that it stands for. */
  aliases(rows: readonly (readonly [pattern: string, path: string])[]): Setting[];
  /** The options that only this runner has or needs. */
  settings(files: PackageFiles, run: OldRunSettings): Setting[];
  /** A new configuration file. `top` is its opening comments, and `object` the options. */
  newFile(top: string, object: string, settings: readonly Setting[]): { name: string; text: string };
  /** Finishes a configuration that the package had, once options have gone into it. */
  extended?(path: string, text: string, original: string): string;
}

/** How it is told which files hold tests. Paths are from the package's folder. */
export interface FilePatterns {
  includeKey: string;
  excludeKey: string;
  defaults: { include: string[]; exclude: string[] };
  including(glob: string): string;
  excludingFile(path: string): string;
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
