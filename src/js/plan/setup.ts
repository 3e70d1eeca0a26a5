// How the new runner is to be set up in one package, for the files that move there.
import { oldRunners } from '../dialects/index.js';
import { declaringCalls } from '../index/hidden-tests.js';
import type { SuiteFile } from '../index/model.js';
import type { OldRunner } from '../index/old-runner.js';
import { suitesAt } from '../index/read-suites.js';
import type { Runner } from '../index/runners/new-runner.js';
import { mayHoldSuite } from '../project/candidates.js';
import { usesModuleSyntax } from '../syntax/modules.js';
import type { Source } from '../syntax/source.js';
import { type Carrying, planCarrying } from './carried.js';
import { type Linting, lintingOf } from './linting.js';
import { type Needs, needsOf, oldRunOf } from './needs.js';
import type { Survey } from './survey.js';

export interface Setup extends Linting, Carrying {
  runner: Runner;
  files: ReadonlyMap<SuiteFile, Needs>;
  /** Whether CommonJS files take Vitest's functions as globals, and so stay CommonJS. */
  hasGlobals: boolean;
  /** The limit that the configuration has, or gets. A file that had another sets its own. */
  timeLimit: number;
}

const defaultLimit = 5000;

export function isCommonJs(source: Source): boolean {
  return !source.isTypeScript && !usesModuleSyntax(source);
}

export function planSetup(runner: Runner, moving: readonly SuiteFile[], survey: Survey): Setup {
  const { codebase } = survey;
  const files = new Map(moving.map((file) => [file, needsOf(file, runner, codebase)]));
  const linting = lintingOf(runner, codebase.project);
  const carrying = planCarrying(runner, moving, codebase);
  const needsGlobals =
    carrying.carried.length + carrying.guests.length > 0 ||
    moving.some(({ source, dialect }) => dialect.isLikeNewRunners && declaringCalls(source, codebase).length > 0);
  // To a linter, an `import` in a CommonJS file is a syntax error.
  const staysCommonJs = ([{ source }, { sloppyMode }]: [SuiteFile, Needs]): boolean =>
    sloppyMode.length > 0 || (linting.linters.length > 0 && isCommonJs(source));
  return {
    runner,
    files,
    hasGlobals:
      runner.hasGlobals ||
      (runner.isConfigurable &&
        runner.target.loading.forcesModules &&
        (needsGlobals || [...files].some(staysCommonJs))),
    timeLimit: configuredLimit(runner) ?? commonestLimit(runner, survey),
    ...linting,
    ...carrying,
  };
}

function configuredLimit({ options: { testTimeout }, hasOwnTests }: Runner): number | undefined {
  return typeof testTimeout === 'number' ? testTimeout : hasOwnTests || testTimeout ? defaultLimit : undefined;
}

/** Files that are not selected count too, so that the limit does not depend on which one moves first. */
function commonestLimit(runner: Runner, { codebase, runners, decisions }: Survey): number {
  const { project } = codebase;
  const selected = new Map([...decisions.keys()].map((file) => [file.source.path, file]));
  const paths = project.scripts.filter(
    (path) => runners.of(path) === runner && (selected.has(path) || mayHoldSuite(path, project.text(path) ?? '')),
  );
  const limitOf = (path: string, file: SuiteFile | undefined): number =>
    oldRunOf(path, file ? file.dialect.oldRunner : likelyRunner(project.text(path)!), runner, codebase).timeLimit;
  // Most packages have one limit, which their text shows without parsing.
  const likely = new Set(paths.map((path) => limitOf(path, selected.get(path))));
  if (likely.size === 1) return [...likely][0]!;

  const limits = paths
    .flatMap((path) => selected.get(path) ?? suitesAt(path, runner, codebase) ?? [])
    .filter(({ dialect }) => !dialect.isForeign)
    .map((file) => limitOf(file.source.path, file));
  const count = (limit: number): number => limits.filter((one) => one === limit).length;
  return [...new Set(limits)].sort((a, b) => count(b) - count(a))[0]!;
}

function likelyRunner(text: string): OldRunner | undefined {
  return oldRunners.find(({ isLikelyIn }) => isLikelyIn(text));
}
