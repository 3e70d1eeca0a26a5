import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matchLines } from '../../src/engine/line-diff.js';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { decodeSource } from '../../src/engine/source.js';
import { plainText, restoreStyle } from '../../src/engine/text-style.js';

const seeded = { seed: 7, numRuns: 300 };

describe('matchLines', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', 'd', '}', ''), { maxLength: 400, size: 'max' });

  test('matches only equal lines, in order', () => {
    fc.assert(
      fc.property(lines, lines, (before, after) => {
        const pairs = [...matchLines(before, after).entries()].filter(([, origin]) => origin >= 0);
        return pairs.every(
          ([line, origin], index) => before[origin] === after[line] && origin > (pairs[index - 1]?.[1] ?? -1),
        );
      }),
      seeded,
    );
  });

  test.each([
    ['unique lines', (index) => `// ${index}`],
    ['only repeated lines', (index) => (index % 3 ? '}' : '')],
  ])('finds every untouched line among 50,000 changed ones, with %s', (_, untouched) => {
    const file = (call) => Array.from({ length: 50_000 }, (_, index) => [`${call}(${index})`, untouched(index)]).flat();
    const origins = matchLines(file('old'), file('new'));
    expect(origins.every((origin, line) => origin === (line % 2 ? line : -1))).toBe(true);
  });
});

describe('restoreStyle', () => {
  test.each([
    ['LF', 'a\nb\n', 'a\nx\ny\n'],
    ['CRLF', 'a\r\nb\r\n', 'a\r\nx\r\ny\r\n'],
    ['CR', 'a\rb\r', 'a\rx\ry\r'],
    ['a BOM', '\uFEFFa\nb\n', '\uFEFFa\nx\ny\n'],
    ['no final newline', 'a\r\nb', 'a\r\nx\r\ny'],
    ['mixed line ends', 'a\nb\r\nc\r\n', 'a\nx\r\ny\r\n'],
    ['an empty file', '', 'a\nx\ny\n'],
  ])('follows %s', (_, original, expected) => {
    expect(restoreStyle(original, 'a\nx\ny\n')).toBe(expected);
  });

  test('gives untouched text back byte for byte', () => {
    const content = fc.array(fc.constantFrom('a', 'b', 'é', '😀', '\uFEFF', '\n', '\r\n', '\r'), { maxLength: 40 });
    fc.assert(
      fc.property(content, (parts) => restoreStyle(parts.join(''), plainText(parts.join(''))) === parts.join('')),
      seeded,
    );
  });
});

describe('a file is refused by name', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-16 with a BOM', utf16('\uFEFFimport XCTest'), 'not-utf8', /UTF-16/, 1],
    ['UTF-16 without one', utf16('import XCTest'), 'not-utf8', /UTF-16/, 1],
    ['big-endian UTF-16', utf16('import XCTest').swap16(), 'not-utf8', /UTF-16/, 1],
    ['UTF-32', Buffer.from('fffe000069000000', 'hex'), 'not-utf8', /UTF-32/, 1],
    ['a code page', Buffer.from('a\n// café\n', 'latin1'), 'not-utf8', /code page/, 2],
    ['a conflict', Buffer.from('a\r\n<<<<<<< HEAD\r\n=======\r\n>>>>>>> b\r\n'), 'conflict-markers', /conflict/, 2],
    ['over 10 MB', Buffer.alloc(10 * 1024 * 1024 + 1, 'a'), 'file-too-large', /10 MB/, 1],
  ])('%s', (_, bytes, id, message, line) => {
    expect(decodeSource('A.swift', bytes)).toMatchObject({
      id,
      message: expect.stringMatching(message),
      location: { file: 'A.swift', line },
    });
  });

  test('but not for text that only resembles a conflict', () => {
    expect(decodeSource('A.swift', Buffer.from('<<<<<<<\nx = "<<<<<<< a"\n'))).toHaveProperty('text');
  });
});

test('a memory workspace reads like one on disk', () => {
  const workspace = memoryWorkspace({ b: '\uFEFFx\r\n', a: '' }, ['b']);
  expect(workspace.files.map((path) => [path, workspace.isSelected(path), workspace.read(path)])).toEqual([
    ['a', false, ''],
    ['b', true, 'x\n'],
  ]);
  expect(workspace.read('c')).toMatchObject({ id: 'unreadable-file' });
});
