import type { Migrate, Region } from '../../src/engine/language.js';
import type { TestOutcome } from '../../src/engine/result.js';

/** A test's body as it is, moved, and in its plain form if that differs. */
export interface Rewrite {
  old: string;
  moved: string;
  plain?: string;
  /** In place of `@Test`. */
  attribute?: string;
}

export const file = 'Tests/T/Tests.swift';

/** A migration that writes what it is told, right or wrong: `Old/testName` becomes `Parent/New/name`, one line each. */
export function scriptedMigration(rewrites: Record<string, Rewrite>, library?: string) {
  const entries = Object.entries(rewrites);
  const oldClass = (kept: typeof entries) => [
    'final class Old: XCTestCase {',
    ...kept.map(([name, { old }]) => `func ${name}() throws { ${old} }`),
    '}',
  ];
  const imports = library ? `\nimport ${library}` : '';
  const input = { [file]: [`import XCTest${imports}`, ...oldClass(entries)].join('\n') };

  const migrate: Migrate = async (_workspace, _settings, repairs) => {
    const lines = [
      'import Foundation',
      'import Testing',
      ...`import XCTest${imports}`.split('\n'),
      'enum Parent { struct New {',
    ];
    const firstLine = lines.length;
    const regions: Region[] = [];
    const tests = entries.map(([name, { moved, plain = moved, attribute = '@Test' }], index): TestOutcome => {
      const id = `T.Old/${name}`;
      const outcome = { id, target: 'T', suite: 'Old', name, location: { file, line: index + 3, column: 1 } };
      const reason = repairs?.kept.get(id);
      if (reason) return { ...outcome, status: 'kept', reasons: [reason] };
      const becomes = { suite: 'Parent/New', name: name.slice(4).toLowerCase(), parameterized: false };
      lines.push(`${attribute} func ${becomes.name}() async throws { ${repairs?.plain.has(id) ? plain : moved} }`);
      regions.push({ file, firstLine: lines.length, lastLine: lines.length, tests: [id] });
      return { ...outcome, status: 'moved', reasons: [], becomes };
    });
    regions.push({ file, firstLine, lastLine: lines.length + 1, tests: regions.flatMap(({ tests }) => tests) });
    const kept = entries.filter((_, index) => tests[index].status === 'kept');
    const text = [...lines, '} }', ...oldClass(kept)].join('\n');
    const changes = kept.length < entries.length ? [{ path: file, text }] : [];
    return { changes, tests, regions, alreadyMoved: {}, skipped: [], notes: [] };
  };
  return { input, migrate };
}
