// Mocha, Jest, Jasmine and Vitest all have a global `describe` and `it`. This tells whose a file's are.
import { oldRunners } from '../../dialects/index.js';
import { isTestPath } from '../../project/candidates.js';
import { moduleUses } from '../../syntax/modules.js';
import { callOf } from '../../syntax/nodes.js';
import { globalReferences } from '../../syntax/scope.js';
import type { Source } from '../../syntax/source.js';
import { targets } from '../../targets/index.js';
import type { OldRunner } from '../old-runner.js';
import type { Project } from '../project.js';
import type { Runner } from './new-runner.js';

export type Owner = { kind: 'new' | 'none' } | { kind: 'old'; runner: OldRunner | string };

/** Packages that run Mocha or QUnit somewhere else than in a plain Node process. */
const hosts =
  /^(karma|testem|ember-cli|hardhat|truffle|electron-mocha|mochapack|mocha-webpack|mochify|mocha-phantomjs|grunt-contrib-qunit|@web\/test-runner|@wdio\/cli|@vscode\/test-(electron|cli)|vscode-test)$/;

function isRunBy(oldRunner: OldRunner, path: string, { oldCommands }: Runner): boolean {
  return oldCommands.some(
    ({ runner, files, script, grunt }) => runner === oldRunner && (script ?? grunt) && files.has(path),
  );
}

/** What runs the file in a browser or an application, if no command runs it in Node. */
export function hostOf(oldRunner: OldRunner, path: string, runner: Runner): string | undefined {
  if (runner.oldCommands.some((one) => one.runner === oldRunner && one.script && !one.knowsFiles)) return undefined;
  return isRunBy(oldRunner, path, runner) ? undefined : [...runner.dependencies.keys()].find((one) => hosts.test(one));
}

/** Test data and third-party code can hold tests that no command runs. */
export function isData(path: string, runner: Runner): boolean {
  if (/(^|\/)(vendor|bower_components|third[-_]party)\/|\.min\.js$/.test(path)) return true;
  return /(^|\/)_*(test)?fixtures?_*\//.test(path) && !oldRunners.some((one) => one.uses && isRunBy(one, path, runner));
}

export function globalsOwner(source: Source, runner: Runner, project: Project): Owner {
  const { dependencies } = runner;
  const path = project.formerPath(source.path);
  const calls = (names: string): boolean =>
    names.split(' ').some((name) => globalReferences(source, name).some(callOf));
  const uses = (names: string): boolean => names.split(' ').some((name) => globalReferences(source, name).length > 0);
  const newGlobals = targets.map(({ loading }) => loading.globals);
  const isMarked = newGlobals.some((one) => !one.isAlwaysOn && source.text.includes(one.mark));
  if (isMarked || moduleUses(source).some(({ specifier }) => specifier.includes('/testshift-support')))
    return { kind: 'new' };
  const old = oldRunners.find(({ claimsGlobals }) => claimsGlobals)!;
  if (!moduleUses(source).some(({ specifier }) => specifier === old.id) && !uses('describe it test'))
    return { kind: 'none' };
  if (isData(path, runner) || uses('cy')) return { kind: 'none' };
  if (calls('module asyncTest')) return { kind: 'old', runner: 'QUnit 1' };

  const hasNewGlobals =
    runner.hasGlobals ||
    newGlobals.some((one) => one.isAlwaysOn && one.broughtBy.some((name) => dependencies.has(name)));
  const looksOld = old.claimsGlobals!(source);
  const looksNew =
    uses('jest vi jasmine spyOn beforeAll afterAll') || (calls('expect') && /\)\s*\.(not\.)?to[A-Z]/.test(source.text));
  if (isRunBy(old, path, runner) && !(looksNew && hasNewGlobals)) return { kind: 'old', runner: old };
  // Under a configuration of ours, a moved file has the mark.
  if (
    hasNewGlobals && !runner.isWrittenByUs
      ? !looksOld || looksNew
      : looksNew && (hasNewGlobals || targets.some(({ id }) => dependencies.has(id)))
  )
    return { kind: 'new' };
  const hasJasmine = [...dependencies.keys()].some((name) => /^jasmine|karma-jasmine/.test(name));
  if (hasJasmine && !looksOld && (looksNew || !dependencies.has(old.id))) return { kind: 'old', runner: 'Jasmine' };
  if (!isTestPath(path) && !looksOld && !calls('describe')) return { kind: 'none' };
  if (!looksOld && (looksNew || !uses('describe it'))) return { kind: 'old', runner: 'a runner that is not known' };
  return { kind: 'old', runner: hostOf(old, path, runner) ?? old };
}
