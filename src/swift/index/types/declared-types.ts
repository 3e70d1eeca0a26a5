// The way in to this folder: what type an expression has, and which declarations a name can mean.
import { memoize, memoizeWeakly } from '../../collections.js';
import { callTaking, fits, readArguments, readCall } from '../../syntax/calls.js';
import { type Declaration, unescapeName } from '../../syntax/declarations.js';
import { isMemberName } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import type { Catalog } from '../catalog.js';
import type { Unit } from '../model.js';
import { closureTypes } from './closures.js';
import { Expressions, type Meaning } from './expressions.js';
import { isSameNominal, Nominals } from './nominals.js';
import { Properties } from './properties.js';
import { pairUp } from './results.js';
import { containerOf } from './scopes.js';
import { usualSdkMember, VALUE_TYPES } from './sdk.js';
import { type NamedType, substitute, type SwiftType, UNKNOWN } from './type.js';

type Place = Pick<Unit, 'source' | 'module'>;

/** A property that the project adds to such a type has been found in its extensions. */
function isOutside(receiver: SwiftType): boolean {
  const type = receiver.kind === 'metatype' ? receiver.instance : receiver;
  return type.kind === 'named' && !type.declaration && !type.isExistential;
}

/** Goes by declarations alone, and answers `unknown` where they do not tell. `unit` is the test code that holds the tokens. */
export class DeclaredTypes {
  readonly nominals: Nominals;
  readonly properties: Properties;
  readonly expressions: Expressions;
  /** The last expression asked about that starts at each token. Many checks ask about one operand in turn. */
  private readonly answers = new Map<Token | undefined, { tokens: Token[]; type: SwiftType }>();

  constructor(readonly catalog: Catalog) {
    this.nominals = new Nominals(catalog);
    this.properties = new Properties(catalog);
    this.expressions = new Expressions(catalog, this.nominals, this.properties);
  }

  private from(unit: Place): Expressions {
    this.nominals.place(unit.source.root, unit.module);
    return this.expressions;
  }

  typeOf(tokens: Token[], unit: Place): SwiftType {
    const known = this.answers.get(tokens[0]);
    if (known?.tokens.length === tokens.length && known.tokens.at(-1) === tokens.at(-1)) return known.type;
    const type = this.from(unit).typeOf(tokens);
    this.answers.set(tokens[0], { tokens, type });
    return type;
  }

  /** The type that the tokens spell. */
  readType(tokens: Token[], unit: Place): SwiftType {
    return this.from(unit).nominals.read(tokens);
  }

  /** The type of the variable that `if let name` unwraps. */
  shadowedBy(name: Token, unit: Place): SwiftType {
    return this.from(unit).outerType(name);
  }

  /** The function types that a closure may be taken as: one for each overload, and none where that is unknown. */
  closureTypesOf(closure: Token, unit: Place): SwiftType[] {
    return closureTypes(closure, this.from(unit));
  }

  /** The type of `a.b` for the `c` of `a.b.c` or `a.b?.c`. A static member's receiver is a metatype. */
  receiverOf(name: Token, unit: Place): SwiftType {
    return isMemberName(name) ? this.from(unit).receiverType(name) : UNKNOWN;
  }

  meaningOf(name: Token, unit: Place): Meaning {
    return this.from(unit).meaningOf(name);
  }

  /** The declarations among which the compiler chooses for a name or a call. Nothing where that is unknown. */
  declarationsOf(name: Token, unit: Place): Declaration[] | undefined {
    return this.meaningOf(name, unit).members?.map(({ declaration }) => declaration);
  }

  /**
   * Whether a name can lead to a declaration of that name at run time, overrides and conformances included. False only
   * where that is certain. The declaration has to come from a parsed file, not from a signature alone.
   */
  mayMean(name: Token, unit: Place, declaration: Declaration): boolean {
    const { members } = this.meaningOf(name, unit);
    if (members?.some((member) => member.declaration === declaration)) return true;
    const written = isMemberName(name) ? this.receiverOf(name, unit) : members?.[0]?.owner;
    if (!written) return members === undefined;
    const receiver = written.kind === 'metatype' ? written.instance : written;
    if (receiver.kind !== 'named' || receiver.declaration?.attribute('@dynamicMemberLookup')) return true;
    // The receiver of a free function can only be its module.
    if (!containerOf(declaration)) return written.kind === 'metatype' && !receiver.declaration;
    const owner = this.nominals.ownerOf(declaration);
    return !owner || this.mayOverlap(receiver, owner);
  }

  /** Whether one value can be of both types. */
  private mayOverlap(one: NamedType, other: NamedType): boolean {
    const mayDescend = (type: NamedType, ancestor: NamedType): boolean => {
      const lineage = this.nominals.lineage(type);
      if (lineage.some((known) => isSameNominal(known, ancestor))) return true;
      const isUnread = (known: NamedType): boolean =>
        this.nominals.supertypes(known).some(({ kind }) => kind !== 'named');
      // What an SDK type inherits cannot be read.
      if (ancestor.declaration)
        return lineage.some(isUnread) || (ancestor.declaration.kind === 'protocol' && !type.declaration);
      return !VALUE_TYPES.has(ancestor.name) && (ancestor.isExistential || lineage.some((known) => !known.declaration));
    };
    return mayDescend(one, other) || mayDescend(other, one);
  }

  /** What an argument is passed as, by any of its tokens: a type for each overload, and none where that is unknown. */
  parameterTypesOf(token: Token, unit: Place): SwiftType[] {
    const call = token.parent?.text === '(' ? callTaking(token.parent) : undefined;
    const at = call?.arguments.findIndex(({ value }) => value.includes(token)) ?? -1;
    if (!call || at < 0) return [];
    const { type, members = [] } = this.meaningOf(call.name, unit);
    if (members.length === 0 && type.kind === 'named' && type.declaration?.kind === 'struct') {
      const label = call.arguments[at]?.label ?? '';
      const field = type.declaration.members.find(({ isStored, names }) => isStored && names.includes(label));
      const isMemberwise = field && type.name === call.name.text && field.attributes.length === 0;
      return isMemberwise ? [this.expressions.storedType({ declaration: field, owner: type }, label)] : [];
    }
    return members.map((member) => {
      const { declaration } = member;
      const payload = declaration.declaredNames.find(({ text }) => text === call.name.text)?.next;
      const written =
        declaration.kind === 'case'
          ? readArguments(payload)[at]?.value
          : pairUp(call, declaration).find(([, value]) => value.includes(token))?.[0].type;
      return substitute(
        this.nominals.read(written ?? []),
        member.owner ? this.nominals.substitutions(member.owner) : new Map(),
      );
    });
  }

  /** For a name whose meaning is unknown: the type of every declaration of that name, the SDK's usual one included. */
  readonly candidatesFor = memoize((token: Token): SwiftType[] => {
    const name = unescapeName(token.text);
    const call = readCall(token);
    const usual = isMemberName(token) ? usualSdkMember(call ? `${name}()` : name) : undefined;
    const own = call
      ? this.catalog
          .functions(name)
          .filter(({ declaration }) => fits(call, declaration))
          .map(({ declaration }) =>
            this.expressions.results.resultOf([{ declaration, owner: undefined }], call, undefined),
          )
      : isMemberName(token) && !isOutside(this.expressions.receiverType(token))
        ? this.propertyTypesNamed(name)
        : [];
    return usual ? [usual, ...own] : own;
  });

  private readonly propertyTypesNamed = memoize((name: string): SwiftType[] =>
    this.properties.annotated(name).map(({ type }) => this.nominals.read(type)),
  );
}

/** One for each catalog, so that every step shares what has been worked out. */
export const declaredTypes = memoizeWeakly((catalog: Catalog) => new DeclaredTypes(catalog));
