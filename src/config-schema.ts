import { optInRules, optionalRules } from './engine/settings.js';
import type { Schema } from './engine/validate.js';
import { assertionMeanings } from './js/meanings.js';

const strings = (description: string): Schema => ({ type: 'array', items: { type: 'string' }, description });

/** Validates the config and the options, and is published as testshift.schema.json. */
export const configSchema = {
  type: 'object',
  additionalProperties: false,
  properties: {
    $schema: { type: 'string', description: 'Where editors find this schema.' },
    include: strings('Only suites in files that match move. Patterns are as in .gitignore, relative to this file.'),
    exclude: strings('Suites in files that match stay. Patterns are as in .gitignore, relative to this file.'),
    rules: {
      type: 'object',
      description: `Switches optional rules on or off. These are off by default: ${optInRules.join(', ')}.`,
      additionalProperties: false,
      properties: Object.fromEntries(optionalRules.map((rule): [string, Schema] => [rule, { type: 'boolean' }])),
    },
    swiftVersion: {
      type: 'string',
      description: 'The oldest Swift toolchain that the output must build on: 6.0 or later.',
      pattern: '^([6-9]|[1-9][0-9])(\\.[0-9]+){0,2}$',
      examples: ['6.0', '6.2'],
    },
    target: { type: 'string', description: 'The JavaScript runner to write for.', enum: ['vitest', 'jest'] },
    parallel: { type: 'boolean', description: 'Short for mainActor and takeTurns both false.' },
    mainActor: { type: 'boolean', description: 'Puts @MainActor on what XCTest ran on the main queue. On by default.' },
    takeTurns: { type: 'boolean', description: 'Runs moved Swift tests one at a time. On by default.' },
    runsProjectCode: {
      type: 'boolean',
      description: "Tidies JavaScript with the project's Prettier and ESLint, whose configs are code. On by default.",
    },
    trustedHelpers: strings('Swift assertion helpers from outside the project that report to Swift Testing.'),
    ignoredObservers: strings('XCTestObservation classes that moved tests can do without.'),
    assertions: {
      type: 'object',
      description: 'What each home-grown JavaScript assertion means, by its name.',
      additionalProperties: { type: 'string', enum: assertionMeanings },
    },
  },
} satisfies Schema;
