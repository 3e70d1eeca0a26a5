// Writes the `describe`, `test` and hook calls for suites that were classes or exports.
import { ts } from 'ts-morph';
import { type Hook, type Options, type Suite, type Test, testsIn } from '../index/model.js';
import { milliseconds } from '../index/runners/flags.js';
import { adapterName } from '../support/pieces.js';
import { isAsync, parametersOf, returnsValue } from '../syntax/nodes.js';
import type { Draft, Table } from './draft.js';

export function describeCall(suite: Suite, body: string, draft: Draft): string {
  const { options, name } = suite;
  const { takeOptions, refuseIdleHooks } = draft.target.calls;
  const settings = takeOptions ? optionsObject(options, draft) : [];
  const opening = options.retries && !takeOptions ? retryHooks(options.retries, draft) : '';
  // Vitest fails a `describe` without tests, and Jest one that has hooks but no tests.
  const isEmpty = testsIn([suite]).length === 0;
  const todo =
    isEmpty && refuseIdleHooks && body
      ? call(`${draft.use('test')}.todo`, [draft.style.quote('has no tests')], draft)
      : '';
  const values = [draft.style.quote(name), ...settings, `() => ${draft.style.block(opening, body, todo)}`];
  return call(callee('describe', isEmpty ? { mode: 'skip' } : options, draft), values, draft);
}

export function preparationCall(suite: Suite, draft: Draft): string {
  return call(draft.use('beforeEach'), [`() => ${draft.style.block(preparationOf(suite, draft))}`], draft);
}

export function hookCall(hook: Hook, path: Suite[], draft: Draft): string {
  const suite = path.at(-1)!;
  const preparation = hook.kind === 'beforeEach' ? preparationOf(suite, draft) : '';
  const timeout = hook.options.timeout ?? suite.options.timeout;
  return call(
    draft.use(hook.kind),
    [functionFor(hook, [], preparation, draft), ...(timeout ? [timeoutText(timeout, draft)] : [])],
    draft,
  );
}

export function testCalls(test: Test, path: Suite[], draft: Draft): string {
  const { style } = draft;
  const suite = path.at(-1)!;
  const { title, tables } = draft.shape(test);
  const options: Options = test.isShadowed ? { mode: 'skip' } : test.options;
  const { takeOptions } = draft.target.calls;
  const timeout = options.timeout ?? (takeOptions ? undefined : suite.options.timeout);
  const settings = takeOptions && options.retries ? optionsObject(options, draft) : [];
  const ending = timeout && settings.length === 0 ? [timeoutText(timeout, draft)] : [];

  const write = (table: Table | undefined): string => {
    const base = callee('test', table?.mode && options.mode !== 'skip' ? { mode: table.mode } : options, draft);
    const each = table ? `.each${table.typeArgument ? `<${table.typeArgument}>` : ''}(${table.rows()})` : '';
    const name = test.isShadowed ? `${title} (hidden by a later test of the same name)` : title;
    const titleText = test.title
      ? titleExpression(test.title, draft)
      : style.quote(table ? `${name.replaceAll('%', '%%')}: ${table.titleSuffix}` : name);
    return call(
      base + each,
      [titleText, ...settings, functionFor(test, table?.parameters ?? [], '', draft), ...ending],
      draft,
    );
  };
  const calls = (tables ?? [undefined]).map(write).join('\n\n');
  if (takeOptions || !options.retries) return calls;
  // Jest has retries only for a whole `describe`.
  return call(
    draft.use('describe'),
    [
      style.quote('with retries'),
      `() => ${style.block(retryHooks(options.retries, draft, suite.options.retries), calls)}`,
    ],
    draft,
  );
}

function call(name: string, values: string[], draft: Draft): string {
  // Without semicolons, a line that starts with a parenthesis would continue the one before.
  return draft.statement(`${name.startsWith('(') && !draft.style.end ? ';' : ''}${name}(${values.join(', ')})`);
}

function callee(name: 'test' | 'describe', { mode, condition }: Options, draft: Draft): string {
  const base = draft.use(name);
  if (!mode) return base;
  if (!condition) return `${base}.${mode}`;
  const { conditional } = draft.target.calls;
  return conditional && mode === 'skip'
    ? `${base}.${conditional.skipIf}(${draft.text(condition)})`
    : `(${draft.text(condition)} ? ${base}.${mode} : ${base})`;
}

export function optionsObject({ timeout, retries }: Options, draft: Draft): string[] {
  const entries = [
    ...(timeout ? [`timeout: ${timeoutText(timeout, draft)}`] : []),
    ...(retries ? [`retry: ${draft.text(retries)}`] : []),
  ];
  return entries.length > 0 ? [draft.style.braces(entries)] : [];
}

/** Jest reads the number of retries after a `describe`'s `beforeAll`, and keeps it for the rest of the file. */
export function retryHooks(retries: ts.Expression, draft: Draft, outer?: ts.Expression): string {
  const { target, style } = draft;
  const set = (hook: 'beforeAll' | 'afterAll', count: string): string =>
    call(
      draft.use(hook),
      [
        `() => ${style.block(draft.statement(`${draft.use(target.utility)}.${target.calls.setRetries!(count, style)}`))}`,
      ],
      draft,
    );
  return `${set('beforeAll', draft.text(retries))}\n\n${set('afterAll', outer ? draft.text(outer) : '0')}\n`;
}

export function timeoutText(timeout: ts.Expression, draft: Draft): string {
  if (ts.isStringLiteralLike(timeout)) return String(milliseconds(timeout.text) ?? timeout.getText());
  const { noLimit } = draft.target.calls;
  return noLimit !== '0' && draft.codebase.values.written(timeout).literal === 0 ? noLimit : draft.text(timeout);
}

function titleExpression(title: ts.Expression, draft: Draft): string {
  const text = draft.edits.flushText(title);
  return draft.codebase.values.written(title).kinds.join() === 'string' ? text : `String(${text})`;
}

function preparationOf(suite: Suite, draft: Draft): string {
  return draft
    .suiteShape(suite)
    .preparation.map((statement) => statement())
    .join('\n');
}

/** The arrow function for a test or hook. */
function functionFor(member: Test | Hook, parameters: string[], preparation: string, draft: Draft): string {
  const { style } = draft;
  const { routine } = member;
  const shape = draft.shape(member);
  const head = `(${parameters.join(', ')}) =>`;
  const delegated = member.borrowed || member.staysMethod ? delegation(member, draft) : undefined;
  if (shape.done) {
    const opening = `${shape.isAsync && !delegated ? 'async ' : ''}(${[shape.done.name, ...parameters].join(', ')}) =>`;
    return shape.done.wrap(
      `${opening} ${style.block(preparation, delegated ? draft.statement(delegated) : shape.body())}`,
    );
  }

  // Jest rejects a returned value that is not a promise, and Vitest calls a function that a hook returns.
  const yields = member.callback ? false : returnsValue(routine);
  const opening = shape.isAsync || yields ? `async ${head}` : head;
  if (delegated && member.kind === 'test') return `${yields && !isAsync(routine) ? opening : head} ${delegated}`;
  if (delegated)
    return `${opening} ${style.block(preparation, draft.statement(shape.isAsync || yields ? `await ${delegated}` : delegated))}`;
  return `${opening} ${style.block(preparation, shape.body())}`;
}

/** The call of a method that stayed one, or of a function that nodeunit borrowed. */
function delegation(member: Test | Hook, draft: Draft): string {
  const { receiver, method } = draft.shape(member);
  if (member.borrowed) {
    const argument = member.kind === 'test' ? `${draft.support(adapterName)}(${draft.use('expect')}, done)` : 'done';
    return `${draft.edits.flushText(member.borrowed)}${receiver ? `.call(${receiver}, ` : '('}${argument})`;
  }
  const values = parametersOf(member.routine).flatMap((one) =>
    one === member.callback ? 'done' : member.kind === 'test' && one === member.parameters?.parameter ? 'row' : [],
  );
  return `${method}(${values.join(', ')})`;
}
