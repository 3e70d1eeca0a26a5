import type { Plan, SwiftRule, Unit } from '../../src/swift/rule-kit.js';

/** Whether it is an alias of XCTestCase that only served classes which have all moved. */
function isSpentAlias(alias: Unit, { inputs: { project }, moves: { sides } }: Plan): boolean {
  const { declaration, name, file, owner } = alias;
  if (declaration.kind !== 'typealias' || owner || !project.types.isCaseAlias(name, file)) return false;
  const users = project.units.filter((unit) => unit.mentions(name) && unit.name !== name);
  const hasMoved = ({ type }: Unit): boolean =>
    type?.suite !== undefined && sides.modernSuites.has(type.suite) && !sides.legacySuites.has(type.suite);
  const isExtended = project.types.extensionsOf('XCTestCase')?.parts.some((part) => part.name === name);
  const isSeenWhole = !alias.isExported && !file.whyFixed && project.sources.broken.length === 0;
  return isSeenWhole && !isExtended && users.length > 0 && users.every(hasMoved);
}

export const caseConstraints: SwiftRule = {
  id: 'case-constraints',
  summary:
    'A protocol, or an extension of one, that is limited to `XCTestCase` but uses nothing of it is limited to classes instead, so that suites can adopt it. A `typealias` of `XCTestCase` goes with the last class that it served.',
  optional: false,
  example: { before: 'protocol Sampling: XCTestCase {}', after: 'protocol Sampling: AnyObject {}' },
  modes: ['modern', 'dual', 'legacy'],
  rewrite(site) {
    if (site.mode === 'legacy') site.isOmitted ||= isSpentAlias(site.unit, site.plan);
    else
      for (const { token } of site.unit.usesOf('case-constraint'))
        site.at(token, () => site.editor.replace(token, 'AnyObject'));
  },
};
