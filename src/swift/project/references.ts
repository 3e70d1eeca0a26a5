// Finds the places outside Swift source that name a test.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import type { Location, TestName } from '../../engine/result.js';
import { Lines } from '../syntax/source.js';
import { textOf } from './paths.js';
import { selectionsIn } from './selections.js';

/** A place outside Swift source that names a suite, a test or both. */
export interface NameReference {
  location: Location;
  suite?: string;
  test?: string;
  /** Whether the same list names the test's whole suite as well, as Xcode writes it. */
  isCovered?: boolean;
  kind: 'test-plan' | 'scheme' | 'script' | 'snapshot';
}

/** A test identifier or a filter, and its offset in the file. */
type Mention = [text: string, offset: number];

const script =
  /(\.(ya?ml|sh|bash|zsh|mk|ps1|bat|cmd)|(^|\/)(\w*[mM]akefile|(Fast|Scan|Rake|Jenkins|Docker|[jJ]ust)file))$/;
const scriptWithoutExtension = /(^|\/)(\.?ci|bin|[sS]cripts?)\/[^./]+$/;

export function findNameReferences(workspace: Workspace): NameReference[] {
  return workspace.files.flatMap((file) => {
    if (/(^|\/)__Snapshots__\//.test(file)) return snapshotReference(file);
    if (/\.(xctestplan|xcscheme)$/.test(file)) return selectionReferences(workspace, file);
    const isScript = script.test(file) || scriptWithoutExtension.test(file);
    return isScript ? scriptReferences(workspace, file) : [];
  });
}

/** A script's filter is a pattern, so part of a name is enough there. */
function matches(kind: NameReference['kind'], wanted: string | undefined, actual: string): boolean {
  return wanted === undefined || (kind === 'script' ? actual.includes(wanted) : actual === wanted);
}

/** Whether the reference covers this test. */
export function refersTo({ kind, suite, test }: NameReference, name: TestName): boolean {
  return matches(kind, test, name.name) && matches(kind, suite, name.suite);
}

/** The folder is named after the source file, which need not be the suite's name. */
function snapshotReference(file: string): NameReference[] {
  const test = /^test[\p{L}\p{N}_]*/u.exec(posix.basename(file))?.[0];
  return test === undefined ? [] : [{ location: { file, line: 1, column: 1 }, test, kind: 'snapshot' }];
}

function scriptReferences(workspace: Workspace, file: string): NameReference[] {
  const text = textOf(workspace, file);
  const lines = new Lines(file, text);
  return scriptMentions(text).flatMap(([mention, offset]) =>
    namesIn(mention).map((names) => ({ location: lines.locate(offset), ...names, kind: 'script' })),
  );
}

/** The first capture of each match, placed where the match starts. */
function mentions(pattern: RegExp, [text, start]: Mention): Mention[] {
  return [...text.matchAll(pattern)].map((match) => [
    match[1] ?? '',
    start + match.index + match[0].indexOf(match[1] ?? ''),
  ]);
}

function selectionReferences(workspace: Workspace, file: string): NameReference[] {
  const text = textOf(workspace, file);
  const lines = new Lines(file, text);
  const kind = file.endsWith('.xcscheme') ? 'scheme' : 'test-plan';
  return selectionsIn(file, () => text).flatMap(({ entries, start }) => {
    let offset = start;
    const wholeSuites = new Set(entries.flatMap(({ suite, test }) => (test ? [] : suite)));
    return entries.map(({ suite, test }): NameReference => {
      const found = text.indexOf(suite, offset);
      offset = found < 0 ? offset : found + 1;
      const location = lines.locate(found < 0 ? start : found);
      const one = test && { test: test.replace(/\(.*/, ''), ...(wholeSuites.has(suite) && { isCovered: true }) };
      return { location, suite, ...one, kind };
    });
  });
}

function scriptMentions(text: string): Mention[] {
  // Other tools have a --filter too.
  const swiftFilters = /\bswift\b/i.test(text)
    ? mentions(/--(?:filter|skip|specifier)(?:=|[\s\\]+)("[^"\n]*"|'[^'\n]*'|\S+)/g, [text, 0])
    : [];
  const xcodeFilters = mentions(/-(?:only|skip)[-_]testing[:= ]\s*("[^"\n]*"|'[^'\n]*'|\S+)/g, [text, 0]);
  const fastlaneLists = mentions(/(?<!-)\b(?:only|skip)_testing\s*(?::|=>|\()\s*(?:%w)?(\[[^\]]*|.*)/g, [text, 0]);
  const xcodeGenLists = mentions(/\b(?:skipped|selected)Tests:\s*(\[[^\]]*|(?:- .*\s*)+)/g, [text, 0]);
  const listed = xcodeGenLists.flatMap((list) => mentions(/(\w[\w/]*)/g, list));
  return [
    ...listed,
    ...swiftFilters,
    ...xcodeFilters,
    ...fastlaneLists.flatMap((list) => mentions(/([\w.]+\/[\w/]+)/g, list)),
  ];
}

/** Reads `Target.Suite/test`, `Target/Suite/test()`, any part of these, and alternatives such as `Suite/(testA|testB)`. */
function namesIn(mention: string): Pick<NameReference, 'suite' | 'test'>[] {
  const literal = mention.replace(/\$\{\{.*?\}\}|\$[({].*?[)}]|\$\w+|\(\?\w*[):]|\\\w/g, ' ');
  return literal.split(/[|,]/).flatMap((alternative) => {
    const words: string[] = alternative.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
    const index = words.findLastIndex((word) => word.startsWith('test'));
    const suite = index < 0 ? words.at(-1) : words[index - 1];
    const test = words[index];
    return (suite ?? test) ? [{ ...(suite && { suite }), ...(test && { test }) }] : [];
  });
}
