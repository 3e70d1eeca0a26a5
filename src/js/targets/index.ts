// The runners that tests can move to.
import type { Target } from '../project/target.js';
import { moduleUses } from '../syntax/modules.js';
import type { Source } from '../syntax/source.js';
import { jest } from './jest/index.js';
import { vitest } from './vitest/index.js';

/** A package that depends on several, or on none, gets the first. */
export const targets: readonly Target[] = [vitest, jest];

export function isTargetModule(specifier: string): boolean {
  return targets.some(({ module }) => module === specifier);
}

export function importsRunner(source: Source): boolean {
  return moduleUses(source).some(({ specifier }) => isTargetModule(specifier));
}

/** Whether the text may import a new runner, which saves parsing it. */
export function quotesRunner(text: string): boolean {
  return targets.some(({ module }) => text.includes(`'${module}'`) || text.includes(`"${module}"`));
}

/** Whether the text may import a new runner, or hold its mark. */
export function mentionsRunner(text: string): boolean {
  return targets.some(({ module }) => text.includes(module));
}
