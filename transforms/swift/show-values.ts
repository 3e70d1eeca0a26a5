import { type Check, checksOf, type SwiftRule } from '../../src/swift/rule-kit.js';

export function showsValues(check: Check): boolean {
  const { plan, unit } = check.site;
  return plan.moves.allows('show-values', unit) && check.canBePlain && (check.form.throws || check.form.awaits);
}

export const showValues: SwiftRule = {
  id: 'show-values',
  summary:
    'A failing `#expect(try a == b)` prints neither value, and nor does one with `await`. Such a comparison goes to a support function that prints both.',
  optional: true,
  example: {
    before: 'XCTAssertEqual(try parse("1"), 1)',
    after: 'expectEqual(try parse("1"), 1)',
  },
  rewrite(site) {
    for (const check of checksOf(site).all.filter(showsValues)) site.at(check.span, () => check.writePlain());
  },
};
