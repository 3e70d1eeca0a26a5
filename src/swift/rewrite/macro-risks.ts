import { memoizeWeakly } from '../collections.js';
import type { Catalog } from '../index/catalog.js';
import type { Unit } from '../index/units.js';
import { MUTATING_METHODS, PLAIN_INITIALIZERS, READING_METHODS, STANDARD_FUNCTIONS } from '../index/vocabulary.js';
import { takesAutoclosure } from '../plan/awaiting.js';
import { findBindings } from '../syntax/bindings.js';
import { findInFlow } from '../syntax/blocks.js';
import { callTaking, fits, readCall, type Call } from '../syntax/calls.js';
import type { Declaration } from '../syntax/declarations.js';
import { isLiteral, Operand, unwrap } from '../syntax/operands.js';
import type { SourceFile } from '../syntax/source.js';
import { isInfix, isKeyword, isLabel, isMemberName } from '../syntax/statements.js';
import { contains, type Token } from '../syntax/tokens.js';

const GEOMETRY = /^(width|height|x|y|minX|minY|midX|midY|maxX|maxY|alpha|constant|pointSize|cornerRadius)$/;

const namesMetatype = memoizeWeakly(({ text }: SourceFile) => /\.Type\b|AnyClass/.test(text));
const usesGraphics = memoizeWeakly(({ text }: SourceFile) => /\bCG[A-Z]|UIKit|AppKit/.test(text));

/** `#expect` and `#require` take the outermost operation apart and type-check its pieces alone. These are the shapes that suffer. */
export class MacroRisks {
  constructor(
    private readonly unit: Unit,
    private readonly catalog: Catalog,
  ) {}

  /** For a whole condition or optional. */
  inExpression(written: Token[]): boolean {
    const tokens = unwrap(new Operand(unwrap(written)).tokens);
    const [first] = tokens;
    if (first?.text === '!' && !tokens.some(isInfix)) return this.inExpression(tokens.slice(1));
    const { operators } = new Operand(tokens);
    if (operators.length === 0) return this.inChain(tokens);
    const terms: Token[][] = [[]];
    for (const token of tokens) {
      if (isInfix(token) && /^([=!]==?|[<>]=?|&&|\|\||~=)$/.test(token.text)) terms.push([]);
      else terms.at(-1)?.push(token);
    }
    return this.inComparison(terms);
  }

  /** For the two sides of an operator. */
  inComparison(sides: Token[][]): boolean {
    if (sides.every((side) => isLiteral(side) && side[0]?.text !== 'nil')) return false;
    if (sides.some((side) => this.hasLiteralArithmetic(side) || this.isNoncopyable(side) || this.isMetatype(side)))
      return true;
    // The right side becomes an autoclosure that cannot throw or await.
    if (
      sides
        .slice(1)
        .some(
          (side) =>
            new Operand(side).hasInnerEffects || (isKeyword(side[0], 'try', 'await') && side[1]?.kind !== 'operator'),
        )
    )
      return true;
    if (!usesGraphics(this.unit.source)) return false;
    const variables = sides.filter((side) => !isLiteral(side));
    return variables.length > 1 && new Set(variables.map((side) => this.isCGFloat(side))).size > 1;
  }

  /** Beside an optional, `3 * 1000` gets a type of its own, and the comparison a wrong answer. */
  private hasLiteralArithmetic(side: Token[]): boolean {
    const tokens = unwrap(side);
    if (tokens.length === 1 && tokens[0]?.text === '[')
      return (
        contains(tokens, (token) => this.isArithmetic(token)) &&
        isLiteral(tokens) &&
        contains(tokens, ({ kind }) => kind === 'number')
      );
    const isUntyped = isLiteral(tokens) || tokens.every((token) => token.kind !== 'word' || isMemberName(token));
    return isUntyped && tokens.some((token) => this.isArithmetic(token));
  }

  private isArithmetic(token: Token): boolean {
    return (isInfix(token) && !token.text.startsWith('..')) || token.text === '~';
  }

  private declarationOf(token: Token | undefined): Declaration | undefined {
    if (token?.kind !== 'word') return undefined;
    const local = isMemberName(token) ? undefined : findBindings(token, this.unit.declaration)[0];
    return local
      ? local.declaration
      : this.unit.references.find((reference) => reference.token === token)?.targets[0]?.declaration;
  }

  isAnyHashable(side: Token[]): boolean {
    return this.declarationOf(side.at(-1))?.type[0]?.text === 'AnyHashable';
  }

  /** `Any.Type` has an `==` without being Equatable. */
  private isMetatype(side: Token[]): boolean {
    const [first] = side;
    if (first?.text !== 'type' && !namesMetatype(this.unit.source)) return false;
    const binding =
      first?.kind === 'word' && side.length === 1 ? findBindings(first, this.unit.declaration)[0] : undefined;
    const type = binding?.type ?? this.declarationOf(side.at(-1))?.type ?? [];
    return (first?.text === 'type' && side.length === 2) || type.some(({ text }) => /^(Type|AnyClass)$/.test(text));
  }

  /** Whether `== nil` would compare with a value of the type, such as a JSON null. */
  takesNilLiteral(tokens: Token[]): boolean {
    const declared = tokens.length === 1 ? this.declarationOf(tokens[0]) : undefined;
    const [name, next] = declared?.type.length ? declared.type : (declared?.initializer ?? tokens);
    if (name?.kind !== 'word' || !/^[A-Z]/.test(name.text) || /^[?!]$/.test(next?.text ?? '')) return false;
    const canFail = this.catalog
      .parts(name.text)
      .some(({ members }) => members.some((one) => one.kind === 'init' && one.keyword.next?.text === '?'));
    const isCertain =
      next === undefined ||
      (next.text === '(' && !next.next?.isAttached && !canFail) ||
      (next.text === '.' && !next.next?.next?.isAttached);
    return isCertain && this.catalog.conforms(name.text, 'ExpressibleByNilLiteral');
  }

  private isCGFloat(side: Token[]): boolean {
    const last = side.at(-1);
    if (last && isMemberName(last) && GEOMETRY.test(last.text)) return true;
    const declared = this.declarationOf(last?.text === '(' ? last.previous : last);
    const evidence = declared ? (declared.type.length > 0 ? declared.type : (declared.initializer ?? [])) : side;
    return evidence.some(({ text }) => text === 'CGFloat');
  }

  private isNoncopyable(side: Token[]): boolean {
    if (!this.catalog.hasNoncopyableTypes) return false;
    const declared = side.length === 1 || side[1]?.text === '.' ? this.declarationOf(side[0]) : undefined;
    const name = declared?.isProperty
      ? (declared.type[0] ?? declared.initializer?.find((token) => /^[A-Z]/.test(token.text)))?.text
      : undefined;
    return this.catalog
      .types(name ?? '')
      .some(({ declaration }) => declaration.inherited.some(([first]) => first?.text === '~'));
  }

  /** The call that a postfix chain ends in. */
  outermostCall(tokens: Token[]): Call | undefined {
    const last = tokens.at(-1);
    return last?.text === '(' || last?.text === '{' ? callTaking(last) : undefined;
  }

  private inChain(tokens: Token[]): boolean {
    const call = this.outermostCall(tokens);
    const name = call?.name ?? tokens.at(-1);
    const [root] = tokens;
    if (!name || !root || (!call && !isMemberName(name))) return name?.text === '(' && tokens.length > 1;
    const receiver = tokens.filter((token) => token.start < name.start);
    const isModule = root.text === 'Swift' || this.unit.source.importedModules.includes(root.text);
    if (receiver.length > 0 && (root.text === 'super' || root.text === '.' || (isModule && receiver.length === 2)))
      return true;
    // From Swift 6.1 the macro mistakes any `?.` inside the receiver for a chain that ends in the result.
    if (receiver.some((token) => contains(token.children, (inner) => inner.text === '?' && inner.next?.text === '.')))
      return true;
    if (this.isNoncopyable(receiver)) return true;
    if (!call) return this.catalog.isMutating(name.text) && this.catalog.functions(name.text).length === 0;
    if (
      call.arguments.some(
        ({ value }) =>
          /^[\\&]$/.test(value[0]?.text ?? '') || this.hasLiteralArithmetic(value) || this.isNonEscaping(value),
      )
    )
      return true;
    if (
      this.catalog
        .functions(name.text)
        .some(
          ({ declaration }) =>
            takesAutoclosure(declaration) ||
            declaration.parameters.some(({ type }) => type[0]?.text === 'StaticString'),
        )
    )
      return true;
    return receiver.length > 0 && this.mayMutate(name.text, root);
  }

  /** A closure parameter may not be allowed to escape into the macro's generic arguments. */
  private isNonEscaping([only, ...more]: Token[]): boolean {
    const parameter =
      only?.kind === 'word' && more.length === 0 ? findBindings(only, this.unit.declaration)[0] : undefined;
    return only?.text === '{' || (parameter?.type?.some(({ text }) => text === '->') ?? false);
  }

  private mayMutate(method: string, root: Token): boolean {
    const declared = this.declarationOf(root.text === 'self' ? root.next?.next : root);
    const isKnown = READING_METHODS.has(method) || this.catalog.functions(method).length > 0;
    if (MUTATING_METHODS.has(method) || this.catalog.isMutating(method))
      return !/^[A-Z]/.test(root.text) || root.next?.next?.next?.text === '.';
    return !isKnown && declared?.kind === 'var';
  }

  /** Whether the expression throws without a `try` of its own; `undefined` where the source does not tell. */
  throwsUnmarked(tokens: Token[]): boolean | undefined {
    const calls = findInFlow(tokens, (token) => token.kind === 'word' && !isLabel(token)).flatMap(
      (token) => readCall(token) ?? [],
    );
    const verdicts = calls.map((call) => this.callThrows(call));
    return verdicts.includes(true) ? true : verdicts.includes(undefined) ? undefined : false;
  }

  private callThrows(call: Call): boolean | undefined {
    const name = call.name.text;
    const initializers = this.catalog
      .parts(name)
      .flatMap(({ members }) => members.filter(({ kind }) => kind === 'init'));
    const candidates = [...this.catalog.functions(name).map(({ declaration }) => declaration), ...initializers].filter(
      (one) => fits(call, one),
    );
    const readsFile = call.arguments[0]?.label?.startsWith('contentsOf') ?? false;
    const isHarmless =
      !readsFile &&
      (READING_METHODS.has(name) ||
        PLAIN_INITIALIZERS.has(name) ||
        STANDARD_FUNCTIONS.has(name) ||
        /^(popLast|popFirst|removeValue)$/.test(name));
    if (candidates.length === 0)
      return isHarmless || (this.catalog.types(name).length > 0 && call.arguments[0]?.label !== 'from')
        ? false
        : undefined;
    if (candidates.every(({ isThrowing }) => !isThrowing)) return /^(decode|encode)$/.test(name) ? undefined : false;
    return !isHarmless && candidates.every(({ isThrowing }) => isThrowing) ? true : undefined;
  }

  /** `#require` cannot tell whether a `Bool?` is to be unwrapped or to be true. */
  mayBeOptionalBool(tokens: Token[], result: Token | undefined): boolean {
    const last = tokens.at(-1);
    const name = last?.kind === 'group' ? last.previous : last;
    if (tokens.some(({ text }) => text === 'Bool') || (name && this.catalog.isOptionalBool(name.text))) return true;
    if (/^(is|has|can|should)[A-Z]|^(bool|contains)/.test(name?.text ?? '')) return true;
    const declared = this.declarationOf(tokens[0]) ?? this.declarationOf(name);
    const evidence = [
      ...(declared?.type ?? []),
      ...(declared?.initializer?.filter(({ text }) => text === '[' || text === 'Bool') ?? []),
    ];
    if (contains(evidence, (token) => isKeyword(token, 'Bool', 'true', 'false'))) return true;
    if (this.catalog.functions(name?.text ?? '').some(({ declaration }) => declaration.type[0]?.text === 'Bool'))
      return true;
    const isResult = ([only, ...more]: Token[]): boolean => more.length === 0 && only?.text === result?.text;
    return this.unit
      .usesOf('assertion')
      .some(({ name: kind, call }) => /^Assert(True|False)?$/.test(kind) && isResult(call.arguments[0]?.value ?? []));
  }
}
