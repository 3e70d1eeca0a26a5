// Finds the tests of a suite that differ in a few literals only, and so can be one table.
import { groupBy, memoize } from '../../collections.js';
import type { Unit } from '../../index/model.js';
import type { Semantics } from '../../index/semantics.js';
import { describeType, sdkName, type SwiftType } from '../../index/types/type.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { shapeOf } from '../../syntax/shapes.js';
import { encloses, spell } from '../../syntax/statements.js';
import { ancestorsOf, bodyOf } from '../../syntax/tree.js';
import { isCapitalized } from '../../syntax/words.js';
import { camelCase, isKeywordName, unusedName } from '../names/identifiers.js';
import { Literals, type Role } from './literals.js';
import { namesIn } from './parameters.js';
import { isLocalOf } from './variables.js';

const FEWEST_TESTS = 3;
const MOST_COLUMNS = 3;
/** Each try looks at all tests of a shape, so tries that fail are limited. */
const MOST_FAILED_TRIES = 50;

/** One parameter of a folded test. */
export interface Column {
  name: string;
  type: SwiftType;
  /** Each test's literal. */
  values: Node[];
  /** The literals of the first test that the parameter replaces. */
  places: { node: Node; isMessage: boolean }[];
  /** The first test's constant that the parameter replaces. */
  constant: Declaration | undefined;
}

export interface Fold {
  /** In the order of the source. The first becomes the table, and the others go. */
  tests: Unit[];
  /** The parameter that holds each old test's name. */
  label: string;
  columns: Column[];
}

interface Candidate {
  test: Unit;
  literals: Node[];
  texts: string[];
  roleAt(slot: number): Role | undefined;
}

function candidateOf(test: Unit, literals: Node[], semantics: Semantics): Candidate {
  const reader = new Literals(test, semantics);
  const isLocalType = (one: Node): boolean =>
    one.kind === 'declaration' && one.declaration.isType && one.start > test.declaration.start;
  const roleAt = memoize((slot: number) =>
    ancestorsOf(literals[slot]!).some(isLocalType) ? undefined : reader.roleOf(literals[slot]!),
  );
  return { test, literals, texts: literals.map(({ innerTokens }) => spell(innerTokens)), roleAt };
}

/** The columns with one more test: each is the slots that have had equal literals in every test so far. */
function columnsWith(columns: number[][], seed: Candidate, other: Candidate): number[][] | undefined {
  const known = new Map(columns.flatMap((slots, at) => slots.map((slot) => [slot, at] as const)));
  const varying = [...seed.texts.keys()].filter((slot) => known.has(slot) || seed.texts[slot] !== other.texts[slot]);
  const valueAt = (slot: number): string => `${known.get(slot) ?? `=${seed.texts[slot]}`}\n${other.texts[slot]}`;
  if (new Set(varying.map(valueAt)).size > MOST_COLUMNS) return undefined;
  const typeAt = ({ roleAt }: Candidate, slot: number): string | undefined => {
    const role = roleAt(slot);
    return role && describeType(role.type);
  };
  if (varying.some((slot) => !typeAt(seed, slot) || typeAt(seed, slot) !== typeAt(other, slot))) return undefined;
  const next = [...groupBy(varying, (slot) => `${valueAt(slot)}\n${typeAt(seed, slot)}`).values()];
  return next.length <= MOST_COLUMNS ? next : undefined;
}

function usualName(type: SwiftType): string {
  const names: Record<string, string> = { String: 'text', Bool: 'flag', Array: 'values', Set: 'values' };
  return names[sdkName(type) ?? ''] ?? 'value';
}

/** A constant can be the parameter if its name means nothing else anywhere in the test. */
function canBeParameter(constant: Declaration, test: Unit, semantics: Semantics): boolean {
  const namesakes = namesIn(bodyOf(test.declaration)).filter((name) => name === constant.name);
  return isLocalOf(constant, test) && namesakes.length === semantics.usesOf(constant).length + 1;
}

function foldOf(members: Candidate[], slotsOfColumns: number[][], semantics: Semantics): Fold {
  const [first] = members as [Candidate];
  const taken = new Set(namesIn(bodyOf(first.test.declaration)));
  const claim = (...wanted: (string | undefined)[]): string => {
    const fine = wanted.filter(
      (one): one is string =>
        !!one && one.length > 1 && !isCapitalized(one) && !'_$`0123456789'.includes(one[0]!) && !isKeywordName(one),
    );
    const name = fine.find((one) => !taken.has(one)) ?? unusedName(fine[0] ?? 'value', (one) => taken.has(one));
    taken.add(name);
    return name;
  };
  const subjects = slotsOfColumns.flatMap(([slot = 0]) => first.roleAt(slot)?.subject ?? []);
  const columns = slotsOfColumns.map((slots): Column => {
    const roles = slots.map((slot) => first.roleAt(slot) as Role);
    const { type, name, subject } = roles[0] as Role;
    const constant = roles
      .map((role) => role.constant)
      .find((one) => one && canBeParameter(one, first.test, semantics));
    const places = slots.map((slot, at) => ({
      node: first.literals[slot]!,
      isMessage: roles[at]?.isMessage === true,
    }));
    const longer = name && camelCase([name, subject ?? usualName(type)]);
    const isOneOfSeveral = subject && new Set(subjects).size > 1;
    return {
      name: constant?.name ?? claim(isOneOfSeveral ? longer : name, longer, name, usualName(type)),
      type,
      values: members.map(({ literals }) => literals[slots[0]!]!),
      places: places.filter(({ node }) => !constant || !encloses(constant, node)),
      constant,
    };
  });
  return { tests: members.map(({ test }) => test), label: claim('test', 'formerTest'), columns };
}

/** Each test in turn gathers those that fit it, the most similar first. */
function foldsAmong(candidates: Candidate[], semantics: Semantics): Fold[] {
  const folds: Fold[] = [];
  let left = candidates;
  for (let failures = 0; left.length >= FEWEST_TESTS && failures < MOST_FAILED_TRIES;) {
    const [seed, ...others] = left as [Candidate, ...Candidate[]];
    const distance = memoize(({ texts }: Candidate) => texts.filter((text, at) => text !== seed.texts[at]).length);
    const members = new Set([seed]);
    let columns: number[][] = [];
    for (const other of others.toSorted((one, another) => distance(one) - distance(another))) {
      const next = columnsWith(columns, seed, other);
      if (next) members.add(other);
      columns = next ?? columns;
    }
    const isFold = members.size >= FEWEST_TESTS && columns.length > 0;
    const inOrder = left.filter((one) => members.has(one));
    if (isFold) folds.push(foldOf(inOrder, columns, semantics));
    else failures += 1;
    left = isFold ? left.filter((one) => !members.has(one)) : others;
  }
  return folds;
}

/** `canFold` is asked only of tests that have look-alikes. */
export function findFolds(tests: readonly Unit[], canFold: (test: Unit) => boolean, semantics: Semantics): Fold[] {
  const groupsOf = <Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] =>
    [...groupBy(items, keyOf).values()].filter(({ length }) => length >= FEWEST_TESTS);
  // Reading a shape takes a walk over the whole test, so a count comes first.
  const roughly = ({ words, references, uses }: Unit): string =>
    `${words.size - Number(words.has('true')) - Number(words.has('false'))} ${references.length} ${uses.length}`;
  return groupsOf(tests, roughly)
    .flatMap((similar) =>
      groupsOf(
        similar.map((test) => ({ test, ...shapeOf(test.declaration) })),
        ({ test: { source, conditions, owner }, key }) =>
          [
            source.path,
            ...conditions,
            ...(owner?.declaration.attributes.map((one) => source.slice(one)) ?? []),
            key,
          ].join('\n'),
      ),
    )
    .map((alike) => alike.filter(({ test }) => canFold(test)))
    .flatMap((alike) =>
      foldsAmong(
        alike.map(({ test, literals }) => candidateOf(test, literals, semantics)),
        semantics,
      ),
    );
}
