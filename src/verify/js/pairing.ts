// Follows JavaScript tests through the move. Rows and computed titles exist only at run time, so runs are paired.
import { testId, type TestName, type TestOutcome } from '../../engine/result.js';
import { groupBy } from '../../swift/collections.js';
import type { TestResult } from '../runner.js';
import type { Ran } from './runs.js';

/** A test of the original run. */
export interface Original extends Ran {
  id: string;
  /** The ids of the migration's tests that it may stem from. */
  sources: string[];
  /** Its one source has its very title. */
  isLiteral: boolean;
}

const pathOf = ({ suite, name }: TestName): string => (suite ? `${suite}/${name}` : name);
// A suite's retries are carried by a `describe` of this name.
const titleOf = ({ titles }: Ran): string => titles.filter((title) => title !== 'with retries').join('/');
const suiteOf = ({ titles }: Ran): string => titles.slice(0, -1).join('/');
const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');
const isRowOf = (title: string, path: string): boolean =>
  title.startsWith(path) && /^(: |\/|_\d+$)/.test(title.slice(path.length));

/** Gives each run its file, where the runner did not, and an id that no other has. */
export function nameOriginals(runs: readonly Ran[], tests: readonly TestOutcome[]): Original[] {
  const byPath = groupBy(tests, pathOf);
  const placed = runs.map((run) => ({ ...run, file: run.file ?? onlyFileOf(byPath.get(titleOf(run))) }));
  const byFile = groupBy(tests, ({ target }) => target);
  // The tests of a file that another one loads run as that one's, inside its suites.
  const hosts = new Set(placed.map(({ file }) => file));
  const guests = groupBy(
    tests.filter(({ target }) => !hosts.has(target)),
    ({ name }) => name,
  );
  const guestsFor = (run: Ran): TestOutcome[] =>
    (guests.get(run.titles.at(-1) ?? '') ?? []).filter((test) => `/${titleOf(run)}`.endsWith(`/${pathOf(test)}`));
  return [...groupBy(placed, ({ file }) => file)].flatMap(([file, own]) => {
    const declared = byFile.get(file ?? '') ?? [];
    const titles = new Set(own.map(titleOf));
    const computed = declared.filter((test) => !titles.has(pathOf(test)));
    const counts = new Map<string, number>();
    return own.map((run): Original => {
      const id = testId(file ?? '', { suite: suiteOf(run), name: run.titles.at(-1) ?? '' });
      counts.set(id, (counts.get(id) ?? 0) + 1);
      const literal = (byPath.get(titleOf(run)) ?? []).filter(({ target }) => target === file);
      const named = [literal, guestsFor(run)].find((some) => some.length > 0);
      const sources = named ?? likeliestSources(run, computed.length > 0 ? computed : declared);
      return {
        ...run,
        id: counts.get(id) === 1 ? id : `${id} #${counts.get(id)}`,
        sources: [...new Set(sources.map((source) => source.id))],
        isLiteral: literal.length > 0,
      };
    });
  });
}

function onlyFileOf(tests: TestOutcome[] = []): string | undefined {
  return new Set(tests.map(({ target }) => target)).size === 1 ? tests[0]?.target : undefined;
}

/** A computed title stands in its outcome as source text, and keeps the words of its string literals. */
function likeliestSources(run: Ran, tests: TestOutcome[]): TestOutcome[] {
  const title = titleOf(run);
  const hasItsWords = ({ name }: TestOutcome): boolean => {
    const words = [...name.matchAll(/(['"`])(.*?)\1/g)].flatMap(([, , text = '']) => text.split(/\$\{.*?\}/));
    return words.length > 0 && words.every((part) => title.includes(part));
  };
  const narrowings = [
    (test: TestOutcome) => isRowOf(title, pathOf(test)),
    ({ suite }: TestOutcome) => suite === suiteOf(run),
    hasItsWords,
  ];
  return narrowings.reduce((left, fits) => (left.some(fits) ? left.filter(fits) : left), tests);
}

/** Pairs one file's original runs with its runs under both runners afterwards. `others` belong to no original. */
export function pairRuns(
  originals: readonly Original[],
  after: readonly Ran[],
  outcomes: ReadonlyMap<string, TestOutcome>,
): { results: Map<string, TestResult>; others: Ran[] } {
  const results = new Map<string, TestResult>();
  const free = new Set(after);
  const unpaired = (): Original[] => originals.filter(({ id }) => !results.has(id));
  const becomesOf = ({ sources, isLiteral }: Original): TestOutcome['becomes'] =>
    isLiteral ? outcomes.get(sources[0]!)?.becomes : undefined;
  const pair = ({ id }: Original, runs: Ran[]): void => {
    const worst = ['crashed', 'failed', 'passed', 'skipped'].flatMap(
      (verdict) => runs.find(({ result }) => result.verdict === verdict) ?? [],
    );
    if (worst[0]) results.set(id, worst[0].result);
    for (const run of runs) free.delete(run);
  };
  /** Runs with one key are paired in order, but only if as many ran: else nothing tells which one went missing. */
  const pairBy = (some: Original[], oldKey: (run: Original) => string, newKey: (run: Ran) => string): void => {
    const candidates = groupBy(free, newKey);
    for (const [key, group] of groupBy(some, oldKey)) {
      const runs = candidates.get(key) ?? [];
      if (runs.length === group.length) group.forEach((original, index) => pair(original, [runs[index]!]));
    }
  };

  const newTitle = (original: Original): string => {
    const becomes = becomesOf(original);
    return becomes ? pathOf(becomes) : titleOf(original);
  };
  pairBy(unpaired(), newTitle, titleOf);
  // One test that was a loop is now its rows.
  for (const original of unpaired().filter((one) => becomesOf(one)?.parameterized)) {
    const isAlone = originals.every((other) => other === original || newTitle(other) !== newTitle(original));
    if (isAlone)
      pair(
        original,
        [...free].filter((run) => isRowOf(titleOf(run), newTitle(original))),
      );
  }
  const rows = (): Original[] => unpaired().filter((one) => !one.isLiteral || becomesOf(one)?.parameterized);
  for (const key of [(run: Ran) => lettersOf(titleOf(run)), suiteOf, () => '']) pairBy(rows(), key, key);
  return { results, others: [...free] };
}
