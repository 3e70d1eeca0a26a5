import { importedNames } from '../../src/swift/syntax/skim.js';
import type { Message } from '../../src/verify/runner.js';
import type { Tree } from '../../test/support/files.js';
import { moduleAround } from './module.js';
import { errorsIn, presentAmong } from './type-check.js';

export interface Comparison {
  before: number;
  after: number;
  /** The errors whose words the old code drew nowhere. Places and counts change with the move, so they say nothing. */
  added: Message[];
}

export async function compareErrors(
  before: Tree,
  after: Tree,
  folder: string,
  others: string[] = [],
): Promise<Comparison> {
  const modules = [before, after].map((project) => moduleAround(folder, others, project));
  const imported = modules.flatMap(({ files }) => Object.values(files).flatMap(importedNames));
  const present = await presentAmong(['FoundationNetworking', ...imported]);
  const [old = [], now = []] = await Promise.all(modules.map((module) => errorsIn(module, present)));
  const known = new Set(old.map(({ text }) => text));
  return { before: old.length, after: now.length, added: now.filter(({ text }) => !known.has(text)) };
}
