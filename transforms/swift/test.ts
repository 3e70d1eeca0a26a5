import {
  collectionsOf,
  deeper,
  inheritedAvailability,
  isTestMethod,
  type LegacyTest,
  linesInside,
  nest,
  placeAttributes,
  type Site,
  statementsOf,
  type SwiftRule,
  testAttribute,
} from '../../src/swift/rule-kit.js';
import { callPrefix, signatureOf, withEpilogue } from './hook-methods.js';
import { becomesAvailability } from './skip.js';

function addAttributes(site: Site, run: LegacyTest | undefined): void {
  const { editor, plan, unit } = site;
  const { declaration, suite } = unit;
  if (!suite) return;
  const { gates } = plan.skips.entranceOf(unit);
  const traits = gates.filter((gate) => !becomesAvailability(gate));
  const lines = run ? testAttribute(site, run, traits, collectionsOf(unit, plan)) : [];
  const isolation = plan.lifecycle.testIsolation.isNeeded(unit, suite) ? ['@MainActor'] : [];
  const head = declaration.modifiers[0] ?? declaration.keyword;
  const lineBreak = site.breakBefore(declaration, lines.length > 1 ? '\n' : ' ');
  const versions = gates
    .filter(becomesAvailability)
    .map(({ condition }) => `@available(${condition.kind === 'available' ? condition.versions : ''})`);
  const isShort = lines.every((line) => line === '@Test');
  const above = isShort ? [] : lines.length === 1 ? [[...isolation, ...lines].join(' ')] : lines;
  const beside = isShort ? [...isolation, ...lines] : lines.length > 1 ? isolation : [];
  editor.insertBefore(head.start, placeAttributes(site, beside, site.breakBefore(head, ' ')));
  const inherited = inheritedAvailability(unit, suite).filter(
    (attribute) => versions.length === 0 || !attribute.endsWith('*)'),
  );
  editor.insertBefore(
    declaration.start,
    [...inherited, ...versions, ...above].map((line) => line + lineBreak).join(''),
  );
}

/** The body, called on the main queue without belonging to its actor. */
function unisolated(site: Site, inner: string, throws: boolean): string {
  const at = site.indentationAt(site.unit.declaration);
  const [name, effects] = [site.freshName('onMainQueue'), { isAsync: false, throws }];
  const local = nest(`nonisolated func ${name}()${signatureOf(effects)} {`, inner, deeper(at));
  return linesInside([local, `${callPrefix(effects)}${name}()`], at);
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
  const inner = editor.inner(body);
  const { actors } = plan.lifecycle;
  const throws = site.throws || declaration.isThrowing;
  const own =
    actors.gainsMainActor(unit) && actors.unisolatedIn(unit).isWhole ? unisolated(site, inner, throws) : inner;
  const isEmpty = statementsOf(body).every((statement) => site.isRemoved(statement));
  const effects = { throws, isAsync: plan.awaiting.callsIn(unit).length > 0, isEmpty };
  const finished = run ? withEpilogue(site, run, own, effects, site.indentationAt(declaration)) : own;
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
