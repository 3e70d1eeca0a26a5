// Reads the Swift test code as a migration would leave it.
import type { Change, Workspace } from '../engine/language.js';
import { groupBy, reachable } from '../swift/collections.js';
import { isKnownLibrary, librariesAmong } from '../swift/index/libraries.js';
import { readModules } from '../swift/project/layout.js';
import { isGuessed, type Module } from '../swift/project/module.js';
import { SwiftSyntaxError } from '../swift/syntax/lexer.js';
import { importedNames } from '../swift/syntax/skim.js';
import { SourceFile } from '../swift/syntax/source.js';

const ASSERTS = /\bimport (?:XCTest|Testing)\b|\bXCTAssert|\bXCTUnwrap|#expect|#require|@Test\b/;

function mayHoldTestCode(text: string): boolean {
  return ASSERTS.test(text) || librariesAmong(importedNames(text)).some(({ failsWith }) => failsWith);
}

/** The targets that compile each file. */
export function targetsByFile(workspace: Workspace): Map<string, Module[]> {
  const pairs = readModules(workspace, '6.0').flatMap((target) => target.files.map((path) => ({ path, target })));
  return new Map([...groupBy(pairs, ({ path }) => path)].map(([path, own]) => [path, own.map(({ target }) => target)]));
}

/** A test of whether a file needs wires. Test targets that no change reaches do not, and a library is wired from outside. */
export function reachOf(workspace: Workspace, changes: readonly Change[]): (path: string) => boolean {
  const targetsOf = targetsByFile(workspace);
  const all = [...new Set([...targetsOf.values()].flat())];
  const affected = reachable(
    changes.flatMap(({ path }) => targetsOf.get(path) ?? []),
    ({ name }) => all.filter(({ dependencies }) => dependencies.includes(name)),
  );
  const isApart = (target: Module): boolean =>
    target.isTest &&
    !isGuessed(target) &&
    !affected.has(target) &&
    !all.some(({ dependencies }) => dependencies.includes(target.name));
  return (path) => !targetsOf.get(path)?.every((target) => isApart(target) || isKnownLibrary(target.importName));
}

/** The project's Swift files that hold tests or assertions, as they are with these changes. */
export function testSources(
  workspace: Workspace,
  changes: readonly Change[],
  isWanted: (path: string) => boolean = () => true,
): SourceFile[] {
  const changed = new Map(changes.map(({ path, text }) => [path, text]));
  return [...new Set([...workspace.files, ...changed.keys()])].flatMap((path) => {
    if (!path.endsWith('.swift') || !isWanted(path)) return [];
    const text = changed.has(path) ? changed.get(path) : workspace.read(path);
    try {
      return typeof text === 'string' && mayHoldTestCode(text) ? [new SourceFile(path, text)] : [];
    } catch (error) {
      if (error instanceof SwiftSyntaxError) return []; // The compiler has the last word on it.
      throw error;
    }
  });
}
