import {
  argumentList,
  commentText,
  Editor,
  encloses,
  type ExpectedFailure,
  flowOf,
  isCoveredBy,
  mayThrowOut,
  needsParenthesesAfterPrefix,
  nest,
  type Node,
  nodeAt,
  type Site,
  spell,
  statementWith,
  suspends,
  type SwiftRule,
} from '../../src/swift/rule-kit.js';

const ANSWERS = {
  error: 'error',
  description: 'description',
  'is-thrown': 'error != nil',
  'is-assertion': 'error == nil',
};

function intermittence(site: Site, { isStrict }: ExpectedFailure): string | undefined {
  if (isStrict === undefined || isStrict === 'false') return isStrict && 'isIntermittent: true';
  if (isStrict.kind === 'literal') return isStrict.text === 'false' ? 'isIntermittent: true' : undefined;
  const text = site.source.slice(isStrict);
  return `isIntermittent: !${needsParenthesesAfterPrefix(isStrict) ? `(${text})` : text}`;
}

function precondition({ conditions }: ExpectedFailure): string {
  const [first, second] = conditions;
  const text = conditions.map(({ tokens }) => spell(tokens)).join(', ');
  const isExpression = !second && first?.kind !== 'match' && first?.first.kind !== 'pound';
  return first ? ` when: { ${isExpression ? text : `if ${text} { true } else { false }`} }` : '';
}

function matching(site: Site, { matcher }: ExpectedFailure): string {
  if (!matcher) return '';
  const editor = new Editor(site.source, matcher.closure);
  for (const question of matcher.questions) editor.overwrite(question, ANSWERS[question.asks]);
  const type = matcher.closure.parameters?.[0]?.type.at(-1);
  if (type) editor.replace(type, site.testing('Issue'));
  return ` matching: ${editor.toString()}`;
}

function rewriteKnownIssue(site: Site, call: Node, failure: ExpectedFailure, end: number): void {
  const { editor, plan, unit } = site;
  const { statement, block, comment } = failure;
  const list = argumentList(comment && commentText(site, comment), intermittence(site, failure));
  const name = `${site.testing('withKnownIssue')}${list === '' ? '' : `(${list})`}`;
  const limits = precondition(failure) + matching(site, failure);
  if (block) {
    // `XCTExpectFailure` lets an error out of its block, where `withKnownIssue` would take it for the known issue.
    const [before, after] = isCoveredBy(call, 'try') ? ['try ', ' matching: { $0.error == nil }'] : ['', ''];
    return editor.overwrite(statement, `${before}${name} ${editor.text(block)}${limits}${after}`);
  }
  const covered = { start: statement.end, end };
  const rest = statement.parent?.children.filter((one) => encloses(covered, one)) ?? [];
  const gainsAwait = plan.awaiting
    .callsIn(unit)
    .some((token) => encloses(covered, token) && flowOf(nodeAt(token)) === statement.parent);
  const [awaits, throws] = [suspends(rest) || gainsAwait, mayThrowOut(rest) || site.throws];
  const signature = throws || awaits ? ` ()${awaits ? ' async' : ''}${throws ? ' throws' : ''} in` : '';
  const head = `${throws && limits !== '' ? 'try ' : ''}${awaits ? 'await ' : ''}${name} {${signature}`;
  const following = editor.text(covered);
  const code = following.trimStart().startsWith(';') ? following.trimStart().slice(1) : following;
  const tail = code.slice(code.trimEnd().length);
  editor.overwrite(
    { start: statement.start, end },
    `${nest(head, code, site.indentationAt(statement))}${limits}${tail}`,
  );
}

export const knownIssue: SwiftRule = {
  id: 'known-issue',
  summary:
    "`XCTExpectFailure` becomes `withKnownIssue`, around its block or around the rest of the test. An `if` around it becomes `when:`, and a matcher that asks for the kind of issue, the error or a message of the test's own becomes `matching:`.",
  optional: false,
  example: {
    before: 'XCTExpectFailure("rounds down", strict: false) {\n    XCTAssertEqual(price, 10)\n}',
    after: 'withKnownIssue("rounds down", isIntermittent: true) {\n    #expect(price == 10)\n}',
  },
  rewrite(site) {
    for (const { node } of site.unit.usesOf('expected-failure')) {
      const failure = site.plan.moves.expectedFailureOf(node, site.unit);
      if (!failure) continue;
      const { statement, block, obsolete } = failure;
      const end = block ? statement.end : site.unit.declaration.end - 1;
      site.remove(...obsolete.flatMap((one) => statementWith(one) ?? []));
      site.at({ start: statement.start, end }, () => rewriteKnownIssue(site, node, failure, end));
    }
  },
};
