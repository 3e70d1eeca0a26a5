import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/engine/own-package.js';
import { fitTo } from '../../src/swift/support/fit.js';
import { cutPieces } from '../../src/swift/support/piece.js';
import { pieceDeclaring, pieces } from '../../src/swift/support/pieces.js';

test('every piece of the Swift package can be asked for, and needs only pieces that exist', () => {
  const folder = packagePath('support/swift/Sources/TestshiftSupport');
  const marked = readdirSync(folder).flatMap((file) => cutPieces(readFileSync(`${folder}/${file}`, 'utf8')));
  for (const piece of marked) expect(pieceDeclaring(piece.names[0])).toEqual(piece);
  expect(pieces.map(({ id }) => id)).toEqual(expect.arrayContaining(marked.flatMap(({ needs }) => needs)));
});

test('a piece is cut with its facts, also from a checkout with Windows line ends', () => {
  const code = '/// Says hello.\n@MainActor public func greet() {}\n\nprivate struct Hidden {}\nfinal class Host {}';
  const source = `import Testing\n\n// MARK: testshift:hello\n// needs: a b\n// copies: one\n\n${code}\n`;
  expect(cutPieces(source.replaceAll('\n', '\r\n'))).toEqual([
    { id: 'hello', names: ['greet', 'Host'], needs: ['a', 'b'], imports: [], isShared: true, replaces: [], code },
  ]);
});

test('under default main-actor isolation, each declaration says once where it runs', () => {
  const isolated = pieces.map(({ code }) => fitTo({ isTest: true, isMainActorByDefault: true }, code, '    '));
  const heads = isolated.join('\n').match(/^(?![/#\s})]|@preconcurrency import)[^{]+/gm);
  const statementsIn = (head) => head.match(/(^|\n)@MainActor |^nonisolated |\snonisolated |: isolated /g) ?? [];
  expect(heads.filter((head) => statementsIn(head).length !== 1)).toEqual([]);
  expect(heads.find((head) => head.includes('func fulfillment('))).toMatch(/^public func/);
});

test('support code is marked where concurrency may be missing', () => {
  const old = fitTo({ isTest: false, deploysBelowConcurrency: true }, pieceDeclaring('outcome').code, '    ');
  expect(old).toMatch(/^@available\(macOS 10.15, iOS 13, .*\npublic func outcome/m);
  expect(old).not.toMatch(/^@available.*\npublic final class TimedConfirmation/m);
});
