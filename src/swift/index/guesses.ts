import { memoize, reachable } from '../collections.js';
import { type Reference, type Routine, type Unit } from './units.js';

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
  const pending = guesses.map((guess) => ({ guess, rest: guess.targets }));
  for (let isGrowing = true; isGrowing;) {
    const holders = memoize(holdersOf);
    isGrowing = false;
    for (const entry of pending) {
      const { guess, rest } = entry;
      const isPossible = ({ unit }: Routine): boolean => {
        const type = declaringType(unit);
        return !type || holders(type).has(guess.unit);
      };
      if (!rest.some(isPossible)) continue;
      entry.rest = rest.filter((target) => !isPossible(target));
      link({ ...guess, targets: rest.filter(isPossible) });
      isGrowing = true;
    }
  }
}
