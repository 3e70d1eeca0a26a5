import { ts } from 'ts-morph';
import type { Assertion } from '../../index/assertions/assertion.js';
import { mayThrowNothing } from '../../index/assertions/thrown-values.js';
import { isOnly } from '../../index/values.js';
import { bare, calleeName, isRoutine } from '../../syntax/nodes.js';
import { fixedValue } from '../../syntax/scope.js';
import type { Draft } from '../draft.js';
import { chained, type ExpectForm, matcher } from './form.js';

const errorNames = ['', 'Type', 'Range', 'Syntax', 'Reference', 'Eval', 'URI', 'Aggregate', 'Assertion'].map(
  (kind) => `${kind}Error`,
);

/** The `toThrow` that accepts the same errors as the assertion, if there is one. */
export function throwingForm(assertion: Assertion, draft: Draft): ExpectForm | undefined {
  const { meaning, isNegated, operands, call } = assertion;
  const [block, expected, second] = operands as [ts.Expression, ts.Expression?, ts.Expression?];
  const kind = expected ? kindOf(expected, draft) : 'none';
  const toThrow = (...values: ts.Expression[]): ExpectForm => matcher(block, 'toThrow', ...values);

  if (meaning === 'rejects') {
    const isExact =
      ts.isAwaitExpression(call.parent) &&
      !isFunction(block, draft) &&
      (kind === 'class' || (kind === 'none' && draft.target.matchers.acceptAnyRejection));
    return isExact ? { ...toThrow(...operands.slice(1)), method: 'rejects.toThrow' } : undefined;
  }
  if (meaning === 'chaiThrows') {
    const isUsual = kind === 'none' || (!isNegated && !second && kind !== 'other' && kind !== 'text');
    if (isUsual) return toThrow(...operands.slice(1));
    return draft.target.matchers.areChais && !assertion.isSoft
      ? chained(block, 'throw', ...operands.slice(1))
      : undefined;
  }
  // `toThrow` counts `throw undefined`, and Vitest's even takes it to match a pattern.
  if (
    !isNegated &&
    ((meaning !== 'throws' && meaning !== 'nodeThrows') || kind !== 'none') &&
    mayThrowNothing(draft.source, draft.codebase.project) &&
    (meaning !== 'throws' || assertion.canStay)
  )
    return undefined;
  // nodeunit, like most home-grown assertions, counts the error of calling what is not a function as thrown.
  const callsAnything =
    meaning === 'nodeunitThrows' || meaning === 'qunitThrows' || (meaning === 'throws' && assertion.canStay);
  if (callsAnything && !isFunction(block, draft)) return undefined;
  if (meaning === 'throws') return isNegated ? toThrow() : toThrow(...operands.slice(1));
  if (kind === 'none' || isNegated) return toThrow();
  if (kind === 'class') return toThrow(expected!);
  const isExact =
    kind === 'pattern' && !matchesAName(expected!) && (meaning === 'nodeunitThrows' || isPlainWords(expected!));
  return isExact ? toThrow(expected!) : undefined;
}

/** In nodeunit, a string where the error would go is the assertion's message. Node also fails if the error has it. */
export function withLabelAsMessage(assertion: Assertion, draft: Draft): Assertion {
  const [block, label] = assertion.operands;
  const takesLabel = /^(nodeThrows|nodeunitThrows|qunitThrows|rejects)$/.test(assertion.meaning);
  if (!takesLabel || !label) return assertion;
  const value = draft.codebase.values.written(label);
  if (isOnly(value, 'null', 'undefined')) return { ...assertion, operands: [block!] };
  const isLabel =
    isOnly(value, 'string') && !assertion.message && (assertion.meaning.endsWith('unitThrows') || assertion.isNegated);
  return isLabel ? { ...assertion, operands: [block!], message: label } : assertion;
}

function kindOf(expected: ts.Expression, { codebase }: Draft): 'class' | 'pattern' | 'substring' | 'text' | 'other' {
  const node = bare(expected);
  if (ts.isRegularExpressionLiteral(ts.isIdentifier(node) ? (fixedValue(node) ?? node) : node)) return 'pattern';
  // Vitest takes an empty string to mean an empty message.
  if (ts.isStringLiteralLike(node)) return node.text ? 'substring' : 'text';
  const origin = codebase.origins.of(node);
  const isBuiltIn = origin.kind === 'global' && origin.path.length === 0 && origin.name.endsWith('Error');
  return isBuiltIn || codebase.origins.classOf(origin) ? 'class' : 'other';
}

/** nodeunit matches a pattern against an error's name where it has no message. */
function matchesAName(pattern: ts.Expression): boolean {
  const node = bare(pattern);
  const [, body, flags] = /^\/(.*)\/(\w*)$/.exec((ts.isIdentifier(node) ? fixedValue(node)! : node).getText())!;
  try {
    return errorNames.some((name) => new RegExp(body!, flags).test(name));
  } catch {
    return true;
  }
}

/** Node matches a pattern against `Name: message`, and `toThrow` against the message alone. No name holds such words. */
function isPlainWords(pattern: ts.Expression): boolean {
  const [, words, flags] = /^\/([a-zA-Z][\w ',-]*)\/(\w*)$/.exec(pattern.getText()) ?? [];
  return words !== undefined && (/\w \w/.test(words) || (flags === '' && /^[a-z]+$/.test(words)));
}

function isFunction(block: ts.Expression, { codebase }: Draft): boolean {
  const node = bare(block);
  return (
    isRoutine(node) ||
    codebase.origins.routineOf(node) !== undefined ||
    (ts.isCallExpression(node) && calleeName(node) === 'bind')
  );
}
