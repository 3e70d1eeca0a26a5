// The conditions of `#if`.
import { memoize } from '../collections.js';
import { tokenize } from './lexer.js';
import { spell } from './statements.js';
import { splitAt, type Token } from './tokens.js';

/** `os(Linux)` has the name `os` and the argument `Linux`. A flag such as `DEBUG` has no argument. */
export interface Check {
  kind: 'check';
  name: string;
  argument: string | undefined;
}

export type Condition = Check | { kind: 'not'; operand: Condition } | { kind: 'all' | 'any'; operands: Condition[] };

export function readCondition(tokens: readonly Token[]): Condition {
  for (const [operator, kind] of [['||', 'any'] as const, ['&&', 'all'] as const]) {
    const operands = splitAt(tokens, operator);
    if (operands.length > 1) return { kind, operands: operands.map(readCondition) };
  }
  const [first, second] = tokens;
  if (first?.text === '!') return { kind: 'not', operand: readCondition(tokens.slice(1)) };
  if (first?.text === '(') return readCondition(first.children);
  return { kind: 'check', name: first?.text ?? '', argument: second && spell(second.children) };
}

/** For a condition as a declaration keeps it. */
export const parseCondition = memoize((text: string): Condition => readCondition(tokenize(text).children));

export function checksIn(condition: Condition): Check[] {
  if (condition.kind === 'check') return [condition];
  return condition.kind === 'not' ? checksIn(condition.operand) : condition.operands.flatMap(checksIn);
}

/** Whether it holds, given what is known of its checks. Nothing where that does not settle it. */
export function holds(condition: Condition, known: (check: Check) => boolean | undefined): boolean | undefined {
  if (condition.kind === 'check')
    return /^(true|false)$/.test(condition.name) ? condition.name === 'true' : known(condition);
  if (condition.kind === 'not') {
    const value = holds(condition.operand, known);
    return value === undefined ? undefined : !value;
  }
  const values = condition.operands.map((operand) => holds(operand, known));
  const decisive = condition.kind === 'any';
  if (values.includes(decisive)) return decisive;
  return values.includes(undefined) ? undefined : !decisive;
}
