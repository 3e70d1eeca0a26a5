import type { SwiftRule } from '../../src/swift/rewrite/site.js';
import { spanOf } from '../../src/swift/syntax/statements.js';

export const fixtures: SwiftRule = {
  id: 'fixtures',
  summary:
    'An implicitly unwrapped fixture becomes a plain property if `setUp` gives it a value that cannot be nil and no code treats it as an optional. It becomes a `let` if nothing changes it.',
  optional: false,
  example: { before: 'var cart: Cart!', after: 'let cart: Cart' },
  rewrite(site) {
    const { editor, plan, unit } = site;
    const layout = unit.declaration.isStored
      ? unit.owner?.type?.suite && plan.layoutOf(unit.owner.type.suite)
      : undefined;
    const { keyword, type } = unit.declaration;
    const mark = type.at(-1);
    if (!layout?.plainFixtures.has(unit) || !mark) return;
    const [group] = type;
    if (type.length === 2 && group?.text === '(' && group.children[0]?.text === 'any') {
      site.at(mark, () => editor.overwrite(spanOf(type), site.text(group.children)));
    } else site.at(mark, () => editor.remove(mark));
    const hasSetterAccess = unit.declaration.modifiers.some(({ next }) => next?.text === '(');
    if (layout.isConstant(unit) && !hasSetterAccess) site.at(keyword, () => editor.replace(keyword, 'let'));
  },
};
