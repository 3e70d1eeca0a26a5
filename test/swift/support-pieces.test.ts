import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/engine/own-package.js';
import { withOnly, writeBlock } from '../../src/swift/support/block.js';
import { fitTo } from '../../src/swift/support/fit.js';
import { cutPieces } from '../../src/swift/support/piece.js';
import { pieceDeclaring, pieces, withoutTesting } from '../../src/swift/support/pieces.js';

test('every piece of the Swift package can be asked for, and needs only pieces that exist', () => {
  const folder = packagePath('support/swift/Sources/TestshiftSupport');
  const marked = readdirSync(folder)
    .filter((file) => file !== 'SoleLock.swift')
    .flatMap((file) => cutPieces(readFileSync(`${folder}/${file}`, 'utf8')));
  const [relay] = marked.splice(
    marked.findIndex(({ names }) => names[0] === 'checkAndRelay'),
    1,
  );
  for (const piece of marked) expect(pieceDeclaring(piece.names[0])).toEqual(piece);
  // It is asked for under the name of the piece that it stands in for.
  const dual = pieces.find(({ id }) => id === 'dual');
  expect(withoutTesting(dual).code).toBe(relay.code.replace('checkAndRelay', dual.names[0]));
  expect(pieces.map(({ id }) => id)).toEqual(expect.arrayContaining(marked.flatMap(({ needs }) => needs)));
});

test('a piece is cut with its facts, also from a checkout with Windows line ends', () => {
  const code = '/// Says hello.\n@MainActor public func greet() {}\n\nprivate struct Hidden {}\nfinal class Host {}';
  const source = `import Testing\n\n// MARK: testshift:hello\n// needs: a b\n// copies: one\n\n${code}\n`;
  expect(cutPieces(source.replaceAll('\n', '\r\n'))).toEqual([
    { id: 'hello', names: ['greet', 'Host'], needs: ['a', 'b'], imports: [], copies: 'one', replaces: [], code },
  ]);
});

test('a block that loses a piece keeps its frame', () => {
  const frame = { exemptions: ['// swiftlint:disable all'], isOwnTarget: true };
  const block = (...ids) => writeBlock(new Map(ids.map((id) => [id, `enum ${id} {}`])), ['import Testing'], frame);
  expect(withOnly(new Set(['A']), block('A', 'B'))).toBe(block('A'));
  expect(withOnly(new Set(), block('A'))).toMatch(/^#if .*\n\nimport Testing\n\n#endif/m);
});

test('under default main-actor isolation, each declaration says once where it runs', () => {
  const isolated = pieces.map(({ code }) => fitTo({ isTest: true, isMainActorByDefault: true }, code, '    '));
  const heads = isolated.join('\n').match(/^(?![/#\s})]|@preconcurrency import)[^{]+/gm);
  const statementsIn = (head) => head.match(/(^|\n)@MainActor |^nonisolated |\snonisolated |: isolated /g) ?? [];
  expect(heads.filter((head) => statementsIn(head).length !== 1)).toEqual([]);
  expect(heads.find((head) => head.includes('func fulfillment('))).toMatch(/^public func/);
});

test('where concurrency may be missing, no unmarked declaration names a marked type', () => {
  const old = pieces.map(({ code }) => fitTo({ isTest: false, deploysBelowConcurrency: true }, code, '    '));
  const declarations = old.flatMap((code) => code.replace(/^ *\/\/.*\n/gm, '').split(/\n\n(?=[@a-z])/));
  const isMarked = (text) => text.includes('@available(macOS');
  const types = declarations.filter(isMarked).flatMap((text) => /(?:class|struct|enum) (\w+)/.exec(text)?.[1] ?? []);
  expect(types).toContain('SuiteLifecycle');
  const namesOne = (text) => types.some((type) => new RegExp(`\\b${type}\\b`).test(text));
  expect(declarations.filter((text) => !isMarked(text) && namesOne(text))).toEqual([]);
});

test('support code is marked where concurrency may be missing', () => {
  const old = fitTo({ isTest: false, deploysBelowConcurrency: true }, pieceDeclaring('outcome').code, '    ');
  expect(old).toMatch(/^@available\(macOS 10.15, iOS 13, .*\npublic func outcome/m);
  expect(old).not.toMatch(/^@available.*\npublic final class TimedConfirmation/m);
});
