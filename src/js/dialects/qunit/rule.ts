import { ts } from 'ts-morph';
import {
  type Hook,
  isHook,
  type Options,
  type Suite,
  suitesIn,
  type Test,
  type WithSuites,
} from '../../index/model.js';
import { usesArguments } from '../../index/test-object.js';
import type { Draft } from '../../rewrite/draft.js';
import {
  fillIfEmpty,
  functionText,
  limitArgument,
  openSuite,
  statementsOfSuite,
  withAfterHooksReversed,
  writeArguments,
} from '../../rewrite/in-place.js';
import type { Rule } from '../../rewrite/rule.js';
import { bare, callOf, findAll, isAsync, isTimer, isWithin, parametersOf, returnsOf } from '../../syntax/nodes.js';
import { bindingOf, fixedValue, isVariableName, referencesTo } from '../../syntax/scope.js';
import { type AssertUse, assertUses, isCheck, uncountedHooks } from './assert.js';
import { qunit } from './index.js';
import { qunitVersion } from './runner.js';

export const qunitRule: Rule = {
  id: 'qunit',
  summary: "QUnit's modules become `describe`. A test loses its `assert`, or gets a stand-in for what no matcher does.",
  optional: false,
  example: {
    before:
      "QUnit.module('cart');\n\nQUnit.test('counts', (assert) => {\n  assert.expect(1);\n  assert.strictEqual(cart.size, 2);\n});",
    after:
      "describe('cart', () => {\n  test('counts', () => {\n    expect.assertions(1);\n    expect(cart.size).toBe(2);\n  });\n});",
  },
  rewrite(draft) {
    const { file, edits } = draft;
    if (file?.dialect !== qunit) return;
    const [root] = file.suites as [Suite];
    for (const statement of file.registrations) edits.removeLine(statement);
    for (const placed of draft.code) writeCode(placed, draft);
    for (const { member } of suitesIn([root])) fillIfEmpty(member, draft);
    for (const placed of suitesIn([root]).slice(1)) writeModule(placed, draft);
    draft.preamble.push(...draft.suiteShape(root).declarations);
  },
};

function calleeOf(name: 'test' | 'describe', { mode, runsIf, mustFail }: Options, draft: Draft): string {
  const base = draft.use(name);
  const { conditional, failing } = draft.target.calls;
  if (runsIf)
    return conditional
      ? `${base}.${conditional.runIf}(${draft.text(runsIf)})`
      : `${draft.style.end ? '' : ';'}(${draft.text(runsIf)} ? ${base} : ${base}.skip)`;
  return base + (mode ? `.${mode}` : mustFail && name === 'test' ? `.${failing.name}` : '');
}

function writeModule({ member: suite, path }: WithSuites<Suite>, draft: Draft): void {
  const { edits, style } = draft;
  const { call, routine, following } = suite.declaration!;
  const listed = suite.members.filter(isHook).filter(({ declaration }) => !declaration!.call);
  const opening = (): string =>
    [
      draft
        .suiteShape(suite)
        .declarations.map((declare) => declare())
        .join('\n'),
      ...listed.map((hook) => edits.lift(hook.node, () => listedHook(hook, [...path, suite], draft)).trimStart()),
    ]
      .filter(Boolean)
      .join('\n\n');
  const head = (): string => `${calleeOf('describe', suite.options, draft)}(${edits.text(call!.arguments[0]!)}`;
  if (routine) {
    const statements = statementsOfSuite(suite, draft);
    if (!draft.target.calls.reverseAfterHooks(draft.runner.options))
      edits.reorder(statements, withAfterHooksReversed(statements, suite));
    if (listed.length + draft.suiteShape(suite).declarations.length > 0) openSuite(suite, opening, draft);
    const start = ts.isArrowFunction(routine)
      ? '() => '
      : routine
          .getText()
          .slice(0, routine.body!.getStart() - routine.getStart())
          .replace(/\([^]*\)/, '()');
    // The hooks that are lifted out of the options bring their own comments.
    return edits.replaceRange(call!.getStart(), call!.end, () => `${head()}, ${start}${edits.text(routine.body!)})`);
  }

  // What later modules use of this one's declarations has to stay outside its function.
  const last = following!.at(-1) ?? suite.node;
  const isOwn = (node: ts.Node): boolean => following!.some((statement) => isWithin(node, statement));
  const declared = following!.flatMap((statement) =>
    findAll(statement, isVariableName).filter((name) => bindingOf(name) === name),
  );
  const isShared = declared.some((binding) => !referencesTo(binding).every(isOwn));
  const outside = isShared
    ? following!.filter(
        (statement) =>
          !suite.members.some(({ node }) => isWithin(node, statement)) || ts.isFunctionDeclaration(statement),
      )
    : [];
  const imports: ts.Statement[] = following!.filter(
    (statement) => ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement),
  );
  const staysOut = (statement: ts.Statement): boolean => outside.includes(statement) || imports.includes(statement);
  edits.replaceThrough(suite.node, last, () => {
    const inside = edits.flushLines(following!.filter((statement) => !staysOut(statement)));
    const body = [opening(), inside].filter(Boolean).join('\n\n');
    const isEmpty = suite.members.every(isHook) && following!.length === 0;
    const describe = draft.statement(
      `${isEmpty ? head().replace('(', '.skip(') : head()}, () => ${style.block(body)})`,
    );
    return [edits.flushLines(following!.filter(staysOut)), describe].filter(Boolean).join('\n\n');
  });
}

function listedHook(hook: Hook, path: Suite[], draft: Draft): string {
  const text = draft.edits.flush(functionFor(hook, path, draft)(), hook.node);
  return draft.statement(`${draft.use(hook.kind)}(${text}${limitArgument(hook, path, draft)})`);
}

function writeCode({ member, path }: WithSuites<Test | Hook>, draft: Draft): void {
  const { edits, style } = draft;
  const { call, value, dataset, settings } = member.declaration!;
  for (const statement of settings) edits.removeLine(statement);
  if (!call) return;
  if (value) writeArguments(member, path, functionFor(member, path, draft), draft);
  if (member.kind !== 'test') return edits.replace(call.expression, () => draft.use(member.kind));

  const [title] = call.arguments as readonly ts.Expression[] as [ts.Expression];
  const options = { ...member.options, mustFail: [...path, member].some((one) => one.options.mustFail) };
  const dropped = [options.runsIf, dataset].filter((one) => one !== undefined);
  if (dropped.length > 0) edits.replaceRange(title.end, value!.getStart(), ', ');
  if (!value) return edits.replace(call.expression, () => `${draft.use('test')}.todo`);
  if (!dataset) return edits.replace(call.expression, () => calleeOf('test', options, draft));

  const rows = (): string =>
    isPlainList(dataset, draft) ? edits.text(dataset) : `Object.entries(${edits.text(dataset)})`;
  const label = isPlainList(dataset, draft) ? ' [%#]' : ' [%s]';
  draft.shape(member).isTable = true;
  edits.replace(call.expression, () => `${calleeOf('test', options, draft)}.each(${rows()})`);
  edits.replace(title, () =>
    ts.isStringLiteralLike(title)
      ? style.quote(title.text.replaceAll('%', '%%') + label)
      : `(${edits.text(title)}) + ${style.quote(label)}`,
  );
}

/** `test.each` spreads a row that is an array, and takes no object for its rows. */
function isPlainList(dataset: ts.Expression, { codebase: { values } }: Draft): boolean {
  const list = bare((ts.isIdentifier(dataset) && fixedValue(dataset)) || dataset);
  return (
    ts.isArrayLiteralExpression(list) &&
    list.elements.every((row) => ts.isObjectLiteralExpression(row) || !values.written(row).kinds.includes('object'))
  );
}

/** Settles what becomes of `assert`, and returns how to write the function. */
function functionFor(member: Test | Hook, path: Suite[], draft: Draft): () => string {
  const { edits, style } = draft;
  const { routine, value, dataset, settings } = member.declaration!;
  const shape = draft.shape(member);
  const uses = assertUses(member);
  const left = uses.filter(
    ({ name, call }) =>
      !(call && draft.replacedCallees.has(call.expression)) && !settings.some((one) => isWithin(name, one)),
  );
  const plans = left.filter(({ method, call }) => method === 'expect' && call?.arguments.length === 1);
  const others = left.filter((use) => !plans.includes(use));
  const hold = routine && others.length === 1 ? simpleHold(others[0]!, member) : undefined;
  const needsAssertions = member.kind === 'test' && uncountedHooks(path).length === 0;
  const [first, row] = routine ? parametersOf(routine) : [];

  if (!routine || usesArguments(routine) || (others.length > 0 && !hold) || (first && !ts.isIdentifier(first.name))) {
    const countsSteps =
      plans.length > 0 && qunitVersion(draft.runner) < 3 && others.some(({ method }) => method === 'step' || !method);
    const options = [
      ...(needsAssertions ? [] : ['needsAssertions: false']),
      ...(countsSteps ? ['countsSteps: true'] : []),
    ];
    const parameters = routine?.parameters.some(({ type }) => type)
      ? parametersOf(routine).map((one) => (one === first ? one.name.getText() : edits.text(one)))
      : undefined;
    const body = (): string => {
      if (routine) return functionText(member, { parameters }, draft);
      return shape.receiver
        ? `(assert, row) => ${edits.text(value!)}.call(${shape.receiver}, assert, row)`
        : edits.text(value!);
    };
    return () =>
      `${draft.support('withAssert')}(${draft.use('expect')}, ${body()}${options.length > 0 ? `, ${style.braces(options)}` : ''})`;
  }

  for (const { call } of plans) edits.replace(call!.expression, () => `${draft.use('expect')}.assertions`);
  if (hold) {
    edits.removeLine(hold.parent.parent);
    shape.done = { name: hold.name.getText(), wrap: (code) => `${draft.support('withDone')}(${code})` };
  }
  const firstExit = returnsOf(routine)[0]?.pos ?? Infinity;
  const alwaysRuns = ({ call }: AssertUse): boolean =>
    call === routine.body || (call!.parent.parent === routine.body && call!.pos < firstExit);
  const mayAssertNothing =
    needsAssertions && member.options.mode !== 'skip' && ![...plans, ...uses.filter(isCheck)].some(alwaysRuns);
  const key = dataset && row && !isPlainList(dataset, draft) ? [draft.freeName('_key', routine)] : [];
  return () => {
    const parameters =
      routine.parameters.length > 0 ? [...key, ...(dataset && row ? [edits.text(row)] : [])] : undefined;
    const opening = mayAssertNothing ? [draft.statement(`${draft.use('expect')}.hasAssertions()`)] : [];
    return functionText(member, { parameters, opening }, draft);
  };
}

/** `const done = assert.async();` as a step of the function itself, where `done` is never given anything. */
function simpleHold({ method, call }: AssertUse, { routine }: Test | Hook): ts.VariableDeclaration | undefined {
  const variable = method === 'async' && call?.arguments.length === 0 ? call.parent : undefined;
  if (!variable || !ts.isVariableDeclaration(variable) || !ts.isIdentifier(variable.name) || isAsync(routine))
    return undefined;
  const list = variable.parent as ts.VariableDeclarationList;
  const isFirst = returnsOf(routine).every(({ pos, expression }) => pos > variable.pos && !expression);
  const getsNothing = (use: ts.Node): boolean =>
    callOf(use)?.arguments.length === 0 || (isTimer(use.parent) && use.parent.arguments.length < 3);
  const isPlain = list.declarations.length === 1 && list.parent.parent === routine.body && isFirst;
  return isPlain && referencesTo(variable.name).every(getsNothing) ? variable : undefined;
}
