// Adapts a piece of generated Swift to the module that gets it.
import { createHash } from 'node:crypto';
import type { Module } from '../project/module.js';

/** The oldest systems that run Swift concurrency. */
export const CONCURRENCY_AVAILABILITY = '@available(macOS 10.15, iOS 13, tvOS 13, watchOS 6, *)';

const USES_CONCURRENCY = /\b(async|MainActor|RunningTest|TestshiftTrackedEvent|TestScope|SuiteLifecycle)\b/;

/** A declaration at file level: the attributes before it, and all from its first modifier to its last line. */
const DECLARATION =
  /^((?:@\w+\s+)*)((?:nonisolated|public|package|private|final|func|struct|class|enum|extension|protocol)\b.*(?:\n[ )].*|\n(?=\n ))*)/gm;

/** By an attribute, a modifier or an `isolated` parameter. The compiler refuses a second statement of it. */
const STATES_ISOLATION = /^(?:@\w+\s+)*(?:@MainActor|nonisolated)\b|^[^{]*\bfunc [^{]*: isolated /;

/** Test targets are built for the system that runs them, so only a helper module can deploy lower. */
export function needsConcurrencyAvailability(module: Module): boolean {
  return !module.isTest && module.deploysBelowConcurrency;
}

/** The code with the names that the project leaves free, and with `access` in place of `public`. */
export function respell(code: string, names: string[], nameOf: (name: string) => string, access: string): string {
  return names
    .filter((name) => code.includes(name) && nameOf(name) !== name)
    .reduce((text, name) => text.replace(new RegExp(`\\b${name}\\b`, 'g'), nameOf(name)), code)
    .replace(/\bpublic /g, access);
}

export function fitTo(module: Module, code: string, indentUnit: string): string {
  const annotated = code.replace(DECLARATION, (whole, attributes: string, declaration: string) => {
    const isRestricted = needsConcurrencyAvailability(module) && USES_CONCURRENCY.test(whole);
    const isolation = module.isMainActorByDefault && !STATES_ISOLATION.test(whole) ? 'nonisolated ' : '';
    return `${isRestricted ? `${CONCURRENCY_AVAILABILITY}\n` : ''}${attributes}${isolation}${declaration}`;
  });
  return annotated.replace(/^(?: {4})+/gm, (spaces) => indentUnit.repeat(spaces.length / 4));
}

/** The same for every text of a piece that differs only in spacing, access, `nonisolated` and the prefix of a taken name. */
export function fingerprintOf(code: string): string {
  const bare = code
    .replaceAll(CONCURRENCY_AVAILABILITY, '')
    .replace(/\b(public|package|nonisolated) |testshift(?=[A-Z])|\s+/gi, '')
    .toLowerCase();
  return createHash('sha256').update(bare).digest('hex').slice(0, 16);
}
