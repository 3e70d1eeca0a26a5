// The names of XCTest, Swift Testing, the standard library and the system.
import { wordSet } from '../collections.js';

/** Each assertion by what follows `XCT`, with the number of operands before its message. */
export const ASSERTIONS = {
  Assert: 1,
  AssertTrue: 1,
  AssertFalse: 1,
  AssertNil: 1,
  AssertNotNil: 1,
  AssertEqual: 2,
  AssertNotEqual: 2,
  AssertIdentical: 2,
  AssertNotIdentical: 2,
  AssertLessThan: 2,
  AssertLessThanOrEqual: 2,
  AssertGreaterThan: 2,
  AssertGreaterThanOrEqual: 2,
  AssertThrowsError: 1,
  AssertNoThrow: 1,
  Unwrap: 1,
  Fail: 0,
} as const;

export type AssertionName = keyof typeof ASSERTIONS;

/** The prefix of the support functions that report to both frameworks, as in `dualAssertEqual`. */
export const DUAL = 'dual';

const ASSERTION_WORDS = new Map(
  (Object.keys(ASSERTIONS) as AssertionName[]).flatMap((name) =>
    ['XCT', DUAL].map((prefix) => [prefix + name, name] as const),
  ),
);

export function assertionNamed(word: string): AssertionName | undefined {
  return ASSERTION_WORDS.get(word);
}

export const MEASURING = wordSet('measure measureMetrics startMeasuring stopMeasuring');

/** Members of XCTestCase and NSObject that a suite no longer has. */
export const CASE_MEMBERS = wordSet(`name testRun testRunClass testCaseCount defaultTestSuite invokeTest invocation run
  perform record recordFailure executionTimeAllowance addUIInterruptionMonitor removeUIInterruptionMonitor
  keyValueObservingExpectation description debugDescription classForCoder className addObserver removeObserver
  setValue observe performSelector hash setUp tearDown setUpWithError tearDownWithError`);

export const CASE_METHODS = wordSet(
  'expectation wait waitForExpectations fulfillment addTeardownBlock continueAfterFailure add',
);

/** What `import Testing` brings into a file. */
export const TESTING_NAMES =
  wordSet(`Test Suite Tag Issue Comment Trait TestTrait SuiteTrait Bug Confirmation Expectation
  SourceLocation Attachment Attachable ConditionTrait TimeLimitTrait ParallelizationTrait TestScoping ExitTest ExitStatus`);

export const UI_FRAMEWORKS = wordSet('UIKit AppKit Cocoa SwiftUI WebKit WatchKit MapKit SpriteKit SceneKit');

export const SYSTEM_MODULES =
  wordSet(`Swift XCTest Testing Foundation FoundationNetworking FoundationXML FoundationEssentials
  Dispatch Darwin Glibc Musl Bionic Android WinSDK ucrt CRT WASILibc ObjectiveC CoreFoundation CoreGraphics CoreData
  CoreLocation CoreImage CoreMedia CoreText Combine Security CryptoKit Network SQLite3 os OSLog Observation Synchronization
  _Concurrency System simd QuartzCore AVFoundation StoreKit StoreKitTest SwiftData RegexBuilder Accelerate ActivityKit
  AppIntents AuthenticationServices CallKit CarPlay CloudKit CommonCrypto Contacts CoreBluetooth CoreMotion CoreNFC
  CoreServices EventKit HealthKit ImageIO Intents LocalAuthentication MediaPlayer Metal MobileCoreServices PassKit Photos
  PushKit SafariServices SystemConfiguration UniformTypeIdentifiers UserNotifications Vision WatchConnectivity WidgetKit
  ${[...UI_FRAMEWORKS].join(' ')}`);

/** Standard library types, and generic parameters by their usual names: none needs Foundation. */
export const STANDARD_TYPES =
  wordSet(`Self Any AnyObject AnyClass AnyHashable Void Never Bool Int Int8 Int16 Int32 Int64 UInt
  UInt8 UInt16 UInt32 UInt64 Float Float32 Float64 Double String Substring StaticString Character Unicode UnicodeScalar UTF8
  UTF16 Array ArraySlice ContiguousArray Dictionary Set Optional Result Range ClosedRange Error Equatable Hashable Hasher
  Comparable Identifiable Codable Encodable Decodable Encoder Decoder CodingKey DecodingError EncodingError CaseIterable
  RawRepresentable OptionSet Sendable Sequence Collection IteratorProtocol AnySequence AnyIterator CustomStringConvertible
  CustomDebugStringConvertible ExpressibleByStringLiteral KeyPath WritableKeyPath ObjectIdentifier Mirror MemoryLayout Task
  MainActor CancellationError AsyncStream AsyncThrowingStream AsyncSequence Duration ContinuousClock CommandLine Swift Element
  Numeric BinaryInteger FixedWidthInteger FloatingPoint RawValue Type Protocol`);

/** Types whose values are Sendable and hold no shared state. */
export const PLAIN_VALUE_TYPES =
  wordSet(`Bool Int Int8 Int16 Int32 Int64 UInt UInt8 UInt16 UInt32 UInt64 Float Double String
  Substring Character Array Dictionary Set Optional Range ClosedRange Data Date URL UUID Decimal TimeInterval CGFloat`);

/** Beside the plain value types: those of which a constant never changes. */
export const IMMUTABLE_TYPES = wordSet(`StaticString Unicode Scalar UnicodeScalar Encoding ObjectIdentifier Never Void
  CharacterSet Locale TimeZone Calendar IndexPath IndexSet DateInterval URLQueryItem NSRange NSRegularExpression NSNull
  KeyPath WritableKeyPath CodingUserInfoKey Name Bundle DispatchTimeInterval`);

/** Classes of the system whose plain initializers cannot fail. */
export const SYSTEM_CLASSES = wordSet(`JSONDecoder JSONEncoder PropertyListDecoder PropertyListEncoder DateFormatter
  NumberFormatter ISO8601DateFormatter NotificationCenter DispatchQueue DispatchGroup OperationQueue NSLock NSObject`);

export const STANDARD_FUNCTIONS =
  wordSet(`print debugPrint dump min max abs zip stride sequence swap type repeatElement assert
  assertionFailure precondition preconditionFailure fatalError withExtendedLifetime withUnsafeBytes withUnsafePointer
  withUnsafeMutablePointer withUnsafeMutableBytes withCheckedContinuation withCheckedThrowingContinuation withTaskGroup
  withThrowingTaskGroup unsafeBitCast numericCast isKnownUniquelyReferenced readLine`);

/** The other free functions of the system that tests call: C's, the runtime's, and the `with…` family. */
export const SYSTEM_FUNCTION = new RegExp(
  `^(with(Unsafe|Checked|Task|Throwing|Discarding|out|Observation|Animation|Transaction|VaList|Known)\\w*|\\w+_\\w+|${[
    ...wordSet(`
  autoreleasepool dispatchPrecondition confirmation transcode all any u?sleep nanosleep (un)?setenv getenv getpid exit abort
  [mc]alloc realloc free mem(cpy|set|cmp|move) str(len|cmp|dup|error) f?open f?close f?read f?write fflush fputs unlink pipe
  dup2 chmod mkdir socket time signal kill s?rand(om|48)? drand48 arc4random l?round floor ceil trunc fabs fmod pow sqrt exp
  log(2|10)? a?(sin|cos|tan)h? atan2 hypot (hton|ntoh)[sl] unsafeDowncast`),
  ].join('|')})$`,
);

/** The keywords that brackets can follow. */
export const KEYWORDS =
  wordSet(`if guard while switch for in return try await else do catch defer repeat case let var init get set throws async
  private fileprivate internal public package subscript where throw deinit didSet willSet is as any some self super
  nonisolated unowned inout default func`);

/** Members that Foundation adds to standard library types. */
export const FOUNDATION_MEMBERS = wordSet(`components trimmingCharacters replacingOccurrences data range ranges
  localizedDescription capitalized padding appending addingPercentEncoding removingPercentEncoding caseInsensitiveCompare
  localizedCaseInsensitiveContains localizedStandardContains compare formatted rangeOfCharacter replacingCharacters folding
  lengthOfBytes cString write enumerateLines contains format encoding contentsOf contentsOfFile substring
  precomposedStringWithCanonicalMapping decomposedStringWithCanonicalMapping`);

export const MUTATING_METHODS =
  wordSet(`append insert remove removeAll removeFirst removeLast removeValue removeSubrange popLast
  popFirst updateValue update merge sort reverse shuffle swapAt toggle negate next replaceSubrange reserveCapacity formUnion
  formIntersection subtract formSymmetricDifference round partition store write take read replace trimPrefix resetBytes
  withUnsafeMutableBytes withUnsafeMutableBufferPointer withUTF8 combine addTimeInterval appendPathComponent
  deleteLastPathComponent appendPathExtension deletePathExtension setValue addValue setResourceValues encode decode`);

/** Members of the standard library and Foundation that neither change their receiver nor throw. */
export const READING_METHODS = wordSet(`contains hasPrefix hasSuffix starts elementsEqual allSatisfy isMultiple isSubset
  isSuperset isDisjoint overlaps first last min max map flatMap compactMap filter reduce forEach sorted reversed joined split
  prefix suffix dropFirst dropLast enumerated firstIndex lastIndex index lowercased uppercased components data range
  trimmingCharacters replacingOccurrences appendingPathComponent addingTimeInterval isEqual isEqualToDate fileExists
  url path string date object value randomElement cachedResponse dataTask`);

/** Initializers that never throw, unless they read a file. */
export const PLAIN_INITIALIZERS =
  wordSet(`${[...PLAIN_VALUE_TYPES].join(' ')} URLComponents TimeZone HTTPURLResponse UserDefaults
  UIImage NSImage Bundle UnicodeScalar InputStream OutputStream`);
