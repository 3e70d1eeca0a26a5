// A generated test file, as parts that can be left out, and the package that it makes.
import { readFileSync } from 'node:fs';
import type { Tree } from '../../support/files.js';
import { swiftManifest } from '../../support/fixtures.js';

/** Lines of Swift. Parts with the same key stand or go together. */
export type Code = string | false | Code[] | { key: string; lines: Code };

export interface Setting {
  /** The `--swift-version` to migrate for. */
  swiftVersion: string;
  languageMode: 5 | 6;
}

export interface Sample {
  code: Code;
  /** Whether the code under test is in a module of its own, or in the test file. */
  hasLibrary: boolean;
}

export interface ListedTest {
  suite: string;
  name: string;
  isAsync: boolean;
}

export const part = (key: string, ...lines: Code[]): Code => ({ key, lines });

export function linesOf(code: Code): string[] {
  if (code === false) return [];
  if (typeof code === 'string') return [code];
  return Array.isArray(code) ? code.flatMap(linesOf) : linesOf(code.lines);
}

export function keysOf(code: Code): string[] {
  if (code === false || typeof code === 'string') return [];
  return [...new Set(Array.isArray(code) ? code.flatMap(keysOf) : [code.key, ...keysOf(code.lines)])];
}

export function without(code: Code, keys: string[]): Code {
  if (code === false || typeof code === 'string') return code;
  if (Array.isArray(code)) return code.map((one) => without(one, keys));
  return !keys.includes(code.key) && { key: code.key, lines: without(code.lines, keys) };
}

export const mentions = (code: Code, pattern: RegExp) => linesOf(code).some((line) => pattern.test(line));

function indent(lines: string[]): string {
  let depth = 0;
  const indented = lines.map((line) => {
    if (line.startsWith('}')) depth -= 1;
    const text = line && '    '.repeat(depth) + line;
    if (/\{( .* in)?$/.test(line)) depth += 1;
    return text;
  });
  return indented.join('\n').replace(/(?<=\{\n|\n\n)\n+/g, '');
}

const paragraphs = readFileSync(new URL('Declarations.swift', import.meta.url), 'utf8')
  .trim()
  .split('\n\n');
const declarations = new Map(paragraphs.slice(1).map((text) => [/\w+_N\b/.exec(text)![0], text]));

function declarationsFor(text: string): string[] {
  const found = new Set([text]);
  for (const one of found) for (const name of one.match(/\w+_N\b/g) ?? []) found.add(declarations.get(name) ?? text);
  return [...found].slice(1);
}

export const LOG_FILE = 'Sources/Library/Log.swift';
export const LOG = `import Foundation

nonisolated(unsafe) private let mainQueueKey: DispatchSpecificKey<Bool> = {
    let key = DispatchSpecificKey<Bool>()
    DispatchQueue.main.setSpecific(key: key, value: true)
    return key
}()

public func note(_ event: String) {
    let queue = DispatchQueue.getSpecific(key: mainQueueKey) == nil ? "other" : "main"
    FileHandle.standardError.write(Data("\\nlog \\(queue): \\(event)\\n".utf8))
}
`;

export const testFile = (number: number) => `Tests/Suites/Sample${number}Tests.swift`;
export const libraryFile = (number: number) => `Sources/Library/Sample${number}.swift`;

/** A package with one sample. Its names end in `number`, so that many samples can share a module. */
export function packageOf({ code, hasLibrary }: Sample, number: number, { languageMode }: Setting): Tree {
  const suites = indent(linesOf(code));
  const needed = declarationsFor(suites);
  const inLibrary = needed.filter((text) => hasLibrary && !/XCT|Positive_N|Stub_N|Spy_N/.test(text));
  const file = (...texts: string[]) =>
    `${texts.join('\n\n').trim()}\n`
      .replace(/_N\b/g, String(number))
      .replaceAll('nonisolated(unsafe) ', languageMode === 6 ? '$&' : '');
  const own = needed.filter((text) => !inLibrary.includes(text));
  const files = {
    [LOG_FILE]: LOG,
    [libraryFile(number)]: file('import Foundation', ...inLibrary),
    [testFile(number)]: file('import XCTest\n@testable import Library', ...own, suites),
  };
  return { 'Package.swift': swiftManifest(Object.keys(files), languageMode === 6 ? '6.0' : '5.10'), ...files };
}

/** The tests that XCTest finds in a generated file, inherited ones included. */
export function testsIn(text: string): ListedTest[] {
  const types = [...text.matchAll(/^(?:@\w+ |final )*(class|extension) (\w+)(?:: (\w+))?.*\{\n([^]*?)^\}/gm)];
  const testsOf = (suite: string): Omit<ListedTest, 'suite'>[] | undefined => {
    if (suite === 'XCTestCase') return [];
    const parts = types.filter(([, , name]) => name === suite);
    const base = parts.find(([, keyword]) => keyword === 'class')?.[3];
    const inherited = base === undefined ? undefined : testsOf(base);
    const own = parts.flatMap(([, , , , body]) => [...body!.matchAll(/(?<!override )func (test\w+)\(\)( async)?/g)]);
    return inherited?.concat(own.map(([, name, effect]) => ({ name: name!, isAsync: effect !== undefined })));
  };
  const classes = types.flatMap(([, keyword, name]) => (keyword === 'class' ? name! : []));
  return classes.flatMap((suite) => testsOf(suite)?.map((test) => ({ suite, ...test })) ?? []);
}
