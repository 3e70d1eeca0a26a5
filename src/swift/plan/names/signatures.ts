// Whether a method of a suite may be renamed, or gain effects or parameters.
import { memoize, memoizeWeakly, reachable, wordSet } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Suite, Unit } from '../../index/model.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { Token } from '../../syntax/tokens.js';
import { overrideFamily } from '../moves/reach.js';

/** Types from outside the project that ask nothing of a suite's own methods. */
const UNDEMANDING = wordSet('XCTestCase NSObject NSObjectProtocol AnyObject Sendable Equatable Hashable');

/** The names of the types in a list, without a module's or an outer type's. */
function namesIn(lists: readonly (readonly Token[])[]): string[] {
  return lists.flatMap((tokens) =>
    tokens.flatMap(({ kind, text }, at) =>
      kind === 'word' && text !== 'any' && tokens[at + 1]?.text !== '.' ? text : [],
    ),
  );
}

/** The protocols that inherited types stand for or refine, through aliases too, and whether all of them can be read. */
export function protocolsIn(
  inherited: readonly (readonly Token[])[],
  catalog: Catalog,
): { protocols: Declaration[]; areAll: boolean } {
  const declared = (name: string): Declaration[] =>
    catalog.types(name).flatMap(({ declaration }) => (declaration.kind === 'class' ? [] : declaration));
  const behind = (name: string): string[] =>
    namesIn(declared(name).flatMap((one) => (one.kind === 'typealias' ? [one.initializer ?? []] : one.inherited)));
  const names = [...reachable(namesIn(inherited), behind)];
  return {
    protocols: names.flatMap(declared).filter(({ kind }) => kind === 'protocol'),
    areAll: names.every((name) => catalog.types(name).length > 0 || UNDEMANDING.has(name)),
  };
}

/**
 * The names that the protocols of a class declare, with those of its ancestors and of its subclasses, which its methods
 * serve too. Nothing if one of the protocols cannot be read.
 */
export const protocolMembers = memoizeWeakly((catalog: Catalog) =>
  memoize((suite: Suite): ReadonlySet<string> | undefined => {
    const family = suite.withDescendants.flatMap(({ type }) => type.lineage);
    const inherited = family.flatMap(({ parts }) => parts.flatMap(({ declaration }) => declaration.inherited));
    const { protocols, areAll } = protocolsIn(inherited, catalog);
    return areAll ? new Set(protocols.flatMap(({ members }) => members.flatMap(({ names }) => names))) : undefined;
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
