import type { Dialect } from '../../index/model.js';
import { readXunit } from './read.js';

export const xunit: Dialect = {
  id: 'xunit',
  declaredBy: 'classes',
  isGuessed: true,
  read: readXunit,
  strayGlobals: ['before', 'after', 'beforeEach', 'afterEach'],
  mayRepeatDone: true,
  hasHomeGrownAssertions: true,
  hasPrefixedNames: true,
  leftoversIn: (_, file) => file?.registrations ?? [],
};
