import { createRequire } from 'node:module';
import type * as levenshtein from 'fastest-levenshtein';

/** The part of JSON Schema that the config uses. */
export interface Schema {
  type: 'object' | 'array' | 'string' | 'boolean';
  description?: string;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  items?: Schema;
  enum?: readonly string[];
  pattern?: string;
  examples?: readonly string[];
}

/** The valid name that `wrong` is a slip of the keys for, or the start of. A far one would be bad advice. */
export function nearest(wrong: string, valid: readonly string[]): string | undefined {
  // Only a run with a mistake in it waits for this package.
  const { distance } = createRequire(import.meta.url)('fastest-levenshtein') as typeof levenshtein;
  const typed = wrong.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  const slips = (name: string): number => {
    // Two letters that changed places are one slip.
    const edits = distance(typed, name) - (letters(typed) === letters(name) ? 1 : 0);
    return typed.length >= 4 && name.startsWith(typed) ? Math.min(edits, 1) : edits;
  };
  return valid
    .map((name) => ({ name, slips: slips(name.toLowerCase()) }))
    .filter((candidate) => candidate.slips <= Math.max(1, typed.length / 4))
    .sort((a, b) => a.slips - b.slips)[0]?.name;
}

function suggest(wrong: string, valid: readonly string[]): string {
  const meant = nearest(wrong, valid);
  return `${meant ? `Did you mean "${meant}"? ` : ''}Valid: ${valid.join(', ')}.`;
}

/** Every way in which the value breaks the schema, in words. `name` is what the user calls the value. */
export function validate(value: unknown, schema: Schema, name = ''): string[] {
  const wrong = (wanted: string): string[] => [
    `${name || 'The file'} must be ${wanted}, not ${JSON.stringify(value)}.`,
  ];
  switch (schema.type) {
    case 'boolean':
      return typeof value === 'boolean' ? [] : wrong('true or false');
    case 'string': {
      if (schema.enum) {
        if (schema.enum.includes(value as string)) return [];
        return [`${name} cannot be ${JSON.stringify(value)}. ${suggest(String(value), schema.enum)}`];
      }
      const example = schema.examples && `a string such as "${schema.examples.join('" or "')}"`;
      if (typeof value !== 'string') return wrong(example ?? 'a string');
      if (!schema.pattern || new RegExp(schema.pattern).test(value)) return [];
      return [`${name} cannot be "${value}". ${schema.description} Write ${example}.`];
    }
    case 'array':
      if (!Array.isArray(value)) return wrong(typeof value === 'string' ? `a list, ["${value}"]` : 'a list');
      return value.flatMap((item, index) => validate(item, schema.items!, `${name}[${index}]`));
    case 'object':
      if (typeof value !== 'object' || value === null || Array.isArray(value)) return wrong('an object');
      return Object.entries(value).flatMap(([key, item]) => {
        const { properties = {}, additionalProperties } = schema;
        const inner = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
        if (inner) return item === undefined ? [] : validate(item, inner, name ? `${name}.${key}` : key);
        return [`Unknown key "${key}"${name && ` in ${name}`}. ${suggest(key, Object.keys(properties))}`];
      });
  }
}
