// Every use of a declaration.
import { append, memoize } from '../collections.js';
import { type Binding, bindingOf, mentionsOfBinding, wordsIn } from '../syntax/bindings.js';
import { Declaration } from '../syntax/declarations.js';
import type { Node } from '../syntax/nodes.js';
import { type Role, roleOf } from '../syntax/roles.js';
import { nodeAt } from '../syntax/tree.js';
import type { Calls } from './calls.js';
import type { Catalog } from './catalog.js';
import type { Expressions } from './types/expressions.js';
import { containerOf } from './types/scopes.js';
import { instanceOf } from './types/type.js';

export interface Mention {
  /** A name, a member or a key path. */
  node: Node;
  role: Role;
  /** False where the receiver is unknown, or the mention means a requirement or a member that this one overrides. */
  isCertain: boolean;
}

function mention(node: Node, isCertain: boolean): Mention {
  return { node, role: roleOf(node), isCertain };
}

export class Mentions {
  constructor(
    private readonly catalog: Catalog,
    private readonly expressions: Expressions,
    private readonly calls: Calls,
  ) {}

  of(target: Binding | Declaration): Mention[] {
    if (!(target instanceof Declaration)) return mentionsOfBinding(target).map((node) => mention(node, true));
    const container = containerOf(target);
    return target.declaredNames.flatMap((name) => {
      const node = nodeAt(name);
      const local =
        container || !target.statement.block.parent
          ? undefined
          : (bindingOf(node) ?? { name, from: 0, declaration: target });
      if (local) return this.of(local);
      const { byMeaning, unknown } = this.named(name.text.replaceAll('`', ''));
      const inSight = container ? unknown.filter((one) => !target.isPrivate || one.node.first.root === name.root) : [];
      return [...(byMeaning.get(target) ?? []), ...inSight];
    });
  }

  /** All declarations of one name are served at once, as every suite may have a `sut`. */
  private readonly named = memoize((name: string) => {
    const byMeaning = new Map<Declaration, Mention[]>();
    const unknown: Mention[] = [];
    for (const file of this.catalog.files) {
      const root = file.isTestCode && file.text.includes(name) ? this.catalog.parse(file)?.root : undefined;
      for (const word of (root && wordsIn(root).get(name)) ?? []) {
        const node = nodeAt(word);
        if (node.kind === 'key-path') unknown.push(mention(node, false));
        if ((node.kind !== 'name' && node.kind !== 'member') || node.token !== word) continue;
        const { members = [], type } = this.expressions.meaningOf(node);
        const named = instanceOf(type);
        const meant = members.map(({ declaration }) => declaration);
        if (named.kind === 'named' && named.declaration && named.name === name) meant.push(named.declaration);
        for (const one of meant) append(byMeaning, one, mention(node, true));
        for (const one of new Set(meant.flatMap((member) => this.calls.dispatched(member).declarations)))
          if (!meant.includes(one)) append(byMeaning, one, mention(node, false));
        if (
          meant.length === 0 &&
          node.kind === 'member' &&
          instanceOf(this.expressions.receiverType(node)).kind !== 'named'
        )
          unknown.push(mention(node, false));
      }
    }
    return { byMeaning, unknown };
  });
}
