// The rows and titles of `test.each`.
import { ts } from 'ts-morph';
import { isOnly } from '../index/values.js';
import { isConstant, isLiteralTree } from '../syntax/nodes.js';
import type { Draft } from './draft.js';

const shortList = 60;

export function rowList(rows: readonly string[], { style }: Draft): string {
  const line = `[${rows.join(', ')}]`;
  return line.length <= shortList && !line.includes('\n')
    ? line
    : `[\n${style.indent(rows.map((row) => `${row},`).join('\n'))}\n]`;
}

/** The placeholder that shows these values in a title. JSON reads best, but it drops or refuses many values. */
export function placeholderFor(values: readonly ts.Expression[], { target, codebase }: Draft): string {
  const isJson = (leaf: ts.Expression): boolean => {
    const value = codebase.values.written(leaf);
    return (
      isConstant(leaf) &&
      isOnly(value, 'string', 'number', 'boolean', 'null') &&
      (typeof value.literal !== 'number' || Number.isFinite(value.literal))
    );
  };
  return values.every((value) => isLiteralTree(value, isJson)) ? '%j' : target.calls.anyValue;
}
