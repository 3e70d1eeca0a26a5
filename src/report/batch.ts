// What the reports say of batches.
import type { Batch } from '../engine/batches.js';
import type { Result } from './result.js';
import { shownPath, type Terminal } from './terminal-text.js';
import { count, figure, oneLine } from './words.js';

function batches(amount: number): string {
  return `${figure(amount)} ${amount === 1 ? 'batch' : 'batches'}`;
}

export function batchHeading({ suites, left }: Batch): string {
  const rest = left === 0 ? 'It is the last' : `${batches(left)} ${left === 1 ? 'is' : 'are'} left after it`;
  return `This batch has ${count(suites.length, 'suite')}. ${rest}.`;
}

export function batchSection(result: Result, terminal: Terminal): string[] {
  const { batch } = result;
  if (!batch?.suites.length) return [];
  const { bold, dim } = terminal.colors;
  const lines = batch.suites.map(({ name, file, tests }) => {
    const path = shownPath(result, terminal, file);
    return `  ${name ? `${oneLine(name)} ${dim(`(${path})`)}` : path}: ${count(tests, 'test')}`;
  });
  return [bold(batchHeading(batch)), ...lines];
}

/** `quote` marks the command. */
export function batchesLeft({ batches: plan }: Result, quote: (command: string) => string): string[] {
  if (!plan || plan.left === 0) return [];
  const amount = `${batches(plan.left)} of about ${count(plan.size, 'test')} ${plan.left === 1 ? 'is' : 'are'} left`;
  return [`${amount}: ${quote(`testshift --batch ${plan.size}`)} previews the next.`];
}
