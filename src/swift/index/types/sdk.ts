// What is known of the standard library and the SDK, whose declarations cannot be read.
import { memoize, wordSet } from '../../collections.js';
import { typeTokens } from '../../syntax/written-types.js';
import { readType } from './annotations.js';
import {
  type NamedType,
  sdkName,
  sdkType,
  someType,
  substitute,
  type Substitutions,
  type SwiftType,
  UNKNOWN,
} from './type.js';

const INTEGERS = 'Int Int8 Int16 Int32 Int64 UInt UInt8 UInt16 UInt32 UInt64';
const NUMBERS = `${INTEGERS} Double Float CGFloat Decimal`;
const LISTS = 'Array ArraySlice ContiguousArray';
const COLLECTIONS = `${LISTS} Set Dictionary Range ClosedRange String Substring Data`;

export const NUMBER_TYPES = wordSet(NUMBERS);
export const COLLECTION_TYPES = wordSet(COLLECTIONS);

/** Structs and enums: nothing inherits from them, and their operators are those of their conformances. */
export const VALUE_TYPES = wordSet(`${NUMBERS} ${COLLECTIONS} Bool Character Date URL UUID CGRect CGSize CGPoint
  URLRequest URLComponents DateComponents Result Duration`);

/** Whether the type is made of those alone, and so holds no object. */
export function isOfValueTypes(type: SwiftType): boolean {
  return !someType(type, (part) => !VALUE_TYPES.has(sdkName(part) ?? ''));
}

export const ALIASES: ReadonlyMap<string, string> = new Map([
  ...['TimeInterval', 'CFTimeInterval', 'Float64', 'CLLocationDegrees', 'CLLocationDistance', 'CLLocationAccuracy'].map(
    (name) => [name, 'Double'] as const,
  ),
  ['Float32', 'Float'],
  ['CountableRange', 'Range'],
  ['CountableClosedRange', 'ClosedRange'],
]);

export const PROTOCOLS = wordSet('Any AnyObject Error Sendable Encodable Decodable Codable CustomStringConvertible');

const GENERICS: Record<string, string[]> = {
  ...Object.fromEntries(`${LISTS} Set Range ClosedRange`.split(' ').map((name) => [name, ['Element']])),
  Dictionary: ['Key', 'Value'],
  Result: ['Success', 'Failure'],
  CurrentValueSubject: ['Output', 'Failure'],
};

/**
 * Receivers, their members, and the members' type. A method ends in `()`.
 * `*` stands for every receiver that is not the project's.
 */
const MEMBERS: [receivers: string, members: string, type: string][] = [
  [COLLECTIONS, 'count', 'Int'],
  [COLLECTIONS, 'isEmpty contains() allSatisfy() elementsEqual() starts() hasPrefix() hasSuffix()', 'Bool'],
  [COLLECTIONS, 'first last first() last() min() max() randomElement() popLast() popFirst()', 'Element?'],
  [COLLECTIONS, 'sorted() shuffled()', '[Element]'],
  [COLLECTIONS, 'map() compactMap() flatMap()', '[_]'],
  [COLLECTIONS, 'enumerated()', 'EnumeratedSequence<(offset: Int, element: Element)>'],
  [`${LISTS} Set Dictionary String Data`, 'filter()', 'Self'],
  [LISTS, 'prefix() suffix() dropFirst() dropLast()', 'ArraySlice<Element>'],
  [LISTS, 'firstIndex() lastIndex()', 'Int?'],
  [LISTS, 'indices', 'Range<Int>'],
  ['Set', 'union() intersection() subtracting()', 'Self'],
  ['Dictionary', 'keys', 'Keys<Key>'],
  ['Dictionary', 'values', 'Values<Value>'],
  ['Dictionary', 'removeValue() updateValue()', 'Value?'],
  ['Range ClosedRange', 'lowerBound upperBound', 'Element'],
  ['Data', 'prefix() suffix() dropFirst() dropLast() subdata() base64EncodedData()', 'Data'],
  ['String Substring', 'lowercased() uppercased() trimmingCharacters() replacingOccurrences()', 'String'],
  ['String Substring', 'prefix() suffix() dropFirst() dropLast()', 'Substring'],
  ['String Substring', 'split()', '[Substring]'],
  ['String Substring', 'components()', '[String]'],
  ['String Substring', 'data()', 'Data?'],
  [NUMBERS, 'random() rounded() squareRoot() zero pi max min infinity nan ulpOfOne greatestFiniteMagnitude', 'Self'],
  ['Result', 'get()', 'Success'],
  ['CurrentValueSubject', 'value', 'Output'],
  ['Date', 'addingTimeInterval() now distantPast distantFuture', 'Date'],
  ['URL', 'path lastPathComponent pathExtension', 'String'],
  ['URL', 'appendingPathComponent() appendingPathExtension() deletingLastPathComponent()', 'URL'],
  ['JSONEncoder PropertyListEncoder', 'encode()', 'Data'],
  ['JSONSerialization PropertyListSerialization', 'data()', 'Data'],
  ['JSONSerialization', 'jsonObject()', 'Any'],
  [
    'UserDefaults FileManager NotificationCenter URLSession ProcessInfo DispatchQueue OperationQueue Thread RunLoop',
    'standard default shared processInfo main global()',
    'Self',
  ],
  ['UserDefaults', 'bool()', 'Bool'],
  ['UserDefaults', 'integer()', 'Int'],
  ['UserDefaults', 'double()', 'Double'],
  ['CGRect UIImage NSImage', 'size', 'CGSize'],
  ['CGRect', 'origin', 'CGPoint'],
  ['*', 'frame bounds', 'CGRect'],
  ['*', 'description debugDescription localizedDescription absoluteString uuidString base64EncodedString()', 'String'],
  ['*', 'count hashValue', 'Int'],
  ['*', 'isEmpty', 'Bool'],
  ['*', 'span mutableSpan utf8Span', 'Span'],
  ['*', 'boolValue', 'Bool'],
  ['*', 'doubleValue timeIntervalSince1970 timeIntervalSinceNow timeIntervalSince()', 'Double'],
  [
    '*',
    `width height x y dx dy minX minY midX midY maxX maxY top left bottom right leading trailing alpha alphaValue constant
     multiplier pointSize lineHeight ascender descender cornerRadius borderWidth shadowRadius lineWidth lineSpacing spacing
     scale zoomScale rowHeight`,
    'CGFloat',
  ],
];

/** Initializers that can fail, by their type and first label. */
export const FAILABLE = wordSet(`URL(string URLComponents(string URLComponents(url UUID(uuidString Data(base64Encoded
  String(data String(bytes String(validatingUTF8 TimeZone(identifier TimeZone(abbreviation TimeZone(secondsFromGMT
  Decimal(string UserDefaults(suiteName HTTPURLResponse(url UIImage(named UIImage(data UIImage(systemName`);

/** Functions whose result has the type of their arguments. */
export const SAME_TYPE_FUNCTIONS = wordSet('min max abs pow sqrt floor ceil round exp log log2 log10 sin cos tan');

/** Methods of a sequence that hand each element to a closure. */
export const ELEMENT_METHODS = wordSet('forEach map compactMap flatMap filter contains allSatisfy first firstIndex');

const rows = new Map<string, string>();
for (const [receivers, members, type] of MEMBERS)
  for (const receiver of wordSet(receivers))
    for (const member of wordSet(members)) rows.set(`${receiver}.${member}`, type);

const PARAMETER_NAMES = new Set(['Self', '_', ...Object.values(GENERICS).flat()]);

const readRow = memoize((text: string): SwiftType =>
  readType(typeTokens(text), ({ text: name }, typeArguments) =>
    PARAMETER_NAMES.has(name) ? { kind: 'parameter', name } : sdkType(name, ...typeArguments),
  ),
);

export function sdkGenerics(name: string): string[] {
  return Object.hasOwn(GENERICS, name) ? (GENERICS[name] ?? []) : [];
}

/** What a loop over a value of the type yields. */
export function elementOf(type: SwiftType): SwiftType {
  if (type.kind !== 'named' || type.declaration) return UNKNOWN;
  const [first = UNKNOWN, second = UNKNOWN] = type.arguments;
  if (type.name === 'Dictionary') return { kind: 'tuple', labels: ['key', 'value'], elements: [first, second] };
  if (type.name === 'Data') return sdkType('UInt8');
  if (type.name === 'String' || type.name === 'Substring') return sdkType('Character');
  return COLLECTION_TYPES.has(type.name) || /^(EnumeratedSequence|Keys|Values)$/.test(type.name) ? first : UNKNOWN;
}

export function sdkSubstitutions(type: NamedType): Substitutions {
  const own = sdkGenerics(type.name).map((name, at) => [name, type.arguments[at] ?? UNKNOWN] as const);
  return new Map([['Self', type], ['Element', elementOf(type)], ...own]);
}

/** `member` ends in `()` for a call. */
export function sdkMember(receiver: NamedType, member: string): SwiftType | undefined {
  const row = rows.get(`${receiver.name}.${member}`);
  return row === undefined ? undefined : substitute(readRow(row), sdkSubstitutions(receiver));
}

/** What a member of that name is in the SDK, on whichever type has it. */
export function usualSdkMember(member: string): SwiftType | undefined {
  const row = rows.get(`*.${member}`);
  return row === undefined ? undefined : readRow(row);
}

export function sdkSubscript(receiver: NamedType, index: SwiftType, labels: (string | undefined)[]): SwiftType {
  const [first = UNKNOWN, second = UNKNOWN] = receiver.arguments;
  if (receiver.name === 'Dictionary' && labels[0] === undefined)
    return labels[1] === 'default' ? second : { kind: 'optional', wrapped: second, isImplicit: false };
  if (labels.length !== 1 || labels[0] !== undefined || index.kind !== 'named') return UNKNOWN;
  const isSlice = index.name.includes('Range');
  if (receiver.name === 'Data') return isSlice ? receiver : sdkType('UInt8');
  if (!LISTS.split(' ').includes(receiver.name)) return UNKNOWN;
  return isSlice ? sdkType('ArraySlice', first) : first;
}
