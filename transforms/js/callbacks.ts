import {
  bindsTightly,
  callOf,
  doneName,
  type DoneUse,
  doneUseOf,
  type Draft,
  enclosingFunction,
  findAll,
  type Hook,
  isAsync,
  isThrowingLibrary,
  isTimer,
  returnsOf,
  type Rule,
  statementsOf,
  type Test,
  timerAround,
  ts,
  usageOf,
} from '../../src/js/rule-kit.js';

export const callbacks: Rule = {
  id: 'callbacks',
  summary: 'A test or hook that takes a callback returns a promise, or nothing if it is done by the time it returns.',
  optional: false,
  example: {
    before: 'exports.ticks = (test) => {\n  clock.once("tick", () => test.done());\n};',
    after: 'test("ticks", () => new Promise((done) => {\n  clock.once("tick", () => done());\n}));',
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
      if (!member.callback) continue;
      const shape = draft.shape(member);
      if (member.borrowed || member.staysMethod) {
        shape.promise = (body) => `${draft.support('withDone')}((done) => ${draft.style.block(body)})`;
        continue;
      }
      const ending = doneUseOf(member, draft);
      if (ending.exits) for (const exit of ending.exits) removeExit(exit, member, draft);
      else shape.promise = promiseFor(member, ending, draft);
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

function promiseFor(member: Test | Hook, ending: DoneUse, draft: Draft): (body: string) => string {
  const { style, edits } = draft;
  const { routine, callback } = member;
  const usage = usageOf(member, draft);
  const done = usage ? doneName(usage, draft) : callback!.name.getText();
  for (const mention of usage?.dones ?? []) edits.replace(mention, done);

  const needsWatching =
    assertsAfterDone(member, ending, draft) ||
    mayBeDoneTwice(member, ending, draft) ||
    throwsFromCallback(member, draft);
  const mayGetError = ending.isHandedOn || ending.mentions.some((mention) => callOf(mention)!.arguments.length > 0);
  // A Mocha file's assertions can come from anywhere: a global, `should`, a helper.
  const isOpaque = draft.dialect?.isLikeNewRunners && (mayGetError || callsFromCallback(member, ending));
  if (isAsync(routine) || needsWatching || isOpaque || (!mayGetError && draft.setup?.lintsPromiseNames)) {
    return (body) =>
      `${draft.support('withDone')}(${isAsync(routine) ? 'async ' : ''}(${done}) => ${style.block(body)})`;
  }
  const opening = `new Promise${draft.typed('<void>')}`;
  if (!mayGetError) return (body) => `${opening}((${done}) => ${style.block(body)})`;
  const [resolve, reject] = ['resolve', 'reject'].map((name) => draft.freeName(name, routine));
  const settle = draft.statement(
    `const ${done} = (error${draft.typed('?: unknown')}) => (error ? ${reject}(error) : ${resolve}())`,
  );
  return (body) => `${opening}((${resolve}, ${reject}) => ${style.block(settle, body)})`;
}

function callsFromCallback({ routine }: Test | Hook, { mentions }: DoneUse): boolean {
  return findAll(routine, ts.isCallExpression).some(
    (call) => enclosingFunction(call) !== routine && !mentions.includes(call.expression),
  );
}

/** A settled promise ignores what its executor throws afterwards. So does Mocha, but not the others. */
function assertsAfterDone({ routine }: Test | Hook, { mentions }: DoneUse, draft: Draft): boolean {
  if (draft.dialect?.oldRunner?.watchesDone) return false;
  return findAll(routine, (node) => isFailure(node, draft), ts.isFunctionLike).some((failure) =>
    mentions.some((mention) => mention.pos < failure.pos),
  );
}

/** Vitest ties an error that is thrown from a callback to no test, where Mocha and Jest fail the running one. */
function throwsFromCallback({ routine }: Test | Hook, draft: Draft): boolean {
  if (draft.target.calls.blameRunningTest || draft.dialect?.oldRunner?.leavesUncaughtErrors) return false;
  const soft = draft.assertions.filter(({ isSoft, call }) => isSoft && draft.replacedCallees.has(call.expression));
  return findAll(routine, (node) => isFailure(node, draft)).some(
    (failure) => enclosingFunction(failure) !== routine && !soft.some(({ call }) => call === failure),
  );
}

function isFailure(
  node: ts.Node,
  { codebase: { assertions, origins } }: Draft,
): node is ts.ThrowStatement | ts.CallExpression {
  if (!ts.isCallExpression(node)) return ts.isThrowStatement(node);
  return isThrowingLibrary(origins.of(node.expression)) || assertions.read(node, true) !== undefined;
}

/** Mocha fails a test that calls `done` twice, which a bare promise would not notice. */
function mayBeDoneTwice({ routine }: Test | Hook, { mentions }: DoneUse, { file }: Draft): boolean {
  if (!file?.dialect.oldRunner?.watchesDone || mentions.length === 0) return false;
  const [mention] = mentions as [ts.Node];
  const runsOnce =
    enclosingFunction(mention) === routine &&
    callOf(mention) &&
    !ts.findAncestor(mention, (node) => ts.isIterationStatement(node, false));
  const timer = timerAround(mention) ?? (isTimer(mention.parent) ? mention.parent : undefined);
  return mentions.length > 1 || !(runsOnce || (timer && enclosingFunction(timer) === routine));
}
