import {
  activeHooks,
  familyHooks,
  headEnd,
  type Hook,
  hookOf,
  inheritedAvailability,
  isIdleHook,
  linesInside,
  LOCK,
  placeAttributes,
  type Site,
  type Suite,
  type SwiftRule,
  TURN,
  TURN_PROPERTY,
  type Unit,
  withLeading,
} from '../../src/swift/rule-kit.js';
import { suiteSetUpCall } from './class-set-up.js';
import {
  callPrefix,
  demoteHook,
  finalSteps,
  hookCall,
  rewriteSuperCalls,
  signatureOf,
  whereDeclared,
} from './hook-methods.js';
import { registrations } from './tear-down.js';

function initHead(site: Site, suite: Suite, lineBreak = '\n'): string {
  const { lifecycle } = site.plan;
  const init = lifecycle.initOf(suite);
  const isOverride = suite.parent !== undefined || lifecycle.layoutOf(suite).needsNSObject;
  const isolation = init.isIsolated(suite) && !site.unit.declaration.attribute('@MainActor') ? ['@MainActor'] : [];
  const modifiers = `${suite.unit.declaration.isPublic ? 'public ' : ''}${isOverride ? 'override ' : ''}`;
  return `${placeAttributes(site, isolation, lineBreak)}${modifiers}init()${signatureOf(init.effects)}`;
}

function takeTurn(site: Site, suite: Suite): string[] {
  const form = suite.parent ? undefined : site.plan.lifecycle.turns.of(suite);
  if (form === 'token') return [`${TURN_PROPERTY} = await ${site.support(TURN)}()`];
  return form === 'lock' ? [`await ${site.support(LOCK)}.acquire()`] : [];
}

/** What an `init` does before and after the set-up itself. */
function frameOf(site: Site, suite: Suite): { before: string[]; after: string[] } {
  const { plan } = site;
  const layout = plan.lifecycle.layoutOf(suite);
  const teardown = plan.lifecycle.teardownOf(suite);
  const inherits = suite.parent !== undefined || layout.needsNSObject;
  const [early, late] = teardown.oneLiner ? [registrations(site, suite), []] : [[], registrations(site, suite)];
  const wantsKeepAlive = (one: Suite): boolean => plan.lifecycle.teardownOf(one).needsKeepAlive;
  // A base class's `init` runs for its subclasses too, and a subclass may have none.
  const keepsAlive = !suite.parent && suite.withDescendants.some(wantsKeepAlive);
  const withSelf = [...(keepsAlive ? [`${site.support('keepAlive')}(self)`] : []), ...late];
  const isFirst = layout.holdsSelfFromStart || !suite.isAlone;
  return {
    before: [
      ...takeTurn(site, suite),
      ...suiteSetUpCall(site, suite),
      ...(inherits ? [`${suite.parent ? callPrefix(plan.lifecycle.initOf(suite).effects) : ''}super.init()`] : []),
      ...early,
      ...(isFirst ? withSelf : []),
    ],
    after: isFirst ? [] : withSelf,
  };
}

function becomeInit(site: Site, suite: Suite, later: Unit[]): void {
  const { editor, unit } = site;
  const { modifiers, keyword, body } = unit.declaration;
  if (!body) return;
  const at = site.indentationAt(unit.declaration);
  const { before, after } = frameOf(site, suite);
  const own = editor.inner(body);
  const rest = [...later.map((hook) => site.surroundings.modernOf(hook).body.trim()), ...after];
  editor.setInner(body, withLeading(rest.length > 0 ? linesInside([own.trim(), ...rest], at) : own, before, at));
  const head = { start: (modifiers[0] ?? keyword).start, end: headEnd(unit.declaration) };
  editor.overwrite(head, initHead(site, suite, site.breakBefore(head, ' ')));
}

function rewriteHook(site: Site, suite: Suite, kind: Hook): void {
  const { unit, plan } = site;
  const layout = plan.lifecycle.layoutOf(suite);
  rewriteSuperCalls(site, suite);
  const moved = [...layout.initialValues.values()].map(({ statement }) => statement);
  site.remove(...moved.filter(({ block }) => block === unit.declaration.body));
  const hooks = layout.setUpHooks;
  if (isIdleHook(unit)) site.isOmitted = true;
  else if (!layout.inlinesSetUp) demoteHook(site, suite, kind);
  else if (unit === hooks[0]) site.at(unit.declaration, () => becomeInit(site, suite, hooks.slice(1)));
  else site.isOmitted = true;
}

/** XCTest tears down after a `setUp` that throws, and no test starts that could do it here. */
function recoveryOf(site: Site, root: Suite): string[] {
  const { plan } = site;
  const finish = plan.lifecycle.forms.needsTestScope(root.unit) ? 'finishAsync' : undefined;
  return [
    ...finalSteps(site, root, plan.lifecycle.initOf(root).tearDownKinds, finish),
    ...(plan.lifecycle.turns.of(root) === 'lock' ? [`${LOCK}.release()`] : []),
  ];
}

/** The `init` of a class that has no `setUp` to turn into one. */
function addInit(site: Site, suite: Suite): void {
  const { plan, source } = site;
  const layout = plan.lifecycle.layoutOf(suite);
  if (layout.inlinesSetUp && layout.setUpHooks.length > 0) return;
  const at = { indent: '', unit: source.indentUnit };
  const init = plan.lifecycle.initOf(suite);
  const callsHooks = !suite.parent && !layout.inlinesSetUp;
  const calls = callsHooks
    ? init.setUpKinds.flatMap((kind) => whereDeclared(site, kind, suite, hookCall(site, kind, suite)))
    : [];
  const recovery = callsHooks && init.recovers ? recoveryOf(site, suite) : [];
  const inner = { ...at, indent: at.unit };
  const work =
    recovery.length > 0
      ? [`do {${linesInside(calls, inner)}} catch {${linesInside([...recovery, 'throw error'], inner)}}`]
      : calls;
  const { before, after } = frameOf(site, suite);
  const statements = [...before, ...work, ...after];
  const isNeeded = statements.some((one) => !one.endsWith('super.init()')) || (!suite.parent && init.isAlwaysWritten);
  const availability = inheritedAvailability(suite.unit, suite)
    .map((attribute) => `${attribute}\n`)
    .join('');
  if (isNeeded) site.added.first.push(`${availability}${initHead(site, suite)} {${linesInside(statements, at)}}`);
}

/** The hooks that only subclasses have, for the root class to call. */
function addEmptyHooks(site: Site, root: Suite): void {
  const { lifecycle, awaiting } = site.plan;
  const isCalled = (kind: Hook): boolean => !kind.startsWith('setUp') || !lifecycle.layoutOf(root).inlinesSetUp;
  for (const kind of lifecycle
    .initOf(root)
    .rootHooks.filter((one) => activeHooks(root, one).length === 0 && isCalled(one))) {
    const waits = familyHooks(root, kind).some(({ declaration }) => awaiting.becomesAsync(declaration));
    const isIsolated = (waits && lifecycle.isolationOf(root) === 'members') || lifecycle.isolatesHook(kind, root);
    const head = `${placeAttributes(site, isIsolated ? ['@MainActor'] : [])}${root.unit.declaration.has('open') ? 'open ' : ''}`;
    site.added.first.push(`${head}func ${kind}()${signatureOf(lifecycle.effectsOf(kind, root))} {}`);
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
    else if (unit.suite?.unit === unit) {
      addInit(site, unit.suite);
      if (!unit.suite.parent) addEmptyHooks(site, unit.suite);
    }
  },
};
