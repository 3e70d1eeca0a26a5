// What the checks of this folder know about an operand.
import { memoize } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { Unit } from '../../index/model.js';
import { type Semantics, semanticsOf } from '../../index/semantics.js';
import { hasRivalOperator } from '../../index/types/rival-operators.js';
import { coreOf, flatOptionalOf, sdkName, type SwiftType, unwrapped } from '../../index/types/type.js';
import { fits } from '../../syntax/arguments.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { CallNode, Node, NodeOf } from '../../syntax/nodes.js';
import { bare } from '../../syntax/roles.js';

/** The property, variable or function that an expression ends in. */
export function lastName(node: Node): NodeOf<'name' | 'member'> | undefined {
  if (node.kind === 'forced' || node.kind === 'prefix' || node.kind === 'effect') return lastName(node.operand);
  const named = node.kind === 'call' ? node.callee : node;
  return named.kind === 'name' || named.kind === 'member' ? named : undefined;
}

/** The operands of one unit. */
export class OperandContext {
  readonly types: Semantics;

  constructor(
    readonly unit: Unit,
    readonly catalog: Catalog,
  ) {
    this.types = semanticsOf(catalog);
  }

  /** The project's declarations that a name, a member or a call can mean. Nothing where that is unknown. */
  declarationsOf(node: Node): Declaration[] | undefined {
    return this.types.meaningOf(node).members?.map(({ declaration }) => declaration);
  }

  /** Those, or where they are unknown, every function that the call fits. */
  functionsFor(call: CallNode): Declaration[] {
    const namesakes = (): Declaration[] => this.catalog.functions(call.name).map(({ declaration }) => declaration);
    return this.declarationsOf(call) ?? namesakes().filter((one) => fits(call, one));
  }

  /** Its type; where that is unknown, the type of every declaration that it could end in, which may be none. */
  readonly possibleTypes = memoize((written: Node): SwiftType[] => {
    const node = bare(written);
    const type = this.types.typeOf(node);
    if (coreOf(type).kind !== 'unknown') return [type];
    const name = lastName(node);
    const binding = name && bindingOf(name);
    const value = binding?.declaration?.type.length === 0 ? binding.value : undefined;
    const origin = binding ? value && lastName(value) : name && !this.declarationsOf(name) ? name : undefined;
    return (origin ? this.types.candidatesFor(origin) : [])
      .filter((candidate) => !binding || candidate.kind !== 'inferred')
      .map((candidate) => (node.kind === 'forced' ? unwrapped(candidate) : candidate))
      .map((candidate) => (type.kind === 'optional' ? flatOptionalOf(candidate) : candidate));
  });

  /** Whether the operand, optional or not, may be of such a type. */
  mayBe(node: Node, test: (type: SwiftType) => boolean): boolean {
    return this.possibleTypes(node).some((type) => test(coreOf(type)));
  }

  mayHaveRival(node: Node, operator: string): boolean {
    return this.mayBe(node, (type) => hasRivalOperator(type, operator, this.catalog));
  }

  /** An implicitly unwrapped Bool would be checked for being there, not for being true. */
  isImplicitlyUnwrapped(node: Node): boolean {
    return this.possibleTypes(node).some((type) => type.kind === 'optional' && type.isImplicit);
  }

  /** Whether it is a view of memory that cannot escape. */
  isSpan(node: Node): boolean {
    return this.mayBe(node, (type) => /^(Mutable|Output)?(Raw|UTF8)?Span$/.test(sdkName(type) ?? ''));
  }

  /** Whether the macro's generic functions refuse it, as a value that cannot be copied or cannot escape. */
  isRestricted(node: Node): boolean {
    const optsOut = (type: SwiftType): boolean =>
      type.kind === 'named' && (type.declaration?.inherited.some(([first]) => first?.text === '~') ?? false);
    return this.isSpan(node) || this.mayBe(node, optsOut);
  }

  /** Whether `nil` beside it could mean a value of its type, such as a JSON null. */
  takesNilLiteral(node: Node): boolean {
    return this.possibleTypes(node).some(
      (type) =>
        type.kind === 'named' &&
        type.declaration !== undefined &&
        this.types.nominals.conforms(type, 'ExpressibleByNilLiteral'),
    );
  }
}
