import { type Rule, ts } from '../../src/js/rule-kit.js';

export const oldRunner: Rule = {
  id: 'old-runner',
  summary: "What was there only for the old runner goes: decorators, exports, and a suite's entry in a list of suites.",
  optional: false,
  example: { before: 'run([CartTests, StockTests]);', after: 'run([StockTests]);' },
  rewrite(draft) {
    const { file, source, plan, edits } = draft;
    const dialect = file?.dialect ?? plan.retiredBases.get(source);
    for (const node of dialect?.leftoversIn?.(source, file, draft.codebase) ?? []) edits.remove(node);
    const listings = plan.listings.get(source) ?? [];
    for (const statement of listings.filter(ts.isStatement)) edits.remove(statement);
    for (const holder of new Set(listings.filter((one) => !ts.isStatement(one)).map(({ parent }) => parent))) {
      const list = ts.isCallExpression(holder)
        ? holder.arguments
        : ts.isObjectLiteralExpression(holder)
          ? holder.properties
          : (holder as ts.ArrayLiteralExpression).elements;
      edits.removeItems(list, listings);
    }
  },
};
