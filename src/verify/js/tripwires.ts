// Shows that JavaScript tests can still fail, by one run before and one after in which every assertion does.
import type { Change, Migration } from '../../engine/language.js';
import type { TestOutcome } from '../../engine/result.js';
import { follower } from '../compare.js';
import type { Hearing, Listener } from '../hearing.js';
import type { Observation } from '../observe.js';
import type { TestResult } from '../runner.js';
import { type Judge, unmoved } from '../trial.js';
import { tripwireText } from './recording.js';
import type { JsRunner } from './runner.js';

export class JsTripwires implements Listener {
  /** The tests that set off a wire before the migration. */
  private asserting: string[] | undefined;

  constructor(private readonly runner: JsRunner) {}

  async listen(migration: Migration, judge: Judge): Promise<Hearing> {
    const { changes, tests } = migration;
    if (!this.asserting) {
      const { results } = await this.run('Laying tripwires in the tests as they are', [], unmoved(tests), judge);
      this.asserting = [...judge.before.results.keys()].filter((test) => isTripped(results.get(test)));
    }
    const hearing: Hearing = { differences: [], canFail: new Map() };
    if (this.asserting.length === 0) return { ...hearing, problem: 'no test set off a tripwire' };

    const resultOf = follower(
      migration,
      await this.run('Laying tripwires in the migrated tests', changes, tests, judge),
    );
    const moved = new Set(tests.filter(({ status }) => status === 'moved').map(({ id }) => id));
    for (const test of this.asserting) {
      const result = resultOf(test);
      const isHeard = wentRed(result) || judge.before.results.get(test)?.verdict === 'failed';
      hearing.canFail.set(test, isHeard);
      if (isHeard || result?.verdict !== 'passed' || !this.runner.sourcesOf(test).some((source) => moved.has(source)))
        continue;
      const message = { text: 'went red on a failing assertion before the move, and no longer does' };
      hearing.differences.push({ kind: 'verify-silent', test, message });
    }
    return hearing;
  }

  private async run(step: string, changes: Change[], tests: TestOutcome[], judge: Judge): Promise<Observation> {
    this.runner.isWired = true;
    const seen = await judge.probe(step, changes, tests).finally(() => (this.runner.isWired = false));
    return Array.isArray(seen) ? { results: new Map(), untied: seen } : seen;
  }
}

/** Code between the wire and the runner may reword the failure. Running out of the shortened time shows nothing. */
function wentRed(result: TestResult | undefined): boolean {
  return (
    result?.verdict === 'failed' &&
    !result.failures?.every(({ text }) => /timed out in \d+|Exceeded timeout of/.test(text))
  );
}

function isTripped(result: TestResult | undefined): boolean {
  return result?.failures?.some(({ text }) => text.includes(tripwireText)) ?? false;
}
