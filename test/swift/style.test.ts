import { describe, expect, test } from 'vitest';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { lineLimit } from '../../src/swift/project/style.js';
import type { Tree } from '../support/files.js';

describe('the line limit of Tests/T/A.swift', () => {
  test.each<[string, Tree, number | undefined]>([
    ['no config', {}, undefined],
    ["SwiftLint's default", { '.swiftlint.yml': 'opt_in_rules: [empty_count]' }, 120],
    ['a number', { '.swiftlint.yml': 'line_length: 90' }, 90],
    ['a warning and an error', { '.swiftlint.yml': 'line_length: [80, 200]' }, 80],
    ['a table', { '.swiftlint.yml': 'line_length:\n  error: 300\n  warning: 150' }, 150],
    ['a nested config', { '.swiftlint.yml': 'line_length: 90', 'Tests/.swiftlint.yml': 'line_length: 140' }, 140],
    ['off nearby', { '.swiftlint.yml': '', 'Tests/.swiftlint.yml': 'disabled_rules: [line_length]' }, undefined],
    ['not among the only rules', { '.swiftlint.yml': 'only_rules: [todo]' }, undefined],
    ['not included', { '.swiftlint.yml': 'included: [Sources]' }, undefined],
    ['excluded', { '.swiftlint.yml': 'excluded:\n  - "**/T"' }, undefined],
    ['SwiftFormat', { '.swiftformat': '--indent 2\n--max-width 100 # wrap' }, 100],
    ['SwiftFormat without a width', { '.swiftformat': '--maxwidth none' }, undefined],
    ['SwiftFormat elsewhere', { '.swiftformat': '--maxwidth 100\n--exclude Pods,Tests' }, undefined],
    ["swift-format's default", { '.swift-format': '{ "version": 1 }' }, 100],
    ['swift-format', { '.swift-format': '{\n  "lineLength" : 110\n}' }, 110],
    ['the last section', { '.editorconfig': '[*]\nmax_line_length = 70\n[*.{h,swift}]\nmax_line_length = 95' }, 95],
    ['another kind of file', { '.editorconfig': '[*.md]\nmax_line_length = 70' }, undefined],
    [
      'a nearer root',
      { '.editorconfig': '[*]\nmax_line_length = 70', 'Tests/.editorconfig': 'root = true' },
      undefined,
    ],
    ['the lowest of two', { '.swiftlint.yml': 'line_length: 130', '.swiftformat': '--maxwidth 110' }, 110],
  ])('%s', (_, files, limit) => {
    expect(lineLimit('Tests/T/A.swift', memoryWorkspace(files))).toBe(limit);
  });
});
