// Hooks that stay methods: their names, their calls, and the end of a test that has to run them itself.
import {
  calledHook,
  deeper,
  type Effects,
  familyHooks,
  hasOwnIsolation,
  type Hook,
  type Indentation,
  type LegacyTest,
  linesInside,
  LOCK,
  nest,
  placeAttributes,
  renameCall,
  SCOPE,
  type Site,
  statementWith,
  type Suite,
  withLeading,
} from '../../src/swift/rule-kit.js';

export function signatureOf({ isAsync, throws }: Effects): string {
  return `${isAsync ? ' async' : ''}${throws ? ' throws' : ''}`;
}

export function callPrefix({ isAsync, throws }: Effects): string {
  return `${throws ? 'try ' : ''}${isAsync ? 'await ' : ''}`;
}

/** What a hook is called as a method. An async one is renamed where a synchronous namesake exists, or may come to. */
function hookName(kind: Hook, suite: Suite): string {
  const name = kind.replace('Async', '').replace('Completion', '') as Hook;
  const isAmbiguous = !suite.isAlone || suite.twin !== undefined || familyHooks(suite, name).length > 0;
  return kind.endsWith('Async') && isAmbiguous ? kind : name;
}

export function hookCall(site: Site, kind: Hook, suite: Suite, receiver = ''): string {
  const name = receiver + hookName(kind, suite);
  const call = kind.endsWith('Completion')
    ? `${site.support('untilCompletion')} { ${name}(completion: $0) }`
    : `${name}()`;
  return callPrefix(site.plan.lifecycle.effectsOf(kind, suite)) + call;
}

/** A statement that calls a hook, under the `#if` that the hook has. */
export function whereDeclared({ plan }: Site, kind: Hook, suite: Suite, statement: string): string[] {
  const condition = plan.lifecycle.conditionOf(kind, suite);
  return condition ? [`#if ${condition}`, statement, '#endif'] : [statement];
}

/** Makes a hook an ordinary method, under a name of its own. */
export function demoteHook(site: Site, suite: Suite, kind: Hook): void {
  const { editor, unit, plan } = site;
  const { declaration } = unit;
  const override = declaration.modifiers.find(({ text }) => text === 'override');
  const [name] = declaration.nameTokens;
  if (override && !plan.lifecycle.isDeclaredAbove(suite, kind)) site.at(override, () => editor.removeWord(override));
  if (name && name.text !== hookName(kind, suite)) site.at(name, () => editor.replace(name, hookName(kind, suite)));
  if (plan.lifecycle.isolatesHook(kind, suite) && !hasOwnIsolation(unit) && !plan.awaiting.becomesAsync(declaration))
    site.at(declaration, () =>
      editor.insertBefore(declaration.start, placeAttributes(site, ['@MainActor'], site.breakBefore(declaration, ' '))),
    );
}

export function rewriteSuperCalls(site: Site, suite: Suite): void {
  for (const { node, token } of site.unit.usesOf('super-hook')) {
    const kind = calledHook(node, site.unit);
    const statement = statementWith(node);
    if (kind.endsWith('Completion')) site.at(token, () => renameCall(site, node, site.support('completeAtOnce')));
    else if (statement && !site.plan.lifecycle.isDeclaredAbove(suite, kind)) site.remove(statement);
    else if (kind !== node.name) site.at(token, () => site.editor.replace(token, kind));
  }
}

/** The statements that end a test, in order. A hook that throws fails the test and stops none of the others. */
export function finalSteps(
  site: Site,
  suite: Suite,
  hooks: readonly Hook[],
  finish: 'finish' | 'finishAsync' | undefined,
  hopsToMain = false,
): string[] {
  const { lifecycle } = site.plan;
  const calls = hooks.flatMap((kind) => {
    const effects = lifecycle.effectsOf(kind, suite);
    const own = hookCall(site, kind, suite);
    const call =
      hopsToMain && !effects.isAsync ? `${callPrefix({ ...effects, isAsync: true })}MainActor.run { ${own} }` : own;
    const caught = effects.throws ? `do { ${call} } catch { ${site.testing('Issue')}.record(error) }` : call;
    return whereDeclared(site, kind, suite, caught);
  });
  const scope = finish ? [`${finish === 'finishAsync' ? 'await ' : ''}${SCOPE}.${finish}()`] : [];
  return lifecycle.finishesScopeLast(suite) ? [...calls, ...scope] : [...scope, ...calls];
}

/** A test's body with what has to follow it, whether it returns or throws. */
export function withEpilogue(
  site: Site,
  run: LegacyTest,
  inner: string,
  body: Effects & { isEmpty?: boolean },
  at: Indentation,
): string {
  const { suite, finishesScope, hooks, endsTurn, isAwaited, hopsToMain } = site.plan.lifecycle.epilogueOf(run);
  const finish = finishesScope ? (isAwaited ? 'finishAsync' : 'finish') : undefined;
  const steps = finalSteps(site, suite, hooks, finish, hopsToMain);
  const release = endsTurn ? [`${site.support(LOCK)}.release()`] : [];
  if (!isAwaited) {
    const all = [...steps, ...release];
    const deferred = all.length > 1 ? `defer {${linesInside(all, deeper(at))}}` : `defer { ${all[0]} }`;
    // A `defer` that ends its scope draws a warning.
    return all.length === 0 ? inner : withLeading(inner, body.isEmpty ? all : [deferred], at);
  }
  // A `try` or `await` that stands only inside a macro does not show in a closure's type.
  const signature = body.throws || body.isAsync ? ` ()${signatureOf({ isAsync: true, throws: body.throws })} in` : '';
  const head = `${callPrefix({ isAsync: true, throws: body.throws })}${site.support('withTearDown')} {${signature}`;
  const wrapped = `${nest(head, inner, deeper(at))} tearDown: {${linesInside(steps, deeper(at))}}`;
  return linesInside([...release.map((step) => `defer { ${step} }`), wrapped], at);
}
