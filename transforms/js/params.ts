import {
  type Draft,
  placeholderFor,
  type Row,
  rowList,
  type Rule,
  type Table,
  type Test,
  ts,
} from '../../src/js/rule-kit.js';

export const params: Rule = {
  id: 'params',
  summary: 'The `@params` of a test become `test.each`. Each row reaches the test whole, and names it.',
  optional: false,
  example: {
    before: '@params([1, 2])\n@params([3, 4])\nisPair(row) {}',
    after: "test.each([[[1, 2]], [[3, 4]]])('isPair: %j', (row) => {});",
  },
  rewrite(draft) {
    for (const { member } of draft.code) {
      if (member.kind !== 'test' || !member.parameters) continue;
      // A skipped row needs a table of its own, and the rows around it keep their order.
      const runs: Row[][] = [];
      for (const row of member.parameters.rows) {
        if (runs.at(-1)?.[0]!.mode === row.mode && runs.length > 0) runs.at(-1)!.push(row);
        else runs.push([row]);
      }
      draft.shape(member).tables = runs.map((rows) => tableOf(rows, member, draft));
    }
  },
};

function tableOf(rows: Row[], test: Test, draft: Draft): Table {
  const { parameter, naming, rows: all } = test.parameters!;
  const text = (node: ts.Node): string =>
    node.getSourceFile() === draft.source.ast ? draft.edits.flushText(node) : node.getText();
  const isOwn = parameter && !test.staysMethod;
  const type = isOwn && parameter.type ? text(parameter.type) : draft.anyType;
  const parameters = isOwn ? [text(parameter)] : parameter ? ['row'] : [];
  const { mode } = rows[0]!;

  if (naming || rows.some(({ name }) => name)) {
    const titleOf = (row: Row): string =>
      row.name
        ? text(row.name)
        : naming
          ? `(${text(naming)})(${text(row.value)})`
          : draft.style.quote(String(all.indexOf(row)));
    const isSimple = !naming || rows.some(({ name }) => name);
    const list = (): string =>
      isSimple
        ? rowList(
            rows.map((row) => `[${titleOf(row)}, ${text(row.value)}]`),
            draft,
          )
        : `${rowList(
            rows.map(({ value }) => text(value)),
            draft,
          )}.map((row${draft.untyped}) => [(${text(naming)})(row), row])`;
    return {
      rows: list,
      typeArgument: type && `[string, ${type}]`,
      titleSuffix: '%s',
      parameters: parameter ? [draft.freeName('_title', test.node), ...parameters] : [],
      mode,
    };
  }
  // `test.each` spreads a row that is an array, so one that may be is wrapped in another.
  const values = rows.map(({ value }) => value);
  const isWrapped = values.some(
    (value) => !ts.isObjectLiteralExpression(value) && draft.codebase.values.written(value).kinds.includes('object'),
  );
  return {
    rows: () =>
      rowList(
        values.map((value) => (isWrapped ? `[${text(value)}]` : text(value))),
        draft,
      ),
    typeArgument: type && (isWrapped ? `[${type}]` : type),
    titleSuffix: placeholderFor(values, draft),
    parameters,
    mode,
  };
}
