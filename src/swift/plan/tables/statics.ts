// The members that a suite's tables need outside the instance and the main actor, and what they are called.
import { memoize } from '../../collections.js';
import type { Suite, Unit } from '../../index/model.js';
import { TESTING_NAMES } from '../../index/vocabulary.js';
import type { Declaration } from '../../syntax/declarations.js';
import { hasNode } from '../../syntax/tree.js';
import { isCapitalized } from '../../syntax/words.js';
import { isMainActor } from '../lifecycle/isolation.js';
import { camelCase, isNameInUse, unusedName, wordsOf } from '../names/identifiers.js';
import type { Loop } from './loops.js';
import { fitsInAttribute, type Sequence, withParts } from './sequences.js';
import { type FixtureValue, fixtureValue, type TablePlan } from './variables.js';

/** A name that is taken gets the test's name before it, or a number where that would be longer than this. */
const LONGEST_NAME = 48;

/** Of one family of classes. */
export interface Statics {
  /** The names, as members, of what leaves a test's body: a declaration, or a table that had no name. */
  names: Map<Declaration | Sequence, string>;
  /** Those that come from one test. */
  namesFor(test: Unit): string[];
  /** The members that tables read. */
  members: Set<Unit>;
  /** Those of them that get their value in `setUp`. */
  fixtures: Map<Unit, FixtureValue>;
  /** Whether a static member in that one's place would belong to the main actor, where arguments cannot read it. */
  isIsolated: (member: Unit) => boolean;
}

/** Whether a sequence has to stand in a property, since an attribute cannot hold it. */
function needsProperty(sequence: Sequence, { constants }: Loop): boolean {
  const code = withParts(sequence).map(({ node }) => node);
  const hasRows = hasNode(code, ({ kind }) => kind === 'array' || kind === 'dictionary');
  return !code.every(fitsInAttribute) || (hasRows && constants.notesLines);
}

export function staticsFinder(
  loopOf: (test: Unit) => Loop | undefined,
  planOf: () => TablePlan,
): (suite: Suite) => Statics {
  const isIsolated = ({ suite, module, owner }: Unit): boolean =>
    (!!suite && planOf().isolationOf(suite) === 'suite') ||
    module.isMainActorByDefault ||
    (!!owner && isMainActor(owner));
  const ofFamily = memoize((root: Suite): Statics => {
    const namesFor = (test: Unit): string[] =>
      [...(loopOf(test)?.constants.locals ?? []), ...(loopOf(test)?.sequences ?? [])].flatMap(
        (key) => statics.names.get(key) ?? [],
      );
    const statics: Statics = { names: new Map(), members: new Set(), fixtures: new Map(), isIsolated, namesFor };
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
        const long = camelCase([
          ...wordsOf(test.name).filter((word, at) => at > 0 || Number.isNaN(Number(word[0]))),
          wanted,
        ]);
        const own = isCapitalized(wanted) ? long.charAt(0).toUpperCase() + long.slice(1) : long;
        const needsOwn = isGeneral || (isTaken(wanted) && own.length <= LONGEST_NAME);
        statics.names.set(key, unusedName(needsOwn ? own : wanted, isTaken));
      };
      for (const local of loop.constants.locals) claim(local, local.name);
      for (const sequence of loop.sequences) if (needsProperty(sequence, loop)) claim(sequence, 'cases', true);
      for (const member of loop.constants.members) {
        const fixture = fixtureValue(member.declaration, member.suite as Suite, planOf());
        statics.members.add(member);
        if (fixture) statics.fixtures.set(member, fixture);
      }
    }
    return statics;
  });
  return ({ root }) => ofFamily(root);
}
