import {
  activeHooks,
  CLASS_HOOKS,
  deeper,
  familyHooks,
  type Hook,
  hookOf,
  inheritedAvailability,
  inheritedHooks,
  isIdleHook,
  isMainActor,
  linesInside,
  nest,
  placeAttributes,
  type Routine,
  type Site,
  statementWith,
  type Suite,
  type SwiftRule,
  type Unit,
} from '../../src/swift/rule-kit.js';
import { rewriteSuperCalls } from './hook-methods.js';

/** Whether a base class of the family has a class-level `setUp`, which XCTest runs once for each subclass. */
function inheritsSuiteSetUp(suite: Suite): boolean {
  return familyHooks(suite, 'setUpSuite').some((hook) => hook.suite?.children.length);
}

/** Whether a hook would do the same if it were called on the class that declares it. */
function ignoresSubclass(hook: Unit): boolean {
  const isOverridable = ({ declaration }: Routine): boolean => declaration.has('class');
  return !hook.mentions('Self', 'self') && !hook.references.some(({ targets }) => targets.some(isOverridable));
}

/** The suite's trait, given its class-level hooks. */
export function withClassHooks(site: Site, suite: Suite, trait: string): string {
  const { plan } = site;
  const nameOf = (one: Suite): string => (one === suite && one.twin ? one.name : plan.naming.modernNameOf(one));
  const versions = inheritedAvailability(suite.unit, suite).find((attribute) => attribute.endsWith('*)'));
  const hooks = (plan.lifecycle.forms.usesTrait(suite) ? CLASS_HOOKS : []).flatMap((kind) => {
    const chain = inheritedHooks(suite, kind);
    const declarer = chain.at(-1)?.suite;
    if (!declarer) return [];
    const receiver = chain.every(ignoresSubclass) ? declarer : suite;
    const method = `${nameOf(receiver)}.${kind}`;
    const call = kind === 'invokeTest' ? `await ${method}($0)` : `${method}()`;
    const isRestricted = versions !== undefined && declarer === suite;
    const isIsolated =
      plan.lifecycle.isolationOf(suite) === 'suite' ||
      suite.unit.module.isMainActorByDefault ||
      chain.some(isMainActor);
    // Outside the main actor, only a closure can hand on a synchronous method that belongs to it.
    const needsClosure = isRestricted || (isIsolated && kind !== 'invokeTest');
    const closure = `{ ${isRestricted ? `if ${versions.replace('@', '#')} { ${call} }` : call} }`;
    return { kind, method, closure, needsClosure, needsConstant: receiver === suite || needsClosure };
  });
  if (hooks.length === 0) return trait;
  const isConstant = hooks.some(({ needsConstant }) => needsConstant);
  const passed = hooks.map(({ kind, method, closure, needsClosure }) => {
    // In the Swift 6 mode, a constant's value cannot name an async method of the main actor either.
    const isClosure = needsClosure || (isConstant && kind === 'invokeTest');
    return `${kind.replace('Suite', '')}: ${isClosure ? closure : method}`;
  });
  const whole = `${trait}.with(${passed.join(', ')})`;
  if (!isConstant) return whole;
  // An attribute cannot name the type that it stands on, and a closure in one crashes some compilers.
  const constant = `lifecycleOf${nameOf(suite)}`;
  const isolation = suite.unit.module.isMainActorByDefault ? 'nonisolated ' : '';
  site.added.after.push(`${isolation}private let ${constant}: ${site.support('SuiteLifecycle')} = ${whole}`);
  return constant;
}

/** What an `init` has to do so that the class-level `setUp` has run, where no trait runs it. */
export function suiteSetUpCall(site: Site, suite: Suite): string[] {
  if (site.plan.lifecycle.forms.usesTrait(suite)) return [];
  if (!inheritsSuiteSetUp(suite)) return activeHooks(suite, 'setUpSuite').length > 0 ? ['_ = Self.didSetUpSuite'] : [];
  return suite.parent ? [] : [`${site.support('OncePerSuite')}.run(for: Self.self) { Self.setUpSuite() }`];
}

/** Writes the head of a method that the trait calls on the type. */
function becomeTypeMethod(site: Site, suite: Suite, kind: Hook, signature: string, isolation = ''): void {
  const { modifiers, keyword, parameterList } = site.unit.declaration;
  const head = { start: (modifiers[0] ?? keyword).start, end: parameterList?.end ?? keyword.end };
  const access = modifiers
    .filter(({ text }) => ['open', 'public', 'package'].includes(text))
    .map(({ text }) => `${text} `);
  const override = site.plan.lifecycle.isDeclaredAbove(suite, kind) ? 'override ' : '';
  const text = `${isolation}${override}${suite.isAlone ? 'static' : `${access.join('')}class`} func ${kind}${signature}`;
  site.at(head, () => site.editor.overwrite(head, text));
}

function rewriteInvokeTest(site: Site, suite: Suite): void {
  const { editor, plan, unit } = site;
  const test = site.freshName('test');
  const isInherited = plan.lifecycle.isDeclaredAbove(suite, 'invokeTest');
  const wrappers = plan.lifecycle.awaitedWrappersIn(unit);
  const next = isInherited ? `await super.invokeTest(${test})` : `await ${test}()`;
  for (const { node } of unit.usesOf('super-hook'))
    site.at(node, () => editor.overwrite(node, wrappers ? next : `${test}()`));
  for (const call of wrappers ?? []) site.at(call, () => editor.insertBefore(call.start, 'await '));
  const { body } = unit.declaration;
  if (body && !wrappers)
    site.at(body, () => {
      const at = site.indentationAt(unit.declaration);
      const head = `await ${site.support('withSynchronousTest')}(${isInherited ? `{ ${next} }` : test}) { ${test} in`;
      editor.setInner(body, linesInside([nest(head, editor.inner(body), deeper(at))], at));
    });
  const needsActor = plan.lifecycle.isolationOf(suite) === 'members' && !unit.declaration.attribute('@MainActor');
  const signature = `(_ ${test}: @Sendable () async -> Void) async`;
  becomeTypeMethod(
    site,
    suite,
    'invokeTest',
    signature,
    placeAttributes(site, needsActor ? ['@MainActor'] : [], site.breakBefore(unit.declaration, ' ')),
  );
}

/** A static constant's value is computed once, when the first test asks for it. */
function runOnce(site: Site): void {
  const { declaration } = site.unit;
  const [name] = declaration.nameTokens;
  const head = { start: (declaration.modifiers[0] ?? declaration.keyword).start, end: name?.end ?? 0 };
  site.remove(...site.unit.usesOf('super-hook').flatMap(({ node }) => statementWith(node) ?? []));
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
  const calls = unit.usesOf('super-hook');
  const names = [...nameTokens, ...(suite.parent ? calls.map(({ token }) => token) : [])];
  for (const name of names) site.at(name, () => editor.replace(name, 'setUpSuite'));
  if (suite.parent) return;
  site.remove(...calls.flatMap(({ node }) => statementWith(node) ?? []));
  for (const word of modifiers.filter(({ text }) => text === 'override')) site.at(word, () => editor.removeWord(word));
}

/** A call of the class-level `setUp` or `tearDown` gets that method's new name. */
function followClassHooks(site: Site): void {
  const { unit, editor } = site;
  for (const { node, token, targets } of unit.references) {
    const kinds = targets.flatMap((target) => hookOf(target.unit) ?? []);
    const base = node?.kind === 'member' ? node.base : undefined;
    const isOfType =
      unit.declaration.isStatic || (base !== undefined && !(base.kind === 'name' && base.name === 'self'));
    const kind = kinds.find((one) => one.endsWith('Suite'));
    if (kind && (isOfType || kinds.length === 1)) site.at(token, () => editor.replace(token, kind));
  }
}

export const classSetUp: SwiftRule = {
  id: 'class-set-up',
  summary:
    "Class-level `setUp` and `tearDown` run once around the suite, and an `invokeTest` or `run` around each test, also when inherited: the suite's trait calls them. On Swift 6.0 only a class-level `setUp` moves, and the first `init` runs it.",
  optional: false,
  example: {
    before: 'final class TextTests: XCTestCase {\n    override class func setUp() { Fonts.register() }\n}',
    after:
      '@MainActor @Suite(.serialized, lifecycleOfTextTests)\nstruct TextTests {\n    static func setUpSuite() { Fonts.register() }\n}\n\nprivate let lifecycleOfTextTests: SuiteLifecycle = .oneAtATime.with(setUp: { TextTests.setUpSuite() })',
  },
  rewrite(site) {
    const { unit, plan } = site;
    const { suite } = unit;
    const kind = hookOf(unit);
    if (!suite) return;
    followClassHooks(site);
    if (kind === 'setUpSuite' || kind === 'tearDownSuite' || kind === 'invokeTest') {
      if (isIdleHook(unit)) site.isOmitted = true;
      else if (kind === 'invokeTest') rewriteInvokeTest(site, suite);
      else if (plan.lifecycle.forms.usesTrait(suite)) {
        rewriteSuperCalls(site, suite);
        becomeTypeMethod(site, suite, kind, '()');
      } else if (inheritsSuiteSetUp(suite)) keepOverridable(site, suite);
      else runOnce(site);
    } else if (
      suite.unit === unit &&
      suiteSetUpCall(site, suite).length > 0 &&
      activeHooks(suite, 'setUpSuite').length === 0
    ) {
      site.added.first.push(`${unit.declaration.has('open') ? 'open ' : ''}class func setUpSuite() {}`);
    }
  },
};
