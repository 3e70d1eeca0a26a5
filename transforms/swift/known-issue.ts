import { readExpectedFailure, type ExpectedFailure } from '../../src/swift/plan/control.js';
import { argumentList } from '../../src/swift/rewrite/calls.js';
import { commentText } from '../../src/swift/rewrite/messages.js';
import type { Site, SwiftRule } from '../../src/swift/rewrite/site.js';
import { findInFlow, isAwait, isPlainTry, letsErrorOut } from '../../src/swift/syntax/blocks.js';
import { nest } from '../../src/swift/syntax/indentation.js';
import { Operand } from '../../src/swift/syntax/operands.js';
import { spell } from '../../src/swift/syntax/statements.js';

function intermittence(site: Site, { isStrict }: ExpectedFailure): string | undefined {
  const text = isStrict === 'false' ? isStrict : spell(isStrict ?? []);
  if (text === '' || text === 'true' || !isStrict) return undefined;
  if (isStrict === 'false' || text === 'false') return 'isIntermittent: true';
  return `isIntermittent: !${new Operand(isStrict).needsParenthesesAfterPrefix ? `(${site.source.slice(new Operand(isStrict))})` : text}`;
}

function rewriteKnownIssue(site: Site, failure: ExpectedFailure): void {
  const { editor, plan, unit } = site;
  const { statement, block, comment, isEnabled } = failure;
  const list = argumentList(comment && commentText(site, comment), intermittence(site, failure));
  const call = `${site.testing('withKnownIssue')}${list === '' ? '' : `(${list})`}`;
  const when = isEnabled ? ` when: { ${spell(isEnabled)} }` : '';
  if (block) {
    // `XCTExpectFailure` lets an error out of its block, where `withKnownIssue` would take it for the known issue.
    const throws = isPlainTry(statement.first);
    const rest = throws ? `${when} matching: { $0.error == nil }` : when;
    return editor.overwrite(statement, `${throws ? 'try ' : ''}${call} ${editor.text(block)}${rest}`);
  }
  const end = statement.block.end - 1;
  const rest = statement.block.children.filter(({ start }) => start > statement.end);
  const awaits = findInFlow(rest, (token) => isAwait(token) || plan.awaiting.callsIn(unit).includes(token)).length > 0;
  const throws = letsErrorOut(rest) || site.throws;
  const signature = throws || awaits ? ` ()${awaits ? ' async' : ''}${throws ? ' throws' : ''} in` : '';
  const head = `${throws && when !== '' ? 'try ' : ''}${awaits ? 'await ' : ''}${call} {${signature}`;
  const code = editor.text({ start: statement.end, end }).replace(/^\s*;/, '');
  editor.overwrite(
    { start: statement.start, end },
    `${nest(head, code, site.indentationAt(statement))}${when}${/\s*$/.exec(code)?.[0] ?? ''}`,
  );
}

export const knownIssue: SwiftRule = {
  id: 'known-issue',
  summary: '`XCTExpectFailure` becomes `withKnownIssue`, around its block or around the rest of the test.',
  optional: false,
  example: {
    before: 'XCTExpectFailure("rounds down", strict: false) {\n    XCTAssertEqual(price, 10)\n}',
    after: 'withKnownIssue("rounds down", isIntermittent: true) {\n    #expect(price == 10)\n}',
  },
  rewrite(site) {
    for (const { call } of site.unit.usesOf('expected-failure')) {
      const failure = readExpectedFailure(call, site.unit);
      if (!failure) continue;
      const { statement, block, obsolete } = failure;
      site.remove(...obsolete);
      site.at(block ? statement : { start: statement.start, end: statement.block.end - 1 }, () =>
        rewriteKnownIssue(site, failure),
      );
    }
  },
};
