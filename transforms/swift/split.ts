import type { SwiftRule } from '../../src/swift/rule-kit.js';

/** The plan splits, or does not. What is left is to have each half, and the copy of a base class, name its own kind. */
export const split: SwiftRule = {
  id: 'split',
  summary:
    'When only some tests of a class must stay, the class is split. The suite keeps the name, and each half keeps the fixture and the helpers that it needs. Without this rule the whole class stays.',
  optional: true,
  example: {
    before:
      'final class SorterTests: XCTestCase {\n    func testSorts() { … }\n    func testSpeed() { measure { … } }\n}',
    after:
      '@MainActor @Suite(.serialized)\nstruct SorterTests {\n    @Test func sorts() { … }\n}\n\nfinal class SorterLegacyTests: XCTestCase {\n    func testSpeed() { measure { … } }\n}',
  },
  modes: ['modern', 'legacy'],
  rewrite(site) {
    const { editor, plan, unit, mode } = site;
    const own = unit.suite;
    if (!own || !plan.moves.sides.isCopied(unit)) return;
    const nameOf = mode === 'modern' ? plan.naming.modernNameOf : plan.naming.legacyNameOf;
    const [declared] = unit.declaration.nameTokens;
    if (own.unit === unit && declared && mode === 'legacy' && nameOf(own) !== own.name)
      site.at(declared, () => editor.replace(declared, nameOf(own)));
    for (const { token, targets, isCertain } of own.unit === unit ? [] : unit.references) {
      const suite = isCertain ? targets[0]?.unit.type?.suite : undefined;
      if (!suite || suite.root !== own.root || (mode === 'legacy' && suite !== own) || nameOf(suite) === suite.name)
        continue;
      site.at(token, () => editor.replace(token, nameOf(suite)));
    }
  },
};
