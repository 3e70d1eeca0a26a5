import {
  argumentList,
  commentsAbove,
  commentText,
  type Site,
  type SwiftRule,
  type TrapCheck,
  trapChecksIn,
} from '../../src/swift/rule-kit.js';

function exitTestFor(site: Site, check: TrapCheck): string | undefined {
  const { code, message } = check;
  const text = site.source.slice(code);
  const closure = code.kind === 'closure' ? text : `{ _ = ${text} }`;
  const comments = commentsAbove(site, check, [code]);
  const list = argumentList('processExitsWith: .failure', message && commentText(site, message));
  return comments === undefined ? undefined : `${comments}await #expect(${list}) ${closure}`;
}

export const exitTests: SwiftRule = {
  id: 'exit-tests',
  summary:
    "From Swift 6.2, on macOS, Linux and Windows, a check that a closure traps (CwlPreconditionTesting's `catchBadInstruction`, Nimble's `throwAssertion`) becomes an exit test, if the closure captures nothing.",
  optional: false,
  example: {
    before: 'XCTAssertNotNil(catchBadInstruction { _ = Stack<Int>().top })',
    after: 'await #expect(processExitsWith: .failure) { _ = Stack<Int>().top }',
  },
  rewrite(site) {
    const { unit, plan, editor } = site;
    // A folded test would capture its parameters.
    if (plan.moves.isPlain(unit) || plan.naming.foldOf(unit)) return;
    const rewritten = trapChecksIn(unit, plan.inputs).flatMap((check) => {
      const text = exitTestFor(site, check);
      return text === undefined ? [] : { check, text };
    });
    // After the rule that rewrites the assertion in it.
    for (const { check, text } of rewritten)
      site.at({ start: check.start, end: check.end + 1 }, () => editor.overwrite(check, text));
    const { parameterList } = unit.declaration;
    if (rewritten.length > 0 && parameterList && !plan.awaiting.isAsync(unit.declaration))
      site.at(parameterList, () => editor.insertAfter(parameterList.end, ' async'));
  },
};
