// What a file that is not parsed seems to say about suspending.

const SUSPENDING =
  /\b(await|expectation|XCTestExpectation|addTeardownBlock|invokeTest)\b|func (tearDown|run\(\))|class func setUp|\) async\b/;

/** Whether a test in it may suspend or need the suite's trait, or it has one of the names. */
export function seemsToSuspend(text: string, names: readonly string[]): boolean {
  return SUSPENDING.test(text) || names.some((name) => text.includes(name));
}

/** The functions that seem to have `async` in their signature, as their own effect or that of a closure they take. */
export function skimAsyncSignatures(text: string): { name: string; offset: number }[] {
  if (!text.includes('async')) return [];
  return Array.from(text.matchAll(/\bfunc (\w+)(?=[^{}]{0,400}\basync\b)/g), ({ 1: name = '', index }) => ({
    name,
    offset: index,
  }));
}
