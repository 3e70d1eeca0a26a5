import type { Dialect } from '../../index/model.js';
import { mochaGlobals, readMocha } from './read.js';
import { mochaRunner } from './runner.js';

export const mocha: Dialect = {
  id: 'mocha',
  oldRunner: mochaRunner,
  declaredBy: 'calls',
  read: (source, codebase, { globalsOwner }) =>
    globalsOwner === mochaRunner ? readMocha(source, codebase) : undefined,
  packages: /^mocha$/,
  globals: Object.keys(mochaGlobals),
  isLikeNewRunners: true,
  sharesThis: 'perSuite',
  impliedFlags({ renamings }, options) {
    const isTdd = renamings!.some(({ node }) => /^(suite|test)$/.test(node.getText()));
    return isTdd && !options?.has('ui') ? ['--ui', 'tdd'] : [];
  },
};
