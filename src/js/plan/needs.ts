// What one file's tests need from the new runner's configuration to end as they did.
import type { Reason } from '../../engine/result.js';
import type { Codebase, SuiteFile } from '../index/model.js';
import type { OldRunner } from '../index/old-runner.js';
import { babelHookIn, type OldSetup, oldSetupOf, preloadedSources } from '../index/preloads.js';
import { scriptsOf } from '../index/runners/command-lines.js';
import { oldCommandFor, type Runner } from '../index/runners/new-runner.js';
import { environmentOf, type OldCommand } from '../index/runners/old-commands.js';
import { babelEnvironment, capturedOutput, isSetOnLoad, startedRunners, variablesRead } from './process.js';
import { strictModeFaults } from './strict-mode.js';

/** Stands in where the old runner has no limit: a test that never ends still has to fail. */
export const generousLimit = 30_000;

interface OldRun {
  command: OldCommand | undefined;
  oldSetup: OldSetup;
  /** In milliseconds; 0 for none. */
  timeLimit: number;
}

export interface Needs extends OldRun {
  /** Places that mean something else in strict mode, so that Node has to load the file as the script that it is. */
  sloppyMode: Reason[];
  capturedOutput: Reason[];
  /** Places that start another test runner, which puts its own globals in the place of the new one's. */
  startedRunners: Reason[];
  /** The variables that the new runner sets, the old one left unset, and the code reads. */
  variables: Map<string, Reason>;
}

const known = new WeakMap<SuiteFile, Needs>();

/** How the old runner was started for the file. */
export function oldRunOf(path: string, oldRunner: OldRunner | undefined, runner: Runner, codebase: Codebase): OldRun {
  const command = oldRunner && oldCommandFor(codebase.project.formerPath(path), oldRunner, runner);
  const oldSetup = command
    ? oldSetupOf(command, runner, codebase)
    : {
        preloads: [],
        timeLimit: undefined,
        checksLeaks: false,
        reasons: [],
        ...oldRunner?.settingsIn?.([path], codebase.project, codebase.origins),
      };
  return {
    command,
    oldSetup,
    timeLimit: oldSetup.timeLimit ?? oldRunner?.usualLimit(runner.dependencies) ?? generousLimit,
  };
}

export function needsOf(file: SuiteFile, runner: Runner, codebase: Codebase): Needs {
  if (known.has(file)) return known.get(file)!;
  const { project } = codebase;
  const { source } = file;
  const { command, oldSetup, timeLimit } = oldRunOf(source.path, file.dialect.oldRunner, runner, codebase);
  const loaded = [source.path, ...preloadedSources(oldSetup).map(({ path }) => path)];
  const variables = variablesRead(loaded, runner.target, project);
  const babel = babelHookIn(oldSetup) && !runner.target.loading.isSandboxed && babelEnvironment(runner.folder, project);
  if (babel) variables.set('NODE_ENV', babel);
  const testScript = scriptsOf(runner.folder, project).test ?? '';
  for (const name of variables.keys()) {
    const isSet =
      (command && name in environmentOf(command)) ||
      testScript.includes(`${name}=`) ||
      isSetOnLoad(name, [...loaded, ...(command?.files.keys() ?? [])], project);
    if (isSet) variables.delete(name);
  }
  const needs: Needs = {
    command,
    oldSetup,
    timeLimit,
    sloppyMode: runner.target.loading.forcesModules ? strictModeFaults(file, project) : [],
    capturedOutput: capturedOutput(source, project),
    startedRunners: startedRunners(source, codebase),
    variables,
  };
  known.set(file, needs);
  return needs;
}
