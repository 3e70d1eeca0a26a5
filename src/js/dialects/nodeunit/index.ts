import { assertionTable } from '../../index/assertions/libraries.js';
import type { Dialect } from '../../index/model.js';
import type { OldRunner } from '../../index/old-runner.js';
import { readNodeunit } from './read.js';

const nodeunitRunner: OldRunner = {
  id: 'nodeunit',
  name: 'nodeunit',
  program: /^nodeunit$/,
  gruntTasks: ['nodeunit'],
  aliases: { t: 'filter', f: 'filter' },
  extensions: ['js'],
  isRecursive: false,
  usualLimit: () => undefined,
  watchesDone: false,
  leavesUncaughtErrors: true,
  // Its files need not name it.
  isLikelyIn: () => true,
};

/** The methods of nodeunit's `test` object, besides `done` and `expect`. */
const nodeunitAssertions = assertionTable({
  truthy: 'ok',
  '!truthy': 'ifError',
  fail: 'fail',
  equal: 'equal equals',
  '!equal': 'notEqual',
  strictEqual: 'strictEqual',
  '!strictEqual': 'notStrictEqual',
  nodeunitDeepEqual: 'deepEqual same',
  '!nodeunitDeepEqual': 'notDeepEqual',
  nodeunitThrows: 'throws',
  '!nodeunitThrows': 'doesNotThrow',
});

export const nodeunit: Dialect = {
  id: 'nodeunit',
  oldRunner: nodeunitRunner,
  declaredBy: 'exports',
  isGuessed: true,
  read: readNodeunit,
  packages: /^nodeunit$/,
  strayGlobals: ['before', 'after', 'beforeEach', 'afterEach'],
  mayRepeatDone: true,
  testObject: { owner: 'nodeunit', assertions: nodeunitAssertions },
};
