import { readFileSync } from 'node:fs';
import type { SgNode } from '@ast-grep/napi';
// The built code, as a user runs it.
import { withTree } from '../../dist/src/swift/syntax/grammar.js';
import { parseSource } from '../../dist/src/swift/syntax/source.js';
import { SwiftSyntaxError } from '../../src/swift/syntax/lexer.js';

/** Seconds to get each file's structure into JavaScript: from a tree-sitter tree that is parsed already, and from its text. */
export async function compareReaders(files: string[]): Promise<{ treeSitter: number; tokens: number }> {
  const total = { treeSitter: 0, tokens: 0 };
  for (const file of files) {
    const source = readFileSync(file, 'utf8');
    total.treeSitter += await withTree(
      () => source,
      (root) => time(() => visit(root)),
    );
    try {
      total.tokens += time(() => parseSource(source));
    } catch (error) {
      if (!(error instanceof SwiftSyntaxError)) throw error;
    }
  }
  return total;
}

/** The least that a reader needs of a node. */
function visit(node: SgNode): void {
  node.kind();
  node.range();
  node.children().forEach(visit);
}

function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}
