import {
  anonymousParametersIn,
  argumentList,
  canMoveIntoClosure,
  type Check,
  checksOf,
  type ClosureNode,
  commaAfter,
  commentsAbove,
  commentsIn,
  commentText,
  failureIn,
  flowOf,
  Handler,
  hasSwift,
  hasTry,
  mentionsIn,
  type Node,
  nodesInFlow,
  operationsOf,
  siblingOf,
  splitEffects,
  type SwiftRule,
} from '../../src/swift/rule-kit.js';

/** Swaps the call's parentheses for braces, so that the operand keeps its layout and the comment at the end of its line. */
function moveIntoClosure({ site, call, operands }: Check, head: string): void {
  const { editor, source } = site;
  const [operand] = operands as [Node];
  const { start, end } = call.parentheses ?? call;
  const from = (commaAfter(operand) ?? operand).end;
  const [next] = commentsIn(source, { start: from, end: Math.min(source.lineEnd(from), end) });
  const gap = next && source.slice({ start: from, end: next.end });
  const comment = gap?.trimStart().startsWith('//') ? gap : '';
  const closer = operand.first.startsLine || comment !== '' ? `${comment}\n${source.indentAt(call.start)}}` : ' }';
  editor.overwrite({ start: operand.end, end: call.end }, closer);
  editor.replace({ start: call.start, end: start + 1 }, `${head} {${operand.start === start + 1 ? ' ' : ''}`);
}

/** `folded` are the checks of a handler that goes. Where the call has no message, a literal one of theirs is kept. */
function argumentsFor({ site, message, location }: Check, error: string, folded: Check[] = []): string {
  const literal = folded
    .map((one) => one.message)
    .findLast((one) => one?.kind === 'literal' && one.children.length === 0);
  return argumentList(
    `throws: ${error}`,
    message ? commentText(site, message) : literal && site.source.slice(literal),
    location,
  );
}

/** Whether a `return` in the handler can become one from the function around it. */
function mayLeave(exit: Node, check: Check): boolean {
  const { site, statement } = check;
  if (statement && statement.parent === flowOf(statement) && !siblingOf(statement, 1)) return true;
  const hasFailed = [exit, siblingOf(exit, -1)].some((one) => failureIn(site, one));
  return hasFailed && check.isInBody && !site.unit.declaration.returnsValue && !check.isBeforeCleanUp;
}

/** The body of the `if let` that stands for a handler, and the label that it needs. Nothing where it cannot be one. */
function handlerBody(check: Check, { body }: ClosureNode, from: number): { text: string; label: string } | undefined {
  const { site } = check;
  const stuck = nodesInFlow(body, 'return').filter((exit) => exit.start >= from && !mayLeave(exit, check));
  if (stuck.some(({ value }) => value)) return undefined;
  const label = stuck.length > 0 ? site.freshName('inspection') : '';
  for (const exit of stuck) site.editor.replace(exit, `break ${label}`);
  return { text: site.editor.text({ start: from, end: body.end - 1 }), label: label && `${label}: ` };
}

/** Without the semicolon or the blank line that followed a statement that has gone. */
function withoutLeadingGap(text: string): string {
  const [first, second, ...rest] = text.split('\n');
  const isBlank = first === '' && second?.trim() === '' && rest.length > 0;
  return isBlank ? ['', ...rest].join('\n') : text.slice(text.startsWith(';') ? 1 : 0);
}

/** From Swift 6.1 the macro returns the error, so a handler can be the body of an `if let`. */
function bindError(check: Check, given: Node, wait: string): boolean {
  const { site, call } = check;
  const write = (name: string, type: string, body: string, lead = ''): true => {
    moveIntoClosure(
      check,
      `${lead}if let ${name} = ${wait}#expect(${argumentsFor(check, `${type}.self`)}, performing:`,
    );
    site.editor.insertAfter(call.end, `) {${body}}`);
    return true;
  };
  const anyError = `(any ${site.errorType})`;
  if (given.kind !== 'closure') {
    const name = site.freshName('error');
    return operationsOf(given).length === 0 && write(name, anyError, ` ${site.editor.text(given)}(${name}) `);
  }
  const handler = new Handler(site, given);
  const { name } = handler;
  const start = given.keyword?.end ?? given.body.start + 1;
  const found = handler.leadingCast();
  const comments = found && commentsAbove(site, { start: given.body.start, end: found.guard.end }, [], call);
  const cast = comments === undefined ? undefined : found;
  const isAnonymous = name === '$0' && !cast;
  // Renaming by text is safe only if no closure in the handler has a `$0` of its own.
  const isRenamable =
    site.editor.inner(given.body.token).split('$0').length - 1 === anonymousParametersIn(given.body).length;
  if (name === undefined || (isAnonymous && !isRenamable)) return false;
  const body = handlerBody(check, given, cast?.guard.end ?? start);
  if (!body) return false;
  if (cast) {
    site.foldedAssertions += 1;
    return write(cast.alias, cast.type, withoutLeadingGap(body.text), comments + body.label);
  }
  const mentions = (word: string): boolean =>
    mentionsIn(site.unit.declaration, word, { start, end: given.end }).length > 0;
  const bound = !isAnonymous ? name : mentions('error') ? site.freshName('thrown') : 'error';
  return write(
    mentions(name) ? bound : '_',
    anyError,
    isAnonymous ? body.text.replaceAll('$0', bound) : body.text,
    body.label,
  );
}

/** `error` is the argument of `throws:`, which stands for the `folded` checks of a handler. */
function writeMacro(check: Check, wait: string, error: string, folded: Check[] = []): void {
  const { site, call } = check;
  const expectsError = check.name === 'AssertThrowsError';
  const isHalting = expectsError && check.halts;
  // The macro's result, from Swift 6.1, must not become a closure's. On 6.0 a `_ =` before it draws a warning.
  const isResult = expectsError && check.decidesClosureType;
  const discards = isResult && hasSwift(site.unit.module, 1);
  const macro = isHalting ? `try ${wait}#require` : `${discards ? '_ = ' : ''}${wait}#expect`;
  site.foldedAssertions += folded.length;
  site.throws ||= isHalting;
  moveIntoClosure(check, `${macro}(${argumentsFor(check, error, site.plan.naming.foldOf(site.unit) ? [] : folded)})`);
  if (isResult && !discards) site.editor.insertAfter(call.end, `${site.breakBefore(call)}return`);
}

/** Writes the macro in place of the handler, if that does nothing or only says which error is expected. */
function foldHandler(check: Check, closure: ClosureNode, wait: string): boolean {
  const { site, span } = check;
  const isIdle = closure.body.children.length === 0;
  const expected = isIdle
    ? { text: `(any ${site.errorType}).self`, checks: [] }
    : new Handler(site, closure).expectedError();
  const comments = expected && commentsAbove(site, closure, [], span);
  if (!expected || comments === undefined) return false;
  writeMacro(check, wait, expected.text, expected.checks);
  site.editor.insertBefore(span.start, comments);
  return true;
}

function rewriteThrowCheck(check: Check): void {
  const { site, name, handler, effects } = check;
  const { unit, plan } = site;
  const [operand] = check.operands as [Node];
  const awaits = check.gainsAwait(operand);
  const wait = awaits ? 'await ' : '';
  const outer = (word: string): string => (effects.some(({ keyword }) => keyword.startsWith(word)) ? `${word} ` : '');
  check.dropEffects();
  site.editor.insertBefore(
    splitEffects(operand).value.start,
    (hasTry(operand) ? '' : outer('try')) + wait + outer('unsafe'),
  );
  const fitsMacro =
    canMoveIntoClosure(operand) &&
    !check.checks.in(operand).some((inner) => inner.isOfThrowing && !inner.isIdleWrapper) &&
    // The macro's async closure has to return something Sendable.
    !(awaits && unit.module.isSwift6Mode) &&
    (check.statement !== undefined || name === 'AssertNoThrow') &&
    !plan.moves.isPlain(unit);
  if (fitsMacro && !handler)
    return writeMacro(check, wait, name === 'AssertNoThrow' ? 'Never.self' : `(any ${site.errorType}).self`);
  if (fitsMacro && handler?.kind === 'closure' && foldHandler(check, handler, wait)) return;
  if (fitsMacro && handler && hasSwift(unit.module, 1) && bindError(check, handler, wait)) return;
  check.becomes(wait + site.support(`expect${name === 'AssertNoThrow' ? 'No' : ''}${awaits ? 'Async' : ''}Error`));
}

function dropWrapper({ site, span, operands }: Check): void {
  const [operand] = operands as [Node];
  site.editor.remove({ start: span.start, end: operand.start });
  site.editor.remove({ start: operand.end, end: span.end });
  site.foldedAssertions += 1;
}

export const throws: SwiftRule = {
  id: 'throws',
  summary:
    "`XCTAssertThrowsError` and `XCTAssertNoThrow` become `#expect(throws:)`. A handler that only tests the error's type or value becomes the argument. Any other becomes the body of an `if let`, or on Swift 6.0 goes to the support function `expectError`.",
  optional: false,
  example: {
    before:
      'XCTAssertNoThrow(try load())\nXCTAssertThrowsError(try parse("")) { XCTAssertEqual($0 as? ParseError, .empty) }',
    after: '#expect(throws: Never.self) { try load() }\n#expect(throws: ParseError.empty) { try parse("") }',
  },
  rewrite(site) {
    for (const check of checksOf(site).all.filter(({ isOfThrowing }) => isOfThrowing))
      site.at(check.span, () => (check.isIdleWrapper ? dropWrapper : rewriteThrowCheck)(check));
  },
};
