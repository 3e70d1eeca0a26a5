import type { Settings } from './language.js';

/** The rules that can be switched off. Listed here so that checking a flag loads no parser; a test keeps it true. */
export const optionalRules = ['idioms', 'parameterize', 'rename'] as const;

export type OptionalRule = (typeof optionalRules)[number];

export const defaultSettings: Settings = {
  parallel: false,
  skippedRules: new Set(),
  trustedHelpers: [],
  assertions: {},
};
