import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { SgNode } from '@ast-grep/napi';
import { maskGrammarGaps } from './grammar-gaps.js';
import { SwiftSyntaxError, tokenize } from './lexer.js';
import { Shapes } from './shapes.js';
import type { Token } from './tokens.js';

export interface SyntaxFault {
  offset: number;
  message: string;
}

type Parse = (source: string) => Promise<SgNode>;

let parser: Promise<Parse> | undefined;

async function loadParser(): Promise<Parse> {
  const [{ parseAsync, registerDynamicLanguage }, { default: swift }] = await Promise.all([
    import('@ast-grep/napi'),
    import('@ast-grep/lang-swift'),
  ]);
  registerDynamicLanguage({ swift });
  return async (source) => (await parseAsync('swift', source)).root();
}

/** A tree takes about a hundred times the memory of its source, so only a few exist at a time. */
let freeSlots = Math.min(availableParallelism() + 1, 4);
const waiting: (() => void)[] = [];

/** Parses on another thread, and hands the tree to `read`, which must not keep it. */
export async function withTree<T>(source: () => string, read: (root: SgNode) => T): Promise<T> {
  if (freeSlots > 0) freeSlots--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    const parse = await (parser ??= loadParser());
    return read(await parse(source()));
  } finally {
    // Trees are freed only when the event loop turns.
    await setImmediate();
    const next = waiting.shift();
    if (next) next();
    else freeSlots++;
  }
}

/** The grammar marks a token that it had to assume by an empty node, not by `ERROR`. */
const faultyNode = { rule: { any: [{ kind: 'ERROR' }, { regex: '^$' }] } };

/** The first place where `source` is not Swift. Pass its `tokens` if they are at hand. Any number of calls may overlap. */
export async function findSyntaxError(source: string, tokens?: Token): Promise<SyntaxFault | undefined> {
  try {
    // The lexer refuses unclosed strings, comments and brackets, whose recovery is what takes the grammar long.
    const masked = (): string => maskGrammarGaps(source, tokens ?? tokenize(source));
    return await withTree(masked, (root) => {
      const node = root.find(faultyNode);
      // A file without code is an empty node too.
      return node && node.kind() !== 'source_file' ? describe(node, source) : undefined;
    });
  } catch (error) {
    if (error instanceof SwiftSyntaxError) return { offset: error.offset, message: error.message };
    throw error;
  }
}

/** A text to judge, with its tokens if they are at hand. */
export interface Candidate {
  text: string;
  root?: Token;
}

/** `findSyntaxError` for many texts at once, at a fraction of the cost while they all parse. */
export async function findSyntaxErrors(
  candidates: readonly Candidate[],
  onProgress: (done: number) => void,
): Promise<(SyntaxFault | undefined)[]> {
  parser ??= loadParser();
  const shapes = new Shapes();
  const judgeInFull = ({ text, root }: Candidate): Promise<SyntaxFault | undefined> => findSyntaxError(text, root);
  const judge = async (candidate: Candidate): Promise<SyntaxFault | undefined> => {
    let shortened = candidate.text;
    try {
      shortened = shapes.withoutRepeats(candidate.text, candidate.root ?? tokenize(candidate.text));
    } catch (error) {
      if (!(error instanceof SwiftSyntaxError)) throw error;
    }
    return (await findSyntaxError(shortened)) && judgeInFull(candidate);
  };
  const pending: Promise<SyntaxFault | undefined>[] = [];
  for (const candidate of candidates) {
    onProgress(pending.push(judge(candidate)));
    // Lets the parser's threads start on this text while the next is shortened.
    await setImmediate();
  }
  const faults = await Promise.all(pending);
  // A faulty statement has counted as shown, and may have been left out of other texts.
  return faults.some((fault) => fault) ? Promise.all(candidates.map(judgeInFull)) : faults;
}

function describe(node: SgNode, source: string): SyntaxFault {
  const { start, end } = node.range();
  if (start.index === end.index) return { offset: start.index, message: 'something is missing here' };
  const excerpt = /.{0,40}/u.exec(source.slice(start.index, Math.min(end.index, start.index + 80)))?.[0].trim();
  return { offset: start.index, message: `unexpected ${JSON.stringify(excerpt)}` };
}
