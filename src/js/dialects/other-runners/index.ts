import type { Dialect } from '../../index/model.js';
import { readOtherRunner } from './read.js';

/** The runners that we do not read. */
export const otherRunners: Dialect = {
  id: 'other',
  declaredBy: 'calls',
  isForeign: true,
  read: (source, { origins }, { globalsOwner }) =>
    readOtherRunner(source, typeof globalsOwner === 'string' ? globalsOwner : undefined, origins),
};
