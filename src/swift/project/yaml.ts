// Reads YAML whose shape nobody has checked.
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { perText } from './paths.js';

export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const tableIn = (value: unknown): Table => (isTable(value) ? value : {});
export const listIn = (value: unknown): unknown[] => (value === undefined ? [] : [value].flat());
export const textsIn = (value: unknown): string[] => listIn(value).filter((item) => typeof item === 'string');

/** Nothing if the text is not YAML. Scalars stay text, so that 10.10 is not 10.1. */
export const readYaml = perText((text): Table | undefined => {
  // Few projects need the library, which takes long to load.
  const { parse } = createRequire(import.meta.url)('yaml') as typeof Yaml;
  try {
    return tableIn(parse(text, { schema: 'failsafe', merge: true, uniqueKeys: false, logLevel: 'error' }));
  } catch {
    return undefined;
  }
});
