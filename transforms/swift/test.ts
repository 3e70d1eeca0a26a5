import {
  collectionsOf,
  type Gate,
  inheritedAvailability,
  isolatesTest,
  isTestMethod,
  type LegacyTest,
  type Site,
  spell,
  suiteGates,
  type SwiftRule,
  testAttribute,
  withEpilogue,
} from '../../src/swift/rule-kit.js';
import { becomesAvailability } from './skip.js';

/** The skips that stand on a test's own attribute. */
export function gatesOn(site: Site, run: LegacyTest, method: Site['unit']): Gate[] {
  const onSuite = suiteGates(site, run.suite);
  return [
    ...site.plan.skips.ofSetUp(run).filter((gate) => !onSuite.includes(gate)),
    ...site.plan.skips.entranceOf(method).gates,
  ];
}

function addAttributes(site: Site, run: LegacyTest | undefined): void {
  const { editor, plan, unit } = site;
  const { declaration, suite } = unit;
  if (!suite) return;
  const gates = run ? gatesOn(site, run, unit) : [];
  const available = plan.skips.entranceOf(unit).gates.filter(becomesAvailability);
  const collections = collectionsOf(unit, plan);
  const lines = run
    ? testAttribute(
        site,
        suite,
        gates.filter((gate) => !available.includes(gate)),
        collections,
      )
    : [];
  const isolation = isolatesTest(unit, suite, plan.lifecycle) ? '@MainActor ' : '';
  const head = declaration.modifiers[0] ?? declaration.keyword;
  const lineBreak = site.breakBefore(declaration, lines.length > 1 ? '\n' : ' ');
  const versions = available.map(
    ({ condition }) => `@available(${condition.kind === 'available' ? spell(condition.versions.children) : ''})`,
  );
  const isShort = lines.length === 0 || (lines.length === 1 && lines[0] === '@Test');
  const above = [...versions, ...(isShort ? [] : lines.length === 1 ? [isolation + lines[0]] : lines)];
  editor.insertBefore(head.start, `${isShort || lines.length > 1 ? isolation : ''}${isShort && run ? '@Test ' : ''}`);
  const inherited = inheritedAvailability(unit, suite).filter(
    (attribute) => versions.length === 0 || !attribute.endsWith('*)'),
  );
  editor.insertBefore(declaration.start, [...inherited, ...above].map((line) => line + lineBreak).join(''));
}

function rewriteTest(site: Site): void {
  const { editor, plan, unit } = site;
  const { declaration } = unit;
  const { body, parameterList } = declaration;
  const run = plan.moves.movedRunOf(unit);
  if (!body || !parameterList) return;
  if (site.throws && !declaration.isThrowing)
    editor.insertAfter((declaration.effect('async') ?? parameterList).end, ' throws');
  addAttributes(site, run);
  if (!run) return;
  const inner = editor.inner(body);
  const effects = { throws: site.throws || declaration.isThrowing, isAsync: plan.awaiting.callsIn(unit).length > 0 };
  const finished = withEpilogue(site, run, inner, effects, site.indentationAt(declaration));
  if (finished !== inner) editor.setInner(body, finished);
}

export const test: SwiftRule = {
  id: 'test',
  summary: 'Exactly the methods that XCTest would run get `@Test`, and `throws` where an assertion now needs it.',
  optional: false,
  example: {
    before: 'func testTotal() {\n    XCTAssertEqual(try cart.sum(), 3)\n}',
    after: '@Test func total() throws {\n    #expect(try cart.sum() == 3)\n}',
  },
  rewrite(site) {
    if (isTestMethod(site.unit)) site.at(site.unit.declaration, () => rewriteTest(site));
  },
};
