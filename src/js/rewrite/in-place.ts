// Edits the calls and functions of a Mocha or QUnit file where they stand.
import { ts } from 'ts-morph';
import { type Hook, isHook, type Member, type Options, type Suite, type Test } from '../index/model.js';
import { isVacant, mayBeEmpty } from '../plan/empty-suites.js';
import { bindsTightly, isAsync, isWithin, returnsValue, type Routine } from '../syntax/nodes.js';
import { optionsObject, timeoutText } from './calls.js';
import type { Draft } from './draft.js';

export interface FunctionForm {
  /** Absent where they stay as they are. */
  parameters?: string[];
  /** Statements to put first. */
  opening?: string[];
}

/** The new text of a test's or hook's own function. */
export function functionText(member: Test | Hook, form: FunctionForm, draft: Draft): string {
  const { done } = draft.shape(member);
  if (!done) return editedFunction(member, form, draft);
  const parameters = [done.name, ...(form.parameters ?? [])];
  const isAsWritten = parameters.join() === member.routine.parameters.map((one) => one.getText()).join();
  return done.wrap(editedFunction(member, { ...form, parameters: isAsWritten ? undefined : parameters }, draft));
}

function editedFunction(member: Test | Hook, { parameters, opening = [] }: FunctionForm, draft: Draft): string {
  const { edits, style } = draft;
  const { routine } = member;
  const body = routine.body!;
  const indented = (text: string): string => text.replace(/\n(?=.)/g, `\n${edits.indentationAt(routine.getStart())}`);

  // Jest rejects a returned value that is not a promise, and Vitest calls a function that a hook returns.
  const dropsResult = member.kind.startsWith('before') && !draft.shape(member).done;
  const becomesAsync =
    !member.callback &&
    returnsValue(routine) &&
    (dropsResult || (member.kind === 'test' && draft.target.calls.refuseResults));
  const head = headOf(routine, parameters, becomesAsync && !isAsync(routine), draft);
  if (ts.isBlock(body))
    return head + (opening.length > 0 ? indented(style.block(...opening, edits.inside(body))) : edits.text(body));
  if (!dropsResult && opening.length === 0) return head + edits.text(body);
  const value = edits.flushText(body);
  const last = dropsResult ? `await ${bindsTightly(body) ? value : `(${value})`}` : `return ${value}`;
  return head + indented(style.block(...opening, draft.statement(last)));
}

/** What stands before a function's body. */
function headOf(routine: Routine, parameters: string[] | undefined, addsAsync: boolean, { edits }: Draft): string {
  const written = edits.slice(routine.getStart(), routine.body!.getStart());
  const prefix = addsAsync ? 'async ' : '';
  const list = (parameters ?? routine.parameters.map((one) => edits.text(one))).join(', ');
  if (ts.isMethodDeclaration(routine)) return `${isAsync(routine) ? 'async ' : prefix}(${list}) => `;
  if (!parameters && !(addsAsync && routine.type)) return prefix + written;
  if (ts.isArrowFunction(routine)) return `${isAsync(routine) ? 'async ' : prefix}(${list}) => `;
  return `${prefix}${written.slice(0, written.indexOf('('))}(${list})${/\s*$/.exec(written)![0]}`;
}

/** Replaces the function that a call is given, and puts the time limit and retries around it. */
export function writeArguments(member: Test | Hook, path: readonly Suite[], value: () => string, draft: Draft): void {
  const { call, value: written } = member.declaration!;
  const asObject = draft.target.calls.takeOptions && member.options.retries;
  if (asObject) addOptions(call!, member.options, draft);
  draft.edits.replace(written!, () => value() + (asObject ? '' : limitArgument(member, path, draft)));
}

/** Only Vitest has a limit for a whole suite, and that leaves out its hooks. */
export function limitArgument(member: Test | Hook, path: readonly Suite[], draft: Draft): string {
  const inherited = member.kind === 'test' && draft.target.calls.takeOptions ? [] : path;
  const { timeout } = [...inherited, member].findLast(({ options }) => options.timeout)?.options ?? {};
  return timeout ? `, ${timeoutText(timeout, draft)}` : '';
}

export function addOptions(call: ts.CallExpression, options: Options, draft: Draft): void {
  const [title] = call.arguments;
  draft.edits.replace(title!, () => [draft.edits.text(title!), ...optionsObject(options, draft)].join(', '));
}

/** Puts lines at the top of a suite's function. */
export function openSuite({ declaration }: Suite, lines: () => string, draft: Draft): void {
  const { edits, style } = draft;
  const body = declaration!.routine!.body!;
  const indentation = edits.indentationAt(declaration!.call!.getStart());
  const indented = (text: string): string => text.replace(/\n(?=.)/g, `\n${indentation}`);
  if (!ts.isBlock(body) || !body.statements[0] || !edits.startsLine(body.statements[0].getStart())) {
    const rest = (): string => (ts.isBlock(body) ? edits.inside(body) : draft.statement(edits.flushText(body)));
    // Braces belong on the line of the arrow.
    const start = ts.isBlock(body) ? body.getStart() : body.pos;
    const block = (): string => (ts.isBlock(body) ? '' : ' ') + indented(style.block(lines(), rest()));
    return ts.isBlock(body) || body.getFullText().trim() !== body.getText()
      ? edits.replace(body, () => block().trimStart())
      : edits.replaceRange(start, body.end, block);
  }
  edits.replace(body, () => {
    const rest = edits.text(body).slice(1);
    const [sameLine] = /^.*/.exec(rest)!;
    return `{${sameLine}${indented(`\n${style.indent(lines())}`)}\n\n${rest.slice(sameLine.length).replace(/^\n+/, '')}`;
  });
}

/** Gives a test to a file, or to a suite with hooks, that may declare none, where the new runner would fail it. */
export function fillIfEmpty(suite: Suite, draft: Draft): void {
  const mayFail = suite.declaration ? suite.members.some(isHook) && !isVacant(suite) : true;
  if (!draft.target.calls.refuseIdleHooks || !mayFail || !mayBeEmpty(suite, true)) return;
  draft.addedTests++;
  draft
    .suiteShape(suite)
    .declarations.push(() =>
      draft.statement(`${draft.use('it')}.todo(${draft.style.quote('may have no other test')})`),
    );
}

/** The statements of the function or file that declares the suite's members. */
export function statementsOfSuite({ declaration, members }: Suite, { source }: Draft): readonly ts.Statement[] {
  const holder = declaration ? declaration.routine?.body : members[0]?.node.parent;
  return holder && (ts.isBlock(holder) || holder === source.ast) ? (holder as ts.Block).statements : [];
}

/** Turns round the hooks of one kind that run after tests, where the new runner goes through them the other way. */
export function withAfterHooksReversed(statements: readonly ts.Statement[], { members }: Suite): ts.Statement[] {
  const order = [...statements];
  for (const kind of ['afterEach', 'afterAll']) {
    const places = statements.flatMap((statement, index) =>
      members.some((one) => one.kind === kind && one.node === statement) ? index : [],
    );
    places.forEach((place, index) => (order[place] = statements[places.at(-1 - index)!]!));
  }
  return order;
}

export function holdsMember(statement: ts.Statement, { members }: Suite, kind: Member['kind']): boolean {
  return members.some((member) => member.kind === kind && isWithin(member.node, statement));
}
