import { isSupportName } from '../support/pieces.js';
import { findBindings, isDeclaredName } from '../syntax/bindings.js';
import { argumentNamed, readCall } from '../syntax/calls.js';
import { isMemberName } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import type { Catalog } from './catalog.js';
import type { TestFile } from './load.js';
import type { Unit } from './units.js';
import { obstacle, type Use } from './uses.js';
import { PORTABLE_HELPERS, STANDARD_FUNCTIONS, SYSTEM_MODULES, XCTEST_ONLY_PACKAGES } from './vocabulary.js';

const SOUNDS_LIKE_A_CHECK =
  /^_?(XCT|[aA]ssert|expect|verify|FBSnapshot)|^(fail|require|check|waitUntil|should)([A-Z]|$)/;

/** The imported modules whose source is not in the project. */
export function outsideModules({ source, module }: TestFile): string[] {
  const known = new Set([...module.sees].map(({ importName }) => importName));
  return source.importedModules.filter((name) => !known.has(name) && !SYSTEM_MODULES.has(name));
}

export interface Outside {
  modules: string[];
  catalog: Catalog;
  trusted: ReadonlySet<string>;
}

/** A call that the project does not declare and that looks like a check: it may report to XCTest alone. */
export function readOutsideHelper(token: Token, unit: Unit, { modules, catalog, trusted }: Outside): Use | undefined {
  const name = token.text;
  if (token.next?.kind !== 'group' || catalog.declares(name)) return undefined;
  if (
    name === 'init' ||
    STANDARD_FUNCTIONS.has(name) ||
    PORTABLE_HELPERS.has(name) ||
    trusted.has(name) ||
    isDeclaredName(token)
  )
    return undefined;
  const call = readCall(token);
  if (!call || isSupportName(name)) return undefined;
  const takesLocation = argumentNamed(call, 'file') && argumentNamed(call, 'line');
  const isCheck = SOUNDS_LIKE_A_CHECK.test(name) && (!isMemberName(token) || /^(assert[A-Z]|verify$|XCT)/.test(name));
  const isOfPackage =
    modules.some((module) => XCTEST_ONLY_PACKAGES.has(module)) && /^(stub|given|Verify|succeed)$/.test(name);
  if (!(takesLocation ?? (isCheck || isOfPackage)) || findBindings(token, unit.declaration).length > 0)
    return undefined;
  // NIO's assertions on an event loop, and Combine's, trap and report to no framework.
  if (/^assert(In|NotIn)EventLoop|^assertNoFailure|^assertIsolated|^assertSuccess|^assertFailure/.test(name))
    return undefined;
  const message = `It calls ${name}, which comes from outside the project (${modules.join(', ')}) and may report only to XCTest.`;
  return obstacle(unit, token, 'outside-helper', message);
}
