// What the standard library and the SDK may do. Whatever is not listed here is unknown.
import { wordSet } from '../collections.js';
import { NUMBER_TYPES, SAME_TYPE_FUNCTIONS, VALUE_TYPES } from './types/sdk.js';
import { assertionNamed, CASE_METHODS, IMMUTABLE_TYPES, STANDARD_FUNCTIONS, STANDARD_TYPES } from './vocabulary.js';

export type EffectKind =
  | 'suspends'
  /** Holds its thread until other work is done, or time has passed. */
  | 'blocks'
  /** Leaves work to a task, a queue, a thread or a run loop. */
  | 'schedules'
  /** Asks which thread or queue it is on, or needs its run loop. */
  | 'needs-thread'
  | 'main-actor'
  /** A global, a static, a singleton, files, defaults or the environment. */
  | 'reads-shared'
  | 'writes-shared'
  /** Sets a property of an object. */
  | 'changes-object'
  /** Calls a closure that a property holds. What a closure does is counted where it is written. */
  | 'calls-stored'
  /** Gives another value each time, as the clock and chance do. */
  | 'varies'
  /** Uses the generated support code, which is cut out of the files that the index reads. */
  | 'support'
  | 'unknown';

export interface SdkEffects {
  kinds: EffectKind[];
  /** The shared state, in words. */
  state?: string;
}

const FILES = 'the file system';
const ENVIRONMENT = 'the environment';

/** `Type.member:undefined` has no first label. `Type` is for all its members that no `Type.member` names. `*` is any receiver, and no receiver is a free function. */
const ROWS: [names: string, kinds: EffectKind[], state?: string][] = [
  [
    `Task DispatchQueue DispatchSource OperationQueue Thread NotificationQueue *.async *.asyncAfter *.addOperation *.addTask
    *.notify .withTaskGroup .withThrowingTaskGroup .withDiscardingTaskGroup`,
    ['schedules'],
  ],
  [
    `Task.sleep Task.yield Task.isCancelled Task.checkCancellation Task.value Task.result Task.cancel DispatchQueue.init
    DispatchQueue.global DispatchQueue.label OperationQueue.init`,
    [],
  ],
  [
    `*.wait *.waitUntilAllOperationsAreFinished *.waitUntilFinished *.waitUntilExit Thread.sleep .sleep .usleep .nanosleep
    DispatchQueue.sync .pthread_cond_wait .pthread_join`,
    ['blocks'],
  ],
  ['*.addOperations *.concurrentPerform', ['blocks', 'schedules']],
  ['XCTestCase.wait XCTWaiter.wait', []],
  [
    `*.isMainThread Thread.current Thread.main OperationQueue.current *.getSpecific *.assumeIsolated *.preconditionIsolated
    *.assertIsolated .dispatchPrecondition .pthread_main_np .pthread_self`,
    ['needs-thread'],
  ],
  ['RunLoop Timer .CFRunLoopRun .CFRunLoopRunInMode', ['needs-thread', 'schedules']],
  ['MainActor', ['main-actor', 'schedules']],
  ['DispatchQueue.main OperationQueue.main', ['main-actor']],
  ['URLSession', ['schedules', 'writes-shared'], 'URLSession'],
  [
    'FileManager FileHandle OutputStream.toFileAtPath *.write:to *.write:toFile .fopen .unlink .mkdir .chmod .chdir',
    ['writes-shared'],
    FILES,
  ],
  [
    `FileManager.default FileManager.fileExists FileManager.contents FileManager.contentsOfDirectory FileManager.attributesOfItem
    FileManager.enumerator FileManager.currentDirectoryPath *.init:contentsOf *.init:contentsOfFile *.init:fileAtPath
    InputStream.init:url`,
    ['reads-shared'],
    FILES,
  ],
  ['FileManager.temporaryDirectory', []],
  ['UserDefaults', ['writes-shared'], 'UserDefaults'],
  ['NotificationCenter.default', ['writes-shared'], 'NotificationCenter.default'],
  ['HTTPCookieStorage URLCache URLCredentialStorage URLProtocol', ['writes-shared'], 'the URL loading system'],
  ['.setenv .unsetenv .putenv NSTimeZone', ['writes-shared'], ENVIRONMENT],
  ['.getenv ProcessInfo.environment CommandLine TimeZone.current', ['reads-shared'], ENVIRONMENT],
  [
    `Date.init:undefined Date.init:timeIntervalSinceNow Date.now UUID.init:undefined *.timeIntervalSinceNow *.random
    *.randomElement *.shuffled DispatchTime.now Locale.current Calendar.current *.autoupdatingCurrent .arc4random
    .arc4random_uniform`,
    ['varies'],
  ],
];

const rows = new Map(
  ROWS.flatMap(([names, kinds, state]) => [...wordSet(names)].map((name) => [name, { kinds, state }])),
);

const NONE: SdkEffects = { kinds: [] };

/** Types that touch nothing but their own value, the rows aside. */
const PLAIN_TYPES = wordSet(`JSONDecoder JSONEncoder JSONSerialization PropertyListDecoder PropertyListEncoder
  PropertyListSerialization DateFormatter NumberFormatter ISO8601DateFormatter Scanner NSObject NSNumber NSString NSArray
  NSDictionary NSData NSDate NSMutableString NSMutableArray NSMutableDictionary NSMutableData NSError NSLock NSRecursiveLock
  NSCondition NSConditionLock DispatchSemaphore DispatchGroup DispatchWorkItem DispatchTime DispatchTimeInterval Mutex
  NotificationCenter Notification Bundle ProcessInfo InputStream OutputStream HTTPURLResponse URLResponse URLError CocoaError
  LocalizedError CustomNSError PartialRange EnumeratedSequence Keys Values Slice AnyCollection CollectionOfOne
  BidirectionalCollection RandomAccessCollection MutableCollection RangeReplaceableCollection StringProtocol SetAlgebra
  SignedInteger UnsignedInteger BinaryFloatingPoint Strideable LosslessStringConvertible TextOutputStream
  KeyedDecodingContainer KeyedEncodingContainer UnkeyedDecodingContainer UnkeyedEncodingContainer CodingUserInfoKey
  SingleValueDecodingContainer SingleValueEncodingContainer KeyValuePairs DefaultStringInterpolation Regex Unmanaged
  CheckedContinuation UnsafeContinuation SystemRandomNumberGenerator RandomNumberGenerator CustomReflectable
  Index Indices Iterator SubSequence UTF8View UTF16View UnicodeScalarView OperatingSystemVersion
  StringInterpolationProtocol AsyncIteratorProtocol TaskLocal Issue SourceLocation Comment Confirmation Test Foundation
  CLLocationCoordinate2D CLLocation URLError.Code EncodingError.Context DecodingError.Context`);

/** Their families are too large to list. */
const PLAIN_PREFIXES = ['Unsafe', 'ExpressibleBy', 'XCT', 'Lazy'];

const PLAIN_FUNCTIONS =
  wordSet(`NSTemporaryDirectory NSLocalizedString NSMakeRange NSStringFromClass NSLog autoreleasepool
  confirmation withKnownIssue memcpy memcmp memset memmove strlen strcmp fabs fmod trunc lround atan atan2 asin acos hypot
  unsafeDowncast transcode withoutActuallyEscaping withTaskCancellationHandler arc4random arc4random_uniform malloc free
  pthread_mutex_init pthread_mutex_lock pthread_mutex_unlock pthread_mutex_destroy pthread_mutexattr_init
  pthread_mutexattr_settype pthread_mutexattr_destroy pthread_rwlock_init pthread_rwlock_rdlock pthread_rwlock_wrlock
  pthread_rwlock_unlock pthread_rwlock_destroy`);

/** Modules that start no work of their own accord, and have no calls that belong to the main thread. */
export const QUIET_MODULES =
  wordSet(`Swift Foundation FoundationEssentials FoundationXML CoreFoundation CoreGraphics Dispatch
  XCTest Testing Darwin Glibc Musl Bionic Android WinSDK ucrt CRT WASILibc RegexBuilder Synchronization _Concurrency`);

/** They have called their closure, if at all, when they return. */
export const RUNS_IN_PLACE = wordSet(`forEach map flatMap compactMap mapValues compactMapValues mapError filter reduce
  contains allSatisfy first last firstIndex lastIndex sort sorted min max prefix drop split removeAll sync withLock
  autoreleasepool withExtendedLifetime withUnsafeBytes withUnsafeMutableBytes withUnsafePointer withUnsafeBufferPointer
  withUnsafeMutablePointer withUnsafeMutableBufferPointer withCString withValue withCheckedContinuation Result
  withCheckedThrowingContinuation withKnownIssue confirmation #expect #require XCTAssertThrowsError XCTExpectFailure
  runActivity`);

function isPlainType(path: string): boolean {
  // What is nested in a plain type is plain.
  const name = path.split('.')[0] ?? path;
  const lists = [PLAIN_TYPES, STANDARD_TYPES, VALUE_TYPES, NUMBER_TYPES, IMMUTABLE_TYPES];
  return lists.some((list) => list.has(name)) || PLAIN_PREFIXES.some((prefix) => name.startsWith(prefix));
}

/** For a member of an outside type, or of an unknown one. Nothing where that is unknown. */
export function memberEffects(type: string | undefined, member: string, label?: string): SdkEffects | undefined {
  const keys = [`${type}.${member}:${label}`, `${type}.${member}`, `*.${member}:${label}`, `*.${member}`, type ?? ''];
  for (const key of keys) if (rows.has(key)) return rows.get(key);
  return type !== undefined && isPlainType(type) ? NONE : undefined;
}

export function functionEffects(name: string): SdkEffects | undefined {
  const lists = [PLAIN_FUNCTIONS, STANDARD_FUNCTIONS, SAME_TYPE_FUNCTIONS, CASE_METHODS];
  const isPlain =
    lists.some((list) => list.has(name)) ||
    name.startsWith('XCT') ||
    name.startsWith('withUnsafe') ||
    assertionNamed(name);
  return rows.get(`.${name}`) ?? (isPlain ? NONE : undefined);
}
