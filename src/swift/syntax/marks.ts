// A stand-in for a message, which can be found again in code that other rules have written around it.
import type { LiteralNode } from './nodes.js';
import { proseOf } from './operations.js';

/** A literal with a private-use character and a number: as a later argument, bare or interpolated, or elsewhere. */
const MARKED = /,\s*(?:"\\\("\ue000(\d+)"\)"|"\ue000(\d+)")|"\ue000(\d+)"/g;

export function markOf(index: number): string {
  return `"\ue000${index}"`;
}

/** Takes out each mark that is a later argument, and gives any other its text back. */
export function withoutMarks(code: string, texts: readonly string[]): string {
  return code.replace(MARKED, (_, __, ___, first?: string) => (first ? (texts[Number(first)] ?? '') : ''));
}

/** The words of a message outside its interpolations, in lower case. */
export function wordsOfMessage(message: LiteralNode): string[] {
  return (
    proseOf(message)
      .join(' ')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}
