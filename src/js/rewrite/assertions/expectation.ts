// Writes the text of an `expect` call.
import { ts } from 'ts-morph';
import type { Assertion } from '../../index/assertions/assertion.js';
import { calleeName, enclosingFunction, isTimer } from '../../syntax/nodes.js';
import type { Draft } from '../draft.js';
import type { ExpectForm, Part } from './form.js';

const usualLineLimit = 100;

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
  const tail = `.${not}${form.method}(${values.join(', ')})`;
  const limit = draft.setup?.lineLimit;
  const fits = (text: string): boolean => {
    const [before, after] = edits.restOfLines(call);
    return (before + text + after).split('\n').every((line) => line.length <= (limit ?? usualLineLimit));
  };
  // Arguments that the author gave lines of their own keep them, where one line would be too long.
  const isSpread = call.arguments[0] !== undefined && edits.startsLine(call.arguments[0].getStart());
  const joined = expectCall(subject, assertion, draft);
  const needsLines =
    !fits(joined) && !joined.includes('\n') && (isSpread || (limit !== undefined && fits(call.getText())));
  const inner = keepsLine ? edits.indentationAt(first.getStart()) : indentation + style.unit;
  const head = keepsLine || needsLines ? expectCall(subject, assertion, draft, [inner, indentation]) : joined;

  // Where the author gave arguments lines of their own, the matcher gets one too unless all fits on one.
  const isBroken = call.arguments.slice(1).some((argument) => edits.startsLine(argument.getStart()));
  const isLong = !fits(head + tail) && (isBroken || (limit !== undefined && fits(call.getText())));
  const [expected] = form.values.flat().filter((part) => typeof part === 'object');
  const hangs =
    expected &&
    expected.getSourceFile() === call.getSourceFile() &&
    edits.startsLine(expected.getStart()) &&
    tail.includes('\n');
  const text = withoutValue(
    head === joined && (isLong || hangs) ? `${head}\n${indentation}${style.unit}${tail}` : head + tail,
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
  if (!ts.isArrowFunction(parent)) return `void ${text}`;
  const indentation = draft.edits.indentationAt(call.getStart());
  if (!text.includes('\n') && !draft.edits.startsLine(call.getStart())) return `{ ${draft.statement(text)} }`;
  return draft.style.block(draft.statement(draft.edits.flush(text, call))).replace(/\n(?=.)/g, `\n${indentation}`);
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
    Boolean(isSoft || (dialect?.testObject && !canStay && !ts.isStringLiteralLike(message!)))
  );
}

function ignoresResult(call: ts.CallExpression): boolean {
  return isTimer(call) || /^(forEach|on|once|addEventListener)$/.test(calleeName(call) ?? '');
}
