import {
  bare,
  type Draft,
  doneUseOf,
  holds,
  isIndependent,
  type Loop,
  mayPlan,
  placeholderFor,
  readLoop,
  type Rule,
  statementsOf,
  type Table,
  tabulate,
  type Test,
  ts,
  type TestObjectUse,
  usageOf,
} from '../../src/js/rule-kit.js';

const maxRows = 100;

export const parameterize: Rule = {
  id: 'parameterize',
  summary:
    'A test that is one loop over a written-out table becomes `test.each`, if its iterations are independent. So does a loop that declares Mocha tests.',
  optional: true,
  example: {
    before: "testWords() {\n  for (const word of ['a', 'bb']) {\n    assert.ok(word);\n  }\n}",
    after: "test.each(['a', 'bb'])('words: %j', (word) => {\n  expect(word).toBeTruthy();\n});",
  },
  rewrite(draft) {
    for (const { member, path } of draft.code) {
      if (member.kind === 'test' && draft.plan.plain.has(member)) continue;
      if (member.kind === 'test' && draft.file!.dialect.isLikeNewRunners) tabulate(member, draft);
      if (
        member.kind !== 'test' ||
        member.declaration ||
        member.staysMethod ||
        member.borrowed ||
        member.parameters ||
        member.title
      )
        continue;
      const loop = loopOf(member, draft);
      if (!loop || loop.rows.length < 2 || loop.rows.length > maxRows || !isIndependent(loop, { member, path }, draft))
        continue;
      const table = tableOf(loop, draft);
      if (!table) continue;
      const shape = draft.shape(member);
      shape.tables = [table];
      shape.body = () => bodyOf(loop, draft);
      const alias = aliasOfItem(loop);
      if (alias) draft.edits.remove(alias.parent.parent);
      else for (const item of loop.items) draft.edits.replace(item, table.parameters[0]!);
      for (const jump of loop.continues) draft.edits.replace(jump, draft.statement('return'));
    }
  },
};

function loopOf(test: Test, draft: Draft): Loop | undefined {
  const usage = usageOf(test, draft);
  const exits = test.callback ? doneUseOf(test, draft).exits : [];
  if (!exits || exits.length > 1) return undefined;
  const plan = usage?.plans[0]?.parent;
  const loop = readLoop(statementsOf(test.routine).filter((statement) => statement !== exits[0] && statement !== plan));
  return loop && usage && mayPlan(usage) && !alwaysMeetsPlan(loop, usage) ? undefined : loop;
}

/** `test.expect(6)` says nothing that three rows of two unconditional assertions do not. */
function alwaysMeetsPlan(
  { body, rows, continues }: Loop,
  { plans, assertions, handoffs, escapes }: TestObjectUse,
): boolean {
  const isUnconditional = (call: ts.Node): boolean => [call, call.parent, call.parent.parent].includes(body);
  return (
    plans.length === 1 &&
    plans[0]!.arguments[0]?.getText() === String(rows.length * assertions.length) &&
    handoffs.length + escapes.length + continues.length === 0 &&
    assertions.every((call) => isUnconditional(call) && (call === body || ts.isExpressionStatement(call.parent))) &&
    (ts.isBlock(body) || ts.isExpressionStatement(body) || ts.isCallExpression(body)) &&
    !holds(body, ts.isReturnStatement)
  );
}

/** `var word = words[i];` at the top of an indexed loop, which names the row. */
function aliasOfItem({ items, body }: Loop): ts.VariableDeclaration | undefined {
  const [first] = ts.isBlock(body) ? body.statements : [];
  const [alias, ...others] = first && ts.isVariableStatement(first) ? first.declarationList.declarations : [];
  return items.length === 1 && others.length === 0 && alias?.initializer === items[0] ? alias : undefined;
}

function bodyOf({ body, constants }: Loop, draft: Draft): string {
  const { edits } = draft;
  const steps = ts.isBlock(body) ? edits.inside(body) : edits.flushText(body);
  return [
    ...constants.map((one) => edits.flushText(one)),
    ts.isStatement(body) || ts.isBlock(body) ? steps : draft.statement(steps),
  ].join('\n');
}

function tableOf(loop: Loop, draft: Draft): Table | undefined {
  const { table, rows, typeNode, items, isOverEntries } = loop;
  const variable = aliasOfItem(loop) ?? loop.variable;
  const { edits } = draft;
  const text = (): string => (table ? edits.flushText(table) : `[${rows.join(', ')}]`);
  const typed = (): string => (typeNode ? `${text()} as ${edits.flushText(typeNode)}` : text());
  const values = rows.filter((row) => typeof row !== 'number');
  const pattern = variable.name;
  const elements = ts.isArrayBindingPattern(pattern) && !variable.type ? pattern.elements : [];
  const columns = elements.every(ts.isBindingElement) ? elements.map((column) => edits.flushText(column)) : [];
  if (isOverEntries) {
    return columns.length === 2
      ? { rows: () => `Object.entries(${typed()})`, titleSuffix: '%s', parameters: columns }
      : undefined;
  }
  const arrays = values.map(bare).filter(ts.isArrayLiteralExpression);
  // Jest passes `done` to a function that has more parameters than its row has values.
  const canSpread =
    columns.length > 0 &&
    arrays.length === rows.length &&
    arrays.every(({ elements }) => elements.length >= columns.length);
  if (canSpread) {
    const cellsOf = (index: number): ts.Expression[] => arrays.map(({ elements }) => elements[index]!);
    const titleSuffix = columns.map((_, index) => placeholderFor(cellsOf(index), draft)).join(', ');
    return { rows: typed, titleSuffix, parameters: columns };
  }
  const mayBeArray = values.some(
    (row) =>
      !ts.isObjectLiteralExpression(bare(row)) &&
      !ts.isNewExpression(row) &&
      draft.codebase.values.of(row).kinds.includes('object'),
  );
  const wrapped = (): string =>
    `${typeNode || (table && table !== bare(table)) ? `(${typed()})` : typed()}.map((row) => [row])`;
  const parameter = (): string =>
    edits.flushText(pattern) + (variable.type ? `: ${edits.flushText(variable.type)}` : '');
  return {
    rows: mayBeArray ? wrapped : typed,
    titleSuffix: placeholderFor(values, draft),
    parameters: [items.length > 0 && variable === loop.variable ? draft.freeName('row', loop.body) : parameter()],
  };
}
