import {
  bodyOf,
  CONCURRENCY_AVAILABILITY,
  hasOwnIsolation,
  hookOf,
  isTestMethod,
  needsConcurrencyAvailability,
  nodesIn,
  placeAttributes,
  routinesIn,
  type Site,
  type SwiftRule,
} from '../../src/swift/rule-kit.js';

/** The parameter by which an async function runs on its caller's actor. */
function callersActor({ plan }: Site): string {
  const module = plan.inputs.catalog.declares('Actor') ? '_Concurrency.' : '';
  return `isolation: isolated (any ${module}Actor)? = #isolation`;
}

/** A function that waited ran on the main queue. Once async, it would leave that queue unless it is isolated. */
function makeAsync(site: Site): void {
  const { editor, plan, unit } = site;
  const waits = plan.awaiting.callsIn(unit).length > 0 || plan.awaiting.becomesAsync(unit.declaration);
  for (const { declaration } of waits ? routinesIn(unit) : []) {
    const list = declaration.parameterList;
    const isInit =
      declaration === unit.declaration &&
      unit.suite &&
      hookOf(unit)?.startsWith('setUp') &&
      plan.lifecycle.layoutOf(unit.suite).inlinesSetUp;
    if (!list || isInit || !plan.awaiting.becomesAsync(declaration)) continue;
    const isIsolated =
      hasOwnIsolation(unit) ||
      (unit.suite !== undefined && unit.isOnTestInstance && plan.lifecycle.isolationOf(unit.suite) === 'suite');
    const isLeftToTestRule = declaration === unit.declaration && isTestMethod(unit);
    const needsActor =
      plan.inputs.settings.mainActor && !isIsolated && !isLeftToTestRule && !declaration.attribute('@MainActor');
    const followsCaller = needsActor && declaration === unit.declaration && plan.lifecycle.actors.followsCaller(unit);
    const head = declaration.modifiers[0] ?? declaration.keyword;
    // After the edits of the head, one of which may remove its first word.
    if (needsActor && !followsCaller)
      site.at(declaration, () =>
        editor.insertBefore(head.start, placeAttributes(site, ['@MainActor'], site.breakBefore(head, ' '))),
      );
    site.at({ start: list.start, end: list.end + 1 }, () => {
      const others = editor.text(list).slice(1, -1);
      const gap = others.slice(0, others.length - others.trimStart().length);
      if (followsCaller)
        editor.overwrite(list, `(${gap}${callersActor(site)}${others.trim() ? `,${gap ? '' : ' '}` : ''}${others})`);
      editor.insertAfter(list.end, ' async');
    });
  }
}

/** Keeps off the main actor what a function that gains it would hand it on to. */
function leaveUnisolated(site: Site): void {
  const { editor, plan, unit } = site;
  const { closures, variables, functions, tasks } = plan.lifecycle.actors.unisolatedIn(unit);
  for (const { body, keyword } of closures) {
    const brace = { start: body.start, end: body.start + 1 };
    site.at(brace, () => editor.replace(brace, keyword ? '{ @Sendable' : '{ @Sendable in'));
  }
  for (const { keyword } of variables)
    site.at(keyword, () => editor.insertBefore(keyword.start, 'nonisolated(unsafe) '));
  for (const local of functions.filter((one) => !plan.awaiting.becomesAsync(one)))
    site.at(local.keyword, () => editor.insertBefore(local.start, 'nonisolated '));
  for (const { callee } of tasks) site.at(callee, () => editor.insertAfter(callee.end, '.detached'));
}

/** An error is Sendable, which on an actor the compiler starts to check: a class then has to be final. */
function sealLocalErrors(site: Site): void {
  const body = site.unit.mentions('class') ? bodyOf(site.unit.declaration) : undefined;
  const locals = nodesIn(body, 'declaration').map(({ declaration }) => declaration);
  for (const local of locals.filter(
    ({ kind, inheritedNames }) => kind === 'class' && inheritedNames.includes('Error'),
  )) {
    const hasSubclass = locals.some(({ inheritedNames }) => inheritedNames.includes(local.name));
    if (!hasSubclass && !local.has('final'))
      site.at(local.keyword, () => site.editor.insertBefore(local.keyword.start, 'final '));
  }
}

/** A helper module may deploy to systems without concurrency, so a function that comes to use it has to say so. */
function markAvailability(site: Site): void {
  const { editor, plan, unit } = site;
  const { declaration } = unit;
  const usesConcurrency = plan.awaiting.becomesAsync(declaration) || plan.expectations.needsScope(unit);
  const isMarked = unit.scopes.some((scope) => scope.declaration.attribute('@available'));
  if (!needsConcurrencyAvailability(unit.module) || declaration.kind !== 'func' || !usesConcurrency || isMarked) return;
  site.at({ start: 0, end: Infinity }, () =>
    editor.insertBefore(declaration.start, CONCURRENCY_AVAILABILITY + site.breakBefore(declaration, ' ')),
  );
}

/** Each test takes the place of the one that stands where its name sorts. */
function orderByName(site: Site): void {
  const { editor, plan, source, unit } = site;
  const ordered = unit.suite ? plan.lifecycle.state.orderedRuns(unit.suite) : [];
  const tests = unit.members.filter((member) => ordered.some((run) => run === plan.moves.movedRunOf(member)));
  const slots = tests.map(({ declaration }) => source.withComments(declaration));
  const texts = new Map(tests.map((test, at) => [test.name, editor.text(slots[at])]));
  const names = [...texts.keys()].sort();
  slots.forEach((slot, at) => editor.overwrite(slot, texts.get(names[at] ?? '') ?? ''));
}

export const scheduling: SwiftRule = {
  id: 'scheduling',
  summary:
    "XCTest's scheduling is kept: tests run one at a time, synchronous ones on the main actor, and in the order of their names where they pass state on. Once any test can suspend, suites take turns. `--no-take-turns` and `--no-main-actor` each leave out their part, and `--parallel` both.",
  optional: false,
  example: {
    before: 'final class SessionTests: XCTestCase {\n    func testSignsIn() async {',
    after: '@Suite(.serialized, .oneAtATime)\nstruct SessionTests {\n    @Test func signsIn() async {',
  },
  rewrite(site) {
    const { plan, unit } = site;
    makeAsync(site);
    markAvailability(site);
    if (plan.lifecycle.actors.gainsMainActor(unit)) {
      leaveUnisolated(site);
      sealLocalErrors(site);
    }
    if (unit.type?.suite && plan.lifecycle.state.needsReordering(unit.type.suite))
      site.at({ start: 0, end: 0 }, () => orderByName(site));
  },
};
