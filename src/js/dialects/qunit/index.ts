import { qunitPackage } from '../../index/inner-runners.js';
import type { Dialect } from '../../index/model.js';
import { reasonAt } from '../../syntax/source.js';
import { gatherQUnitAssertions } from './assertions.js';
import { readQUnit } from './read.js';
import { qunitRunner } from './runner.js';

export const qunit: Dialect = {
  id: 'qunit',
  oldRunner: qunitRunner,
  declaredBy: 'calls',
  read(source, codebase, place) {
    const file = readQUnit(source, codebase);
    const host = place.hostFor(qunitRunner);
    if (host) file.reasons.unshift(reasonAt('js-other-runner', source.locate(0), `the test runs under ${host}`));
    return file;
  },
  packages: qunitPackage,
  globals: ['QUnit'],
  sharesThis: 'perTest',
  assertionsIn: gatherQUnitAssertions,
};
