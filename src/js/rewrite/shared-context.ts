// Whether the suites of a file can keep what they share through `this` on one object.
import type { ts } from 'ts-morph';
import { isHook, isSuite, type Member, type Suite } from '../index/model.js';
import { type Access, isWritten, wrapped } from '../syntax/nodes.js';
import { fieldUses, isSetFirst } from './fields.js';

/** One `this`, with the test, hook or suite that it stands in, and the suites around it. */
export interface ThisUse {
  node: ts.Node;
  member: Member;
  path: Suite[];
}

export function suiteAround(uses: readonly ThisUse[]): Suite {
  return uses[0]!.path.findLast((suite) => uses.every(({ path }) => path.includes(suite)))!;
}

/** Whether each suite sets a field before it reads it, and no suite inside it sets that field while it is still needed. */
export function canShareOneObject(uses: readonly ThisUse[]): boolean {
  const fields = uses.every(({ member }) => !isSuite(member)) ? fieldUses(uses.map(({ node }) => node)) : undefined;
  const useOf = (access: Access): ThisUse => uses.find(({ node }) => wrapped(node) === access.expression)!;
  const isSafe = (accesses: Access[]): boolean => {
    const owners = new Map(
      accesses.filter(isWritten).map((access) => [useOf(access).path.at(-1)!, useOf(access).path]),
    );
    const ownerOf = (access: Access): Suite | undefined => useOf(access).path.findLast((suite) => owners.has(suite));
    const keepsItsValue = (owner: Suite): boolean => {
      const own = accesses.filter((access) => ownerOf(access) === owner);
      const hooks = owner.members.filter(isHook).filter((hook) => own.some((access) => useOf(access).member === hook));
      const setUp = hooks.find(({ kind }) => kind === 'beforeAll') ?? hooks.find(({ kind }) => kind === 'beforeEach');
      const inner = [...owners].flatMap(([suite, path]) => (suite !== owner && path.includes(owner) ? suite : []));
      // A suite's own tests run before the suites inside it.
      const runsEarlier = ({ member, path }: ThisUse): boolean =>
        path.at(-1) === owner
          ? member.kind === 'beforeAll' || member.kind === 'test'
          : member.kind === 'test' && path.at(-2) === owner && inner.every(({ node }) => member.node.pos < node.pos);
      const isInTime = ({ member }: ThisUse): boolean => setUp?.kind === 'beforeAll' || !member.kind.endsWith('All');
      return (
        isSetFirst(own, setUp) &&
        own.map(useOf).every((use) => isInTime(use) && (inner.length === 0 || runsEarlier(use)))
      );
    };
    return accesses.every(ownerOf) && [...owners.keys()].every(keepsItsValue);
  };
  return fields !== undefined && [...fields.values()].every(isSafe);
}
