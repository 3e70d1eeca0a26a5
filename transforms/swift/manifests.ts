import {
  ancestorsOf,
  isManifest,
  type Node,
  nodeAt,
  type NodeOf,
  type Plan,
  type Site,
  statementWith,
  type SwiftRule,
  type Unit,
} from '../../src/swift/rule-kit.js';

/** A list goes with its class, and the function that gathers lists goes with any of them, unless a test reads it. */
function isObsolete(list: Unit, plan: Plan): boolean {
  const {
    moves: { sides },
    inputs,
  } = plan;
  const { suite } = list;
  if (suite && sides.modernSuites.has(suite)) return !sides.legacy.has(list) || !sides.legacySuites.has(suite);
  if (sides.legacy.has(list)) return false;
  const isGenerated =
    inputs.project.sources.linuxMains.length > 0 && (!suite || list.source.path.endsWith('XCTestManifests.swift'));
  return (
    isGenerated ||
    (!suite && [...list.needs].some((other) => other.suite && isManifest(other) && isObsolete(other, plan)))
  );
}

/** A protocol requires a list of throwing tests, which fewer entries may no longer add up to. */
function keepTheType({ editor, plan, unit: { declaration, suite } }: Site): void {
  const [name] = declaration.nameTokens;
  if (!suite?.listProtocols.length || !name || !declaration.isProperty || declaration.type.length > 0) return;
  editor.insertAfter(name.end, `: [(String, (${plan.naming.legacyNameOf(suite)}) -> () throws -> Void)]`);
}

/** A suite has no list, and so cannot have a protocol that asks for one. */
function dropListProtocols(site: Site): void {
  const { editor, unit } = site;
  const { inheritedNames, nameTokens, body, kind } = unit.declaration;
  const dropped = unit.type?.suite?.listProtocols.map(({ name }) => name) ?? [];
  if (!body || !inheritedNames.some((name) => dropped.includes(name))) return;
  const clause = { start: nameTokens.at(-1)?.end ?? body.start, end: body.start };
  // After the other edits of the head, whose superclass has gone by then.
  site.at({ start: 0, end: Infinity }, () => {
    const written = editor.text(clause).trim().slice(1).split(',');
    const kept = written.filter((one) => !dropped.includes(one.trim()));
    editor.overwrite(clause, kept.length > 0 ? `:${kept.join()} ` : ' ');
    site.isOmitted = kind === 'extension' && kept.length === 0 && unit.members.every(isManifest);
  });
}

/** Takes the entries that name what has gone out of the lists that stay. */
function prune(site: Site): void {
  const { plan, unit, editor } = site;
  const isGone = (target: Unit): boolean => {
    if (!isManifest(target)) return isManifest(unit) && plan.moves.movedRunOf(target) !== undefined;
    const isRenamed =
      target.suite !== undefined &&
      target.suite !== unit.suite &&
      plan.naming.legacyNameOf(target.suite) !== target.suite.name;
    return isRenamed || isObsolete(target, plan);
  };
  const entries = new Map<NodeOf<'array'>, Set<Node>>();
  for (const { token, targets, isCertain } of unit.references) {
    if (!isCertain || !targets.some((target) => isGone(target.unit))) continue;
    const node = nodeAt(token);
    const entry = [node, ...ancestorsOf(node)].find(
      ({ parent }) => parent?.kind === 'array' || parent?.kind === 'block',
    );
    const list = entry?.parent;
    const statement = statementWith(node);
    if (entry && list?.kind === 'array') entries.set(list, (entries.get(list) ?? new Set<Node>()).add(entry));
    else if (statement === unit.declaration.statement) site.isOmitted = true;
    else if (statement) site.remove(statement);
  }
  for (const [{ elements, innerTokens }, gone] of entries) {
    const isEmptied = gone.size === elements.length;
    keepTheType(site);
    for (const list of innerTokens)
      site.at(list, () => (isEmptied ? editor.overwrite(list, '[]') : editor.removeItems([...gone], list)));
  }
}

export const manifests: SwiftRule = {
  id: 'manifests',
  summary:
    'LinuxMain.swift goes, since no `@Test` runs on Linux while it exists, and so do the `allTests` lists of moved classes, and their conformance to a protocol that asks for nothing else. A list that a staying test reads loses only the entries that moved.',
  optional: false,
  example: { before: 'static var allTests = [("testTotal", testTotal)]', after: '' },
  modes: ['legacy', 'modern'],
  rewrite(site) {
    if (site.mode === 'modern') dropListProtocols(site);
    else if (isManifest(site.unit) && isObsolete(site.unit, site.plan)) site.isOmitted = true;
    else prune(site);
  },
};
