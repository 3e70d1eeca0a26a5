// The ways of writing suites that testshift reads.
import type { Dialect } from '../index/model.js';
import type { OldRunner } from '../index/old-runner.js';
import { mocha } from './mocha/index.js';
import { nodeunit } from './nodeunit/index.js';
import { otherRunners } from './other-runners/index.js';
import { qunit } from './qunit/index.js';
import { testdeck } from './testdeck/index.js';
import { xunit } from './xunit/index.js';

/** In the order in which they are tried. */
export const dialects: readonly Dialect[] = [qunit, testdeck, otherRunners, mocha, xunit, nodeunit];

export const oldRunners: readonly OldRunner[] = [...new Set(dialects.flatMap(({ oldRunner }) => oldRunner ?? []))];

export function isOldRunner(specifier: string): boolean {
  return dialects.some(({ packages }) => packages?.test(specifier));
}
