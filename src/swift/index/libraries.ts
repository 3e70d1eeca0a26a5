// What is known of the libraries that tests use, one row for each.
import { wordSet } from '../collections.js';

export interface Library {
  /** That of its main module. */
  name: string;
  /** The imports that bring it into a file. */
  modules: ReadonlySet<string>;
  /** What lock files and manifests call it, in lower case. */
  packages?: ReadonlySet<string>;
  /** Functions and types that report failures. A leading dot marks a method. */
  checks?: ReadonlySet<string>;
  /** The first version whose checks report to Swift Testing. Without one, they report to XCTest alone. */
  heardFrom?: string;
  /** Whether its reporting can be replaced, so that a check is also heard on a dispatch queue. */
  hasHandler?: boolean;
  /** For a check, the function with the same arguments that returns the failure instead of reporting it. */
  returnsFailure?: ReadonlyMap<string, string>;
  /** Checks that throw what they report, so that a test which lets the error out fails in any framework. */
  rethrows?: ReadonlySet<string>;
  /** Calls that spin a run loop, and have an async overload. */
  polls?: ReadonlySet<string>;
  /** Calls that spin a run loop until their argument has a value, and the argument's async method that replaces them. */
  unwraps?: { calls: ReadonlySet<string>; method: string; from: string };
  /** Calls that spin a run loop unless they are awaited already. */
  spins?: ReadonlySet<string>;
  /** Names that could be taken for XCTest's or for checks, and are neither. */
  harmless?: ReadonlySet<string>;
  /** Its types that have the name of one in Swift Testing. */
  clashes?: ReadonlySet<string>;
}

const LIBRARIES: readonly Library[] = [
  {
    name: 'Nimble',
    modules: wordSet('Nimble'),
    packages: wordSet('nimble'),
    checks: wordSet(`expect expects expecta fail require requires requirea requireFail unwrap unwraps unwrapa waitUntil
      pollUnwrap pollUnwraps pollUnwrapa`),
    heardFrom: '13.5.0',
    hasHandler: true,
    polls: wordSet('waitUntil .toEventually .toEventuallyNot .toNotEventually .toNever .neverTo .toAlways .alwaysTo'),
    spins: wordSet('pollUnwrap pollUnwraps'),
    clashes: wordSet('Expectation SourceLocation'),
  },
  {
    name: 'SnapshotTesting',
    modules: wordSet('SnapshotTesting InlineSnapshotTesting'),
    packages: wordSet('swift-snapshot-testing snapshottesting'),
    checks: wordSet('assertSnapshot assertSnapshots assertInlineSnapshot'),
    heardFrom: '1.17.0',
    returnsFailure: new Map([['assertSnapshot', 'verifySnapshot']]),
    harmless: wordSet('verifySnapshot withSnapshotTesting'),
  },
  {
    name: 'MacroTesting',
    modules: wordSet('MacroTesting'),
    packages: wordSet('swift-macro-testing'),
    checks: wordSet('assertMacro'),
    heardFrom: '0.5.0',
  },
  {
    name: 'CustomDump',
    modules: wordSet('CustomDump ComposableArchitecture'),
    packages: wordSet('swift-custom-dump'),
    checks: wordSet('expectNoDifference expectDifference XCTAssertNoDifference XCTAssertDifference'),
    heardFrom: '1.3.1',
  },
  {
    name: 'IssueReporting',
    modules: wordSet('IssueReporting XCTestDynamicOverlay ComposableArchitecture'),
    packages: wordSet('swift-issue-reporting xctest-dynamic-overlay'),
    checks: wordSet('reportIssue unimplemented withExpectedIssue'),
    heardFrom: '1.2.0',
  },
  {
    name: 'ComposableArchitecture',
    modules: wordSet('ComposableArchitecture'),
    packages: wordSet('swift-composable-architecture'),
    checks: wordSet('TestStore TestStoreOf XCTAssertNoDifference XCTAssertDifference'),
    heardFrom: '1.12.0',
    harmless: wordSet('withDependencies withMainSerialExecutor'),
  },
  {
    name: 'XCTVapor',
    modules: wordSet('XCTVapor'),
    checks: wordSet('XCTAssertContent XCTAssertContains XCTAssertEqualJSON .test .sendRequest'),
    rethrows: wordSet('.test .sendRequest'),
    harmless: wordSet('XCTHTTPRequest XCTHTTPResponse XCTApplicationTester'),
  },
  {
    name: 'PromiseKit',
    modules: wordSet('PromiseKit'),
    packages: wordSet('promisekit'),
    unwraps: { calls: wordSet('hang'), method: 'async', from: '6.18.0' },
    harmless: wordSet('firstly when after race'),
  },
  {
    name: 'OHHTTPStubs',
    modules: wordSet('OHHTTPStubs OHHTTPStubsSwift'),
    harmless: wordSet('stub fixture'),
  },
  {
    name: 'NIO',
    modules: wordSet('NIO NIOCore NIOEmbedded NIOPosix NIOHTTP1 NIOConcurrencyHelpers NIOTestUtils'),
    harmless: wordSet('.assertInEventLoop .assertNotInEventLoop .assertSuccess .assertFailure'),
  },
];

const NAMES = new Set(
  LIBRARIES.flatMap(({ checks, polls, unwraps, spins, harmless }) =>
    [checks, polls, unwraps?.calls, spins, harmless].flatMap((names) => [...(names ?? [])]),
  ).map((name) => name.replace('.', '')),
);

export function isLibraryWord(word: string): boolean {
  return NAMES.has(word);
}

export function librariesAmong(modules: readonly string[]): Library[] {
  return LIBRARIES.filter((library) => modules.some((module) => library.modules.has(module)));
}

/** Whether a copy of the module inside a project is read by its row, and not followed and rewritten as a helper. */
export function isKnownLibrary(module: string): boolean {
  return librariesAmong([module]).some(({ checks, unwraps }) => checks ?? unwraps);
}
