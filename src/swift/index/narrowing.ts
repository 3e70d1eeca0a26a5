// Picks, by names alone, the test files that a small selection can reach or disturb, so that the rest need no index.
import { append } from '../collections.js';
import { forEachName, mentionsAny, outline } from '../syntax/offers.js';
import { importsModule } from '../syntax/skim.js';

export interface Candidate {
  path: string;
  text: string;
  isSelected: boolean;
  /** What the files of one module have in common. */
  group: unknown;
}

export interface Narrowed {
  loaded: Set<string>;
  /** The files whose every user is loaded. A change to another one needs the whole index after all. */
  watched: Set<string>;
  /** Of those, the ones with code that can run without being named, whose users therefore cannot be found. */
  implicit: Set<string>;
}

/** Below this many characters outside the selection, indexing everything costs next to nothing. */
export const WORTH_NARROWING = 300_000;

/** What concerns a whole module, wherever it stands. */
const MODULE_WIDE = ['testshift:support', 'testshift:twin-of', '@_exported'];

export function narrow(files: Candidate[]): Narrowed {
  const outlines = new Map(files.map((file) => [file, outline(file.text)]));
  const declaredTypes = new Set(
    [...outlines.values()].flatMap(({ offers }) => offers.filter(({ isMember }) => !isMember).map(({ name }) => name)),
  );
  const namesOf = (file: Candidate): string[] => {
    const { offers = [], extended = [] } = outlines.get(file) ?? {};
    return [...offers.map(({ name }) => name), ...extended.filter((name) => declaredTypes.has(name))];
  };
  const declaring = new Map<string, Candidate[]>();
  for (const file of files) for (const name of namesOf(file)) append(declaring, name, file);

  const loaded = new Set<Candidate>();
  const loadWithNeeds = (roots: Candidate[]): Candidate[] => {
    const added = roots.filter((file) => !loaded.has(file));
    for (const file of added) loaded.add(file);
    for (const { text } of added) {
      forEachName(text, (name) => {
        const needed = declaring.get(name)?.filter((file) => !loaded.has(file)) ?? [];
        for (const file of new Set(needed)) added.push(file);
        for (const file of needed) loaded.add(file);
        declaring.delete(name);
      });
    }
    return added;
  };

  const reached = loadWithNeeds(files.filter(({ isSelected }) => isSelected));
  const watched = new Set(reached.filter(({ isSelected, text }) => isSelected || importsModule(text, 'XCTest')));
  for (let fresh = [...watched]; fresh.length > 0;) {
    const isUser = mentionsAny(fresh.flatMap(namesOf));
    fresh = files.filter((file) => !watched.has(file) && isUser(file.text));
    for (const file of fresh) watched.add(file);
  }
  const implicit = files.filter((file) => outlines.get(file)?.hasImplicit);
  loadWithNeeds([
    ...watched,
    ...implicit,
    ...files.filter(({ text }) => text === '' || MODULE_WIDE.some((mark) => text.includes(mark))),
  ]);
  loadWithNeeds(witnessesAmong(files.filter((file) => !loaded.has(file))));
  const paths = (some: Iterable<Candidate>): Set<string> => new Set([...some].map(({ path }) => path));
  return { loaded: paths(loaded), watched: paths(watched), implicit: paths(implicit) };
}

/** The plan has to see that a module still has tests on XCTest, so the smallest such file of each stands for all. */
function witnessesAmong(skipped: Candidate[]): Candidate[] {
  const tests = skipped.filter(({ text }) => text.includes(': XCTestCase') && text.includes('func test'));
  const largestFirst = tests.sort((one, other) => other.text.length - one.text.length);
  return [...new Map(largestFirst.map((file) => [file.group, file])).values()];
}
