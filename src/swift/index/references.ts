import { memoizeWeakly } from '../collections.js';
import type { Token } from '../syntax/tokens.js';
import type { Reference, Unit } from './model.js';

const byToken = memoizeWeakly(({ references }: Unit) => new Map(references.map((one) => [one.token, one])));

/** What a word of a unit names in the test code. Only once the project is linked. */
export function referenceAt(unit: Unit, token: Token): Reference | undefined {
  return byToken(unit).get(token);
}
