import { isLasting, type Reason, type TestOutcome } from '../../engine/result.js';
import { groupBy } from '../collections.js';
import type { Plan } from '../plan/plan.js';
import { reason } from '../reasons.js';

const MANY_SPLITS = 5;

/** The causes that can be mended, and that each split many classes with no other cause beside them. */
export function splitNotes({ moves: { sides } }: Plan, tests: readonly TestOutcome[]): Reason[] {
  const reasons = new Map(tests.map(({ id, reasons: [why] }) => [id, why?.causedBy ?? why]));
  const split = [...sides.modernSuites].filter((suite) => sides.isDivided(suite) && suite.children.length === 0);
  const causes = split.flatMap(({ runs }) => {
    const own = [...new Set(runs.flatMap(({ id }) => reasons.get(id) ?? []))];
    return own.length === 1 ? own.filter((why) => !isLasting(why)) : [];
  });
  return [...groupBy(causes, (why) => why)]
    .filter(([, { length }]) => length >= MANY_SPLITS)
    .map(([{ message, location }, { length }]) =>
      reason('many-splits', `This alone splits ${length} classes in two: ${message}`, location),
    );
}
