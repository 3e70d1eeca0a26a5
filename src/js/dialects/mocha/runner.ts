// Mocha as a program.
import type { ts } from 'ts-morph';
import { ownerOf } from '../../index/declarations.js';
import type { Renaming } from '../../index/model.js';
import type { OldRunner } from '../../index/old-runner.js';
import type { Origins } from '../../index/origins.js';
import { installedMajor } from '../../project/versions.js';
import { moduleUses } from '../../syntax/modules.js';
import { callOf } from '../../syntax/nodes.js';
import { globalReferences } from '../../syntax/scope.js';
import type { Source } from '../../syntax/source.js';
import { readDriver } from './driver.js';
import { configuredOptions, mochaAliases, nodeFlags } from './options.js';
import { mochaMentions } from './read.js';

const onlyMochas = ['before', 'after', 'context', 'specify', 'suite', 'setup', 'teardown'];

export const mochaRunner: OldRunner = {
  id: 'mocha',
  name: 'Mocha',
  program: /^_?mocha$/,
  wrappers: {
    'ts-mocha': { aliases: { p: 'project' }, options: [{ name: 'require', value: 'ts-node/register/transpile-only' }] },
  },
  readDriver,
  gruntTasks: ['mochaTest', 'simplemocha', 'mochacli'],
  aliases: mochaAliases,
  configuredOptions,
  nodeFlags,
  extensions: ['js', 'cjs', 'mjs'],
  isRecursive: false,
  ignoreFlag(home) {
    const version = installedMajor('mocha', home) ?? 7;
    return version >= 7 ? '--ignore' : version >= 5 ? '--exclude' : undefined;
  },
  usualLimit: () => 2000,
  watchesDone: true,
  leavesUncaughtErrors: false,
  ignoresRejections: (home) => [8, 9, 10, 11].includes(installedMajor('mocha', home) ?? 0),
  isLikelyIn: (text) => /testdeck|@suite\b|(?<![.\w])(describe|suite|it|test)\s*\(/.test(text),
  claimsGlobals: (source) =>
    moduleUses(source).some(({ specifier }) => specifier === 'mocha') ||
    onlyMochas.some((name) => globalReferences(source, name).some(callOf)) ||
    /\bthis\.timeout\(/.test(source.text),
  uses: {
    sign: /(?<![.\w])(describe|it|test|suite|before|after|setup|teardown)(Each)?\s*[(./]/,
    in: (source, origins) =>
      mochaMentions(source, origins).map((mention) => ({
        node: mention.node,
        declaresTest: mention.name === 'it' || mention.name === 'test',
        rootHook: rootHookAt(mention),
      })),
  },
  readSetUpFile: (source, origins) => ({ hooks: hooksIn(source, origins), onlySetsOptions: false }),
};

function rootHookAt({ node, name }: Renaming): ts.CallExpression | undefined {
  return /^(before|after)/.test(name) && !ownerOf(node) ? callOf(node) : undefined;
}

function hooksIn(source: Source, origins: Origins): string[] {
  const has = (name: string): boolean => source.named(name).length > 0;
  const called = mochaMentions(source, origins).filter(rootHookAt);
  return [
    ...called.map(({ name }) => name),
    ...(has('mochaHooks') ? ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'].filter(has) : []),
    ...(has('mochaGlobalSetup') ? ['beforeAll'] : []),
    ...(has('mochaGlobalTeardown') ? ['afterAll'] : []),
  ];
}
