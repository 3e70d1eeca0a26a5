import { hookOf, SET_UP_HOOKS, type Hook, type Suite } from '../../src/swift/index/suites.js';
import type { Unit } from '../../src/swift/index/units.js';
import { UI_FRAMEWORKS } from '../../src/swift/index/vocabulary.js';
import { rootHooks } from '../../src/swift/plan/families.js';
import { activeHooks, calledHook, familyHooks, isIdleHook } from '../../src/swift/plan/hooks.js';
import { hasOwnIsolation, isMainActor } from '../../src/swift/plan/isolation.js';
import type { Plan } from '../../src/swift/plan/plan.js';
import {
  callPrefix,
  hookEffects,
  inheritedAvailability,
  signatureOf,
  tearDownCall,
  type Effects,
} from '../../src/swift/rewrite/entry.js';
import type { Site, SwiftRule } from '../../src/swift/rewrite/site.js';
import { LOCK, SCOPE } from '../../src/swift/support/names.js';
import { statementOf } from '../../src/swift/syntax/calls.js';
import { linesInside, withLeading } from '../../src/swift/syntax/indentation.js';
import { suiteSetUpCall } from './class-set-up.js';

/** Whether a class above declares the hook as a method after the move. */
function isDeclaredAbove({ parent }: Suite, kind: Hook, plan: Plan): boolean {
  if (!parent) return false;
  const isSetUp = kind.startsWith('setUp');
  if (kind.endsWith('Suite') || (isSetUp && plan.layoutOf(parent).inlinesSetUp)) return false;
  return parent.chain.some((above) =>
    above.twin
      ? above.twin.ownMembers(kind).length > 0
      : activeHooks(above, kind).length > 0 || (!above.parent && rootHooks(above).includes(kind)),
  );
}

/** Makes a hook an ordinary method, under a name of its own. */
export function demoteHook(site: Site, suite: Suite, kind: Hook): void {
  const { editor, unit, plan } = site;
  const override = unit.declaration.modifiers.find(({ text }) => text === 'override');
  const [name] = unit.declaration.nameTokens;
  if (override && !isDeclaredAbove(suite, kind, plan)) site.at(override, () => editor.removeWord(override));
  if (name && name.text !== kind) site.at(name, () => editor.replace(name, kind));
}

export function rewriteSuperCalls(site: Site, suite: Suite): void {
  for (const { call } of site.unit.usesOf('super-hook')) {
    const kind = calledHook(call, site.unit);
    const statement = statementOf(call);
    if (statement && !isDeclaredAbove(suite, kind, site.plan)) site.remove(statement);
    else if (kind !== call.name.text) site.at(call.name, () => site.editor.replace(call.name, kind));
  }
}

export function initEffects(suite: Suite, plan: Plan): Effects {
  const { root } = suite;
  const copied = root.twin?.ownMembers('init')[0]?.declaration;
  if (root.twin) return { isAsync: copied?.isAsync ?? false, throws: copied?.isThrowing ?? false };
  const layout = plan.layoutOf(root);
  const effects = layout.inlinesSetUp
    ? layout.setUpHooks.map(({ declaration }) => ({
        isAsync: plan.awaiting.isAsync(declaration),
        throws: declaration.isThrowing,
      }))
    : setUpKinds(root).map((kind) => hookEffects(kind, root, plan));
  return {
    isAsync: plan.state.takesTurns(root) || effects.some(({ isAsync }) => isAsync),
    throws: effects.some(({ throws }) => throws),
  };
}

function setUpKinds(root: Suite): Hook[] {
  return rootHooks(root).filter((kind) => kind.startsWith('setUp'));
}

/** Under strict checking an isolated `init` could not hand its instance to the runner. */
function isolatesInit(suite: Suite, plan: Plan): boolean {
  if (plan.isolationOf(suite) === 'suite' || isMainActor(suite.unit)) return false;
  const hooks = familyHooks(suite, ...SET_UP_HOOKS, 'setUpSuite');
  const runsOnMain = hooks.length === 0 || hooks.some(({ declaration }) => !declaration.isAsync);
  return (
    hooks.some(hasOwnIsolation) ||
    (plan.isolationOf(suite) === 'members' && runsOnMain && !plan.facts.isStrict(suite.unit.module))
  );
}

function initHead(suite: Suite, plan: Plan, hook?: Unit): string {
  const isOverride = suite.parent !== undefined || plan.layoutOf(suite).needsNSObject;
  const isolation = isolatesInit(suite, plan) && !hook?.declaration.attribute('@MainActor') ? '@MainActor ' : '';
  return `${isolation}${suite.unit.declaration.isPublic ? 'public ' : ''}${isOverride ? 'override ' : ''}init()${signatureOf(initEffects(suite, plan))}`;
}

/** What every `init` starts with. */
function preamble(site: Site, suite: Suite): string[] {
  const { plan } = site;
  const inherits = suite.parent !== undefined || plan.layoutOf(suite).needsNSObject;
  return [
    ...(!suite.parent && plan.state.takesTurns(suite) ? [`await ${site.support(LOCK)}.acquire()`] : []),
    ...suiteSetUpCall(site, suite),
    ...(inherits ? [`${suite.parent ? callPrefix(initEffects(suite, plan)) : ''}super.init()`] : []),
  ];
}

function becomeInit(site: Site, suite: Suite, later: Unit[]): void {
  const { editor, unit, plan } = site;
  const { modifiers, keyword, body } = unit.declaration;
  if (!body) return;
  const at = site.indentationAt(unit.declaration);
  const own = editor.inner(body);
  const merged =
    later.length > 0
      ? linesInside(
          [own, ...later.map((hook) => site.surroundings.modernOf(hook).body)].map((code) => code.trim()),
          at,
        )
      : own;
  editor.setInner(body, withLeading(merged, preamble(site, suite), at));
  editor.overwrite(
    { start: (modifiers[0] ?? keyword).start, end: body.previous?.end ?? body.start },
    initHead(suite, plan, unit),
  );
}

function rewriteHook(site: Site, suite: Suite, kind: Hook): void {
  const { unit, plan } = site;
  const layout = plan.layoutOf(suite);
  rewriteSuperCalls(site, suite);
  const hooks = layout.setUpHooks;
  if (isIdleHook(unit)) site.isOmitted = true;
  else if (!layout.inlinesSetUp) demoteHook(site, suite, kind);
  else if (unit === hooks[0]) site.at(unit.declaration, () => becomeInit(site, suite, hooks.slice(1)));
  else site.isOmitted = true;
}

/** XCTest tears down after a `setUp` that throws, and no test starts that could do it here. */
function recoveryOf(site: Site, root: Suite): string[] {
  const { plan } = site;
  const { isAsync } = initEffects(root, plan);
  const isOnMain = plan.isolationOf(root) === 'suite' || isolatesInit(root, plan);
  const hooks = plan.layoutOf(root).tearDownHooks.flatMap((hook) => {
    const kind = hookOf(hook);
    if (!kind || (hasOwnIsolation(hook) && !isOnMain)) return [];
    const canAwait = isAsync && !plan.facts.isStrict(hook.module);
    return hookEffects(kind, root, plan).isAsync && !canAwait ? [] : [tearDownCall(site, kind, root)];
  });
  return [
    ...(isOnMain && plan.expectations.needsScope(root.unit) ? [`${SCOPE}.finish()`] : []),
    ...hooks,
    ...(plan.state.takesTurns(root) ? [`${LOCK}.release()`] : []),
  ];
}

/** The `init` of a class that has no `setUp` to turn into one, and the hooks that only subclasses have. */
function addInit(site: Site, suite: Suite): void {
  const { plan, source } = site;
  const layout = plan.layoutOf(suite);
  const at = { indent: '', unit: source.indentUnit };
  const callsHooks = !suite.parent && !layout.inlinesSetUp;
  const calls = callsHooks
    ? setUpKinds(suite).map((kind) => `${callPrefix(hookEffects(kind, suite, plan))}${kind}()`)
    : [];
  const recovery = calls.some((call) => call.startsWith('try')) ? recoveryOf(site, suite) : [];
  const inner = { ...at, indent: at.unit };
  const work =
    recovery.length > 0
      ? [`do {${linesInside(calls, inner)}} catch {${linesInside([...recovery, 'throw error'], inner)}}`]
      : calls;
  const statements = [...preamble(site, suite), ...work];
  const makesViews =
    source.importedModules.some((name) => UI_FRAMEWORKS.has(name)) &&
    suite.instanceProperties.some(({ declaration }) => declaration.initializer);
  const isNeeded =
    statements.some((one) => !one.endsWith('super.init()')) ||
    (!suite.parent &&
      ((suite.children.length > 0 && suite.unit.declaration.isPublic) || (makesViews && isolatesInit(suite, plan))));
  const availability = inheritedAvailability(suite.unit, suite)
    .map((attribute) => `${attribute}\n`)
    .join('');
  if (isNeeded && !(layout.inlinesSetUp && layout.setUpHooks.length > 0))
    site.added.first.push(`${availability}${initHead(suite, plan)} {${linesInside(statements, at)}}`);
  const stubs = suite.parent
    ? []
    : rootHooks(suite).filter(
        (kind) => activeHooks(suite, kind).length === 0 && (callsHooks || !kind.startsWith('setUp')),
      );
  for (const kind of stubs) {
    const waits = familyHooks(suite, kind).some(({ declaration }) => plan.awaiting.becomesAsync(declaration));
    const isolation =
      plan.isolationOf(suite) === 'members' && (waits || familyHooks(suite, kind).some(hasOwnIsolation))
        ? '@MainActor '
        : '';
    site.added.first.push(
      `${isolation}${suite.unit.declaration.has('open') ? 'open ' : ''}func ${kind}()${signatureOf(hookEffects(kind, suite, plan))} {}`,
    );
  }
}

export const setUp: SwiftRule = {
  id: 'set-up',
  summary:
    "Every form of `setUp` becomes one `init`, in XCTest's order. Where that could differ (a property observer, a `super` call that does not come first) the hooks stay methods and `init` calls them.",
  optional: false,
  example: {
    before: 'override func setUpWithError() throws {\n    try super.setUpWithError()\n    store = try Store()\n}',
    after: 'init() throws {\n    store = try Store()\n}',
  },
  rewrite(site) {
    const { unit } = site;
    const kind = hookOf(unit);
    if (unit.suite && kind?.startsWith('setUp') && kind !== 'setUpSuite') rewriteHook(site, unit.suite, kind);
    else if (unit.suite?.unit === unit) addInit(site, unit.suite);
  },
};
