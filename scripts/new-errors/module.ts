// Gathers the tests of a folder, with all that they can see of the project's test code, into one module.
import { reachable } from '../../src/swift/collections.js';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { isWithin } from '../../src/engine/paths.js';
import { readModules } from '../../src/swift/project/layout.js';
import { attachSupport, cutSupport, readPieces, SUPPORT_FILE, writeBlock } from '../../src/swift/support/block.js';
import { importedNames, importsModule } from '../../src/swift/syntax/skim.js';
import type { Tree } from '../../test/support/files.js';

export interface OneModule {
  files: Tree;
  isSwift6Mode: boolean;
}

/** `others` are folders of code under test. Without them, whatever names one of its types goes unjudged. */
export function moduleAround(folder: string, others: readonly string[], project: Tree): OneModule {
  const targets = readModules(memoryWorkspace(project), '6.0');
  const holding = targets.filter(({ files }) => files.some((path) => isWithin(path, folder)));
  const isInFolder = ({ files }: (typeof targets)[number]): number =>
    files.filter((path) => isWithin(path, folder)).length;
  // Of the targets that build these tests for several platforms or build systems, one will do.
  const [target] = holding.sort(
    (one, other) => Number(other.isTest) - Number(one.isTest) || isInFolder(other) - isInFolder(one),
  );
  if (!target) throw new Error(`No target has a Swift file in ${folder}.`);
  const isTestCode = (path: string): boolean =>
    path.endsWith(SUPPORT_FILE) ||
    importsModule(project[path] ?? '', 'XCTest') ||
    importsModule(project[path] ?? '', 'Testing');
  const seen = reachable([target], ({ dependencies }) => targets.filter(({ name }) => dependencies.includes(name)));
  const paths = new Set([
    ...[...seen].flatMap(({ files }) => (files.some(isTestCode) ? files : [])),
    ...Object.keys(project).filter((path) => path.endsWith('.swift') && others.some((other) => isWithin(path, other))),
  ]);
  return {
    files: withOneSupport([...paths].map((path) => [path, project[path] ?? ''])),
    isSwift6Mode: target.isSwift6Mode,
  };
}

/** A helper module and its users may each have a copy of a piece. */
function withOneSupport(files: [path: string, text: string][]): Tree {
  const cut = files.map(([path, text]) => ({ path, ...cutSupport(text) }));
  const blocks = cut.flatMap(({ block }) => block ?? []);
  const imports = blocks.flatMap((block) => importedNames(block.slice(0, block.indexOf('// MARK:'))));
  const block = writeBlock(
    new Map(blocks.flatMap((one) => [...readPieces(one)])),
    [...new Set(imports)].map((name) => `import ${name}`),
  );
  return {
    ...Object.fromEntries(cut.map(({ path, rest }) => [path, rest])),
    ...(block && { [SUPPORT_FILE]: attachSupport('', block) }),
  };
}
