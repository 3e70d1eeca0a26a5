// The result type of a call, from the declarations that it may mean and the types of its arguments.
import { isVariadic, pairUp, type Passed } from '../../syntax/arguments.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { spell } from '../../syntax/statements.js';
import type { Member, Nominals } from './nominals.js';
import { genericNames } from './scopes.js';
import { elementOf, VALUE_TYPES } from './sdk.js';
import {
  coreOf,
  describeType,
  INFERRED,
  isLiteralType,
  type NamedType,
  optionalOf,
  partsOfType,
  sdkName,
  someType,
  substitute,
  type SwiftType,
  UNKNOWN,
  VOID,
} from './type.js';

function unify(wanted: SwiftType, given: SwiftType, found: Map<string, SwiftType>): void {
  if (wanted.kind === 'parameter') {
    const earlier = found.get(wanted.name);
    const isBetter = !earlier || isLiteralType(earlier) || earlier.kind === 'contextual';
    if (isBetter) found.set(wanted.name, given);
    return;
  }
  if (wanted.kind === 'optional' && given.kind !== 'optional') return unify(wanted.wrapped, given, found);
  const matches = wanted.kind === given.kind && sdkName(wanted) === sdkName(given);
  const parts = matches ? partsOfType(given) : [];
  partsOfType(wanted).forEach((part, at) => unify(part, parts[at] ?? UNKNOWN, found));
}

export function isFailable({ isFailable }: Declaration): boolean {
  return isFailable;
}

export class Results {
  constructor(
    private readonly nominals: Nominals,
    private readonly typeOf: (node: Node) => SwiftType,
  ) {}

  /** Leaves out the overloads that an argument's type rules out. */
  narrow(members: Member[], passed: Passed): Member[] {
    if (members.length < 2) return members;
    const concrete = (type: SwiftType): string | undefined => {
      const core = coreOf(type);
      if (core.kind !== 'named' || core.isLiteral) return undefined;
      const isValue = core.declaration ? /struct|enum/.test(core.declaration.kind) : VALUE_TYPES.has(core.name);
      return isValue ? core.name.replace('CGFloat', 'Double') : undefined;
    };
    const left = members.filter(({ declaration }) =>
      pairUp(passed, declaration).every(([parameter, value]) => {
        const wanted = isVariadic(parameter) ? undefined : concrete(this.nominals.read(parameter.type));
        return wanted === undefined || (concrete(this.typeOf(value)) ?? wanted) === wanted;
      }),
    );
    return left.length > 0 ? left : members;
  }

  /** What the generic parameters of a member and of its type stand for in a call. */
  substitutions({ declaration, owner }: Member, passed: Passed, receiver?: SwiftType): Map<string, SwiftType> {
    const known = new Map(owner ? this.nominals.substitutions(owner) : []);
    if (receiver) known.set('Self', receiver);
    const isOpen = declaration.kind === 'init' && owner?.declaration && owner.arguments.length === 0;
    const open = [...genericNames(declaration), ...(isOpen ? genericNames(owner.declaration as Declaration) : [])];
    if (open.length === 0) return known;
    const found = new Map<string, SwiftType>();
    for (const [parameter, value] of pairUp(passed, declaration)) {
      const wanted = this.nominals.read(parameter.type);
      unify(isVariadic(parameter) ? elementOf(wanted) : wanted, this.typeOf(value), found);
    }
    // A parameter that only a `where` clause ties to the arguments is not the context's to choose.
    const isTied = (name: string): boolean => declaration.tiedNames.includes(name);
    for (const name of open) known.set(name, found.get(name) ?? (isTied(name) ? UNKNOWN : INFERRED));
    return known;
  }

  private resultOfOne(member: Member, passed: Passed, receiver: SwiftType | undefined): SwiftType {
    const { declaration } = member;
    const substitutions = this.substitutions(member, passed, receiver);
    if (declaration.kind !== 'init')
      return declaration.type.length > 0 ? substitute(this.nominals.read(declaration.type), substitutions) : VOID;
    const made = receiver as NamedType;
    const names = made.declaration && made.arguments.length === 0 ? genericNames(made.declaration) : [];
    const type =
      names.length > 0 ? { ...made, arguments: names.map((one) => substitutions.get(one) ?? UNKNOWN) } : made;
    return isFailable(declaration) ? optionalOf(type) : type;
  }

  resultOf(members: Member[], passed: Passed, receiver: SwiftType | undefined): SwiftType {
    const results = members.map((member) => this.resultOfOne(member, passed, receiver));
    const [first = UNKNOWN] = results;
    if (new Set(results.map(describeType)).size <= 1) return first;
    const signature = ({ declaration }: Member): string =>
      pairUp(passed, declaration)
        .map(([{ type }]) => spell(type))
        .join();
    const nearest = members.filter(({ owner }) => owner === members[0]?.owner);
    if (nearest.length === 1 && new Set(members.map(signature)).size === 1 && !members[0]?.owner?.isExistential)
      return first;
    const isOpen = results.some((result) => someType(result, ({ kind }) => kind === 'inferred'));
    if (isOpen || new Set(members.map(signature)).size < members.length) return INFERRED;
    return results.every(({ kind }) => kind === 'optional') ? optionalOf(UNKNOWN) : UNKNOWN;
  }
}
