// What a test file that is not parsed seems to hold.

const SUSPENDING =
  /\b(await|expectation|XCTestExpectation|addTeardownBlock|invokeTest)\b|func (tearDown|run\(\))|class func setUp|\) async\b/;

/** Whether a test in it may suspend or need the suite's trait, or it has one of the names. */
export function seemsToSuspend(text: string, names: readonly string[]): boolean {
  return SUSPENDING.test(text) || names.some((name) => text.includes(name));
}
