// Shows that tests can still fail, by one run before and one after in which every assertion that is reached does.
import type { Change, Migration, Workspace } from '../../engine/language.js';
import type { TestOutcome } from '../../engine/result.js';
import { describeMessage, follower } from '../compare.js';
import type { Hearing, Listener } from '../hearing.js';
import type { Observation } from '../observe.js';
import type { Message, TestResult } from '../runner.js';
import { reachOf, testSources } from '../swift-sources.js';
import { testsAt } from '../trace.js';
import { type Judge, unmoved } from '../trial.js';
import { findSites, type Site } from './sites.js';
import { canImportTesting, layWires, readSignals, type Wire } from './wiring.js';

interface WiredRun {
  seen: Observation;
  wires: Wire[];
  /** Places whose wires did not compile. */
  unwired: Message[];
}

const buildAttempts = 3;

export class Tripwires implements Listener {
  /** Each test that set off a wire before the migration, and whether it has to do so afterwards. */
  private asserting: Map<string, boolean> | string | undefined;

  /** Whether a file is one that the migration can have affected. The others are not built again. */
  private isAffected: ((path: string) => boolean) | undefined;

  constructor(private readonly workspace: Workspace) {}

  async listen(migration: Migration, judge: Judge): Promise<Hearing> {
    this.isAffected ??= reachOf(this.workspace, migration.changes);
    const asserting = (this.asserting ??= await this.listenBefore(migration.tests, judge));
    if (typeof asserting === 'string') return { differences: [], canFail: new Map(), problem: asserting };
    const moved = new Set(migration.tests.filter(({ status }) => status === 'moved').map(({ id }) => id));
    const hasKept = [...asserting.keys()].some((test) => !moved.has(test));
    const sites = this.sitesIn(migration.changes);
    const wired = sites.map((site) => wireAfter(site, hasKept));
    const run = await this.run('Laying tripwires in the migrated tests', migration, wired, judge);
    if (typeof run === 'string')
      return { differences: [], canFail: new Map([...asserting.keys()].map((test) => [test, false])), problem: run };

    let resultOf = follower(migration, run.seen);
    // A script that stops at red XCTest tests never gets to the moved ones.
    if (hasKept && [...asserting.keys()].some((test) => moved.has(test) && !resultOf(test))) {
      const quiet = run.wires.map(({ site, signals }) => ({
        site,
        signals: { testing: signals.testing, library: signals.library },
      }));
      const again = await this.run('Laying tripwires in the moved tests alone', migration, quiet, judge);
      const [first, second] = [resultOf, typeof again === 'string' ? undefined : follower(migration, again.seen)];
      resultOf = (test) => first(test) ?? second?.(test);
    }

    const excused = new Set(run.unwired.flatMap((place) => testsAt(migration.regions, place)));
    const hearing: Hearing = { differences: [], canFail: new Map() };
    for (const [test, { verdict }] of judge.before.results) {
      if (verdict === 'skipped' || !(asserting.has(test) || moved.has(test))) continue;
      const result = resultOf(test);
      const isHeard = verdict === 'failed' || readSignals(result?.failures).tripwire.size > 0;
      const mustBeHeard = moved.has(test) && asserting.get(test) === true && !excused.has(test);
      const message =
        result && (deafness(result, run.wires) ?? (mustBeHeard && !isHeard ? silence(result) : undefined));
      if (message) hearing.differences.push({ kind: 'verify-silent', test, message });
      if (asserting.get(test) || (asserting.has(test) && isHeard)) hearing.canFail.set(test, isHeard);
    }
    return hearing;
  }

  private async listenBefore(tests: TestOutcome[], judge: Judge): Promise<Map<string, boolean> | string> {
    const wires = this.sitesIn([]).map((site): Wire => ({
      site,
      signals: site.library ? { library: 'tripwire' } : site.frameworks.has('xctest') ? { xctest: 'tripwire' } : {},
    }));
    const run = await this.run(
      'Laying tripwires in the tests as they are',
      { changes: [], tests: unmoved(tests) },
      wires,
      judge,
    );
    if (typeof run === 'string') return run;
    const asserting = new Map<string, boolean>();
    for (const [test, { verdict }] of judge.before.results) {
      const tripped = [...readSignals(run.seen.results.get(test)?.failures).tripwire];
      if (tripped.length > 0 && verdict !== 'skipped')
        asserting.set(
          test,
          tripped.some((wire) => wires[wire]?.site.mustSurvive),
        );
    }
    return asserting.size > 0 ? asserting : 'no test set off a tripwire, or the output holds no failure messages';
  }

  private sitesIn(changes: readonly Change[]): Site[] {
    const hadBoth = (path: string): boolean => {
      const text = this.workspace.files.includes(path) ? this.workspace.read(path) : undefined;
      return typeof text === 'string' && /\bimport Testing\b/.test(text) && /\bimport XCTest\b/.test(text);
    };
    return findSites(testSources(this.workspace, changes, this.isAffected), hadBoth);
  }

  /** Leaves out the wires that do not compile. Gives the reason if that does not help. */
  private async run(
    step: string,
    { changes, tests }: Pick<Migration, 'changes' | 'tests'>,
    all: Wire[],
    judge: Judge,
  ): Promise<WiredRun | string> {
    let wires = all;
    const unwired: Message[] = [];
    for (let attempt = 1; ; attempt++) {
      const texts = new Map([...changes, ...layWires(wires)].map((change) => [change.path, change]));
      const seen = await judge.probe(step, [...texts.values()], tests);
      if (!Array.isArray(seen)) return { seen, wires, unwired };
      const fewer = wires.map((wire) => withoutCauseOf(seen, wire));
      const changed = fewer.filter((wire, index) => wire !== wires[index]);
      if (attempt === buildAttempts || changed.length === 0)
        return `the tests do not build with tripwires: ${describeMessage(seen[0]!)}`;
      unwired.push(
        ...changed.filter(({ signals }) => Object.keys(signals).length === 0).map(({ site }) => placeOf(site)),
      );
      wires = fewer;
    }
  }
}

/** Witnesses for XCTest matter only while some test is still on it. */
function wireAfter(site: Site, hasKept: boolean): Wire {
  const { frameworks, isExclusive, file, library } = site;
  const signals: Wire['signals'] = library ? { library: 'tripwire' } : {};
  if (isExclusive && hasKept && !library) signals.xctest = 'witness';
  if (isExclusive && canImportTesting(file)) signals.testing = 'witness';
  for (const framework of frameworks) signals[framework] = 'tripwire';
  return { site, signals };
}

/** An error on a wire's lines removes it. Any other in its file, or in none, is put down to the witnesses' imports. */
function withoutCauseOf(errors: Message[], wire: Wire): Wire {
  const { site, signals } = wire;
  const { file, at } = site;
  const [first = 0, last = 0] = (typeof at === 'number' ? [at, at] : [at.start, at.end]).map(
    (offset) => file.locate(offset).line,
  );
  const own = errors.filter((error) => (error.file ?? file.path) === file.path);
  if (own.some(({ line = 0 }) => first <= line && line <= last) && Object.keys(signals).length > 0)
    return { site, signals: {} };
  const kept = Object.entries(signals).filter(([, signal]) => signal !== 'witness');
  return own.length > 0 && kept.length < Object.keys(signals).length
    ? { site, signals: Object.fromEntries(kept) }
    : wire;
}

function placeOf({ file, at }: Site): Message {
  return { text: '', file: file.path, line: file.locate(typeof at === 'number' ? at : at.start).line };
}

/** An assertion that the test reached and did not hear. */
function deafness({ failures = [], strays = [] }: TestResult, wires: Wire[]): Message | undefined {
  const { tripwire, witness } = readSignals([...failures, ...strays]);
  const wire = wires[[...witness].find((number) => !tripwire.has(number)) ?? -1];
  if (!wire) return undefined;
  const { file, line } = placeOf(wire.site);
  const { library } = wire.site;
  if (library)
    return { text: `reaches a check of ${library.name} in ${file}, which Swift Testing does not hear`, file, line };
  const [speaks, listens] = wire.site.frameworks.has('xctest')
    ? ['XCTest', 'Swift Testing']
    : ['Swift Testing', 'XCTest'];
  return {
    text: `reaches an assertion in ${file} that reports to ${speaks}, which ${listens} does not hear`,
    file,
    line,
  };
}

/** Nothing where the run does not show it: the test crashed or was skipped, or its failures come without their text. */
function silence({ verdict, failures = [], strays = [] }: TestResult): Message | undefined {
  if (readSignals(strays).tripwire.size > 0)
    return { text: 'asserts only outside its own task, where a failure is tied to no test' };
  const isShown = verdict === 'passed' || (verdict === 'failed' && failures.length + strays.length > 0);
  return isShown ? { text: 'went red on a failing assertion before the move, and no longer does' } : undefined;
}
