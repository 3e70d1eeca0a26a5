// How tightly each infix operator binds: the standard library's, and those that the project declares.
import { wordSet } from '../collections.js';
import type { Token } from './tokens.js';

export interface Precedence {
  /** The higher, the tighter. */
  level: number;
  isRightAssociative: boolean;
  isAssignment: boolean;
}

/** From the loosest group up. */
const STANDARD: [group: string, operators: string][] = [
  ['Assignment', '= += -= *= /= %= &= |= ^= <<= >>= &+= &-= &*= &<<= &>>= .&= .|= .^='],
  ['FunctionArrow', '->'],
  ['Ternary', '?'],
  ['Default', ''],
  ['LogicalDisjunction', '|| .| .^'],
  ['LogicalConjunction', '&& .&'],
  ['Comparison', '== != === !== < <= > >= ~= .== .!= .< .<= .> .>='],
  ['NilCoalescing', '??'],
  ['Casting', 'as is'],
  ['RangeFormation', '... ..<'],
  ['Addition', '+ - &+ &- | ^'],
  ['Multiplication', '* / % &* &'],
  ['BitwiseShift', '<< >> &<< &>>'],
];

const RIGHT_ASSOCIATIVE = wordSet('Assignment FunctionArrow Ternary NilCoalescing');

const GROUPS = new Map<string, Precedence>();
const OPERATORS = new Map<string, Precedence>();
STANDARD.forEach(([group, operators], level) => {
  const precedence = { level, isRightAssociative: RIGHT_ASSOCIATIVE.has(group), isAssignment: level === 0 };
  GROUPS.set(`${group}Precedence`, precedence);
  for (const operator of wordSet(operators)) OPERATORS.set(operator, precedence);
});

export const DEFAULT_PRECEDENCE = GROUPS.get('DefaultPrecedence') as Precedence;

/** Nothing for an operator that the standard library does not have. */
export function standardPrecedence(operator: string): Precedence | undefined {
  return OPERATORS.get(operator);
}

const DECLARED = /\binfix\s+operator\s+([^\s:\w]+)(?:\s*:\s*(\w+))?|\bprecedencegroup\s+(\w+)\s*\{([^}]*)\}/g;

/** The operators that some texts declare. They are searched when the first unusual operator is met. */
export class DeclaredOperators {
  private found: { operators: Map<string, string>; groups: Map<string, string> } | undefined;

  constructor(private readonly texts: () => Iterable<string>) {}

  precedenceOf(operator: string): Precedence | undefined {
    const group = (this.found ??= this.search()).operators.get(operator);
    return group === undefined ? undefined : this.group(group, []);
  }

  private search(): NonNullable<DeclaredOperators['found']> {
    const [operators, groups] = [new Map<string, string>(), new Map<string, string>()];
    for (const text of this.texts()) {
      if (!text.includes('infix') && !text.includes('precedencegroup')) continue;
      for (const [, operator, group = 'DefaultPrecedence', name = '', body = ''] of text.matchAll(DECLARED)) {
        if (operator) operators.set(operator, group);
        else groups.set(name, body);
      }
    }
    return { operators, groups };
  }

  /** Code that mixes two unordered groups does not compile, so any level between a group's bounds will do. */
  private group(name: string, asking: readonly string[]): Precedence | undefined {
    const body = this.found?.groups.get(name);
    if (body === undefined || asking.includes(name)) return GROUPS.get(name);
    const levels = (relation: string): number[] =>
      (new RegExp(`${relation}\\s*:\\s*(\\w+(?:\\s*,\\s*\\w+)*)`).exec(body)?.[1]?.split(/\s*,\s*/) ?? []).flatMap(
        (other) => this.group(other, [...asking, name])?.level ?? [],
      );
    const [below, above] = [levels('higherThan'), levels('lowerThan')];
    const low = below.length > 0 ? Math.max(...below) : Math.ceil(Math.min(...above, STANDARD.length)) - 1;
    return {
      level: (low + Math.min(...above, Math.floor(low) + 1)) / 2,
      isRightAssociative: /associativity\s*:\s*right/.test(body),
      isAssignment: /assignment\s*:\s*true/.test(body),
    };
  }
}

const declaredFor = new WeakMap<Token, DeclaredOperators>();

/** Tells a file which operators it can see. */
export function useOperators(root: Token, operators: DeclaredOperators): void {
  declaredFor.set(root, operators);
}

/** For a file's new text. */
export function useOperatorsOf(oldRoot: Token, root: Token): void {
  const operators = declaredFor.get(oldRoot);
  if (operators) useOperators(root, operators);
}

/** Nothing for an operator of a library that cannot be read. */
export function precedenceOf(operator: Token): Precedence | undefined {
  return OPERATORS.get(operator.text) ?? declaredFor.get(operator.root)?.precedenceOf(operator.text);
}
