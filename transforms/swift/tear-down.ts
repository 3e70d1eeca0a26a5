import {
  callAt,
  type Call,
  finishesScopeLast,
  hookCall,
  hookOf,
  isAsyncTeardownBlock,
  isIdleHook,
  renameCall,
  SCOPE,
  type Site,
  type Suite,
  type SwiftRule,
  tearDownKinds,
} from '../../src/swift/rule-kit.js';
import { demoteHook, rewriteSuperCalls } from './hook-methods.js';

/** The statements of `init` that hand the teardown to the trait. What is added last runs first. */
export function registrations(site: Site, suite: Suite): string[] {
  const { plan } = site;
  if (suite.parent || !plan.lifecycle.forms.usesTrait(suite)) return [];
  const { oneLiner, usesScope } = plan.lifecycle.teardownOf(suite);
  const hooks = oneLiner
    ? [site.surroundings.modernOf(oneLiner).body.trim().replace(/;$/, '')]
    : tearDownKinds(suite, plan.lifecycle).map((kind) =>
        // A struct's `init` can hand on only a copy of itself.
        plan.lifecycle.layoutOf(suite).isStruct
          ? `[self] in ${hookCall(site, kind, suite)}`
          : hookCall(site, kind, suite, 'self.'),
      );
  const scope =
    usesScope && plan.lifecycle.forms.writesTestScope(suite.unit) ? [`[${SCOPE}] in await ${SCOPE}.finishAsync()`] : [];
  const blocks = finishesScopeLast(suite, plan.moves) ? [...hooks, ...scope] : [...scope, ...hooks];
  return blocks.toReversed().map((block) => `${site.support('addTeardownBlock')} { ${block} }`);
}

function rewriteHook(site: Site): void {
  const { unit, plan, editor } = site;
  const { suite, declaration } = unit;
  const kind = hookOf(unit);
  if (!suite || !kind?.startsWith('tearDown') || kind === 'tearDownSuite') return;
  const teardown = plan.lifecycle.teardownOf(suite);
  rewriteSuperCalls(site, suite);
  site.remove(...teardown.releases.filter(({ block }) => block === declaration.body));
  if (teardown.usesDeinit && !isIdleHook(unit)) {
    const head = { start: declaration.start, end: declaration.body?.previous?.end ?? 0 };
    site.at(head, () => editor.overwrite(head, 'deinit'));
  } else if (teardown.hooks.includes(unit) && teardown.oneLiner !== unit) demoteHook(site, suite, kind);
  else site.isOmitted = true;
}

function rewriteBlock(site: Site, call: Call): void {
  if (!site.plan.lifecycle.forms.writesTestScope(site.unit))
    return renameCall(site, call, site.support('addTeardownBlock'));
  site.support('TestScope');
  site.editor.replace(
    call.name,
    `${SCOPE}.${isAsyncTeardownBlock(callAt(call.name)!) ? 'addAsyncTeardownBlock' : 'addTeardownBlock'}`,
  );
}

export const tearDown: SwiftRule = {
  id: 'tear-down',
  summary:
    '`tearDown` becomes `deinit` where that is certain to run in time and on any thread. Otherwise `init` registers it once, and it runs on the main actor after the teardown blocks, also if set-up throws. On Swift 6.0 each test runs it instead. A teardown that only releases fixtures goes.',
  optional: false,
  example: {
    before: 'override func tearDown() {\n    XCTAssertTrue(queue.isEmpty)\n    super.tearDown()\n}',
    after:
      'init() {\n    addTeardownBlock { [self] in tearDown() }\n}\n\nfunc tearDown() {\n    #expect(queue.isEmpty)\n}',
  },
  rewrite(site) {
    rewriteHook(site);
    for (const { call } of site.unit.usesOf('teardown-block')) site.at(call.name, () => rewriteBlock(site, call));
  },
};
