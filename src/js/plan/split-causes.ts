// Tells the user when one cause is behind many split files.
import type { Reason } from '../../engine/result.js';
import { reasonAt } from '../syntax/source.js';
import type { Decision } from './decision.js';

const manySplits = 5;

/** `splits` has the decisions for each file that is split. Only a file with a single cause would move whole without it. */
export function commonCauses(splits: readonly (readonly Decision[])[]): Reason[] {
  const byMessage = new Map<string, Reason[]>();
  for (const decisions of splits) {
    const [cause, ...others] = decisions.flatMap(({ reasons }) => reasons);
    if (cause!.id === 'js-ignored' || others.some(({ message }) => message !== cause!.message)) continue;
    byMessage.set(cause!.message, [...(byMessage.get(cause!.message) ?? []), cause!]);
  }
  return [...byMessage]
    .filter(([, { length }]) => length >= manySplits)
    .map(([message, causes]) =>
      reasonAt('js-many-splits', causes[0]!.location, `this alone splits ${causes.length} files in two: ${message}`),
    );
}
