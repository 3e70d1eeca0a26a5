import { isPolyfill } from '../../src/swift/index/resolve.js';
import type { Unit } from '../../src/swift/index/units.js';
import { needsClassInstance } from '../../src/swift/plan/objects.js';
import { reachOf } from '../../src/swift/plan/reach.js';
import { constantTypeOf } from '../../src/swift/plan/sequences.js';
import type { Renderer } from '../../src/swift/rewrite/renderer.js';
import { type Rendering, type Site, type SwiftRule } from '../../src/swift/rewrite/site.js';
import { HELPERS_PROTOCOL } from '../../src/swift/support/names.js';

/** What takes the place of an `extension XCTestCase`: what XCTest tests still use, and an extension for each kind of suite. */
export function helperExtensions(part: Unit, renderer: Renderer): Rendering[] {
  const { plan } = renderer;
  const moving = part.members.filter((member) => plan.isWrittenModern(member));
  const stays = (member: Unit): boolean =>
    plan.sides.legacy.has(member) || isPolyfill(member) || !plan.sides.modern.has(member);
  const needsOf = (member: Unit): string[] => [
    ...(plan.expectations.needsScope(member) ? ['ScopedSuite'] : []),
    ...([...reachOf([member])].some((unit) => unit.extendsTestCase && needsClassInstance(unit)) ? ['AnyObject'] : []),
  ];
  const { declaration, source, module } = part;
  const modern = [...new Set(moving.map((member) => needsOf(member).join()))].map((needs) => {
    const head = (site: Site): string => {
      const before = source.text.slice(declaration.start, declaration.keyword.start);
      const constraints =
        needs === '' ? [] : needs.split(',').map((name) => `Self: ${name === 'AnyObject' ? name : site.support(name)}`);
      const where = constraints.length > 0 ? ` where ${constraints.join(', ')}` : '';
      // In a test module the protocol is internal, and so an extension of it cannot be public.
      return `${module.isTest ? before.replace(/\bpublic\s+/, '') : before}extension ${site.support(HELPERS_PROTOCOL)}${where}`;
    };
    return renderer.render(part, {
      side: 'modern',
      head,
      includes: (member) => moving.includes(member) && needsOf(member).join() === needs,
    });
  });
  return [renderer.render(part, { side: 'legacy', includes: stays }), ...modern];
}

export const caseExtensions: SwiftRule = {
  id: 'case-extensions',
  summary:
    'Helpers in `extension XCTestCase` move to an extension of the `SuiteHelpers` protocol, which the suites that use them adopt. The old copy stays for as long as an XCTest test uses it.',
  optional: false,
  example: {
    before: 'extension XCTestCase {\n    func makeCart() -> Cart { Cart() }\n}',
    after: 'extension SuiteHelpers {\n    func makeCart() -> Cart { Cart() }\n}',
  },
  // An extension of a protocol cannot store a constant.
  rewrite(site) {
    const { declaration, extendsTestCase } = site.unit;
    const type = extendsTestCase ? constantTypeOf(declaration) : undefined;
    const span = { start: declaration.keyword.start, end: declaration.end };
    if (type === undefined) return;
    site.at(span, () =>
      site.editor.overwrite(span, `var ${declaration.name}: ${type} { ${site.text(declaration.initializer ?? [])} }`),
    );
  },
};
