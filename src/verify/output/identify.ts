// Works out which test a printed name means. Where namesakes leave a doubt, it says so instead of guessing.
import { posix } from 'node:path';
import { append, groupBy } from '../../swift/collections.js';
import { type Message, resultWith, type TestResult } from '../runner.js';
import { type PrintedName, type Sighting, spellName } from './names.js';

/** A test that the sources hold. */
export interface Candidate {
  id: string;
  module: string | undefined;
  /** Every module that compiles its file, where there are several. Whichever of them runs it gives its result. */
  sharedBy?: string[];
  suite: string;
  name: string;
  isXCTest: boolean;
  /** What Swift Testing prints for it and for its suite. */
  title: string;
  suiteTitle: string;
  /** Its own lines. */
  place?: { file: string; firstLine: number; lastLine: number };
}

export interface Identified {
  results: Map<string, TestResult>;
  /** Candidates, or bare names, whose result could be any of several. */
  unclear: string[];
  /** Results of tests that the sources do not show, such as those in Objective-C. */
  unknown: Sighting[];
}

export class Roster {
  private readonly modules: Set<string>;
  private readonly byName = new Map<string, Candidate[]>();

  constructor(readonly candidates: readonly Candidate[]) {
    this.modules = new Set(candidates.flatMap(({ module }) => module ?? []));
    for (const one of candidates) for (const name of new Set([one.name, one.title])) append(this.byName, name, one);
  }

  /** Swift Testing's lines are the only ones that come with `runningSuites`. */
  candidatesFor({ module, suite, name, isXCTest, runningSuites }: PrintedName): Candidate[] {
    const named = (this.byName.get(name) ?? []).filter((one) => one.isXCTest === (isXCTest ?? one.isXCTest));
    if (runningSuites) return named.filter((one) => !one.isXCTest && one.title === name);
    const inSuite = named.filter(
      (one) =>
        suite === undefined ||
        [one.suite, one.suite.split('/').at(-1), one.suiteTitle, one.suite || one.module].includes(suite),
    );
    // A project's files need not show the name that its module is compiled under.
    if (module === undefined || !this.modules.has(module)) return inSuite;
    return inSuite.filter((one) => (one.module ?? module) === module || one.sharedBy?.includes(module));
  }

  /** `suites` are those that Swift Testing's lines name at all. */
  identify(sightings: readonly Sighting[], suites: ReadonlySet<string> = new Set()): Identified {
    const found: Identified = { results: new Map(), unclear: [], unknown: [] };
    const groups = [...groupBy(sightings, spellName).values()].map((group) => {
      const all = this.candidatesFor(group[0]!);
      const hasRun = ({ suite, suiteTitle }: Candidate): boolean => suite === '' || suites.has(suiteTitle);
      return { group, candidates: group[0]!.runningSuites && suites.size > 0 ? all.filter(hasRun) : all };
    });
    const modulesRun = new Set(
      groups.flatMap(({ candidates }) =>
        candidates.length === 1 && !candidates[0]!.sharedBy ? [candidates[0]!.module] : [],
      ),
    );
    for (const { group, candidates } of groups) {
      const likely = candidates.filter(({ module, sharedBy }) => modulesRun.has(module) || sharedBy);
      if (candidates.length === 0) found.unknown.push(...group);
      else assign(group, candidates.length > group.length && likely.length > 0 ? likely : candidates, found);
    }
    return found;
  }
}

function assign(group: Sighting[], candidates: Candidate[], { results, unclear }: Identified): void {
  let [sightings, open] = [group, candidates];
  const hasRivals = group.filter(hasFailed).length > 1 && group[0]!.runningSuites !== undefined;
  const give = (candidate: Candidate, sighting: Sighting): void => {
    const rivals = candidates.filter((one) => one !== candidate);
    results.set(candidate.id, hasRivals ? withoutFailuresIn(rivals, sighting.result) : sighting.result);
    open = open.filter((one) => one !== candidate);
    sightings = sightings.filter((one) => one !== sighting);
  };

  // A test that runs several times, once for each configuration, has failed if it ever did.
  const [only] = candidates;
  if (
    only &&
    candidates.length === 1 &&
    (group.length <= (only.sharedBy?.length ?? 1) || group[0]!.module !== undefined)
  ) {
    if (results.get(only.id)?.verdict !== 'failed') give(only, group.find(hasFailed) ?? group[0]!);
    return;
  }
  for (let left = Infinity; sightings.length < left;) {
    left = sightings.length;
    for (const sighting of sightings) {
      const { runningSuites, result } = sighting;
      const possible = open.filter(({ suite, suiteTitle }) => suite === '' || (runningSuites?.has(suiteTitle) ?? true));
      // Files of one name in two modules can make a place fit more tests than have failed.
      const holders = possible.filter((one) => result.failures?.some((failure) => holds(one, failure)));
      const [blamed] = holders.length <= sightings.filter(hasFailed).length ? holders : [];
      const [owner] = possible.length === 1 && sightings.length <= open.length ? possible : [blamed];
      if (owner) give(owner, sighting);
    }
  }
  const isUnanimous = new Set(sightings.map(({ result }) => result.verdict)).size === 1;
  if (isUnanimous && sightings.length >= open.length) for (const candidate of open) give(candidate, sightings[0]!);
  else if (sightings.length > 0) unclear.push(...open.map(({ id }) => id));
}

function hasFailed({ result }: Sighting): boolean {
  return result.verdict === 'failed';
}

/** Swift Testing prints only the last part of a path. */
function holds({ place }: Candidate, { file = '', line = 0 }: Message): boolean {
  if (!place || line < place.firstLine || line > place.lastLine) return false;
  return file.includes('/') ? file.endsWith(place.file) : file === posix.basename(place.file);
}

/** Failed namesakes come with all their failures. Whose case each belongs to cannot be told. */
function withoutFailuresIn(rivals: Candidate[], { verdict, failures = [] }: TestResult): TestResult {
  return resultWith(
    failures.filter((failure) => !rivals.some((rival) => holds(rival, failure))),
    verdict,
  );
}
