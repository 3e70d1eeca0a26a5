import { ts } from 'ts-morph';
import { isHook, type Placed, type Test } from '../../src/js/read/model.js';
import { mayPlan } from '../../src/js/read/test-object.js';
import { type Loop, readLoop } from '../../src/js/syntax/loops.js';
import {
  accessOn,
  bare,
  callOf,
  findAll,
  holds,
  isSuper,
  isThis,
  isWithin,
  isWritten,
  statementsOf,
} from '../../src/js/syntax/nodes.js';
import { bindingOf, isVariableName } from '../../src/js/syntax/scope.js';
import type { Draft, Rule, Table } from '../../src/js/write/draft.js';
import { endingOf, usageOf } from '../../src/js/write/endings.js';
import { remainingThis } from '../../src/js/write/fields.js';
import { placeholderFor } from '../../src/js/write/tables.js';

const maxRows = 100;

export const parameterize: Rule = {
  id: 'parameterize',
  summary: 'A test that is one loop over a written-out table becomes `test.each`, if its iterations are independent.',
  optional: true,
  example: {
    before: "testWords() {\n  for (const word of ['a', 'bb']) {\n    assert.ok(word);\n  }\n}",
    after: "test.each(['a', 'bb'])('words: %j', (word) => {\n  expect(word).toBeTruthy();\n});",
  },
  rewrite(draft) {
    for (const { member, path } of draft.code) {
      if (member.kind !== 'test' || member.staysMethod || member.borrowed || member.parameters || member.title)
        continue;
      const loop = loopOf(member, draft);
      if (!loop || loop.rows.length < 2 || loop.rows.length > maxRows || !isIndependent(loop, { member, path }, draft))
        continue;
      const { edits } = draft;
      const shape = draft.shape(member);
      shape.tables = [tableOf(loop, draft)];
      shape.body = () =>
        ts.isBlock(loop.body)
          ? edits.inside(loop.body)
          : ts.isStatement(loop.body)
            ? edits.flushText(loop.body)
            : draft.statement(edits.flushText(loop.body));
      for (const jump of loop.continues) edits.replace(jump, draft.statement('return'));
    }
  },
};

function loopOf(test: Test, draft: Draft): Loop | undefined {
  const usage = usageOf(test, draft);
  const exits = test.callback ? endingOf(test, draft).exits : [];
  if (!exits || exits.length > 1 || (usage && mayPlan(usage))) return undefined;
  return readLoop(statementsOf(test.routine).filter((statement) => statement !== exits[0]));
}

/** Rows still run in order, so all that changes is that the hooks run between them and that each gets a new fixture. */
function isIndependent({ body, variable }: Loop, { member, path }: Placed<Test>, draft: Draft): boolean {
  const outerNames = (code: ts.Node): ts.Identifier[] =>
    findAll(code, isVariableName).filter((name) => {
      const binding = bindingOf(name);
      const isAssertion = draft.replacedCallees.has(accessOn(name) ?? name);
      return (
        !isAssertion &&
        !ts.isTypeReferenceNode(name.parent) &&
        !(binding && (isWithin(binding, code) || isWithin(binding, variable) || binding === member.callback?.name))
      );
    });
  const used = outerNames(body);
  const usesLocal = used.some((name) => isWithin(bindingOf(name) ?? name.getSourceFile(), member.routine));
  if (usesLocal || used.some(isWritten) || remainingThis(member.routine, draft).length > 0 || holds(body, isSuper))
    return false;

  const isBuiltIn = (name: ts.Identifier): boolean =>
    !bindingOf(name) && /^([A-Z]|undefined$|setTimeout$|parse|is)/.test(name.text);
  if (used.every(isBuiltIn)) return true;
  const suite = path.at(-1)!;
  const hooks = path.flatMap(({ members }) => members.filter(isHook)).filter(({ kind }) => kind.endsWith('Each'));
  const builders = suite.classes.flatMap(({ members }) =>
    members.filter((one) => ts.isConstructorDeclaration(one) || ts.isPropertyDeclaration(one)),
  );
  return [...hooks.map(({ routine }) => routine), ...builders].every((code) => {
    const callsHelper = findAll(code, (node): node is ts.Node => isThis(node) || isSuper(node)).some((node) => {
      const method = accessOn(node);
      return method && callOf(method) && !draft.replacedCallees.has(method);
    });
    return (
      !callsHelper &&
      outerNames(code).every(
        (name) =>
          isBuiltIn(name) ||
          ts.isNewExpression(name.parent) ||
          name === ts.getNameOfDeclaration(code as ts.Declaration),
      )
    );
  });
}

function tableOf({ table, rows, variable, typeNode }: Loop, draft: Draft): Table {
  const { edits } = draft;
  const text = (): string => (table ? edits.flushText(table) : `[${rows.join(', ')}]`);
  const values = rows.filter((row) => typeof row !== 'number');
  const arrays = values.map(bare).filter(ts.isArrayLiteralExpression);
  const typed = (): string => (typeNode ? `${text()} as ${edits.flushText(typeNode)}` : text());
  const pattern = variable.name;
  const columns = ts.isArrayBindingPattern(pattern) ? pattern.elements.filter(ts.isBindingElement) : [];
  // Jest passes `done` to a function that has more parameters than its row has values.
  const canSpread =
    ts.isArrayBindingPattern(pattern) &&
    !variable.type &&
    columns.length === pattern.elements.length &&
    arrays.length === rows.length &&
    arrays.every(({ elements }) => elements.length >= columns.length);
  if (canSpread) {
    const placeholders = columns.map((_, index) =>
      placeholderFor(
        arrays.map(({ elements }) => elements[index]!),
        draft,
      ),
    );
    return {
      rows: typed,
      titleSuffix: placeholders.join(', '),
      parameters: columns.map((column) => edits.flushText(column)),
    };
  }
  const mayBeArray = values.some(
    (row) => !ts.isObjectLiteralExpression(bare(row)) && draft.knowledge.values.of(row).kinds.includes('object'),
  );
  const wrapped = (): string =>
    `${typeNode || (table && table !== bare(table)) ? `(${typed()})` : typed()}.map((row) => [row])`;
  return {
    rows: mayBeArray ? wrapped : typed,
    titleSuffix: placeholderFor(values, draft),
    parameters: [edits.flushText(pattern) + (variable.type ? `: ${edits.flushText(variable.type)}` : '')],
  };
}
