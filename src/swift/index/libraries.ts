// What is known of the libraries that tests use, one row for each.
import { memoize, wordSet } from '../collections.js';

/** What a name of a library does. In a row, a leading dot marks a method. */
export type Role =
  /** Reports failures. */
  | 'checks'
  /** A check that throws what it reports, so that a test which lets the error out fails in any framework. */
  | 'rethrows'
  /** Spins a run loop, and has an async overload. */
  | 'polls'
  /** A poll that first runs its closure, on the main queue. */
  | 'startsAction'
  /** Spins a run loop unless it is awaited already. */
  | 'spins'
  /** Spins a run loop until its argument has a value. */
  | 'unwraps'
  /** Could be taken for XCTest's or for a check, and is neither. */
  | 'harmless'
  /** A type that has the name of one in Swift Testing. */
  | 'clashes'
  /** A type whose values are Sendable. */
  | 'values'
  /** Calls its closure before it returns. */
  | 'runsInPlace'
  /** Runs its closure under other settings, and has an async overload. */
  | 'scopes'
  /** Takes a closure that returns nothing. */
  | 'takesVoid'
  /** Names files on disk after the running test. */
  | 'namesFiles'
  /** Runs its closure, and returns something if that traps. */
  | 'catchesTrap'
  /** A matcher that holds if the expression traps. */
  | 'matchesTrap';

export interface Library {
  /** That of its main module. */
  name: string;
  /** The imports that bring it into a file. */
  modules: string;
  /** What lock files and manifests call it, in lower case. */
  packages?: string;
  names: Partial<Record<Role, string>>;
  /** The first version whose checks report to Swift Testing. Without one, they report to XCTest alone. */
  heardFrom?: string;
  /** The product that a test target has to link for that, off Apple's platforms. */
  heardThrough?: string;
  /** Whether it fails the running test from the code under test, without a check being named there. */
  reportsUnasked?: boolean;
  /** The generated trait that makes its checks heard on a dispatch queue too. */
  queueTrait?: string;
  /** Code that fails a test through the library with the text `tripwire`, which `try testshiftThrow(tripwire)` throws. */
  failsWith?: (check: string, firstOperand: string | undefined) => string;
  /** For a check, the function with the same arguments that returns the failure instead of reporting it. */
  returnsFailure?: ReadonlyMap<string, string>;
  /** What is awaited in place of a call that unwraps: a method of its argument, or before `from` a generated function. */
  awaits?: { method: string; from: string; standIn: string };
}

const TEST_SUPPORT = 'IssueReportingTestSupport';

const THROWN = 'try testshiftThrow(tripwire)';

const LIBRARIES: readonly Library[] = [
  {
    name: 'Nimble',
    modules: 'Nimble',
    packages: 'nimble',
    names: {
      checks: `expect expects expecta fail require requires requirea requireFail unwrap unwraps unwrapa waitUntil
        pollUnwrap pollUnwraps pollUnwrapa`,
      polls: 'waitUntil .toEventually .toEventuallyNot .toNotEventually .toNever .neverTo .toAlways .alwaysTo',
      startsAction: 'waitUntil',
      spins: 'pollUnwrap pollUnwraps',
      clashes: 'Expectation SourceLocation',
      values: 'FileString',
      runsInPlace: 'expect waitUntil',
      matchesTrap: 'throwAssertion',
    },
    heardFrom: '13.5.0',
    failsWith: () => 'Nimble.fail(tripwire)',
    queueTrait: 'NimbleOnQueues',
  },
  {
    name: 'SnapshotTesting',
    modules: 'SnapshotTesting InlineSnapshotTesting',
    packages: 'swift-snapshot-testing snapshottesting',
    names: {
      checks: 'assertSnapshot assertSnapshots assertInlineSnapshot',
      harmless: 'verifySnapshot withSnapshotTesting',
      scopes: 'withSnapshotTesting',
      namesFiles: 'assertSnapshot assertSnapshots assertInlineSnapshot verifySnapshot',
    },
    heardFrom: '1.17.0',
    failsWith: () => `assertSnapshot(of: ${THROWN}, as: .lines, named: "tripwire")`,
    returnsFailure: new Map([['assertSnapshot', 'verifySnapshot']]),
  },
  {
    name: 'MacroTesting',
    modules: 'MacroTesting',
    packages: 'swift-macro-testing',
    names: { checks: 'assertMacro', scopes: 'withMacroTesting' },
    heardFrom: '0.5.0',
    failsWith: (_, macros) => `assertMacro(${macros ? `${macros}, ` : ''}of: { ${THROWN} })`,
  },
  {
    name: 'CustomDump',
    modules: 'CustomDump ComposableArchitecture',
    packages: 'swift-custom-dump',
    names: { checks: 'expectNoDifference expectDifference XCTAssertNoDifference XCTAssertDifference' },
    heardFrom: '1.3.1',
    failsWith: (name) => `${name.replace(/(No)?Difference/, 'NoDifference')}(${THROWN}, "")`,
    heardThrough: TEST_SUPPORT,
  },
  {
    name: 'IssueReporting',
    modules: 'IssueReporting XCTestDynamicOverlay ComposableArchitecture',
    packages: 'swift-issue-reporting xctest-dynamic-overlay',
    names: {
      checks: 'reportIssue unimplemented withExpectedIssue',
      scopes: 'withIssueReporters',
    },
    heardFrom: '1.2.0',
    failsWith: () => 'reportIssue(tripwire)',
    heardThrough: TEST_SUPPORT,
  },
  {
    name: 'ComposableArchitecture',
    modules: 'ComposableArchitecture',
    packages: 'swift-composable-architecture',
    names: { checks: 'TestStore TestStoreOf XCTAssertNoDifference XCTAssertDifference' },
    heardFrom: '1.12.0',
    failsWith: () => 'reportIssue(tripwire)',
    reportsUnasked: true,
    heardThrough: TEST_SUPPORT,
  },
  {
    name: 'Dependencies',
    modules: 'Dependencies ComposableArchitecture',
    names: { harmless: 'withDependencies withMainSerialExecutor', scopes: 'withDependencies withMainSerialExecutor' },
    reportsUnasked: true,
    heardThrough: TEST_SUPPORT,
  },
  {
    name: 'XCTVapor',
    modules: 'XCTVapor',
    names: {
      checks: 'XCTAssertContent XCTAssertContains XCTAssertEqualJSON .test .sendRequest',
      rethrows: '.test .sendRequest',
      harmless: 'XCTHTTPRequest XCTHTTPResponse XCTApplicationTester',
    },
  },
  {
    name: 'PromiseKit',
    modules: 'PromiseKit',
    packages: 'promisekit',
    names: { unwraps: 'hang', harmless: 'firstly when after race', takesVoid: '.done .catch .ensure .finally' },
    // Before that version, the method never returns from a promise that is cancelled.
    awaits: { method: 'async', from: '8.1.2', standIn: 'settledValue' },
  },
  { name: 'CwlPreconditionTesting', modules: '', names: { catchesTrap: 'catchBadInstruction' } },
  { name: 'OHHTTPStubs', modules: 'OHHTTPStubs OHHTTPStubsSwift', names: { harmless: 'stub fixture' } },
  {
    name: 'NIO',
    modules: 'NIO NIOCore NIOEmbedded NIOPosix NIOHTTP1 NIOConcurrencyHelpers NIOTestUtils',
    names: {
      harmless: '.assertInEventLoop .assertNotInEventLoop .assertSuccess .assertFailure',
      takesVoid: '.whenSuccess .whenFailure .whenComplete',
    },
  },
];

const wordsOf = memoize((words: string | undefined): ReadonlySet<string> => (words ? wordSet(words) : new Set()));

export function namesOf({ names }: Library, role: Role): ReadonlySet<string> {
  return wordsOf(names[role]);
}

export function hasRole(library: Library, role: Role, name: string): boolean {
  return namesOf(library, role).has(name);
}

/** The names that have the role in any library, without the dot of a method. */
export const libraryNames = memoize(
  (role: Role): ReadonlySet<string> =>
    new Set(LIBRARIES.flatMap(({ names }) => [...wordsOf(names[role]?.replaceAll('.', ''))])),
);

export function librariesAmong(modules: readonly string[]): Library[] {
  return LIBRARIES.filter((library) => modules.some((module) => wordsOf(library.modules).has(module)));
}

/** Whether a copy of the module inside a project is read by its row, and not followed and rewritten as a helper. */
export function isKnownLibrary(module: string): boolean {
  return librariesAmong([module]).some(({ names }) => names.checks ?? names.unwraps);
}
