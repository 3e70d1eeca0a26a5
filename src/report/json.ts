import type { Outcome } from '../engine/outcome.js';

/** The result without the files' contents, which the diff has. */
export function formatJson(outcome: Outcome, written = false): string {
  return `${JSON.stringify({ schemaVersion: 1, written, ...outcome, edits: undefined }, undefined, 2)}\n`;
}
