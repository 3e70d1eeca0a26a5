import { ts } from 'ts-morph';
import { type Hook, type Suite, suitesIn, type Test, type WithSuites } from '../../index/model.js';
import { isVacant } from '../../plan/empty-suites.js';
import { retryHooks } from '../../rewrite/calls.js';
import type { Draft } from '../../rewrite/draft.js';
import {
  addOptions,
  fillIfEmpty,
  functionText,
  holdsMember,
  openSuite,
  statementsOfSuite,
  withAfterHooksReversed,
  writeArguments,
} from '../../rewrite/in-place.js';
import type { Rule } from '../../rewrite/rule.js';
import { accessOn, hasEffects, keyOf, nameOf, returnsOf, statementsOf } from '../../syntax/nodes.js';
import { mocha } from './index.js';

export const mochaRule: Rule = {
  id: 'mocha',
  summary:
    "Mocha's functions get their new names, and its limits, retries, skips, pending tests and order are spelled out.",
  optional: false,
  example: {
    before:
      "suite('cart', function () {\n  this.timeout(500);\n  test('syncs', function () {\n    if (offline) this.skip();\n  });\n  test('merges');\n});",
    after:
      "describe('cart', { timeout: 500 }, function () {\n  test('syncs', function ({ skip }) {\n    if (offline) skip();\n  });\n  test.todo('merges');\n});",
  },
  rewrite(draft) {
    const { file, edits } = draft;
    if (file?.dialect !== mocha) return;
    for (const { node, name, variant } of file.renamings!)
      edits.replace(node, () => draft.use(name) + (variant ? '.skip' : ''));
    for (const statement of file.registrations) edits.remove(statement);
    for (const placed of draft.code) writeCode(placed, draft);
    for (const placed of suitesIn(file.suites)) writeSuite(placed, draft);
  },
};

function dropSettings({ declaration }: Suite | Test | Hook, { edits }: Draft): void {
  const { call, chain, settings } = declaration!;
  for (const statement of settings) edits.removeLine(statement);
  if (chain) edits.replace(chain, () => edits.text(call!));
}

function writeSuite({ member: suite, path }: WithSuites<Suite>, draft: Draft): void {
  const { edits } = draft;
  const { declaration, options } = suite;
  const { declarations } = draft.suiteShape(suite);
  putInMochasOrder(suite, draft);
  fillIfEmpty(suite, draft);
  if (!declaration) return void draft.preamble.push(...declarations);
  const { call, routine } = declaration;
  dropSettings(suite, draft);
  // Vitest fails a suite without tests, and Jest one that has only hooks.
  if (isVacant(suite)) {
    edits.replace(call!.expression, () => `${draft.use('describe')}.skip`);
    if (!routine) edits.replace(call!.arguments[0]!, () => `${edits.text(call!.arguments[0]!)}, () => {}`);
  }
  if (draft.target.calls.refuseResults) dropResult(suite, draft);
  if (!routine) return;
  if (routine.parameters.some((one) => nameOf(one) === 'this'))
    edits.removeItems(routine.parameters, routine.parameters.slice(0, 1));
  if (draft.target.calls.takeOptions) addOptions(call!, options, draft);
  else if (options.retries)
    declarations.push(() =>
      retryHooks(options.retries!, draft, path.findLast((one) => one.options.retries)?.options.retries).trimEnd(),
    );
  if (declarations.length > 0) openSuite(suite, () => declarations.map((declare) => declare()).join('\n'), draft);
}

/** Mocha ignores what a suite's function returns. */
function dropResult(suite: Suite, draft: Draft): void {
  const { edits } = draft;
  const { routine } = suite.declaration!;
  if (!routine) return;
  const body = routine.body!;
  // `openSuite` gives it braces anyway, if it has anything to put there.
  if (!ts.isBlock(body) && draft.suiteShape(suite).declarations.length === 0 && !suite.options.retries)
    openSuite(suite, () => '', draft);
  for (const statement of returnsOf(routine)) {
    const { expression } = statement;
    if (!expression) continue;
    const step = (): string =>
      hasEffects(expression)
        ? draft.statement(edits.flushText(expression).replace(/^(?=[([`])/, draft.style.end ? '' : ';'))
        : '';
    edits.replaceLines(statement, () =>
      statement === statementsOf(routine).at(-1) ? step() : draft.style.block(step(), draft.statement('return')),
    );
  }
}

/** Mocha runs a suite's own tests before the suites inside it, and the hooks after a test in the order written. */
function putInMochasOrder(suite: Suite, draft: Draft): void {
  const statements = statementsOfSuite(suite, draft);
  let order = draft.target.calls.reverseAfterHooks(draft.runner.options)
    ? withAfterHooksReversed(statements, suite)
    : [...statements];
  const hasTests = (one: ts.Statement): boolean => holdsMember(one, suite, 'test') && !ts.isFunctionDeclaration(one);
  const hasSuites = (one: ts.Statement): boolean =>
    holdsMember(one, suite, 'suite') && !hasTests(one) && !ts.isFunctionDeclaration(one);
  const [firstSuite, lastTest] = [order.findIndex(hasSuites), order.findLastIndex(hasTests)];
  if (firstSuite >= 0 && firstSuite < lastTest) {
    const between = order.slice(firstSuite, lastTest + 1);
    // A test can go up if declaring it reads no variable; a suite can always go down.
    const isPlain = (statement: ts.Statement): boolean =>
      suite.members.some(
        ({ node, declaration, options }) =>
          node === statement &&
          ts.isStringLiteralLike(declaration!.call!.arguments[0]!) &&
          declaration!.routine === declaration!.value &&
          !options.timeout &&
          !options.retries,
      );
    const staysBehind = between.filter(hasTests).every(isPlain)
      ? (one: ts.Statement): boolean => !hasTests(one)
      : hasSuites;
    order = order.toSpliced(
      firstSuite,
      between.length,
      ...between.filter((one) => !staysBehind(one)),
      ...between.filter(staysBehind),
    );
  }
  draft.edits.reorder(statements, order);
}

function writeCode({ member, path }: WithSuites<Test | Hook>, draft: Draft): void {
  const { edits } = draft;
  const { call, routine, value } = member.declaration!;
  const shape = draft.shape(member);
  dropSettings(member, draft);
  if (member.kind !== 'test' && call!.arguments.length > 1) keepHookName(call!, draft);
  if (!value)
    return edits.replace(
      call!.expression,
      () => `${draft.use(/^(test|suite)/.test(call!.getText()) ? 'test' : 'it')}.todo`,
    );
  if (!routine) {
    const context = shape.receiver ? `, ${shape.receiver}` : '';
    return writeArguments(member, path, () => `${draft.support('mochaStyle')}(${edits.text(value)}${context})`, draft);
  }
  const taken = [...writeSkips(member, path.at(-1)!, draft), ...writeCurrentTests(member, draft)];
  const given = shape.rowParameters ?? (taken.length > 0 ? [draft.style.braces(taken)] : []);
  const parameters = given.length + routine.parameters.length > 0 ? given : undefined;
  writeArguments(member, path, () => functionText(member, { parameters }, draft), draft);
}

/** The new runner's hooks have no names, so the name becomes a comment. */
function keepHookName(call: ts.CallExpression, { edits }: Draft): void {
  const [name] = call.arguments as readonly ts.Expression[] as [ts.Expression];
  edits.removeItems(call.arguments, [name]);
  if (!ts.isStringLiteralLike(name) || !edits.startsLine(call.getStart())) return;
  edits.replace(
    call,
    () => `// ${name.text.replace(/\s+/g, ' ')}\n${edits.indentationAt(call.getStart())}${edits.text(call)}`,
  );
}

/** A name that the function takes from Vitest's test context, and how its parameter spells that. */
function fromContext(key: string, { routine }: Test | Hook, draft: Draft): [local: string, taken: string] {
  const local = draft.freeName(key, routine);
  return [local, local === key ? key : `${key}: ${local}`];
}

function writeSkips(member: Test | Hook, suite: Suite, draft: Draft): string[] {
  const { edits, style } = draft;
  const { skips } = member.declaration!;
  if (skips.length === 0) return [];
  if (member.kind !== 'beforeAll') {
    const [skip, taken] = fromContext('skip', member, draft);
    for (const call of skips) edits.replace(call, `${skip}()`);
    return [taken];
  }
  // A hook for all tests cannot skip them, but it can leave word for one that runs before each.
  const flag = draft.freeName('isSkipped');
  const leave = draft.statement(
    member.callback && draft.shape(member).done ? `return ${member.callback.name.getText()}()` : 'return',
  );
  for (const { parent } of skips) {
    const lines = `${draft.statement(`${flag} = true`)}\n${leave}`;
    edits.replaceLines(parent, () => (ts.isBlock(parent.parent) ? lines : style.block(lines)));
  }
  const check = style.block(draft.statement(`if (${flag}) skip()`));
  draft.suiteShape(suite).declarations.push(
    () => draft.statement(`let ${flag} = false`),
    () => draft.statement(`${draft.use('beforeEach')}((${style.braces(['skip'])}) => ${check})`),
  );
  return [];
}

function writeCurrentTests(member: Test | Hook, draft: Draft): string[] {
  const { currentTests } = member.declaration!;
  if (currentTests.length === 0) return [];
  const [task, taken] = fromContext('task', member, draft);
  for (const test of currentTests) {
    const fact = accessOn(test)!;
    if (keyOf(fact) === 'title') draft.edits.replace(fact, `${task}.name`);
    else
      draft.edits.replace(
        ts.isNonNullExpression(test.parent) ? test.parent : test,
        () => `${draft.support('mochaTest')}(${task})`,
      );
  }
  return [taken];
}
