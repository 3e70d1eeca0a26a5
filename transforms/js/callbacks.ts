import {
  bindsTightly,
  callOf,
  doneName,
  doneUseOf,
  type Draft,
  enclosingFunction,
  hasEffects,
  type Hook,
  returnsOf,
  type Rule,
  statementsOf,
  type Test,
  ts,
  usageOf,
} from '../../src/js/rule-kit.js';

export const callbacks: Rule = {
  id: 'callbacks',
  summary: 'A test or hook that takes `done` is wrapped where it stands, or loses it if calling it is its last step.',
  optional: false,
  example: {
    before: 'exports.ticks = (test) => {\n  clock.once("tick", () => test.done());\n};',
    after: 'test("ticks", untilDone((done) => {\n  clock.once("tick", () => done());\n}));',
  },
  rewrite(draft) {
    for (const { member } of draft.code) {
      if (
        member.kind.startsWith('before') &&
        !member.callback &&
        !member.staysMethod &&
        !member.declaration?.skips.length
      )
        awaitResults(member, draft);
      if (member.callback) endByDone(member, draft);
    }
  },
};

/** Vitest takes a function that a hook's promise resolves to for a teardown, so the value is awaited and dropped. */
function awaitResults({ routine }: Test | Hook, draft: Draft): void {
  for (const statement of returnsOf(routine)) {
    const { expression } = statement;
    if (!expression) continue;
    const wait = (): string =>
      `await ${bindsTightly(expression) ? draft.text(expression) : `(${draft.text(expression)})`}`;
    draft.edits.replace(statement, () =>
      draft.statement(statement === statementsOf(routine).at(-1) ? wait() : `return void (${wait()})`),
    );
  }
}

function removeExit(exit: ts.Statement, { routine }: Test | Hook, draft: Draft): void {
  if (ts.isReturnStatement(exit) && exit.parent !== routine.body) draft.edits.replace(exit, draft.statement('return'));
  else draft.edits.remove(exit);
}

function endByDone(member: Test | Hook, draft: Draft): void {
  const wrapper = (): string => draft.support(draft.dialect!.mayRepeatDone ? 'untilDone' : 'withDone');
  const shape = draft.shape(member);
  if (member.borrowed || member.staysMethod) {
    shape.done = { name: 'done', wrap: (code) => `${wrapper()}(${code})` };
    return;
  }
  const { exits, mentions } = doneUseOf(member, draft);
  if (exits) return exits.forEach((exit) => removeExit(exit, member, draft));
  const usage = usageOf(member, draft);
  const name = usage ? doneName(usage, draft) : member.callback!.name.getText();
  for (const mention of usage?.dones ?? []) draft.edits.replace(mention, name);
  const endsAtDone = draft.dialect!.oldRunner?.watchesDone && mentions.some((one) => goesOnAfter(one, member));
  const options = endsAtDone ? `, ${draft.style.braces(['endsAtDone: true'])}` : '';
  shape.done = { name, wrap: (code) => `${wrapper()}(${code}${options})` };
}

/** Whether the function itself calls `done`, and then does what may throw. Mocha pays no heed to that. */
function goesOnAfter(mention: ts.Node, { routine }: Test | Hook): boolean {
  const statement = callOf(mention)?.parent;
  if (
    !statement ||
    !ts.isExpressionStatement(statement) ||
    enclosingFunction(mention) !== routine ||
    !ts.isBlock(statement.parent)
  )
    return false;
  const later = statement.parent.statements.filter(({ pos }) => pos >= statement.end);
  return later.some((one) => ts.isThrowStatement(one) || hasEffects(one));
}
