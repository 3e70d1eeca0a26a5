// Each file imports what it uses, and nothing that its target cannot have.
import { wordSet } from '../collections.js';
import type { TestFile } from '../index/load.js';
import { canSee } from '../index/modules.js';
import { isMemberName } from '../syntax/statements.js';
import type { Complaint, Snapshot } from './snapshot.js';

const OF_TESTING = wordSet('#expect #require @Test @Suite');
const OF_FOUNDATION = wordSet(`Data Date URL UUID Decimal TimeInterval Bundle NSObject NSError JSONDecoder JSONEncoder
  FileManager DispatchQueue UserDefaults NotificationCenter DateFormatter Locale`);
/** Any other module may bring Foundation along. */
const WITHOUT_FOUNDATION = wordSet('Testing Swift');

/** The module that a word comes from, if the test code does not declare it. */
function homeOf(word: string): string | undefined {
  if (OF_TESTING.has(word)) return 'Testing';
  if (OF_FOUNDATION.has(word)) return 'Foundation';
  return word.startsWith('XCTAssert') || word.startsWith('XCTest') || word === 'XCTFail' || word === 'XCTUnwrap'
    ? 'XCTest'
    : undefined;
}

export function checkImports(
  file: TestFile,
  snapshot: Snapshot,
  exporters: readonly TestFile[],
  isDeclared: (name: string) => boolean,
): Complaint[] {
  const passedOn = exporters
    .filter((other) => canSee(file, other))
    .flatMap(({ source }) => source.imports.filter((one) => one.attribute('@_exported')));
  const imported = [...file.source.importedModules, ...passedOn.map(({ name }) => name)];
  const has = (module: string): boolean =>
    module === 'Foundation' ? imported.some((one) => !WITHOUT_FOUNDATION.has(one)) : imported.includes(module);
  const missing = new Set<string>();
  for (const unit of (snapshot.topLevel.get(file) ?? []).flatMap((one) => one.withMembers))
    for (const word of unit.words) {
      const home = homeOf(word);
      if (
        home === undefined ||
        has(home) ||
        isDeclared(word) ||
        snapshot.resolver.inScope(word, unit, undefined).length > 0
      )
        continue;
      if (unit.find((text) => text === word).some((token) => !isMemberName(token))) missing.add(home);
    }
  const messages = [...missing].map((module) => `it uses ${module} without importing it`);
  const isInUITests = file.targets.some(({ isUITest }) => isUITest);
  if (isInUITests && file.source.importedModules.includes('Testing'))
    messages.push('a UI test target would import Testing');
  return messages.map((message) => ({ file, unit: undefined, message }));
}
