import { nameEnd, type Node, outdentTail, type Site, spanOf, spell, type SwiftRule } from '../../src/swift/rule-kit.js';

/** `let cart = Cart()`, and the type only where the value does not spell it. */
function initialize(site: Site, value: Node): void {
  const { editor, source, unit } = site;
  const { type, end } = unit.declaration;
  const name = spell(type.slice(0, -1));
  const isSpelled =
    value.kind === 'call'
      ? spell(value.callee.tokens) === name
      : value.kind === 'literal' && value.type === 'string' && name === 'String';
  if (isSpelled) editor.remove({ start: nameEnd(unit.declaration), end });
  editor.insertAfter(end, ` = ${outdentTail(source.slice(value), source.indentUnit)}`);
}

export const fixtures: SwiftRule = {
  id: 'fixtures',
  summary:
    'An implicitly unwrapped fixture becomes a plain property if `setUp` gives it a value that cannot be nil and every use is known to mean the same. It becomes a `let` if nothing changes it, and gets its value where it is declared if `setUp` only constructs it.',
  optional: false,
  example: { before: 'var cart: Cart!\n\noverride func setUp() { cart = Cart() }', after: 'let cart = Cart()' },
  rewrite(site) {
    const { editor, plan, unit } = site;
    const layout = unit.declaration.isStored
      ? unit.owner?.type?.suite && plan.lifecycle.layoutOf(unit.owner.type.suite)
      : undefined;
    const { keyword, type } = unit.declaration;
    const mark = type.at(-1);
    if (!layout?.plainFixtures.has(unit) || !mark) return;
    const initial = layout.initialValues.get(unit)?.value;
    if (initial) site.at(unit.declaration, () => initialize(site, initial));
    // `(any Store)!` needs its parentheses only for the mark.
    const isExistential = type.length === 2 && spell(type).startsWith('(any ');
    site.at(mark, () =>
      isExistential ? editor.overwrite(spanOf(type), site.text(type).slice(1, -2)) : editor.remove(mark),
    );
    const hasSetterAccess = unit.declaration.modifiers.some(({ end }) => site.source.text[end] === '(');
    if (layout.isConstant(unit) && !hasSetterAccess) site.at(keyword, () => editor.replace(keyword, 'let'));
  },
};
