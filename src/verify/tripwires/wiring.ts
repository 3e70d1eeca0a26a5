// Writes tripwires into Swift text, and knows their failures again. No line of the text moves.
import MagicString from 'magic-string';
import type { Change } from '../../engine/language.js';
import { groupBy } from '../../swift/collections.js';
import { TESTING_NAMES } from '../../swift/index/vocabulary.js';
import { forEachName } from '../../swift/syntax/offers.js';
import type { SourceFile } from '../../swift/syntax/source.js';
import type { Message } from '../runner.js';
import type { Framework, Site } from './sites.js';

/**
 * A wire reports a failure the way its site would. A witness tells the other framework that the site was reached, so
 * a test that hears only the witness has an assertion that it cannot hear.
 */
export interface Wire {
  site: Site;
  signals: Partial<Record<Framework | 'library', 'tripwire' | 'witness'>>;
}

/** A wire is known by its index. */
export function layWires(wires: readonly Wire[]): Change[] {
  const numbered = wires
    .map((wire, number) => ({ ...wire, number }))
    .filter(({ signals }) => signals.xctest ?? signals.testing ?? signals.library);
  return [...groupBy(numbered, ({ site }) => site.file)].map(([file, own]) => {
    const text = new MagicString(file.text);
    const frameworks = (['xctest', 'testing'] as const).filter((one) => own.some(({ signals }) => signals[one]));
    for (const { site, signals, number } of own) {
      const messages =
        ([...frameworks, 'library'] as const)
          .map((one) => (signals[one] ? `, ${one}: "testshift ${signals[one]} ${number}"` : ''))
          .join('') + (signals.library ? `, through: { tripwire in ${site.library?.failure} }` : '');
      if (typeof site.at === 'number')
        text.appendLeft(site.at, `testshiftTrip(()${messages}); ${site.needsReturn ? 'return ' : ''}`);
      else text.appendRight(site.at.start, 'testshiftTrip(').prependLeft(site.at.end, `${messages})`);
    }
    return { path: file.path, text: `${text.toString()}\n${tripFunction(file, frameworks)}` };
  });
}

/** The wires whose own failure, and whose witness, are among these. */
export function readSignals(failures: readonly Message[] = []): Record<'tripwire' | 'witness', Set<number>> {
  const signals = { tripwire: new Set<number>(), witness: new Set<number>() };
  for (const [, kind, number] of failures.flatMap(({ text }) => [
    ...text.matchAll(/testshift (tripwire|witness) (\d+)/g),
  ])) {
    signals[kind as keyof typeof signals].add(Number(number));
  }
  return signals;
}

/** Importing Testing could make the file's own `Tag` or `Issue` ambiguous, and a UI test target cannot do it at all. */
export function canImportTesting(file: SourceFile): boolean {
  if (file.importedModules.includes('Testing')) return true;
  let isFree = true;
  forEachName(file.text, (name) => void (isFree &&= !TESTING_NAMES.has(name) && !name.startsWith('XCUI')));
  return isFree;
}

/**
 * Each file gets its own, as a build may list its files one by one. An assertion in a long loop must not flood the
 * run, so a wire soon rests: for each test under Swift Testing, and elsewhere for all but every thousandth time.
 */
function tripFunction(file: SourceFile, frameworks: Framework[]): string {
  const [usesXCTest, usesTesting] = [frameworks.includes('xctest'), frameworks.includes('testing')];
  const imported = (module: string, declaration: string): string =>
    file.imports.some(({ name, conditions }) => name === module && conditions.length === 0)
      ? ''
      : `#if canImport(${module})\nimport ${declaration}\n#endif`;
  const where = (isUsed: boolean, module: string, code: string): string =>
    isUsed ? `#if canImport(${module})\n${code}\n#endif` : '';
  return String.raw`
${imported('Foundation', 'class Foundation.NSLock')}
${imported('Foundation', 'class Foundation.NSError')}
${usesXCTest ? imported('XCTest', 'func XCTest.XCTFail') : ''}
${usesTesting ? imported('Testing', 'Testing') : ''}

private enum TestshiftTrips {
    nonisolated(unsafe) static var lock = NSLock()
    nonisolated(unsafe) static var counts: [String: Int] = [:]
}

nonisolated private func testshiftThrow(_ text: String) throws -> String {
    throw NSError(domain: text, code: 0, userInfo: ["NSLocalizedDescription": text])
}

@discardableResult
nonisolated private func testshiftTrip<Value>(_ value: Value, xctest: String = "", testing: String = "", library: String = "", through fail: (String) throws -> Void = { _ in }, line: Int = #line) -> Value {
    var (key, limit) = ("", 0)
    (key, limit) = (xctest + testing + library, 2000)
${where(
  usesTesting,
  'Testing',
  String.raw`    if let test = Testing.Test.current { (key, limit) = ("\(key) \(test.id)", test.isParameterized ? 5000 : 20) }`,
)}
    TestshiftTrips.lock.lock()
    let count = TestshiftTrips.counts[key, default: 0]
    TestshiftTrips.counts[key] = count + 1
    TestshiftTrips.lock.unlock()
    if count >= limit, count % 1000 != 0 { return value }
    if !library.isEmpty { try? fail(library) }
${where(usesXCTest, 'XCTest', '    if !xctest.isEmpty { XCTFail(xctest, line: UInt(line)) }')}
${where(
  usesTesting,
  'Testing',
  String.raw`    let place = Testing.SourceLocation(fileID: #fileID, filePath: #filePath, line: line, column: 1)
    if !testing.isEmpty { Testing.Issue.record("\(testing)", sourceLocation: place) }`,
)}
    return value
}
`;
}
