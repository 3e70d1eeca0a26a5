// What the checks of this folder know about an operand.
import { memoize } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Unit } from '../../index/model.js';
import { type DeclaredTypes, declaredTypes } from '../../index/types/declared-types.js';
import { coreOf, flatOptionalOf, type SwiftType, unwrapped } from '../../index/types/type.js';
import { type Call, callTaking } from '../../syntax/calls.js';
import { Operand, unwrap } from '../../syntax/operands.js';
import type { Token } from '../../syntax/tokens.js';

/** Without a leading `try` or `await` and the parentheses around it all. */
export function bare(written: Token[]): Token[] {
  return unwrap(new Operand(unwrap(written)).tokens);
}

/** The call that a postfix chain ends in. */
export function outermostCall(tokens: Token[]): Call | undefined {
  const last = tokens.at(-1);
  return last?.text === '(' || last?.text === '{' ? callTaking(last) : undefined;
}

/** The name of the property, variable or function that a postfix chain ends in. */
export function lastName(tokens: Token[]): Token | undefined {
  if (new Operand(tokens).operators.length > 0) return undefined;
  const chain = tokens.at(-1)?.text === '!' ? tokens.slice(0, -1) : tokens;
  const name = outermostCall(chain)?.name ?? chain.at(-1);
  return name?.kind === 'word' ? name : undefined;
}

/** The operands of one unit. */
export class OperandContext {
  readonly types: DeclaredTypes;

  constructor(
    readonly unit: Unit,
    readonly catalog: Catalog,
  ) {
    this.types = declaredTypes(catalog);
  }

  typeOf(tokens: Token[]): SwiftType {
    return this.types.typeOf(tokens, this.unit);
  }

  /** Its type; where that is unknown, the type of every declaration that it could end in, which may be none. */
  readonly possibleTypes = memoize((written: Token[]): SwiftType[] => {
    const tokens = bare(written);
    const type = this.typeOf(tokens);
    if (coreOf(type).kind !== 'unknown') return [type];
    const name = lastName(tokens);
    if (!name) return [];
    const { binding, members } = this.types.meaningOf(name, this.unit);
    const value = binding?.declaration?.type.length === 0 ? binding.declaration.initializer : undefined;
    const source = value && lastName(bare(value));
    const candidates = binding
      ? source
        ? this.types.candidatesFor(source)
        : []
      : members
        ? []
        : this.types.candidatesFor(name);
    return candidates
      .filter((candidate) => !binding || candidate.kind !== 'inferred')
      .map((candidate) => (tokens.at(-1)?.text === '!' ? unwrapped(candidate) : candidate))
      .map((candidate) => (type.kind === 'optional' ? flatOptionalOf(candidate) : candidate));
  });

  /** Whether the operand, optional or not, may be of such a type. */
  mayBe(tokens: Token[], test: (type: SwiftType) => boolean): boolean {
    return this.possibleTypes(tokens).some((type) => test(coreOf(type)));
  }

  /** An implicitly unwrapped Bool would be checked for being there, not for being true. */
  isImplicitlyUnwrapped(tokens: Token[]): boolean {
    return this.possibleTypes(tokens).some((type) => type.kind === 'optional' && type.isImplicit);
  }

  isNoncopyable(tokens: Token[]): boolean {
    return (
      this.catalog.hasNoncopyableTypes &&
      this.mayBe(
        tokens,
        (type) =>
          type.kind === 'named' && (type.declaration?.inherited.some(([first]) => first?.text === '~') ?? false),
      )
    );
  }

  /** Whether `nil` beside it could mean a value of its type, such as a JSON null. */
  takesNilLiteral(tokens: Token[]): boolean {
    return this.possibleTypes(tokens).some(
      (type) =>
        type.kind === 'named' &&
        type.declaration !== undefined &&
        this.types.nominals.conforms(type, 'ExpressibleByNilLiteral'),
    );
  }
}
