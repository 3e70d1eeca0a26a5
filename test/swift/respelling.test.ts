// The same code, spelled another way, must move the same tests in the same forms.
import { basename } from 'node:path';
import { diffArrays } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Tree } from '../support/files.js';
import { type Fixture, listFixtures, withoutSupport } from '../support/fixtures.js';
import { respell, type Respelling, tokensOf, ways } from './respelling/ways.js';
import { migrateTree, type Scenario } from './support.js';

// PROPERTY_SEED=2 respells other places, and `-t swift/unwrap` takes only some cases.
const seed = Number(process.env.PROPERTY_SEED ?? 7);
const fixtures = listFixtures('swift');

/** Names that suggest a type or a hazard, which a rule must not believe. */
const TELLING_NAMES = 'timeout limit delay data count index date queue lock semaphore range url error mock random now';
const FORM_WORDS = new Set(
  `struct class final init deinit lazy static nonisolated async throws await try defer do catch guard for as func
   confirmation Issue withKnownIssue arguments serialized enabled disabled`.split(/\s+/),
);

/** Support code takes a prefix where a name of the project, even a local's, is in its way. */
const withoutPrefix = (name: string) => name.replace(/^testshift(.)/, (_, first) => first.toLowerCase());

/** What was decided for each test, and the words of the output that tell one form from another. */
async function formsOf(input: Tree, options: Scenario): Promise<string[]> {
  const { after, tests, skipped } = await migrateTree(input, options);
  const own = withoutSupport(after);
  const support = Object.keys(after).flatMap((path) => (path in own ? [] : after[path]!));
  const supportNames = new Set(support.join().match(/(?<=^(?:\w+ )*(?:func|class|struct|enum) )\w+/gm));
  const isOfForm = (word: string) => /^(#|@|XCT)\w/.test(word) || FORM_WORDS.has(word) || supportNames.has(word);
  const isReadable = (path: string) =>
    path.endsWith('.swift') && !skipped.some(({ location }) => location.file === path);
  return [
    ...skipped.map(({ id, location }) => `${location.file}: ${id}`),
    ...tests.map(
      ({ id, reasons, becomes }) => `${id}: ${reasons[0]?.id ?? (becomes?.parameterized ? 'table' : 'moves')}`,
    ),
    ...Object.keys(own)
      .filter(isReadable)
      .flatMap((path) =>
        tokensOf(own[path]!).flatMap(({ kind, text }) =>
          kind !== 'string' && isOfForm(text) ? withoutPrefix(text) : [],
        ),
      ),
  ];
}

function differences(before: string[], after: string[]): string {
  const changes = diffArrays(before, after).filter(({ added, removed }) => added || removed);
  return changes
    .map(({ added, value }) => `${added ? '+' : '-'}[${value.slice(0, 6).join(' ')}]`)
    .slice(0, 6)
    .join(' ');
}

/** A part of the list that is still at fault, found by halving. */
async function shrink<Item>(items: Item[], isAtFault: (items: Item[]) => Promise<boolean>): Promise<Item[]> {
  const middle = items.length >> 1;
  for (const half of middle > 0 ? [items.slice(0, middle), items.slice(middle)] : []) {
    if (await isAtFault(half)) return shrink(half, isAtFault);
  }
  return items;
}

function namesUnusedIn(input: Tree): () => string {
  const used = new Set(Object.values(input).join().match(/\w+/g));
  const names = TELLING_NAMES.split(' ');
  let given = seed;
  return function next(): string {
    given += 1;
    const name = names[given % names.length]! + (given - seed > names.length ? given : '');
    return used.has(name) ? next() : name;
  };
}

type Way = (typeof ways)[keyof typeof ways];
interface Place {
  path: string;
  splices: Respelling;
}

/** Three in four of the places that can be respelled in this way. */
function somePlaces(way: Way, tree: Tree, plain: string[]): Place[] {
  const freshName = namesUnusedIn(tree);
  const places = Object.entries(tree)
    .filter(([path]) => /(?<!Package)\.swift$/.test(path) && !plain.some((line) => line.startsWith(`${path}:`)))
    .flatMap(([path, text]) => way({ text, tokens: tokensOf(text), freshName }).map((splices) => ({ path, splices })));
  const rolls = fc.sample(fc.noBias(fc.nat(3)), { seed, numRuns: places.length });
  return places.filter((_, at) => rolls[at]! > 0);
}

function respelled(tree: Tree, places: Place[]): Tree {
  const splicesIn = (file: string) => places.flatMap(({ path, splices }) => (path === file ? [splices] : []));
  return Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, respell(text, splicesIn(path))]));
}

/** For each way, a respelled line that is enough to change a form. */
async function explain({ input, options }: Fixture, plain: string[]): Promise<string[]> {
  const changeBy = async (places: Place[]) => differences(plain, await formsOf(respelled(input, places), options));
  const faults: string[] = [];
  for (const [name, way] of Object.entries(ways)) {
    const places = somePlaces(way, input, plain);
    if (places.length === 0 || !(await changeBy(places))) continue;
    const culprits = await shrink(places, async (some) => (await changeBy(some)) !== '');
    const { path, splices } = culprits[0]!;
    const line = input[path]!.slice(0, splices[0]!.start).split('\n').length;
    const code = respelled(input, culprits)[path]!.split('\n')[line - 1]!.trim();
    faults.push(`${name}, ${basename(path)}:${line}: ${code}  => ${await changeBy(culprits)}`);
  }
  return faults;
}

test.for(Object.entries(ways))('the fixtures have places for %s', ([, way]) => {
  expect(fixtures.some(({ input }) => somePlaces(way, input, []).length > 5)).toBe(true);
});

test.for(fixtures.map((fixture) => [fixture.id, fixture] as const))('%s, respelled', async ([, fixture]) => {
  const plain = await formsOf(fixture.input, fixture.options);
  const tree = Object.values(ways).reduce((tree, way) => respelled(tree, somePlaces(way, tree, plain)), fixture.input);
  const change = differences(plain, await formsOf(tree, fixture.options));
  const faults = change ? await explain(fixture, plain) : [];
  expect(change, faults.map((fault) => `\n${fixture.id}: ${fault}`).join('') + '\n').toBe('');
});
