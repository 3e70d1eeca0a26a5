import { hookOf, type Suite } from '../../src/swift/index/suites.js';
import { activeHooks, inheritsSuiteSetUp, isIdleHook } from '../../src/swift/plan/hooks.js';
import type { Site, SwiftRule } from '../../src/swift/rewrite/site.js';
import { statementOf } from '../../src/swift/syntax/calls.js';

/** What an `init` has to do so that the class-level `setUp` has run. */
export function suiteSetUpCall(site: Site, suite: Suite): string[] {
  if (!inheritsSuiteSetUp(suite)) return activeHooks(suite, 'setUpSuite').length > 0 ? ['_ = Self.didSetUpSuite'] : [];
  return suite.parent ? [] : [`${site.support('OncePerSuite')}.run(for: Self.self) { Self.setUpSuite() }`];
}

/** A static constant's value is computed once, when the first test asks for it. */
function runOnce(site: Site): void {
  const { declaration } = site.unit;
  const [name] = declaration.nameTokens;
  const head = { start: (declaration.modifiers[0] ?? declaration.keyword).start, end: name?.end ?? 0 };
  site.remove(...site.unit.usesOf('super-hook').flatMap(({ call }) => statementOf(call) ?? []));
  site.at(head, () => site.editor.overwrite(head, 'private static func setUpSuite'));
  site.at(declaration, () => {
    const isolation = declaration.attribute('@MainActor') ? '@MainActor ' : '';
    site.editor.insertAfter(
      declaration.end,
      `\n${site.breakBefore(declaration, '')}${isolation}private static let didSetUpSuite: Void = setUpSuite()`,
    );
  });
}

/** Each subclass runs it anew, so it stays a class method that they can override. */
function keepOverridable(site: Site, suite: Suite): void {
  const { editor, unit } = site;
  const { modifiers, nameTokens } = unit.declaration;
  const calls = unit.usesOf('super-hook').map(({ call }) => call);
  const names = [...nameTokens, ...(suite.parent ? calls.map(({ name }) => name) : [])];
  for (const name of names) site.at(name, () => editor.replace(name, 'setUpSuite'));
  if (suite.parent) return;
  site.remove(...calls.flatMap((call) => statementOf(call) ?? []));
  for (const word of modifiers.filter(({ text }) => text === 'override')) site.at(word, () => editor.removeWord(word));
}

export const classSetUp: SwiftRule = {
  id: 'class-set-up',
  summary:
    'A class-level `setUp` still runs once for each suite, before its first test. A class-level `tearDown` that only releases static fixtures goes.',
  optional: false,
  example: {
    before: 'override class func setUp() { Fonts.register() }',
    after:
      'init() {\n    _ = Self.didSetUpSuite\n}\n\nprivate static func setUpSuite() { Fonts.register() }\n\nprivate static let didSetUpSuite: Void = setUpSuite()',
  },
  rewrite(site) {
    const { unit } = site;
    const { suite } = unit;
    if (!suite) return;
    if (hookOf(unit) === 'setUpSuite') {
      if (isIdleHook(unit)) site.isOmitted = true;
      else if (inheritsSuiteSetUp(suite)) keepOverridable(site, suite);
      else runOnce(site);
    } else if (
      suite.unit === unit &&
      !suite.parent &&
      inheritsSuiteSetUp(suite) &&
      activeHooks(suite, 'setUpSuite').length === 0
    ) {
      site.added.first.push(`${unit.declaration.has('open') ? 'open ' : ''}class func setUpSuite() {}`);
    }
  },
};
