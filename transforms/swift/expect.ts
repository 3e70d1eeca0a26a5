import { assertionsIn } from '../../src/swift/index/assertions.js';
import type { Assertion } from '../../src/swift/index/uses.js';
import type { AssertionName } from '../../src/swift/index/vocabulary.js';
import {
  argumentList,
  halts,
  partsOf,
  renameCall,
  rewriteLocation,
  sourceLocationOf,
  standingAlone,
  withEffects,
} from '../../src/swift/rewrite/calls.js';
import { MacroRisks } from '../../src/swift/rewrite/macro-risks.js';
import { rewriteMessage } from '../../src/swift/rewrite/messages.js';
import type { Site, SwiftRule } from '../../src/swift/rewrite/site.js';
import { flowAround } from '../../src/swift/syntax/blocks.js';
import { argumentNamed, effectsBefore, type Call } from '../../src/swift/syntax/calls.js';
import { deeper, indentTail, linesInside, outdentTail } from '../../src/swift/syntax/indentation.js';
import type { Operand } from '../../src/swift/syntax/operands.js';
import { encloses, spanOf, type Span } from '../../src/swift/syntax/statements.js';

/** What stands between two operands, or before or after one. */
const CONDITIONS: Partial<Record<AssertionName, { between?: string; before?: string; after?: string }>> = {
  Assert: {},
  AssertTrue: {},
  AssertFalse: { before: '!' },
  AssertNil: { after: ' == nil' },
  AssertNotNil: { after: ' != nil' },
  AssertEqual: { between: '==' },
  AssertNotEqual: { between: '!=' },
  AssertIdentical: { between: '===' },
  AssertNotIdentical: { between: '!==' },
  AssertLessThan: { between: '<' },
  AssertLessThanOrEqual: { between: '<=' },
  AssertGreaterThan: { between: '>' },
  AssertGreaterThanOrEqual: { between: '>=' },
};

/** `XCTAssert(false)` is a way to write `XCTFail`. */
export function alwaysFails(assertion: Assertion): boolean {
  const { name } = assertion;
  if (name !== 'Assert' && name !== 'AssertTrue' && name !== 'AssertFalse') return false;
  return partsOf(assertion).operands[0]?.is(name === 'AssertFalse' ? 'true' : 'false') ?? false;
}

/** Whether a call in the span gains an `await`, which then has to cover the whole condition. */
export function awaitsIn(site: Site, assertion: Assertion, span: Span): boolean {
  return site.plan.awaiting
    .callsIn(site.unit)
    .some((token) => encloses(span, token) && flowAround(token) === flowAround(assertion.token));
}

function isArrayLiteral({ tokens: [only, ...more] }: Operand): boolean {
  return (
    only?.text === '[' &&
    more.length === 0 &&
    !only.children.some(({ text, kind }) => text === ':' || kind === 'string')
  );
}

/** Lines that were aligned with the first argument stay aligned with it. */
function realign(site: Site, { parentheses, first }: Call, whole: Span, head: string): void {
  const { editor, source } = site;
  if (!parentheses || source.isOneLine(parentheses) || whole.start !== first.start) return;
  const column = parentheses.start + 1 - source.lineStart(parentheses.start);
  const lines = parentheses.children.filter(({ startsLine }) => startsLine);
  const isAligned = lines.length > 0 && lines.every(({ start }) => start - source.lineStart(start) === column);
  const shift = parentheses.start - first.start - head.length;
  if (isAligned && shift > 0 && !source.indentAt(first.start).includes('\t'))
    editor.overwrite(whole, outdentTail(editor.text(whole), ' '.repeat(shift)));
}

function writeCondition(site: Site, { name, call }: Assertion, operands: Operand[]): { span: Span; isRisky: boolean } {
  const { editor, plan, unit } = site;
  const risks = new MacroRisks(unit, plan.facts.catalog);
  const { between, before = '', after = '' } = CONDITIONS[name] ?? {};
  const [left, right = left] = operands as [Operand, Operand?];
  const accuracy = argumentNamed(call, 'accuracy');
  const span = { start: left.value.start, end: (accuracy ?? right).end };
  for (const effect of operands.flatMap(({ effects }) => effects)) editor.removeWord(effect);
  if (accuracy) {
    editor.wrap(span, `${between === '!=' ? '!' : ''}${site.support('isApproximatelyEqual')}(`, ')');
    return { span, isRisky: risks.inComparison([left.tokens, right.tokens, accuracy.value]) };
  }
  const comparison = between ?? (after === '' ? undefined : '==');
  for (const operand of operands) {
    const needsParentheses = comparison
      ? operand.needsParenthesesBeside(operand === left ? comparison : '==')
      : before !== '' && operand.needsParenthesesAfterPrefix;
    if (needsParentheses) editor.wrap(operand.value, '(', ')');
  }
  // Foundation's IndexPath and IndexSet make a comparison of two array literals ambiguous.
  if (operands.length === 2 && operands.every(isArrayLiteral) && left.tokens[0]?.children.length)
    editor.wrap(left.value, 'Array(', ')');
  if (after !== '' && risks.takesNilLiteral(left.tokens)) editor.wrap(left.value, 'Optional(', ')');
  const number = operands.find(({ tokens }) => tokens.length === 1 && tokens[0]?.kind === 'number');
  if (number && unit.mentions('AnyHashable') && operands.some(({ tokens }) => risks.isAnyHashable(tokens)))
    editor.wrap(number.value, 'AnyHashable(', ')');
  const comma = between ? left.tokens.at(-1)?.next : undefined;
  if (comma) editor.replace(comma, `${comma.isAttached ? ' ' : ''}${between}${comma.next?.isAttached ? ' ' : ''}`);
  // A bare literal draws a note that the check always passes.
  if (!comparison && (left.is('true') || left.is('false'))) editor.wrap(span, 'Bool(', ')');
  editor.wrap(span, before, after);
  return {
    span,
    isRisky: comparison ? risks.inComparison(operands.map(({ tokens }) => tokens)) : risks.inExpression(left.tokens),
  };
}

/** XCTest records what an operand throws. Where a thrown error would not fail the test, so does this. */
function catchAndRecord(site: Site, assertion: Assertion, span: Span, location: string | undefined): void {
  const code = site.editor.text(span);
  if (!standingAlone(site, assertion))
    return site.editor.overwrite(span, `${site.support('expectNoError')}(${argumentList(code, location)})`);
  const at = site.indentationAt(span);
  const record = `${site.testing('Issue')}.record(${argumentList('error', location)})`;
  const inside = (text: string): string =>
    code.includes('\n') ? linesInside([indentTail(text, at.unit)], at) : ` ${text} `;
  site.editor.overwrite(span, `do {${inside(code)}} catch {${inside(record)}}`);
}

/** A macro cannot expand inside itself, so a condition that holds another `#expect` is evaluated first. */
function lift(site: Site, assertion: Assertion, condition: Span, whole: Span): void {
  const name = site.freshName('holds');
  const declaration = `let ${name}: Bool = ${site.editor.text(condition)}`;
  site.editor.overwrite(condition, name);
  if (standingAlone(site, assertion))
    return site.editor.insertBefore(whole.start, declaration + site.breakBefore(whole));
  const at = site.indentationAt(whole);
  const call = `{${linesInside([indentTail(declaration, at.unit), site.editor.text(whole)], deeper({ ...at, unit: '' }))}}()`;
  site.editor.overwrite(whole, `${/^let \w+: Bool = try /.test(declaration) ? 'try ' : ''}${call}`);
}

function rewriteAssertion(site: Site, assertion: Assertion): void {
  const { editor, plan, unit } = site;
  const { call, token } = assertion;
  const { operands, message, outerTry, span: whole } = partsOf(assertion);
  const location = sourceLocationOf(site, call);
  const { span, isRisky } = writeCondition(site, assertion, operands);
  const hasOuterTry = outerTry !== undefined || effectsBefore(call.first).some(({ text }) => text === 'try');
  const leadsWithTry = hasOuterTry || operands.some(({ effects }) => effects.some(({ text }) => text === 'try'));
  const awaits =
    operands.some(({ effects }) => effects.some(({ text }) => text === 'await')) || awaitsIn(site, assertion, span);
  const isNested = operands.some((operand) => assertionsIn(site.unit, operand).some(({ name }) => name in CONDITIONS));
  const isOneTerm =
    operands.length === 1 &&
    /^Assert(True|False)?$/.test(assertion.name) &&
    (assertion.name === 'AssertFalse' || !operands[0]?.needsParenthesesAfterPrefix);
  if ((isRisky || plan.isPlain(unit)) && !isNested)
    editor.wrap(span, isOneTerm ? '' : '(', isOneTerm ? ' as Bool' : ') as Bool');
  editor.insertBefore(span.start, `${leadsWithTry ? 'try ' : ''}${awaits ? 'await ' : ''}`);
  const effects = effectsBefore(call.first);
  if (effects.length > 0) editor.removeWord(spanOf(effects));
  const isHalting = halts(site, assertion);
  const head = isHalting ? 'try #require' : '#expect';
  renameCall(site, call, head);
  rewriteMessage(site, message);
  rewriteLocation(site, call);
  if (isNested) lift(site, assertion, span, whole);
  else realign(site, call, whole, head);
  const throws = leadsWithTry || operands.some((operand) => operand.throws);
  if (throws && !plan.errors.failsTest(token, unit)) catchAndRecord(site, assertion, whole, location);
  else if ((throws || isHalting) && flowAround(token) === unit.declaration.body) site.throws = true;
}

export const expect: SwiftRule = {
  id: 'expect',
  summary:
    'Comparisons become `#expect`, with only the parentheses they need. A shape that the macro would misjudge is kept whole with `as Bool`, and `accuracy:` uses a support function.',
  optional: false,
  example: {
    before:
      'XCTAssertEqual(cart.total, try price(), "after tax")\nXCTAssertFalse(isOpen || isEmpty)\nXCTAssertEqual(ratio, 0.5, accuracy: 0.01)',
    after:
      '#expect(try cart.total == price(), "after tax")\n#expect(!(isOpen || isEmpty))\n#expect(isApproximatelyEqual(ratio, 0.5, accuracy: 0.01))',
  },
  rewrite(site) {
    for (const assertion of site.unit.usesOf('assertion')) {
      if (assertion.name in CONDITIONS && !alwaysFails(assertion))
        site.at(withEffects(assertion.call), () => rewriteAssertion(site, assertion));
    }
  },
};
