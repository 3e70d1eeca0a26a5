// Writes the text of an `expect` call.
import { ts } from 'ts-morph';
import type { Assertion } from '../../index/assertions/assertion.js';
import { calleeName, enclosingFunction, isTimer } from '../../syntax/nodes.js';
import type { Draft } from '../draft.js';
import type { ExpectForm, Part } from './form.js';

const longLine = 100;

/** The text of an assertion in its new form. */
export function expectation(assertion: Assertion, form: ExpectForm, draft: Draft): string {
  const { call, isNegated, message } = assertion;
  const { edits, style } = draft;
  const write = (parts: Part[]): string =>
    parts
      .map((part) => (typeof part === 'string' ? part : typeof part === 'function' ? part() : draft.text(part)))
      .join('');
  const values = form.values.map(write);
  const not = isNegated && !form.holdsNegation ? 'not.' : '';
  const indentation = edits.indentationAt(call.getStart());
  const subject = write(form.subject);
  // An operand of several lines is indented for the line of its own that the author gave it.
  const [first] = form.subject;
  const keepsLine =
    typeof first === 'object' &&
    first.getSourceFile() === call.getSourceFile() &&
    edits.startsLine(first.getStart()) &&
    subject.includes('\n');
  const head = expectCall(
    subject,
    assertion,
    draft,
    keepsLine ? [edits.indentationAt(first.getStart()), indentation] : undefined,
  );
  const tail = `.${not}${form.method}(${values.join(', ')})`;

  // Where the author gave arguments lines of their own, the matcher gets one too unless all fits on one.
  const isBroken = call.arguments.slice(1).some((argument) => edits.startsLine(argument.getStart()));
  const isLong = (indentation + head + tail).split('\n').some((line) => line.length > longLine);
  const [expected] = form.values.flat().filter((part) => typeof part === 'object');
  const hangs =
    expected &&
    expected.getSourceFile() === call.getSourceFile() &&
    edits.startsLine(expected.getStart()) &&
    tail.includes('\n');
  const text = withoutValue(
    !keepsLine && ((isBroken && isLong) || hangs) ? `${head}\n${indentation}${style.unit}${tail}` : head + tail,
    call,
    draft,
  );

  const losesMessage = message && ts.isStringLiteralLike(message) && !takesMessage(assertion, draft);
  const hasOwnLine = ts.isExpressionStatement(call.parent) && edits.startsLine(call.getStart());
  if (!losesMessage) return text;
  const words = message.text.replace(/\s+/g, ' ').trim();
  return hasOwnLine ? `// ${words}\n${indentation}${text}` : `/* ${words.replaceAll('*/', '* /')} */ ${text}`;
}

/** Vitest's matchers return something truthy, where the old assertions returned nothing. */
export function withoutValue(text: string, call: ts.CallExpression, draft: Draft): string {
  const { parent } = call;
  if (!draft.target.matchers.areChais || ts.isAwaitExpression(parent)) return text;
  const isResult = (node: ts.Node): boolean => ts.isReturnStatement(node) || ts.isArrowFunction(node);
  const holder = ts.findAncestor(
    parent,
    (node) => !ts.isBinaryExpression(node) || !/^(&&|\|\|)$/.test(node.operatorToken.getText()),
  )!;
  const owner = isResult(holder) ? enclosingFunction(call)! : parent;
  const isIgnored =
    draft.code.some(({ member }) => member.routine === owner && !member.staysMethod && !member.borrowed) ||
    (ts.isFunctionLike(owner) && ts.isCallExpression(owner.parent) && ignoresResult(owner.parent));
  if (isIgnored || ts.isExpressionStatement(holder) || ts.isVoidExpression(parent)) return text;
  return ts.isArrowFunction(parent) ? `{ ${draft.statement(text)} }` : `void ${text}`;
}

/** `expect(subject, message)`, in the kind that the assertion needs. With `indents`, each argument gets a line. */
export function expectCall(
  subject: string,
  assertion: Assertion,
  draft: Draft,
  indents?: [inner: string, outer: string],
): string {
  const { isSoft, message } = assertion;
  const hasMessage = message && takesMessage(assertion, draft);
  const callee = draft.target.matchers.haveSoft
    ? draft.use('expect') + (isSoft ? '.soft' : '')
    : isSoft || hasMessage
      ? draft.support('softExpect')
      : draft.use('expect');
  const values = [subject, ...(hasMessage ? [draft.text(message)] : [])];
  if (!indents) return `${callee}(${values.join(', ')})`;
  return `${callee}(\n${values.map((value) => indents[0] + value).join(',\n')}\n${indents[1]})`;
}

/** Under Jest, a nodeunit message that is worked out at run time is worth the support code that can show it. */
function takesMessage({ isSoft, message, canStay }: Assertion, { target, dialect }: Draft): boolean {
  return (
    target.matchers.areChais ||
    Boolean(isSoft || (dialect?.hasTestObject && !canStay && !ts.isStringLiteralLike(message!)))
  );
}

function ignoresResult(call: ts.CallExpression): boolean {
  return isTimer(call) || /^(forEach|on|once|addEventListener)$/.test(calleeName(call) ?? '');
}
