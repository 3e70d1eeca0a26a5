import { type Check, checksOf, type Node, siblingOf, type SwiftRule } from '../../src/swift/rule-kit.js';

/** The `return XCTFail(…)` statement, if that is where the call stands. */
function returnOf({ call: { parent } }: Check): Node | undefined {
  return parent?.kind === 'return' ? parent : undefined;
}

/** Whether code runs after it that XCTest would not have reached. */
function hasToStop({ site, statement, halts }: Check): boolean {
  const next = statement && siblingOf(statement, 1);
  const isLast = !next && statement?.parent?.first === site.unit.declaration.body;
  return halts && !isLast && next?.kind !== 'return' && next?.kind !== 'throw';
}

function rewriteFailure(check: Check): void {
  const { site, call, operands } = check;
  const { editor } = site;
  const [condition] = operands;
  if (hasToStop(check)) {
    check.becomes('try #require');
    if (condition) editor.replace(condition, 'Bool(false)');
    else editor.insertAfter((call.parentheses?.start ?? 0) + 1, `Bool(false)${check.details && ', '}`);
    site.throws = true;
    return;
  }
  check.becomes(`${site.testing('Issue')}.record`);
  if (condition && call.parentheses) editor.removeItem(condition, call.parentheses);
  // `Issue.record` returns the issue, where `XCTFail` returned nothing.
  const returning = returnOf(check);
  if (returning) {
    editor.removeWord(returning.first);
    editor.insertAfter(call.end, `${site.breakBefore(returning)}return`);
  } else if (!check.statement) editor.wrap(call, '{ _ = ', ' }()');
  else if (check.decidesClosureType) editor.insertBefore(call.start, '_ = ');
}

export const fail: SwiftRule = {
  id: 'fail',
  summary: '`XCTFail`, and an assertion of a literal that always fails, become `Issue.record`.',
  optional: false,
  example: {
    before: 'guard isReady else { return XCTFail(reason) }',
    after: 'guard isReady else { Issue.record("\\(reason)"); return }',
  },
  rewrite(site) {
    for (const check of checksOf(site).all)
      if (check.alwaysFails) site.at(returnOf(check) ?? check.call, () => rewriteFailure(check));
  },
};
