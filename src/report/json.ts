import type { Result } from './result.js';

/** The result without the files' contents, which the diff has. */
export function formatJson(result: Result, written = false): string {
  return `${JSON.stringify({ schemaVersion: 1, written, ...result, edits: undefined }, undefined, 2)}\n`;
}
