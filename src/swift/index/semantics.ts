// The way to ask about code, in the tests and in the code under test. Each question has one answer, which may be "unknown".
import { memoize, memoizeWeakly } from '../collections.js';
import { fits, pairUp } from '../syntax/arguments.js';
import type { Binding } from '../syntax/bindings.js';
import type { Declaration, Parameter } from '../syntax/declarations.js';
import type { ClosureNode, Node } from '../syntax/nodes.js';
import { callOf, dressed, roleOf } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { flowOf } from '../syntax/tree.js';
import { type Callees, Calls } from './calls.js';
import type { Catalog } from './catalog.js';
import { type Change, changeOf, isImmutable } from './changes.js';
import { Effects } from './effects.js';
import { type Mention, Mentions } from './mentions.js';
import { closureTypes } from './types/closures.js';
import { Expressions, type Meaning } from './types/expressions.js';
import { isSameNominal, Nominals } from './types/nominals.js';
import { Properties } from './types/properties.js';
import { containerOf } from './types/scopes.js';
import { usualSdkMember, VALUE_TYPES } from './types/sdk.js';
import {
  coreOf,
  instanceOf,
  type NamedType,
  sdkType,
  substitute,
  type SwiftType,
  UNKNOWN,
  withDefaultTypes,
} from './types/type.js';

export class Semantics {
  readonly nominals: Nominals;
  readonly properties: Properties;
  readonly expressions: Expressions;
  readonly effects: Effects;
  private readonly calls: Calls;
  private readonly mentions: Mentions;

  constructor(readonly catalog: Catalog) {
    this.nominals = new Nominals(catalog);
    this.properties = new Properties(catalog);
    this.expressions = new Expressions(catalog, this.nominals, this.properties);
    this.calls = new Calls(catalog, this.expressions, this.properties, (node) => this.expectedType(node));
    this.mentions = new Mentions(catalog, this.expressions, this.calls);
    this.effects = new Effects(catalog, this.expressions, this.calls);
  }

  typeOf(node: Node | undefined): SwiftType {
    return this.expressions.typeOf(node);
  }

  /** The type that the tokens spell, where they stand. */
  readType(written: readonly Token[]): SwiftType {
    return this.nominals.read(written);
  }

  /** The type of a variable or a property, as a value of the owner's type has it. */
  storedType(declaration: Declaration, name = declaration.name, owner?: NamedType): SwiftType {
    return this.expressions.storedType({ declaration, owner }, name);
  }

  /** What a member, a method call or a subscript is applied to, without the optional that `?` removes. */
  receiverOf(node: Node): SwiftType {
    const link = node.kind === 'call' ? node.callee : node;
    return link.kind === 'member' || link.kind === 'subscript' ? this.expressions.receiverType(link) : UNKNOWN;
  }

  /** For a name, a member, a call or a subscript: the declarations among which the compiler chooses. */
  meaningOf(node: Node): Meaning {
    return this.expressions.meaningOf(node);
  }

  /** What may run because of the node itself, its operands and arguments aside. */
  calleesOf(node: Node): Callees {
    return this.calls.calleesOf(node);
  }

  /** The subclasses, conforming types and refining protocols, at any depth. An extension stands for an outside type. */
  subtypesOf(type: Declaration): Declaration[] {
    return this.calls.subtypesOf(type);
  }

  /** The mentions of a local, or those of any other declaration in the test code. */
  usesOf(target: Binding | Declaration): Mention[] {
    return this.mentions.of(target);
  }

  /** How the code around a name, or any start of a chain, changes what it stands for. */
  changeOf(node: Node): Change {
    return changeOf(node, this.catalog, this.expressions, this.calls);
  }

  /** Whether it is known that a constant of the type never changes, nor anything that it refers to. */
  isImmutable(type: SwiftType): boolean {
    return isImmutable(type, this.expressions);
  }

  /** Whether a closure is known to have ended when the call that takes it returns. */
  runsInPlace(closure: ClosureNode): boolean {
    return this.effects.runsInPlace(closure);
  }

  /** The function types that a closure may be taken as: one for each overload, and none where that is unknown. */
  closureTypesOf(closure: ClosureNode): SwiftType[] {
    return closureTypes(closure, this.expressions);
  }

  /** The parameter that an argument goes to, for each overload. Nothing where the callee's are not written out. */
  parametersFor(argument: Node): { parameter: Parameter; declaration: Declaration }[] | undefined {
    return this.calls.parametersFor(argument);
  }

  /** What an argument is passed as: a type for each overload, and none where that is unknown. */
  passedAs(argument: Node): SwiftType[] {
    const role = roleOf(argument);
    if (role.kind !== 'argument') return [];
    const { call, item } = role;
    const { type, members = [] } = this.meaningOf(call);
    if (members.length === 0 && type.kind === 'named' && type.declaration?.kind === 'struct') {
      const field = type.declaration.members.find(
        ({ isStored, names }) => isStored && names.includes(item.label ?? ''),
      );
      const isMemberwise = field && type.name === call.name && field.attributes.length === 0;
      return isMemberwise ? [this.storedType(field, item.label, type)] : [];
    }
    return members.map(({ declaration, owner }) => {
      const written =
        declaration.kind === 'case'
          ? declaration.payloadOf(call.name)[call.arguments.indexOf(item)]
          : pairUp(call, declaration).find(([, value]) => value === item.value)?.[0].type;
      return substitute(this.readType(written ?? []), owner ? this.nominals.substitutions(owner) : new Map());
    });
  }

  /** The type that the context asks of a value, such as `.init()` or `.none`. */
  expectedType(node: Node): SwiftType {
    const role = roleOf(node);
    if (role.kind === 'bound') return this.readType(role.binding.type);
    if (role.kind === 'stored') return this.typeOf(role.target);
    if (role.kind === 'returned') {
      const owner = flowOf(node)?.parent;
      return this.readType((owner && 'declaration' in owner && owner.declaration?.type) || []);
    }
    if (role.kind === 'read' && role.by) return this.expectedIn(role.by, dressed(node));
    const passed = this.passedAs(node);
    return (passed.length === 1 && passed[0]) || UNKNOWN;
  }

  private expectedIn(whole: Node, part: Node): SwiftType {
    if (whole.kind === 'cast') return whole.form === 'as' ? this.readType(whole.type) : UNKNOWN;
    if (whole.kind === 'for')
      return whole.type.length > 0 && part === whole.sequence ? sdkType('Array', this.readType(whole.type)) : UNKNOWN;
    if (whole.kind !== 'array' && whole.kind !== 'dictionary' && whole.kind !== 'tuple') return UNKNOWN;
    const type = coreOf(this.expectedType(whole));
    const at = whole.kind === 'array' ? 0 : whole.children.indexOf(part);
    if (whole.kind === 'tuple') return (type.kind === 'tuple' && type.elements[at]) || UNKNOWN;
    // In `[Suit.hearts, .clubs]` the first tells the type.
    const first = whole.children[at % 2];
    if (type.kind === 'unknown' && first !== part) return withDefaultTypes(this.typeOf(first));
    return (type.kind === 'named' && !type.declaration && type.arguments[at % 2]) || UNKNOWN;
  }

  /** Whether a name can lead to a declaration of that name at run time. False only where that is certain. */
  mayMean(name: Node, declaration: Declaration): boolean {
    const { members } = this.meaningOf(name);
    if (members?.some((member) => member.declaration === declaration)) return true;
    const link = name.kind === 'call' ? name.callee : name;
    const written = link.kind === 'member' ? this.receiverOf(link) : members?.[0]?.owner;
    if (!written) return members === undefined;
    const receiver = instanceOf(written);
    if (receiver.kind !== 'named' || receiver.declaration?.attribute('@dynamicMemberLookup')) return true;
    // The receiver of a free function can only be its module.
    if (!containerOf(declaration)) return written.kind === 'metatype' && !receiver.declaration;
    const owner = this.nominals.ownerOf(declaration);
    return !owner || this.mayDescend(receiver, owner) || this.mayDescend(owner, receiver);
  }

  private mayDescend(type: NamedType, ancestor: NamedType): boolean {
    const lineage = this.nominals.lineage(type);
    if (lineage.some((known) => isSameNominal(known, ancestor))) return true;
    const isUnread = (known: NamedType): boolean =>
      this.nominals.supertypes(known).some(({ kind }) => kind !== 'named');
    // What an SDK type inherits cannot be read.
    if (ancestor.declaration)
      return lineage.some(isUnread) || (ancestor.declaration.kind === 'protocol' && !type.declaration);
    return !VALUE_TYPES.has(ancestor.name) && (ancestor.isExistential || lineage.some((known) => !known.declaration));
  }

  /** For a name whose meaning is unknown: the type of every declaration of that name, the SDK's usual one included. */
  readonly candidatesFor = memoize((node: Node): SwiftType[] => {
    const link = node.kind === 'call' ? node.callee : node;
    if (link.kind !== 'name' && link.kind !== 'member') return [];
    const call = callOf(link);
    const usual = link.kind === 'member' ? usualSdkMember(call ? `${link.name}()` : link.name) : undefined;
    const receiver = instanceOf(this.receiverOf(link));
    // A property that the project adds to an outside type has been found in its extensions.
    const isOutside = receiver.kind === 'named' && !receiver.declaration && !receiver.isExistential;
    const own = call
      ? this.catalog
          .functions(link.name)
          .filter(({ declaration }) => fits(call, declaration))
          .map(({ declaration }) =>
            this.expressions.results.resultOf([{ declaration, owner: undefined }], call, undefined),
          )
      : link.kind === 'member' && !isOutside
        ? this.propertyTypesNamed(link.name)
        : [];
    return usual ? [usual, ...own] : own;
  });

  private readonly propertyTypesNamed = memoize((name: string): SwiftType[] =>
    this.properties.annotated(name).map(({ type }) => this.readType(type)),
  );
}

/** One for each catalog, so that every step shares what has been worked out. */
export const semanticsOf = memoizeWeakly((catalog: Catalog) => new Semantics(catalog));
