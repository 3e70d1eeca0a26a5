import {
  ancestorsOf,
  type Assertion,
  bindingOf,
  encloses,
  enclosing,
  type NameNode,
  nodesIn,
  type Site,
  type SwiftRule,
} from '../../src/swift/rule-kit.js';

/** Whether the macro is, or may become, all that a closure holds, or stands inside another macro's closure. */
function losesImplicitSelf(
  site: Site,
  { node, name }: Assertion,
  checks: ReadonlyMap<unknown, Assertion>,
  isBodyWrapped: boolean,
): boolean {
  const block = enclosing(node, 'block');
  if (block?.parent?.kind === 'closure' && block.children.length === 1) return true;
  return (
    (isBodyWrapped && block?.token === site.unit.declaration.body) ||
    ancestorsOf(node).some((outer) => {
      if (outer.kind === 'closure')
        return (
          name.includes('Throw') && outer.captures.some((one) => one.name.text === 'self' && one.strength === 'weak')
        );
      const around = checks.get(outer);
      return around && (around.name.includes('Throw') || (block !== undefined && encloses(outer, block)));
    })
  );
}

function namesMemberOfObject({ plan, unit }: Site, node: NameNode): boolean {
  const localType = ancestorsOf(node).find(
    (outer) => outer.start > unit.declaration.start && outer.kind === 'declaration' && outer.declaration.isType,
  );
  if (localType?.kind === 'declaration') {
    const member = bindingOf(node)?.declaration;
    const { kind, members } = localType.declaration;
    const isOfInstance =
      member && members.includes(member) && !member.isStatic && (member.isProperty || member.kind === 'func');
    return ['class', 'actor'].includes(kind) && !!isOfInstance;
  }
  const type = unit.owner?.type;
  const isValue = type?.suite
    ? plan.lifecycle.layoutOf(type.suite).isStruct
    : ['struct', 'enum'].includes(type?.declaration?.declaration.kind ?? '');
  const target = unit.references.find((reference) => reference.node === node)?.targets[0];
  if (!target || isValue || target.declaration !== target.unit.declaration) return false;
  const { declaration, owner } = target.unit;
  return (
    (declaration.isProperty || declaration.kind === 'func') &&
    !declaration.isStatic &&
    owner?.type !== undefined &&
    (type?.lineage.includes(owner.type) ?? false)
  );
}

export const explicitSelf: SwiftRule = {
  id: 'explicit-self',
  summary:
    'In a class, a macro that is the only expression of a closure has to spell out `self`, even if the closure does not escape.',
  optional: false,
  example: {
    before: 'rows.forEach { XCTAssertEqual($0.owner, user) }',
    after: 'rows.forEach { #expect($0.owner == self.user) }',
  },
  rewrite(site) {
    const { plan, unit } = site;
    const suite = unit.owner?.type?.suite;
    if (suite && plan.lifecycle.layoutOf(suite).isStruct && !unit.mentions('class', 'actor')) return;
    const run = plan.moves.movedRunOf(unit);
    const isWrapped =
      unit.usesOf('expected-failure').length > 0 || (run !== undefined && plan.lifecycle.epilogueOf(run).isAwaited);
    const checks = new Map(unit.usesOf('assertion').map((one) => [one.node, one]));
    const affected = [...checks.values()].filter(
      (one) => one.name !== 'Fail' && losesImplicitSelf(site, one, checks, isWrapped),
    );
    const names = new Set(
      affected.flatMap(({ node }) =>
        nodesIn(
          node.arguments.map(({ value }) => value),
          'name',
        ),
      ),
    );
    for (const node of names) {
      // `[name]` and `if let name` declare the name as well.
      const isShorthand =
        node.parent?.kind === 'match'
          ? node.parent.isShorthand
          : node.parent?.kind === 'closure' && node.parent.captures.some(({ name }) => name === node.token);
      const { start } = node.token;
      if (!isShorthand && namesMemberOfObject(site, node))
        site.at({ start, end: start - 1 }, () => site.editor.insertBefore(start, 'self.'));
    }
  },
};
