import { encloses, type Fold, ownComments, rowTypesOf, type Site, type SwiftRule } from '../../src/swift/rule-kit.js';

function becomeTable(site: Site, fold: Fold): void {
  const { editor, plan, source, unit } = site;
  const { parameterList } = unit.declaration;
  const names = [fold.label, ...fold.columns.map(({ name }) => name)];
  const parameters = rowTypesOf(fold, plan).map((type, at) => `${names[at]}: ${type}`);
  if (parameterList) site.at(parameterList, () => editor.overwrite(parameterList, `(${parameters.join(', ')})`));
  for (const { name, places } of fold.columns) {
    for (const { node, isMessage } of places) {
      // Before any edit of another rule, which may be no larger.
      site.at({ start: 0, end: -1 }, () => editor.replace(node, isMessage ? `"\\(${name})"` : name));
    }
  }
  const constants = fold.columns.flatMap(({ constant }) => constant?.statement ?? []);
  site.remove(...constants);
  for (const comment of ownComments(fold)[0] ?? []) {
    if (!constants.some((constant) => encloses(source.withComments(constant), comment)))
      site.at(comment, () => editor.removeLines(comment));
  }
}

/** The comments around the first test now stand beside its row. Those of the others go with them. */
function removeOuterComments({ editor, plan, source, unit }: Site): void {
  for (const member of unit.members) {
    if (plan.naming.foldOf(member)?.tests[0] !== member) continue;
    const { start, end } = source.withComments(member.declaration);
    editor.remove({ start, end: member.declaration.start });
    editor.remove({ start: member.declaration.end, end });
  }
}

/** The `@Test` attribute gets its `arguments:` from the `test` rule, and the function its name from `rename`. */
export const fold: SwiftRule = {
  id: 'fold',
  summary:
    "Three or more tests of a suite that differ in at most three literals become one parameterized test. Each old name is its case's first argument, and each test's comments stand beside its row. Off by default.",
  optional: true,
  example: {
    before:
      'func testSlugOfSpaces() { XCTAssertEqual(slug("a b"), "a-b") }\nfunc testSlugOfCapitals() { XCTAssertEqual(slug("A"), "a") }\nfunc testSlugOfNothing() { XCTAssertEqual(slug(""), "") }',
    after:
      '@Test(arguments: [\n    ("testSlugOfSpaces", "a b", "a-b"),\n    ("testSlugOfCapitals", "A", "a"),\n    ("testSlugOfNothing", "", ""),\n] as [(String, String, String)])\nfunc slugCases(test: String, title: String, expected: String) { #expect(slug(title) == expected) }',
  },
  rewrite(site) {
    const { plan, unit } = site;
    if (unit.type?.suite) return removeOuterComments(site);
    const group = plan.naming.foldOf(unit);
    if (group?.tests[0] === unit) becomeTable(site, group);
    else if (group) site.isOmitted = true;
  },
};
