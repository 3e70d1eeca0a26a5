import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { TestshiftError } from './errors.js';
import { readJsonFile } from './json-file.js';
import type { Settings } from './language.js';
import { foldersUpFrom } from './paths.js';
import { defaultSettings, type OptionalRule, optionalRules } from './settings.js';
import { type Schema, validate } from './validate.js';

/** The content of testshift.config.json. */
export interface Config {
  include?: string[];
  exclude?: string[];
  rules?: Partial<Record<OptionalRule, boolean>>;
  swiftVersion?: string;
  target?: 'vitest' | 'jest';
  /** Short for `mainActor: false` with `takeTurns: false`. */
  parallel?: boolean;
  mainActor?: boolean;
  takeTurns?: boolean;
  runsProjectCode?: boolean;
  trustedHelpers?: string[];
  ignoredObservers?: string[];
  assertions?: Record<string, string>;
}

/** The nearest config file in `start` or a folder above it, up to `last`. */
export function findConfig(start: string, last: string): string | undefined {
  return foldersUpFrom(start, last)
    .map((folder) => join(folder, 'testshift.config.json'))
    .find((file) => existsSync(file));
}

export function readConfig(file: string, schema: Schema): Config {
  return checkConfig(readJsonFile(file), schema, file);
}

/** `source` names where the value came from, for the error. */
export function checkConfig(value: unknown, schema: Schema, source: string): Config {
  const problems = validate(value, schema);
  if (problems.length > 0) throw new TestshiftError(problems.map((problem) => `${source}: ${problem}`).join('\n'));
  return value as Config;
}

/** Each setting from `overrides` if it has it, else from `config`. */
export function toSettings(config: Config, overrides: Config): Settings {
  const isOn = (rule: OptionalRule): boolean =>
    overrides.rules?.[rule] ?? config.rules?.[rule] ?? !defaultSettings.skippedRules.has(rule);
  const keeps = (part: 'mainActor' | 'takeTurns'): boolean => {
    const chosenIn = (one: Config): boolean | undefined =>
      one[part] ?? (one.parallel === undefined ? undefined : !one.parallel);
    return chosenIn(overrides) ?? chosenIn(config) ?? defaultSettings[part];
  };
  const [major, minor = '0'] = (overrides.swiftVersion ?? config.swiftVersion)?.split('.') ?? [];
  return {
    swiftVersion: major && `${major}.${minor}`,
    target: overrides.target ?? config.target,
    mainActor: keeps('mainActor'),
    takeTurns: keeps('takeTurns'),
    runsProjectCode: overrides.runsProjectCode ?? config.runsProjectCode ?? defaultSettings.runsProjectCode,
    skippedRules: new Set(optionalRules.filter((rule) => !isOn(rule))),
    trustedHelpers: overrides.trustedHelpers ?? config.trustedHelpers ?? defaultSettings.trustedHelpers,
    ignoredObservers: overrides.ignoredObservers ?? config.ignoredObservers ?? defaultSettings.ignoredObservers,
    assertions: overrides.assertions ?? config.assertions ?? defaultSettings.assertions,
  };
}
