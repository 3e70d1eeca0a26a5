import type { Dialect } from '../../index/model.js';
import { decoratorsOf } from '../../syntax/nodes.js';
import { mochaRunner } from '../mocha/runner.js';
import { retiredBases } from './bases.js';
import { markOf, readTestdeck, testdeckPackage } from './read.js';

export const testdeck: Dialect = {
  id: 'testdeck',
  oldRunner: mochaRunner,
  declaredBy: 'classes',
  read: readTestdeck,
  packages: testdeckPackage,
  strayGlobals: ['test', 'suite', 'xit', 'xdescribe'],
  retiredBases,
  leftoversIn: ({ classes }, _, { origins }) =>
    classes
      .flatMap((one) => [one, ...one.members])
      .flatMap(decoratorsOf)
      .filter(({ expression }) => markOf(expression, origins)),
};
