// Whether a method of a suite may be renamed, or gain effects or parameters.
import { memoize, memoizeWeakly, reachable, wordSet } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Suite, Unit } from '../../index/model.js';
import type { Declaration } from '../../syntax/declarations.js';
import { overrideFamily } from '../moves/reach.js';

/** Types from outside the project that ask nothing of a suite's own methods. */
const UNDEMANDING = wordSet('XCTestCase NSObject NSObjectProtocol AnyObject Sendable Equatable Hashable');

/** The types that a declaration inherits from, or that an alias stands for. A module's or an outer type's name is left out. */
function namedBy(declaration: Declaration): string[] {
  const lists = declaration.kind === 'typealias' ? [declaration.initializer ?? []] : declaration.inherited;
  return lists.flatMap((tokens) =>
    tokens.flatMap(({ kind, text }, at) =>
      kind === 'word' && text !== 'any' && tokens[at + 1]?.text !== '.' ? text : [],
    ),
  );
}

/**
 * The names that the protocols of a class declare, with those of its ancestors and of its subclasses, which its methods
 * serve too. Nothing if one of the protocols cannot be read.
 */
export const protocolMembers = memoizeWeakly((catalog: Catalog) =>
  memoize((suite: Suite): ReadonlySet<string> | undefined => {
    const family = suite.withDescendants.flatMap(({ type }) => type.lineage);
    const written = family.flatMap(({ parts }) => parts.flatMap(({ declaration }) => namedBy(declaration)));
    const protocolsNamed = (name: string): Declaration[] =>
      catalog.types(name).flatMap(({ declaration }) => (declaration.kind === 'class' ? [] : declaration));
    const names = [...reachable(written, (name) => protocolsNamed(name).flatMap(namedBy))];
    if (names.some((name) => catalog.types(name).length === 0 && !UNDEMANDING.has(name))) return undefined;
    return new Set(names.flatMap(protocolsNamed).flatMap(({ members }) => members.flatMap((member) => member.names)));
  }),
);

/** Whether a protocol may ask for the method as it is declared. */
export function mayBeRequired({ suite, name }: Unit, catalog: Catalog): boolean {
  return suite !== undefined && (protocolMembers(catalog)(suite)?.has(name) ?? true);
}

/** Whether nothing but the runner depends on a test's signature: no caller, no override and no protocol. */
export function hasFreeSignature(test: Unit, catalog: Catalog): boolean {
  return test.referrers.length === 0 && overrideFamily(test).length === 1 && !mayBeRequired(test, catalog);
}
