import { hookOf } from '../../src/swift/index/suites.js';
import { isAsyncTeardownBlock } from '../../src/swift/plan/awaiting.js';
import { isIdleHook } from '../../src/swift/plan/hooks.js';
import type { Site, SwiftRule } from '../../src/swift/rewrite/site.js';
import { SCOPE } from '../../src/swift/support/names.js';
import { demoteHook, rewriteSuperCalls } from './set-up.js';

function rewriteHook(site: Site): void {
  const { unit, plan, editor } = site;
  const { suite, declaration } = unit;
  const kind = hookOf(unit);
  if (!suite || !kind?.startsWith('tearDown')) return;
  const layout = plan.layoutOf(suite);
  rewriteSuperCalls(site, suite);
  site.remove(...layout.releases.filter(({ block }) => block === declaration.body));
  if (layout.usesDeinit && !isIdleHook(unit)) {
    const head = { start: declaration.start, end: declaration.body?.previous?.end ?? 0 };
    site.at(head, () => editor.overwrite(head, 'deinit'));
  } else if (layout.tearDownHooks.includes(unit)) demoteHook(site, suite, kind);
  else site.isOmitted = true;
}

/** The call from each test is written by the `test` rule. */
export const tearDown: SwiftRule = {
  id: 'tear-down',
  summary:
    '`tearDown` becomes `deinit` where that is certain to run in time and to compile. Otherwise each test runs it, also after a throw, along with its teardown blocks. A teardown that only releases fixtures goes.',
  optional: false,
  example: {
    before: 'override func tearDown() { XCTAssertTrue(queue.isEmpty) }\n\nfunc testDrains() { queue.drain() }',
    after:
      'func tearDown() { #expect(queue.isEmpty) }\n\n@Test func drains() {\n    defer { tearDown() }\n    queue.drain()\n}',
  },
  rewrite(site) {
    rewriteHook(site);
    for (const { call } of site.unit.usesOf('teardown-block')) {
      site.support('TestScope');
      site.at(call.name, () =>
        site.editor.replace(
          call.name,
          `${SCOPE}.${isAsyncTeardownBlock(call) ? 'addAsyncTeardownBlock' : 'addTeardownBlock'}`,
        ),
      );
    }
  },
};
