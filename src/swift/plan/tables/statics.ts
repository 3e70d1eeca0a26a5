// The members that a suite's tables need outside the instance and the main actor, and what they are called.
import { memoize } from '../../collections.js';
import type { Suite, Unit } from '../../index/model.js';
import { TESTING_NAMES } from '../../index/vocabulary.js';
import type { Declaration } from '../../syntax/declarations.js';
import { fitsInAttribute } from '../../syntax/operands.js';
import { camelCase, isNameInUse, unusedName, wordsOf } from '../names/identifiers.js';
import type { Loop } from './loops.js';
import type { Sequence } from './sequences.js';

/** A name that is taken gets the test's name before it, or a number where that would be longer than this. */
const LONGEST_NAME = 48;

/** Of one family of classes. */
export interface Statics {
  /** The names, as members, of what leaves a test's body: a declaration, or a table that had no name. */
  names: Map<Declaration | Sequence, string>;
  /** The members that tables read. */
  members: Set<Unit>;
}

/** Whether a sequence has to stand in a property, since an attribute cannot hold it. */
function needsProperty({ pieces, inlined }: Sequence, { constants }: Loop): boolean {
  const code = pieces.flatMap((piece) => (Array.isArray(piece) ? piece : []));
  const hasRows = inlined.length > 0 || code.some(({ text }) => text === '[');
  return !fitsInAttribute(code) || (hasRows && constants.notesLines);
}

export function staticsFinder(loopOf: (test: Unit) => Loop | undefined): (suite: Suite) => Statics {
  const ofFamily = memoize((root: Suite): Statics => {
    const statics: Statics = { names: new Map(), members: new Set() };
    const testNames = new Set<string>();
    const isTaken = (name: string): boolean =>
      TESTING_NAMES.has(name) ||
      testNames.has(name) ||
      [...statics.names.values()].includes(name) ||
      isNameInUse(root, name);
    const tests = root.withDescendants.flatMap((suite) => suite.tests);
    for (const test of tests) {
      const loop = loopOf(test);
      if (!loop) continue;
      if (testNames.size === 0) for (const { name } of tests) testNames.add(camelCase(wordsOf(name)));
      const claim = (key: Declaration | Sequence, wanted: string, isGeneral = false): void => {
        const long = camelCase([...wordsOf(test.name).filter((word, at) => at > 0 || !/^\d/.test(word)), wanted]);
        const own = /^\p{Lu}/u.test(wanted) ? long.charAt(0).toUpperCase() + long.slice(1) : long;
        const needsOwn = isGeneral || (isTaken(wanted) && own.length <= LONGEST_NAME);
        statics.names.set(key, unusedName(needsOwn ? own : wanted, isTaken));
      };
      for (const local of loop.constants.locals) claim(local, local.name);
      for (const sequence of loop.sequences) if (needsProperty(sequence, loop)) claim(sequence, 'cases', true);
      for (const member of loop.constants.members) statics.members.add(member);
    }
    return statics;
  });
  return ({ root }) => ofFamily(root);
}
