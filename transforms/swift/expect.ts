import {
  argumentList,
  type Check,
  checksOf,
  commaAfter,
  deeper,
  indentTail,
  keywordOf,
  linesInside,
  MOVABLE_EFFECTS,
  needsParenthesesAfterPrefix,
  needsParenthesesBeside,
  type Node,
  type Span,
  splitEffects,
  type SwiftRule,
} from '../../src/swift/rule-kit.js';
import { showsValues } from './show-values.js';

/** Turns the operands into one condition, and gives its span. */
function writeCondition({ site, name, operator, operands, accuracy }: Check): Span {
  const { editor } = site;
  const [left, right] = operands as [Node, Node?];
  const span = { start: left.start, end: (accuracy ?? right ?? left).end };
  for (const operand of operands) {
    const { effects, value } = splitEffects(operand);
    for (const effect of effects) editor.removeWord(keywordOf(effect));
    const needsParentheses = operator
      ? !accuracy && needsParenthesesBeside(value, operand === left ? operator : '==')
      : name === 'AssertFalse' && needsParenthesesAfterPrefix(value);
    if (needsParentheses && !effects.some(({ isParenthesized }) => isParenthesized)) editor.wrap(value, '(', ')');
  }
  const comma = right && commaAfter(left);
  if (accuracy) editor.wrap(span, `${operator === '!=' ? '!' : ''}${site.support('isApproximatelyEqual')}(`, ')');
  else if (comma)
    editor.replace(comma, `${left.end === comma.start ? ' ' : ''}${operator}${right.start === comma.end ? ' ' : ''}`);
  else if (operator) editor.wrap(span, '', ` ${operator} nil`);
  // A bare literal draws a note that the check always passes.
  else if (left.kind === 'literal') editor.wrap(span, 'Bool(', ')');
  if (name === 'AssertFalse') editor.insertBefore(span.start, '!');
  return span;
}

/** The macro takes nothing apart that is cast to `Bool`. */
function keepWhole({ site, name, operator, operands, checks }: Check, condition: Span): void {
  const { value } = splitEffects(operands[0] as Node);
  const receiver = value.kind === 'call' ? value.receiver : value.kind === 'member' ? value.base : undefined;
  // For a span, only the form with parentheses is known to build.
  const isOneTerm = name === 'AssertFalse' || (!operator && !needsParenthesesAfterPrefix(value));
  const isBare = isOneTerm && !(receiver && checks.context.isSpan(receiver));
  site.editor.wrap(condition, isBare ? '' : '(', isBare ? ' as Bool' : ') as Bool');
}

/** XCTest records what an operand throws. Where a thrown error would not fail the test, so does this. */
function catchAndRecord({ site, span, statement }: Check, location: string | undefined): void {
  const code = site.editor.text(span);
  if (!statement)
    return site.editor.overwrite(span, `${site.support('expectNoError')}(${argumentList(code, location)})`);
  const at = site.indentationAt(span);
  const record = `${site.testing('Issue')}.record(${argumentList('error', location)})`;
  const inside = (text: string): string =>
    code.includes('\n') ? linesInside([indentTail(text, at.unit)], at) : ` ${text} `;
  site.editor.overwrite(span, `do {${inside(code)}} catch {${inside(record)}}`);
}

/** A macro cannot expand inside itself, so a condition that holds another `#expect` is evaluated first. */
function lift({ site, span, statement, form }: Check, condition: Span): void {
  const name = site.freshName('holds');
  const declaration = `let ${name}: Bool = ${site.editor.text(condition)}`;
  site.editor.overwrite(condition, name);
  if (statement) return site.editor.insertBefore(span.start, declaration + site.breakBefore(span));
  const at = site.indentationAt(span);
  const call = `{${linesInside([indentTail(declaration, at.unit), site.editor.text(span)], deeper({ ...at, unit: '' }))}}()`;
  site.editor.overwrite(span, `${form.leadsWithTry ? 'try ' : ''}${call}`);
}

function writeMacro(check: Check): void {
  const { site, form, location, halts } = check;
  const condition = writeCondition(check);
  if (form.isMisjudged && !form.isNested && !form.awaits) keepWhole(check, condition);
  const effects = MOVABLE_EFFECTS.filter((word) => (word === 'await' ? form.awaits : check.isLedBy(word)));
  site.editor.insertBefore(condition.start, effects.map((word) => `${word} `).join(''));
  check.dropEffects();
  const head = halts ? 'try #require' : '#expect';
  check.becomes(head);
  if (form.isNested) lift(check, condition);
  else check.realign(head);
  if (form.mustCatch) catchAndRecord(check, location);
  else if ((form.throws || halts) && check.isInBody) site.throws = true;
}

function rewriteCheck(check: Check): void {
  const { editor, source } = check.site;
  if (check.needsPlain) return check.writePlain();
  const [condition] = check.operands;
  const name = check.plainComparison;
  if (!name || condition?.kind !== 'binary') return writeMacro(check);
  const { left, token, right } = condition;
  if (source.slice({ start: left.end, end: token.start }) === ' ') editor.remove({ start: left.end, end: token.start });
  editor.replace(token, right.start === token.end ? ', ' : ',');
  editor.remove({ start: condition.start, end: left.start });
  editor.remove({ start: right.end, end: condition.end });
  check.writePlain(name);
}

export const expect: SwiftRule = {
  id: 'expect',
  summary:
    'Comparisons become `#expect`, with only the parentheses they need. Where the macro would misjudge the operands, a comparison goes to a support function such as `expectEqual`, and any other condition is kept whole with `as Bool`. `accuracy:` uses a support function.',
  optional: false,
  example: {
    before:
      'XCTAssertEqual(cart.total, try price(), "after tax")\nXCTAssertFalse(isOpen || isEmpty)\nXCTAssertEqual(ratio, 0.5, accuracy: 0.01)',
    after:
      '#expect(try cart.total == price(), "after tax")\n#expect(!(isOpen || isEmpty))\n#expect(isApproximatelyEqual(ratio, 0.5, accuracy: 0.01))',
  },
  rewrite(site) {
    for (const check of checksOf(site).all) {
      if ((check.operator || check.isOfTruth) && !check.alwaysFails && !showsValues(check))
        site.at(check.span, () => rewriteCheck(check));
    }
  },
};
