import {
  headEnd,
  type Hook,
  hookOf,
  isAsyncTeardownBlock,
  isIdleHook,
  renameCall,
  SCOPE,
  type Site,
  type Suite,
  type SwiftRule,
} from '../../src/swift/rule-kit.js';
import { demoteHook, hookCall, rewriteSuperCalls, whereDeclared } from './hook-methods.js';

function withoutSemicolon(code: string): string {
  return code.endsWith(';') ? code.slice(0, -1) : code;
}

/** The statements of `init` that hand the teardown to the trait. What is added last runs first. */
export function registrations(site: Site, suite: Suite): string[] {
  const { plan } = site;
  if (suite.parent || !plan.lifecycle.forms.usesTrait(suite)) return [];
  const { oneLiner, usesScope } = plan.lifecycle.teardownOf(suite);
  const add = (block: string): string => `${site.support('addTeardownBlock')} { ${block} }`;
  // A struct's `init` can hand on only a copy of itself.
  const callOf = (kind: Hook): string =>
    plan.lifecycle.layoutOf(suite).isStruct
      ? `[self] in ${hookCall(site, kind, suite)}`
      : hookCall(site, kind, suite, 'self.');
  const hooks = oneLiner
    ? [[add(withoutSemicolon(site.surroundings.modernOf(oneLiner).body.trim()))]]
    : plan.lifecycle.initOf(suite).tearDownKinds.map((kind) => whereDeclared(site, kind, suite, add(callOf(kind))));
  const hasScope = usesScope && plan.lifecycle.forms.writesTestScope(suite.unit);
  const scope = hasScope ? [[add(`[${SCOPE}] in await ${SCOPE}.finishAsync()`)]] : [];
  return (plan.lifecycle.finishesScopeLast(suite) ? [...hooks, ...scope] : [...scope, ...hooks]).toReversed().flat();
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
    const head = { start: declaration.start, end: headEnd(declaration) };
    site.at(head, () => editor.overwrite(head, 'deinit'));
  } else if (teardown.hooks.includes(unit) && teardown.oneLiner !== unit) demoteHook(site, suite, kind);
  else site.isOmitted = true;
}

function rewriteBlocks(site: Site): void {
  for (const { node, token } of site.unit.usesOf('teardown-block'))
    site.at(token, () => {
      if (!site.plan.lifecycle.forms.writesTestScope(site.unit))
        return renameCall(site, node, site.support('addTeardownBlock'));
      site.support('TestScope');
      site.editor.replace(
        token,
        `${SCOPE}.${isAsyncTeardownBlock(node) ? 'addAsyncTeardownBlock' : 'addTeardownBlock'}`,
      );
    });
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
    rewriteBlocks(site);
  },
};
