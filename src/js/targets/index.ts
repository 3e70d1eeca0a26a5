// The runners that tests can move to.
import type { Target } from '../project/target.js';
import { moduleUses } from '../syntax/modules.js';
import type { Source } from '../syntax/source.js';
import { jest } from './jest/index.js';
import { vitest } from './vitest/index.js';

/** A package that depends on several, or on none, gets the first. */
export const targets: readonly Target[] = [vitest, jest];

/** The file that stands in for a runner's module where tsc cannot read its types. */
export function relayName({ id }: Target): string {
  return `testshift-${id}`;
}

export function targetImportedBy(specifier: string): Target | undefined {
  return targets.find((target) => specifier === target.module || specifier.endsWith(`/${relayName(target)}`));
}

export function importsRunner(source: Source): boolean {
  return moduleUses(source).some(({ specifier }) => targetImportedBy(specifier));
}

/** Whether the text may import a new runner, which saves parsing it. */
export function quotesRunner(text: string): boolean {
  return targets.some((target) =>
    [`'${target.module}'`, `"${target.module}"`, `/${relayName(target)}`].some((sign) => text.includes(sign)),
  );
}

/** Whether the text may import a new runner, or hold its mark, or import support code. */
export function mentionsRunner(text: string): boolean {
  return text.includes('/testshift-') || targets.some(({ module }) => text.includes(module));
}
