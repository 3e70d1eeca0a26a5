import { assertionsAround } from '../../src/swift/index/assertions.js';
import type { Assertion } from '../../src/swift/index/uses.js';
import { partsOf, renameCall, rewriteLocation } from '../../src/swift/rewrite/calls.js';
import { MacroRisks } from '../../src/swift/rewrite/macro-risks.js';
import { rewriteMessage } from '../../src/swift/rewrite/messages.js';
import type { Site, SwiftRule } from '../../src/swift/rewrite/site.js';
import { effectsBefore } from '../../src/swift/syntax/calls.js';
import type { Operand } from '../../src/swift/syntax/operands.js';
import type { Token } from '../../src/swift/syntax/tokens.js';
import { awaitsIn } from './expect.js';

/** Whether `#require` can take the optional as it stands. `result` is the name that the value is bound to. */
export function suitsRequire(site: Site, operand: Operand, result: Token | undefined): boolean {
  const risks = new MacroRisks(site.unit, site.plan.facts.catalog);
  const isTakenApart = operand.effects.length === 0 && operand.tokens[0]?.text !== 'try';
  return (
    !site.plan.isPlain(site.unit) &&
    !risks.mayBeOptionalBool(operand.tokens, result) &&
    !(isTakenApart && risks.inExpression(operand.tokens))
  );
}

function rewriteUnwrap(site: Site, assertion: Assertion): void {
  const { unit, plan } = site;
  const { call, token } = assertion;
  const { operands, message } = partsOf(assertion);
  const [operand] = operands as [Operand];
  const equals = (effectsBefore(call.first)[0] ?? call.first).previous;
  const result = equals?.text === '=' && !call.last.next?.isAttached ? equals.previous : undefined;
  const outers = assertionsAround(unit, token);
  const isInner = outers.some(({ name }) => name === 'Unwrap');
  const isCondition = outers.some(
    ({ name, call: outer }) =>
      /^Assert(True|False)?$/.test(name) && outer.parentheses === call.first.parent && call.last.next?.text !== '.',
  );
  // The `try` before the call covers an autoclosure, but not what a macro makes of its argument.
  const throwsUnmarked = operand.throws
    ? false
    : new MacroRisks(unit, plan.facts.catalog).throwsUnmarked(operand.tokens);
  // `XCTUnwrap` also fails the test for an error that the test goes on to catch.
  const hidesError = (operand.throws || throwsUnmarked !== false) && !plan.errors.failsTest(token, unit);
  const isSafe =
    !isInner && !isCondition && !hidesError && throwsUnmarked !== undefined && suitsRequire(site, operand, result);
  const usesMacro = isSafe || awaitsIn(site, assertion, operand);
  if (usesMacro && throwsUnmarked) site.editor.insertBefore(operand.start, 'try ');
  renameCall(site, call, usesMacro ? '#require' : site.support('requireValue'));
  rewriteMessage(site, message);
  rewriteLocation(site, call);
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
    for (const assertion of site.unit.usesOf('assertion')) {
      if (assertion.name === 'Unwrap') site.at(assertion.call, () => rewriteUnwrap(site, assertion));
    }
  },
};
