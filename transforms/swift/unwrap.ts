import {
  type Check,
  checksOf,
  hasTry,
  type Node,
  suitsRequireAs,
  throwsUnmarked,
  type SwiftRule,
} from '../../src/swift/rule-kit.js';

function rewriteUnwrap(check: Check): void {
  const { site, call, around } = check;
  const { plan, unit } = site;
  const [operand] = check.operands as [Node];
  const { context } = check.checks;
  // A macro cannot expand inside itself.
  const isInner = around.some(({ name }) => name === 'Unwrap');
  // The `try` before the call covers an autoclosure, but not what a macro makes of its argument.
  const needsTry = hasTry(operand) ? false : throwsUnmarked(operand, context);
  // `XCTUnwrap` also fails the test for an error that the test goes on to catch.
  const hidesError = (hasTry(operand) || needsTry !== false) && !check.canThrow;
  const isSafe =
    !isInner &&
    !hidesError &&
    needsTry !== undefined &&
    !plan.moves.isPlain(unit) &&
    suitsRequireAs(call, operand, context);
  const usesMacro = isSafe || check.gainsAwait(operand);
  if (usesMacro && needsTry) site.editor.insertBefore(operand.start, 'try ');
  check.becomes(usesMacro ? '#require' : site.support('requireValue'));
}

export const unwrap: SwiftRule = {
  id: 'unwrap',
  summary:
    '`XCTUnwrap` becomes `#require`, or the support function `requireValue` where the macro would not compile or would warn.',
  optional: false,
  example: {
    before: 'let first = try XCTUnwrap(items.first)\nlet top = try XCTUnwrap(stack.popLast())',
    after: 'let first = try #require(items.first)\nlet top = try requireValue(stack.popLast())',
  },
  rewrite(site) {
    for (const check of checksOf(site).all)
      if (check.name === 'Unwrap') site.at(check.call, () => rewriteUnwrap(check));
  },
};
