import { memoize, reachable } from '../collections.js';
import type { Reference, Unit } from './units.js';

function declaringType({ owner }: Unit): Unit | undefined {
  return owner?.type?.declaration;
}

/** The code that runs in any test that names the type, directly or through its helpers and fixtures. */
function holdersOf(type: Unit): Set<Unit> {
  const users = [...reachable([type], (unit) => unit.neededBy)];
  const suites = users.flatMap((unit) => unit.type?.suite?.withDescendants ?? []);
  const roots = [
    ...users,
    ...users.flatMap(({ suite }) => suite?.unit ?? []),
    ...suites.flatMap(({ runs }) => runs.flatMap(({ methods }) => methods)),
  ];
  return reachable(roots, (unit) => unit.needs);
}

/**
 * In `value.member` only the name says what is meant. A member of a type from the test code is a candidate only where a
 * value of that type can get to. Each link may bring such a value to more code, so linking repeats until it finds none.
 */
export function linkGuesses(guesses: readonly Reference[], link: (reference: Reference) => void): void {
  let pending = guesses;
  for (let isGrowing = true; isGrowing;) {
    const holders = memoize(holdersOf);
    isGrowing = false;
    pending = pending.flatMap((guess) => {
      const isPossible = ({ unit }: { unit: Unit }): boolean => {
        const type = declaringType(unit);
        return !type || holders(type).has(guess.unit);
      };
      const [possible, rest] = [guess.targets.filter(isPossible), guess.targets.filter((one) => !isPossible(one))];
      if (possible.length > 0) link({ ...guess, targets: possible });
      isGrowing ||= possible.length > 0;
      return rest.length > 0 ? [{ ...guess, targets: rest }] : [];
    });
  }
}
