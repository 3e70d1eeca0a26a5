import { TestshiftError } from '../engine/errors.js';
import { escapeRegExp } from '../engine/patterns.js';

/** The user's extra `swift test` arguments, sorted by what they are for. */
export interface SwiftArguments {
  /** For both the build and the run. */
  shared: string[];
  serial: boolean;
  /** Filters name the old tests, so we apply them ourselves and follow each test to its new name. */
  isWanted(test: string): boolean;
}

/** These would make SwiftPM run something other than the migrated copy, or only half of it. */
const refused =
  /^(--(package-path|scratch-path|build-path|skip-build|test-product|list-tests|disable-(xctest|swift-testing))|-l)$/;
/** These only change how results are reported, and would hide XCTest's verdicts or replace our event stream. */
const ignored = /^--(parallel|(en|dis)able-code-coverage)$/;
const ignoredWithValue = /^--(num-workers|xunit-output|event-stream-(output-path|version))$/;

export function sortArguments(given: readonly string[]): SwiftArguments {
  const shared: string[] = [];
  const filters: RegExp[] = [];
  const skips: RegExp[] = [];
  let serial = false;
  const rest = [...given];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const [, name = argument, attached] = /^(--[\w-]+)=([^]*)$/.exec(argument) ?? [];
    const value = (): string => attached ?? rest.shift() ?? fail(`${name} needs a value.`);
    if (refused.test(name))
      fail(`--verify cannot pass ${name} to swift test: it must build and run its own copy, in full.`);
    else if (name.startsWith('-X')) shared.push(argument, value());
    else if (name === '--filter') filters.push(toPattern(value()));
    else if (name === '--skip') skips.push(toPattern(value()));
    else if (name === '--no-parallel') serial = true;
    else if (ignoredWithValue.test(name)) value();
    else if (!ignored.test(name)) shared.push(argument);
  }
  const isWanted = (test: string): boolean =>
    (filters.length === 0 || filters.some((filter) => filter.test(test))) && !skips.some((skip) => skip.test(test));
  return { shared, serial, isWanted };
}

function toPattern(source: string): RegExp {
  try {
    return source.startsWith('(?i)') ? new RegExp(source.slice(4), 'i') : new RegExp(source);
  } catch {
    return fail(`The test filter ${source} is not a regular expression.`);
  }
}

function fail(message: string): never {
  throw new TestshiftError(message);
}

/** Arguments that make `swift test` run exactly `tests` out of `all`. */
export function selectionArguments(tests: readonly string[], all: readonly string[]): string[] {
  const wanted = new Set(tests);
  const others = all.filter((test) => !wanted.has(test));
  const [flag, named] = others.length < wanted.size ? ['--skip', others] : ['--filter', tests];
  // One pattern for each suite, as SwiftPM tries every pattern on every test.
  const suites = new Map<string, string[]>();
  for (const test of named) {
    const [, suite = '', name = test] = /^(.*\/|[^.]*\.)(.*)$/.exec(test) ?? [];
    suites.set(suite, [...(suites.get(suite) ?? []), inAnySpelling(name)]);
  }
  return [...suites].flatMap(([suite, names]) => [flag, `^${inAnySpelling(suite)}\`?(${names.join('|')})\`?(\\(|$)`]);
}

/** Ids are known without their backticks, and a sentence may itself hold what separates their parts. */
function inAnySpelling(text: string): string {
  return escapeRegExp(text).replace(/\\\.|\//g, '`?$&`?');
}
