// Mocha, Jest, Jasmine and Vitest all have a global `describe` and `it`. This tells whose a file's are.
import { isTestPath } from '../../project/candidates.js';
import { moduleUses } from '../../syntax/modules.js';
import { callOf } from '../../syntax/nodes.js';
import { globalReferences } from '../../syntax/scope.js';
import type { Source } from '../../syntax/source.js';
import type { Project } from '../project.js';
import type { Runner } from './new-runner.js';

export type Owner = { kind: 'mocha' | 'new' | 'none' } | { kind: 'other'; name: string };

/** Vitest's own comment. It marks a moved file that imports nothing, and so would look like Mocha's. */
export const vitestMark = '@vitest-environment';

/** Packages that run Mocha or QUnit somewhere else than in a plain Node process. */
const hosts =
  /^(karma|testem|ember-cli|hardhat|truffle|electron-mocha|mochapack|mocha-webpack|mochify|mocha-phantomjs|grunt-contrib-qunit|@web\/test-runner|@wdio\/cli|@vscode\/test-(electron|cli)|vscode-test)$/;
const jestPackages = ['jest', 'ts-jest', 'react-scripts', 'jest-cli'];

function isRunBy(name: string, path: string, { oldCommands }: Runner): boolean {
  return oldCommands.some(
    ({ runner, files, script, grunt }) => runner === name && (script ?? grunt) && files.has(path),
  );
}

/** What runs the file in a browser or an application, if no command runs it in Node. */
export function hostOf(name: string, path: string, runner: Runner): string | undefined {
  if (runner.oldCommands.some((one) => one.runner === name && one.script && !one.knowsFiles)) return undefined;
  return isRunBy(name, path, runner) ? undefined : [...runner.dependencies.keys()].find((one) => hosts.test(one));
}

/** Test data and third-party code can hold tests that no command runs. */
export function isData(path: string, runner: Runner): boolean {
  if (/(^|\/)(vendor|bower_components|third[-_]party)\/|\.min\.js$/.test(path)) return true;
  return /(^|\/)_*(test)?fixtures?_*\//.test(path) && !['mocha', 'qunit'].some((name) => isRunBy(name, path, runner));
}

export function globalsOwner(source: Source, runner: Runner, project: Project): Owner {
  const { dependencies } = runner;
  const path = project.formerPath(source.path);
  const calls = (names: string): boolean =>
    names.split(' ').some((name) => globalReferences(source, name).some(callOf));
  const uses = (names: string): boolean => names.split(' ').some((name) => globalReferences(source, name).length > 0);
  if (source.text.includes(vitestMark)) return { kind: 'new' };
  const importsMocha = moduleUses(source).some(({ specifier }) => specifier === 'mocha');
  if (!importsMocha && !uses('describe it test')) return { kind: 'none' };
  if (isData(path, runner) || uses('cy')) return { kind: 'none' };
  if (calls('module asyncTest')) return { kind: 'other', name: 'QUnit 1' };

  const hasNewGlobals = runner.hasGlobals || jestPackages.some((name) => dependencies.has(name));
  const isMochas =
    importsMocha || calls('before after context specify suite setup teardown') || /\bthis\.timeout\(/.test(source.text);
  const isJests =
    uses('jest vi jasmine spyOn beforeAll afterAll') || (calls('expect') && /\)\s*\.(not\.)?to[A-Z]/.test(source.text));
  if (isRunBy('mocha', path, runner) && !(isJests && hasNewGlobals)) return { kind: 'mocha' };
  // Under a configuration of ours, a moved file has the mark.
  if (
    hasNewGlobals && !runner.isWrittenByUs
      ? !isMochas || isJests
      : isJests && (hasNewGlobals || dependencies.has('vitest'))
  )
    return { kind: 'new' };
  const hasJasmine = [...dependencies.keys()].some((name) => /^jasmine|karma-jasmine/.test(name));
  if (hasJasmine && !isMochas && (isJests || !dependencies.has('mocha'))) return { kind: 'other', name: 'Jasmine' };
  if (!isTestPath(path) && !isMochas && !calls('describe')) return { kind: 'none' };
  if (!isMochas && (isJests || !uses('describe it'))) return { kind: 'other', name: 'a runner that is not known' };
  const host = hostOf('mocha', path, runner);
  return host ? { kind: 'other', name: host } : { kind: 'mocha' };
}
