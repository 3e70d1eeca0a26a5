// The changes that are not mechanical, which a reviewer should read rather than skim.
import type { Location, TestOutcome } from './result.js';

/** What the reports call each kind, in the order in which they list them. */
export const reviewKinds = {
  split: 'Split between the two frameworks',
  reordered: 'Tests put in the order of their names, since they share state',
  copied: 'Copied, so that each framework has its own',
  shared: 'Now reports to both frameworks',
  async: 'Now async',
  folded: 'Folded into a table with other tests',
  parameterized: 'Now a table of cases in place of a loop',
} as const;

export interface ReviewItem {
  kind: keyof typeof reviewKinds;
  /** The test, class, helper or file, by the name that it had. */
  name: string;
  location: Location;
}

/** The tests that became tables, which their outcomes tell in any language. */
export function tablesAmong(tests: readonly TestOutcome[]): ReviewItem[] {
  return tests.flatMap(({ name, location, becomes }) =>
    becomes?.parameterized ? [{ kind: becomes.case === undefined ? 'parameterized' : 'folded', name, location }] : [],
  );
}
