// Follows an expression through names, members, calls, subscripts and optional chains.
import { fits, pairUp } from '../../syntax/arguments.js';
import { type Binding, bindingsAt } from '../../syntax/bindings.js';
import { type Declaration, unescapeName } from '../../syntax/declarations.js';
import type { CallNode, ClosureNode, MemberNode, NameNode, Node, SubscriptNode } from '../../syntax/nodes.js';
import { isOptionalChain } from '../../syntax/roles.js';
import { spell } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { isAnonymous, isCapitalized } from '../../syntax/words.js';
import type { Catalog } from '../catalog.js';
import { builtInCall, builtInMember, initialized, usualMember } from './built-ins.js';
import { anonymousParameter, closureResult, closureTypes, mappedType } from './closures.js';
import { guarded, type Member, type Nominals } from './nominals.js';
import { operationType } from './operators.js';
import type { Properties } from './properties.js';
import { Results } from './results.js';
import { containerOf, declarationsAround } from './scopes.js';
import { sdkSubscript, VALUE_TYPES } from './sdk.js';
import {
  CONTEXTUAL,
  coreOf,
  flatOptionalOf,
  type NamedType,
  sdkName,
  type SwiftType,
  UNKNOWN,
  unwrapped,
} from './type.js';
import { bindingType, propertyType, type VariableContext } from './variables.js';

/** What a name means. With a call, `type` is that of its result. */
export interface Meaning {
  type: SwiftType;
  /** The project's declarations that it can be. Nothing where that is unknown. */
  members: Member[] | undefined;
  binding?: Binding;
}

const NOTHING_KNOWN: Meaning = { type: UNKNOWN, members: undefined };

function isCallable({ declaration }: Member): boolean {
  return declaration.parameterList !== undefined;
}

function resultOfValue(type: SwiftType): SwiftType {
  const callee = coreOf(type);
  return callee.kind === 'function' ? callee.result : UNKNOWN;
}

export class Expressions implements VariableContext {
  readonly results: Results;

  constructor(
    private readonly catalog: Catalog,
    readonly nominals: Nominals,
    readonly properties: Properties,
  ) {
    this.results = new Results(nominals, this.typeOf);
  }

  readonly typeOf = (node: Node | undefined): SwiftType => {
    if (!node) return UNKNOWN;
    const type = this.linkType(node);
    return isOptionalChain(node) ? flatOptionalOf(type) : type;
  };

  /** The type within a chain: after `a?.b` it is that of `b`. */
  private linkType(node: Node): SwiftType {
    if (node.kind === 'optional' || node.kind === 'forced') return unwrapped(this.baseType(node.operand));
    const isNamed = node.kind === 'name' || node.kind === 'member' || node.kind === 'call' || node.kind === 'subscript';
    return isNamed ? this.meaningOf(node).type : operationType(node, this.typeOf, this.nominals);
  }

  private baseType(base: Node): SwiftType {
    return base.isParenthesized ? this.typeOf(base) : this.linkType(base);
  }

  /** The type that a member is asked of, without the optional that a `?` or an implicit unwrapping removes. */
  receiverType({ base }: MemberNode | SubscriptNode): SwiftType {
    const type = base ? this.baseType(base) : CONTEXTUAL;
    return type.kind === 'optional' && type.isImplicit ? type.wrapped : type;
  }

  /** A name that is called means what its call does. */
  readonly meaningOf: (node: Node) => Meaning = guarded(NOTHING_KNOWN, (node: Node): Meaning => {
    if (node.kind === 'subscript') return this.subscripted(node);
    const call = node.kind === 'call' ? node : undefined;
    const name = call?.callee ?? node;
    if (name.kind !== 'name' && name.kind !== 'member') return call ? this.resultOfCall(call) : NOTHING_KNOWN;
    if (node.parent?.kind === 'call' && node.parent.callee === node && !call) return this.meaningOf(node.parent);
    if (name.kind === 'member') return this.memberMeaning(this.receiverType(name), name.token, call, leadsOn(name));
    if (isAnonymous(name.name)) {
      const type = anonymousParameter(name, this);
      return { type: call ? resultOfValue(type) : type, members: undefined };
    }
    if (name.name === 'self' || name.name === 'super' || name.name === 'Self')
      return this.selfMeaning(name.token, call);
    return (isCapitalized(name.name) ? this.typeMeaning(name, call) : undefined) ?? this.valueMeaning(name, call);
  });

  /** Whether a value that is called has a `mutating callAsFunction`. Nothing where its type is unknown. */
  callsMutating({ callee }: CallNode): boolean | undefined {
    const { binding, members: [member] = [] } = this.meaningOf(callee);
    if (member && !member.declaration.isProperty) return false;
    const name = 'name' in callee ? callee.name : '';
    const type = coreOf(
      binding ? this.bindingType(binding) : member ? this.storedType(member, name) : this.typeOf(callee),
    );
    if (type.kind !== 'named')
      return type.kind === 'function' || !this.catalog.isMutating('callAsFunction') ? false : undefined;
    return this.nominals.members(type, 'callAsFunction').some(({ declaration }) => declaration.has('mutating'));
  }

  /** For a callee without a name. */
  private resultOfCall(call: CallNode): Meaning {
    const { callee } = call;
    if (callee.kind === 'macro') return { type: builtInCall(call, this.typeOf) ?? UNKNOWN, members: undefined };
    if (callee.kind === 'closure') return { type: closureResult(callee, this), members: [] };
    if (callee.kind === 'array' || callee.kind === 'dictionary')
      return { type: this.nominals.read(callee.tokens), members: [] };
    const type = this.baseType(callee);
    return type.kind === 'metatype'
      ? this.construct(type.instance, call)
      : { type: resultOfValue(type), members: undefined };
  }

  private selfMeaning(name: Token, call: CallNode | undefined): Meaning {
    const around = declarationsAround(name);
    const at = around.findIndex(({ isType }) => isType);
    const own = around[at] && this.nominals.selfType(around[at]);
    const type = (own && name.text === 'super' ? this.nominals.supertypes(own)[0] : own) ?? UNKNOWN;
    if (call) return this.construct(type, call);
    const isStatic = name.text === 'Self' || around[at - 1]?.isStatic;
    return { type: isStatic ? { kind: 'metatype', instance: type } : type, members: undefined };
  }

  private typeMeaning(node: NameNode, call: CallNode | undefined): Meaning | undefined {
    const name = node.token;
    const instance = this.nominals.read([name]);
    const isDeclared = instance.kind === 'named' && instance.declaration !== undefined;
    const mayBeFunction = !VALUE_TYPES.has(name.text) && this.catalog.filesDeclaring(name.text, 'function').length > 0;
    const isValue =
      name.text.startsWith('XCT') || mayBeFunction || this.catalog.filesDeclaring(name.text, 'global').length > 0;
    if (!isDeclared && (isValue || (!call && !leadsOn(node)))) return undefined;
    if (instance.kind === 'optional' && call)
      return { type: { ...instance, wrapped: this.typeOf(call.arguments[0]?.value) }, members: [] };
    return call ? this.construct(instance, call) : { type: { kind: 'metatype', instance }, members: undefined };
  }

  private construct(instance: SwiftType, passed: CallNode): Meaning {
    if (instance.kind !== 'named') return NOTHING_KNOWN;
    const all = this.nominals.members(instance, 'init');
    const fitting = all.filter(({ declaration }) => fits(passed, declaration));
    // Labels alone do not tell the project's `String(_:)` from the SDK's.
    const isCertain = instance.declaration !== undefined || passed.arguments[0]?.label !== undefined;
    const members = this.results.narrow(fitting, passed);
    if (members.length === 0 || !isCertain) return { type: initialized(instance, passed, this.typeOf), members };
    const type = this.results.resultOf(members, passed, instance);
    return { type: coreOf(type).kind === 'named' ? type : { ...instance, mayBeOptional: true }, members };
  }

  readonly bindingType = guarded(UNKNOWN, (binding: Binding) => bindingType(binding, this));

  /** Looks a bare name up from the inside out: locals, members of the types around, then globals. */
  private valueMeaning(node: NameNode, call: CallNode | undefined): Meaning {
    const { name, token } = node;
    for (const scope of declarationsAround(token)) {
      const container = containerOf(scope);
      if (!container && scope.statement.block.parent) continue;
      const bindings = scope.isType ? [] : bindingsAt(node, name, scope);
      const [binding] = bindings;
      const locals = bindings.flatMap(({ declaration }) => (declaration ? [{ declaration, owner: undefined }] : []));
      if (binding?.declaration?.kind === 'func') return this.among(locals, name, call, undefined) ?? NOTHING_KNOWN;
      if (binding) {
        const type = this.bindingType(binding);
        return { type: call ? resultOfValue(type) : type, members: locals.length > 0 ? locals : undefined, binding };
      }
      const self = container && this.nominals.selfType(container);
      const meaning = self && this.among(this.nominals.members(self, name), name, call, self);
      if (meaning) return meaning;
    }
    const builtIn = call && builtInCall(call, this.typeOf);
    return builtIn
      ? { type: builtIn, members: undefined }
      : (this.among(this.globals(name, token, call), name, call, undefined) ?? NOTHING_KNOWN);
  }

  private globals(name: string, token: Token, call: CallNode | undefined): Member[] {
    const files = [
      ...this.catalog.filesDeclaring(name, 'function'),
      ...(call && this.catalog.declares(name) ? [] : this.properties.filesWithGlobal(name)),
    ];
    const declarations = [...new Set(files)].flatMap((file) => {
      return this.catalog.parse(file)?.declarations.filter((one) => !one.isType && one.names.includes(name)) ?? [];
    });
    const fitting = declarations.filter((one) => !call || !one.parameterList || fits(call, one));
    return this.nominals.nearest(fitting, token.root).map((declaration) => ({ declaration, owner: undefined }));
  }

  private readonly propertyTypes = guarded<Declaration, Map<string, SwiftType> | undefined>(
    undefined,
    (declaration) => new Map(declaration.names.map((name) => [name, propertyType(declaration, name, this)])),
  );

  /** The type of a property, as a value of the owner's type has it. */
  storedType({ declaration, owner }: Member, name: string): SwiftType {
    const type = this.propertyTypes(declaration)?.get(name) ?? UNKNOWN;
    return owner ? this.nominals.seenFrom(owner, type) : type;
  }

  private among(
    all: Member[],
    name: string,
    call: CallNode | undefined,
    receiver: SwiftType | undefined,
  ): Meaning | undefined {
    const functions = call ? all.filter((one) => isCallable(one) && fits(call, one.declaration)) : [];
    if (call && functions.length > 0) {
      const members = this.results.narrow(functions, call);
      return { type: this.results.resultOf(members, call, receiver), members };
    }
    const members = all.filter(({ declaration }) => declaration.isProperty || declaration.kind === 'case');
    const [first] = members;
    if (first?.declaration.kind === 'case') return { type: first.owner ?? UNKNOWN, members };
    const type = first && this.storedType(first, name);
    if (type && !call) return { type, members };
    const core = type && coreOf(type);
    const isCallableValue =
      core?.kind === 'named'
        ? this.nominals.members(core, 'callAsFunction').length > 0
        : core?.kind === 'function' || core?.kind === 'unknown';
    if (type && isCallableValue) return { type: resultOfValue(type), members };
    if (call || !all.some(isCallable)) return undefined;
    return { type: { kind: 'function', parameters: [], result: UNKNOWN }, members: all.filter(isCallable) };
  }

  memberType(receiver: SwiftType, name: Token): SwiftType {
    return this.memberMeaning(receiver, name, undefined, false).type;
  }

  private memberMeaning(receiver: SwiftType, token: Token, call: CallNode | undefined, isInChain: boolean): Meaning {
    const name = unescapeName(token.text);
    const isStatic = receiver.kind === 'metatype';
    const type = isStatic ? receiver.instance : receiver;
    if (name === 'self' || type.kind === 'contextual') return { type: receiver, members: undefined };
    if (isStatic && name === 'init' && call) return this.construct(type, call);
    const mapped = call && mappedType(type, call, this);
    if (mapped) return { type: mapped, members: [] };
    if (type.kind !== 'named')
      return { type: builtInMember(type, name, call, this.nominals) ?? UNKNOWN, members: undefined };
    const all = this.nominals.members(type, name);
    const matching = all.filter(({ declaration: one }) => (one.isStatic || one.kind === 'case') === isStatic);
    const builtIn = builtInMember(type, name, call, this.nominals);
    const own = this.among(matching.length > 0 ? matching : all, name, call, type);
    if (own) return builtIn && !type.declaration ? { type: builtIn, members: own.members } : own;
    if (builtIn) return { type: builtIn, members: [] };
    if (isStatic && isCapitalized(name)) {
      const instance = this.nominals.lookUp(token, [], type);
      // At the end of a chain it is a constant or an enum case with a capital.
      if (!call && !isInChain) return NOTHING_KNOWN;
      return call ? this.construct(instance, call) : { type: { kind: 'metatype', instance }, members: undefined };
    }
    return (
      this.forwarded(type, token, call) ?? {
        type: type.declaration ? UNKNOWN : usualMember(name, call),
        members: undefined,
      }
    );
  }

  /** A member that `@dynamicMemberLookup` provides: by its name, or from another type by key path. */
  private forwarded(type: NamedType, token: Token, call: CallNode | undefined): Meaning | undefined {
    if (!type.declaration?.attribute('@dynamicMemberLookup')) return undefined;
    for (const { declaration, owner } of this.nominals.members(type, 'subscript')) {
      const [parameter] = declaration.parameters;
      const path = parameter?.label === 'dynamicMember' ? this.nominals.read(parameter.type) : UNKNOWN;
      if (sdkName(path) === 'String')
        return { type: this.results.resultOf([{ declaration, owner }], { arguments: [] }, type), members: undefined };
      const [root, value] = path.kind === 'named' ? path.arguments : [];
      if (!root || !owner || value?.kind !== 'parameter' || spell(declaration.type) !== value.name) continue;
      const target = this.nominals.seenFrom(owner, root);
      if (target.kind === 'named' && target.declaration !== type.declaration)
        return this.memberMeaning(target, token, call, false);
    }
    return undefined;
  }

  private subscripted(node: SubscriptNode): Meaning {
    const base = this.receiverType(node);
    const type = base.kind === 'optional' ? base.wrapped : base.kind === 'metatype' ? base.instance : base;
    if (type.kind !== 'named') return NOTHING_KNOWN;
    const labels = node.arguments.map(({ label }) => label);
    const known = type.declaration ? UNKNOWN : sdkSubscript(type, this.typeOf(node.arguments[0]?.value), labels);
    if (known.kind !== 'unknown') return { type: known, members: [] };
    const fitting = this.nominals
      .members(type, 'subscript')
      .filter(({ declaration }) => pairUp(node, declaration).length === labels.length);
    if (fitting.length === 0 || (!type.declaration && labels[0] === undefined)) return NOTHING_KNOWN;
    const members = this.results.narrow(fitting, node);
    return { type: this.results.resultOf(members, node, type), members };
  }

  closureType(closure: ClosureNode): SwiftType {
    const types = closureTypes(closure, this);
    return (types.length === 1 ? types[0] : undefined) ?? UNKNOWN;
  }
}

/** Whether generic arguments or a member follow, as they do after a type's name. */
function leadsOn({ typeArguments, parent }: NameNode | MemberNode): boolean {
  return typeArguments !== undefined || parent?.kind === 'member';
}
