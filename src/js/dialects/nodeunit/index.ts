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

export const nodeunit: Dialect = {
  id: 'nodeunit',
  oldRunner: nodeunitRunner,
  declaredBy: 'exports',
  isGuessed: true,
  read: readNodeunit,
  packages: /^nodeunit$/,
  strayGlobals: ['before', 'after', 'beforeEach', 'afterEach'],
  mayRepeatDone: true,
  hasTestObject: true,
};
