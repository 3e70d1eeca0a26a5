import {
  availabilityOf,
  HELPERS_PROTOCOL,
  hookOf,
  inheritedAvailability,
  isMainActor,
  isTestMethod,
  nameEnd,
  overridesEqual,
  type Plan,
  SCOPE,
  type Site,
  spanOf,
  spell,
  type Suite,
  suiteSkipTraits,
  type SwiftRule,
  TRAIT,
  TURN,
  TURN_PROPERTY,
  type Unit,
} from '../../src/swift/rule-kit.js';
import { withClassHooks } from './class-set-up.js';
import { libraryTraits } from './libraries.js';

/** The trait that runs the suite in its turn, with its class-level hooks and each test's teardown. */
function lifecycleTrait(site: Site, suite: Suite): string[] {
  const { plan } = site;
  const takesTurn = plan.lifecycle.turns.of(suite) === 'trait';
  if (!takesTurn && !plan.lifecycle.teardownOf(suite).needsTrait) return [];
  // A suite that has the lock already would wait for itself.
  const isAlone = plan.inputs.settings.takeTurns && !plan.lifecycle.turns.isTakenInInit(suite);
  return [withClassHooks(site, suite, `.${site.support(isAlone ? TRAIT : 'runsTeardown')}`)];
}

export function sendability(suite: Suite, plan: Plan): string[] {
  return plan.lifecycle.initOf(suite).needsUncheckedSendable(suite) ? ['@unchecked Sendable'] : [];
}

/** The attributes that a suite's declaration gains. */
export function suiteAttributes(site: Site, suite: Suite): string[] {
  const { plan } = site;
  const hasTests = suite.runs.some((run) => !plan.moves.sides.kept.has(run));
  const isSerialized = plan.inputs.settings.takeTurns || plan.lifecycle.state.orderedRuns(suite).length > 0;
  const traits = hasTests
    ? [
        ...(isSerialized ? ['.serialized'] : []),
        ...libraryTraits(site, suite),
        ...lifecycleTrait(site, suite),
        ...suiteSkipTraits(site, suite),
      ]
    : [];
  site.usesTesting ||= traits.length > 0;
  return [
    ...(plan.lifecycle.isolationOf(suite) === 'suite' && !isMainActor(suite.unit) && (hasTests || !suite.parent)
      ? ['@MainActor']
      : []),
    ...(traits.length > 0 ? [`@Suite(${traits.join(', ')})`] : []),
  ];
}

/** The protocols that bring a class the helpers of `extension XCTestCase`, unless a class above it has them. */
function helperProtocols(suite: Suite, plan: Plan): string[] {
  const members = suite.withDescendants.flatMap((one) =>
    suite.isAlone ? plan.lifecycle.layoutOf(one).members : one.members,
  );
  const helpers = members
    .flatMap((member) => member.withMembers)
    .flatMap(({ needs }) => [...needs].filter((unit) => unit.extendsTestCase));
  const wanted = [
    ...(helpers.length > 0 ? [HELPERS_PROTOCOL] : []),
    ...(helpers.some((helper) => plan.lifecycle.forms.needsTestScope(helper)) ? ['ScopedSuite'] : []),
  ];
  const above = suite.chain.slice(0, -1);
  if (above.some(({ twin }) => !twin)) return [];
  return wanted.filter((name) => !above.some(({ twin }) => twin?.supertypes.some((type) => type.name.endsWith(name))));
}

function rewriteHead(site: Site, suite: Suite): void {
  const { editor, plan } = site;
  const { declaration } = suite.unit;
  const { keyword, modifiers, inherited } = declaration;
  const layout = plan.lifecycle.layoutOf(suite);
  const [base = [], next] = inherited;
  const [name = keyword] = declaration.nameTokens;
  const protocols = helperProtocols(suite, plan).map((protocol) => site.support(protocol));
  const superclass = suite.parent
    ? plan.naming.modernNameOf(suite.parent) + spell(base.filter(({ text }) => text === '<'))
    : layout.needsNSObject
      ? 'NSObject'
      : undefined;
  const gained = [...(superclass === undefined ? [] : [superclass]), ...protocols, ...sendability(suite, plan)];
  if (gained.length > 0) editor.overwrite(spanOf(base), gained.join(', '));
  else
    editor.remove(
      next
        ? { start: spanOf(base).start, end: spanOf(next).start }
        : { start: nameEnd(declaration), end: spanOf(base).end },
    );
  editor.replace(name, plan.naming.modernNameOf(suite));
  const final = modifiers.find(({ text }) => text === 'final');
  // Under default main-actor isolation, a class says `nonisolated` only because XCTestCase made it.
  const isIsolated = plan.lifecycle.isolationOf(suite) === 'suite';
  for (const word of modifiers)
    if (word === final ? layout.isStruct : word.text === 'nonisolated' && isIsolated) editor.removeWord(word);
  if (layout.isStruct) editor.replace(keyword, 'struct');
  else if (!final && suite.children.length === 0 && !declaration.has('open'))
    editor.insertBefore(keyword.start, 'final ');
  const attributes = suiteAttributes(site, suite);
  const { start } = modifiers[0] ?? keyword;
  if (attributes.length > 0)
    editor.insertAfter(start, attributes.join(' ') + site.breakBefore({ start, end: start }, ' '));
  if (!suite.parent && plan.lifecycle.turns.of(suite) === 'token')
    site.added.first.unshift(`private let ${TURN_PROPERTY}: ${site.support(TURN)}`);
  if (!suite.parent && plan.lifecycle.teardownOf(suite).usesScope && plan.lifecycle.forms.writesTestScope(suite.unit))
    site.added.first.unshift(
      `${declaration.isPublic && !suite.unit.module.isTest ? 'public ' : ''}let ${SCOPE} = ${site.support('TestScope')}()`,
    );
}

/** The compiler then checks at run time that the tests are called on their actor, as they always were. */
function relaxConformances(site: Site, suite: Suite): void {
  for (const protocol of site.unit.declaration.inherited.slice(site.unit === suite.unit ? 1 : 0)) {
    const { start } = spanOf(protocol);
    if (protocol[0]?.kind === 'word' && site.plan.lifecycle.testIsolation.isolatesWitnessOf(protocol, suite))
      site.at({ start, end: start }, () => site.editor.insertBefore(start, '@preconcurrency '));
  }
}

function takesAvailability(member: Unit, suite: Suite, plan: Plan): boolean {
  const { declaration } = member;
  const kind = hookOf(member);
  if (isTestMethod(member) || declaration.kind === 'deinit' || (declaration.isStored && !declaration.isStatic))
    return false;
  return kind
    ? !suite.parent && (suite.children.length === 0 || plan.lifecycle.layoutOf(suite).inlinesSetUp)
    : overridesEqual(member, suite) && declaration.kind !== 'code';
}

export const suite: SwiftRule = {
  id: 'suite',
  summary:
    'A class becomes a suite, together with its extensions in any file: a `struct` where nothing needs it to be an object or changes its properties, and a `final class` otherwise. `@available` moves to its members.',
  optional: false,
  example: {
    before: 'final class CartTests: XCTestCase {',
    after: '@MainActor @Suite(.serialized)\nstruct CartTests {',
  },
  rewrite(site) {
    const { editor, plan, unit } = site;
    const own = unit.type?.suite;
    const owner = unit.owner?.type?.suite;
    if (own) for (const attribute of availabilityOf(unit)) site.at(attribute, () => editor.removeWord(attribute));
    if (own) relaxConformances(site, own);
    if (own?.unit === unit) {
      site.at(unit.declaration, () => rewriteHead(site, own));
    } else if (owner && takesAvailability(unit, owner, plan)) {
      const lines = inheritedAvailability(unit, owner).map(
        (attribute) => attribute + site.breakBefore(unit.declaration, ' '),
      );
      if (lines.length > 0)
        site.at({ start: 0, end: Infinity }, () => editor.insertBefore(unit.declaration.start, lines.join('')));
    }
  },
};
