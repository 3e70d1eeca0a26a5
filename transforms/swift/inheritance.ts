import {
  type Editor,
  indentTail,
  inheritedAvailability,
  type LegacyTest,
  linesInside,
  placeAttributes,
  type Plan,
  type Rendering,
  type Site,
  type Suite,
  type SwiftRule,
  testAttribute,
  TWIN_MARK,
  type Unit,
} from '../../src/swift/rule-kit.js';
import { callPrefix, signatureOf, withEpilogue } from './hook-methods.js';
import { sendability, suiteAttributes } from './suite.js';

/** Whether a class between this one and the method's has a forwarder of the same name. */
function repeatsForwarder(run: LegacyTest, plan: Plan): boolean {
  return run.suite.chain
    .slice(0, -1)
    .flatMap(({ runs, twin }) => (twin ? [] : runs))
    .some(
      (above) =>
        above.name === run.name &&
        above.isInherited &&
        !plan.moves.sides.kept.has(above) &&
        plan.naming.testNameOf(above) === plan.naming.testNameOf(run),
    );
}

/** A subclass inherits the method but not its `@Test`, so it gets one that calls the method. */
function forwarder(site: Site, run: LegacyTest, method: Unit): string {
  const { plan, source } = site;
  const copy = plan.moves.counterpartOf(method)?.declaration;
  const throws = copy ? copy.isThrowing : method.declaration.isThrowing || site.surroundings.modernOf(method).throws;
  const effects = { isAsync: plan.awaiting.isAsync(method.declaration), throws };
  const isOverride = plan.naming.isOverridable(run);
  const at = { indent: '', unit: source.indentUnit };
  const call = ` ${callPrefix(effects)}${isOverride ? 'super.' : ''}${run.name}() `;
  // A method that is itself a test already runs the teardown.
  const body = plan.moves.movedRunOf(method) ? call : withEpilogue(site, run, call, effects, at);
  const attribute = testAttribute(site, run, plan.skips.entranceOf(method).gates);
  const isIsolated =
    plan.lifecycle.testIsolation.isNeeded(method, run.suite) || method.declaration.attribute('@MainActor');
  const availability = [
    ...inheritedAvailability(method, method.suite ?? run.suite),
    ...method.declaration.attributes.filter(({ name }) => name === '@available').map((one) => method.source.slice(one)),
  ];
  const isShort = attribute.join() === '@Test';
  const placed = placeAttributes(site, [...(isIsolated ? ['@MainActor'] : []), ...(isShort ? attribute : [])]);
  const head = `${placed}${isOverride || repeatsForwarder(run, plan) ? 'override ' : ''}func ${plan.naming.testNameOf(run)}()${signatureOf(effects)}`;
  const lines = [...availability, ...(isShort ? [] : attribute), `${head} {${body}}`];
  const conditions = method.conditions.filter((condition) => !run.suite.unit.conditions.includes(condition));
  const condition = conditions.map((one) => (conditions.length > 1 ? `(${one})` : one)).join(' && ');
  return (conditions.length > 0 ? [`#if ${condition}`, ...lines, '#endif'] : lines).join('\n');
}

function forwarders(site: Site, suite: Suite): string[] {
  const runs = suite.runs.filter((run) => (run.isInherited || suite.twin) && !site.plan.moves.sides.kept.has(run));
  return runs.flatMap((run) => run.methods.map((method) => forwarder(site, run, method)));
}

/** Once its last XCTest subclass has moved, a base class that has a copy leaves only its own tests behind, or its name. */
export function retiredBaseClass(site: Site): Rendering {
  const { unit, plan, source } = site;
  const suite = unit.suite as Suite;
  const at = site.indentationAt(unit.declaration);
  const tests = forwarders(site, suite).map((text) => indentTail(text, at.indent + source.indentUnit));
  const twin = plan.naming.modernNameOf(suite);
  const access = unit.declaration.isPublic ? 'public ' : '';
  const alias = plan.inputs.project.outsideMentions.has(suite)
    ? `${access}typealias ${suite.name} = ${twin}`
    : undefined;
  const head = [
    suiteAttributes(site, suite).join(' '),
    `final class ${suite.name}: ${[twin, ...sendability(suite, plan)].join(', ')}`,
  ]
    .filter((line) => line !== '')
    .join(`\n${at.indent}`);
  const text =
    tests.length > 0
      ? site.withFollowers(`${head} {${linesInside([tests.join(`\n\n${at.indent}${at.unit}`)], at)}}`)
      : alias;
  return { text, body: '', throws: false, usesTesting: tests.length > 0, imports: site.imports };
}

/** Takes the comment off a copy whose original goes in this run, and tells whether there was one. */
export function dropTwinMark(editor: Editor, { type, declaration, source }: Unit, { moves: { sides } }: Plan): boolean {
  const original = type?.declaration?.declaration === declaration ? type.original : undefined;
  if (!original || !sides.modernSuites.has(original) || sides.legacySuites.has(original)) return false;
  const mark = source.text.lastIndexOf(TWIN_MARK, declaration.keyword.start);
  editor.remove({ start: source.lineStart(mark), end: source.lineEnd(mark) + 1 });
  return true;
}

export const inheritance: SwiftRule = {
  id: 'inheritance',
  summary:
    'Base classes move with their subclasses, and each subclass gets an `@Test` for every test that it inherits. A base class that some subclasses still need on XCTest gets a Swift Testing copy, and goes when the last of them has moved.',
  optional: false,
  example: {
    before: 'final class DiskStoreTests: StoreTests {\n    override func makeStore() -> Store { DiskStore() }\n}',
    after:
      '@MainActor @Suite(.serialized)\nfinal class DiskStoreTests: StoreTests {\n    override func makeStore() -> Store { DiskStore() }\n\n    @Test override func testSaves() { super.testSaves() }\n}',
  },
  rewrite(site) {
    const { unit } = site;
    if (unit.suite?.unit === unit) site.added.last.push(...forwarders(site, unit.suite));
  },
};
