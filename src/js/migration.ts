// What a JavaScript migration tells beyond the engine's result, so that both runners can be started.
import type { Migration } from '../engine/language.js';
import type { OldRunnerId } from './index/old-runner.js';
import type { TargetId } from './project/target.js';

/** How the old runner loads a file. */
export interface OldInvocation {
  runner: OldRunnerId;
  /** Those of the package's script, without test files and reporter. Mocha finds its own configuration file. */
  flags: string[];
  env: Record<string, string>;
  /** Files without tests that the command names as if they had some. Relative to the project root, like `runs`. */
  preloads: string[];
  /** The file that is loaded, which is another one where tsc builds it first. */
  runs: string;
  /** The script that loads the file, where `npm test` runs other tests but not that script. */
  sideScript?: string;
}

export interface MigratedFile {
  dialect: string;
  /** The folder of its package.json, or `.`. */
  folder: string;
  target: TargetId;
  /** Where its moved tests are, if any moved. */
  movedPath: string | undefined;
  /** Absent for a home-grown runner, and for one that we do not read. */
  command: OldInvocation | undefined;
}

export interface JsMigration extends Migration {
  /** By the `target` of their tests. */
  files: Map<string, MigratedFile>;
}
