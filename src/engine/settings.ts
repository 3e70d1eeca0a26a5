import type { Settings } from './language.js';

/** The optional rules that are off until the user asks for them. */
export const optInRules = ['fold', 'sentences', 'show-values'] as const;

/** The rules that can be switched on or off. Listed here so that checking a flag loads no parser; a test keeps it true. */
export const optionalRules = ['idioms', 'parameterize', 'rename', 'runner-config', 'split', ...optInRules] as const;

export type OptionalRule = (typeof optionalRules)[number];

export function isOptIn(rule: string): boolean {
  return optInRules.some((id) => id === rule);
}

export const defaultSettings: Settings = {
  mainActor: true,
  takeTurns: true,
  runsProjectCode: true,
  skippedRules: new Set(optInRules),
  trustedHelpers: [],
  ignoredObservers: [],
  assertions: {},
};
