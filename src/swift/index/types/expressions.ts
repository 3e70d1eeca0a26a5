// Follows an expression through names, members, calls, subscripts and optional chains.
import { type Binding, findBindings } from '../../syntax/bindings.js';
import { type Call, chainStart, fits, readArguments, readCall } from '../../syntax/calls.js';
import { type Declaration, unescapeName } from '../../syntax/declarations.js';
import { Operand } from '../../syntax/operands.js';
import { isMemberName } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import type { Catalog } from '../catalog.js';
import { builtInCall, builtInMember, initialized, usualMember } from './built-ins.js';
import { anonymousParameter, closureResult, closureTypes, mappedType } from './closures.js';
import { guarded, type Member, type Nominals } from './nominals.js';
import { operationType, primaryType } from './operators.js';
import type { Properties } from './properties.js';
import { pairUp, type Passed, Results } from './results.js';
import { containerOf, declarationsAround, rootOf } from './scopes.js';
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
    private readonly properties: Properties,
  ) {
    this.results = new Results(nominals, this.typeOf);
  }

  readonly typeOf = (written: Token[]): SwiftType => {
    const { tokens } = new Operand(written);
    const operation = operationType(tokens, this.typeOf, this.nominals);
    if (operation) return operation;
    const type = this.chainType(tokens);
    return tokens.some(({ kind, text }) => kind === 'operator' && text.includes('?')) ? flatOptionalOf(type) : type;
  };

  /** The type within a chain: after `a?.b` it is that of `b`. */
  private chainType(tokens: Token[]): SwiftType {
    if (tokens[0]?.text === '.') return CONTEXTUAL;
    // A name's meaning takes in all that stands before it.
    const from = Math.max(0, tokens.findLastIndex(isMemberName));
    const first = tokens[from];
    if (!first) return UNKNOWN;
    const isName = first.kind === 'word' || first.kind === 'pound' || from > 0;
    const primary = from === 0 ? primaryType(first, this.typeOf) : undefined;
    let type = primary ?? (isName ? this.meaningOf(first).type : UNKNOWN);
    const end = (isName && !primary ? readCall(first)?.end : undefined) ?? first.end;
    for (const token of tokens.slice(from + 1)) {
      if (token.end <= end || token.text === '<') continue;
      if (token.kind === 'operator') type = /^[?!]+$/.test(token.text) ? unwrapped(type) : UNKNOWN;
      else if (token.text === '[') type = this.subscripted(type, token);
      else if (type.kind === 'metatype') type = this.construct(type.instance, passedIn(token), undefined).type;
      else if (first.text === '{' && token === first.next) type = closureResult(first, this);
      else if (first.text === '[') type = this.emptyCollection(first);
      else type = resultOfValue(type);
    }
    return type;
  }

  /** `[Element]()`. */
  private emptyCollection(brackets: Token): SwiftType {
    return brackets.next?.text === '(' ? this.nominals.read([brackets]) : UNKNOWN;
  }

  /** The type that a member is asked of, without the optional that a `?` or an implicit unwrapping removes. */
  receiverType(name: Token): SwiftType {
    const dot = name.previous as Token;
    const first = chainStart(name);
    if (first === dot) return CONTEXTUAL;
    const type = this.chainType(dot.parent?.children.slice(first.index, dot.index) ?? []);
    return type.kind === 'optional' && type.isImplicit ? type.wrapped : type;
  }

  readonly meaningOf = guarded(NOTHING_KNOWN, (name: Token): Meaning => {
    const call = readCall(name);
    if (isMemberName(name)) return this.memberMeaning(this.receiverType(name), name, call);
    if (/^\$\d+$/.test(name.text)) {
      const type = anonymousParameter(name, this);
      return { type: call ? resultOfValue(type) : type, members: undefined };
    }
    if (name.text === 'self' || name.text === 'super' || name.text === 'Self') return this.selfMeaning(name, call);
    return (
      (/^_*[A-Z]/.test(name.text) ? this.typeMeaning(name, call) : undefined) ?? this.valueMeaning(name, name, call)
    );
  });

  private selfMeaning(name: Token, call: Call | undefined): Meaning {
    const around = declarationsAround(name.previous?.text === 'let' ? name.previous : name);
    const at = around.findIndex(({ isType }) => isType);
    const own = around[at] && this.nominals.selfType(around[at]);
    const type = (own && name.text === 'super' ? this.nominals.supertypes(own)[0] : own) ?? UNKNOWN;
    if (call) return this.construct(type, call, call);
    const isStatic = name.text === 'Self' || around[at - 1]?.isStatic;
    return { type: isStatic ? { kind: 'metatype', instance: type } : type, members: undefined };
  }

  private typeMeaning(name: Token, call: Call | undefined): Meaning | undefined {
    const instance = this.nominals.read([name]);
    const isDeclared = instance.kind === 'named' && instance.declaration !== undefined;
    const mayBeFunction = !VALUE_TYPES.has(name.text) && this.catalog.filesDeclaring(name.text, 'function').length > 0;
    const isValue = name.text.startsWith('XCT') || mayBeFunction;
    if (!isDeclared && (isValue || (!call && !/^[.<]$/.test(name.next?.text ?? '')))) return undefined;
    if (instance.kind === 'optional' && call)
      return { type: { ...instance, wrapped: this.typeOf(call.arguments[0]?.value ?? []) }, members: [] };
    return call ? this.construct(instance, call, call) : { type: { kind: 'metatype', instance }, members: undefined };
  }

  private construct(instance: SwiftType, passed: Passed, call: Call | undefined): Meaning {
    if (instance.kind !== 'named') return NOTHING_KNOWN;
    const all = this.nominals.members(instance, 'init');
    const fitting = all.filter(({ declaration }) => (call ? fits(call, declaration) : false));
    // Labels alone do not tell the project's `String(_:)` from the SDK's.
    const isCertain = instance.declaration !== undefined || passed.arguments[0]?.label !== undefined;
    const members = this.results.narrow(fitting, passed);
    if (members.length === 0 || !isCertain) return { type: initialized(instance, passed, this.typeOf), members };
    const type = this.results.resultOf(members, passed, instance);
    return { type: coreOf(type).kind === 'named' ? type : { ...instance, mayBeOptional: true }, members };
  }

  outerType(name: Token): SwiftType {
    const place = name.parent?.text === '[' ? name.parent.parent : name.previous;
    return name.text === 'self' || !place ? UNKNOWN : this.valueMeaning(name, place, undefined).type;
  }

  private readonly bindingType = guarded(UNKNOWN, (binding: Binding) => bindingType(binding, this));

  /** Looks a bare name up from `place` outwards: locals, members of the types around, then globals. */
  private valueMeaning(token: Token, place: Token, call: Call | undefined): Meaning {
    const name = unescapeName(token.text);
    let from = place;
    for (const scope of declarationsAround(place)) {
      const container = containerOf(scope);
      if (!container && scope.statement.block.parent) continue;
      const bindings = scope.isType ? [] : findBindings(from, scope, name);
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
      from = container?.keyword ?? from;
    }
    const builtIn = call && builtInCall(call, this.typeOf);
    return builtIn
      ? { type: builtIn, members: undefined }
      : (this.among(this.globals(name, token, call), name, call, undefined) ?? NOTHING_KNOWN);
  }

  private globals(name: string, token: Token, call: Call | undefined): Member[] {
    const files = [
      ...this.catalog.filesDeclaring(name, 'function'),
      ...(call && this.catalog.declares(name) ? [] : this.properties.filesWithGlobal(name)),
    ];
    const declarations = [...new Set(files)].flatMap((file) => {
      const source = file.parse();
      if (source) this.nominals.place(source.root, file.module);
      return source?.declarations.filter((one) => !one.isType && one.names.includes(name)) ?? [];
    });
    const fitting = declarations.filter((one) => !call || !one.parameterList || fits(call, one));
    return this.nominals.nearest(fitting, rootOf(token)).map((declaration) => ({ declaration, owner: undefined }));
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
    call: Call | undefined,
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
    if (type && /function|unknown/.test(coreOf(type).kind)) return { type: resultOfValue(type), members };
    if (call || !all.some(isCallable)) return undefined;
    return { type: { kind: 'function', parameters: [], result: UNKNOWN }, members: all.filter(isCallable) };
  }

  memberType(receiver: SwiftType, name: Token): SwiftType {
    return this.memberMeaning(receiver, name, undefined).type;
  }

  private memberMeaning(receiver: SwiftType, token: Token, call: Call | undefined): Meaning {
    const name = unescapeName(token.text);
    const isStatic = receiver.kind === 'metatype';
    const type = isStatic ? receiver.instance : receiver;
    if (name === 'self' || type.kind === 'contextual') return { type: receiver, members: undefined };
    if (isStatic && name === 'init' && call) return this.construct(type, call, call);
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
    if (isStatic && /^_*[A-Z]/.test(name)) {
      const instance = this.nominals.lookUp(token, [], type);
      // At the end of a chain it is a constant or an enum case with a capital.
      if (!call && !/^[.<]$/.test(token.next?.text ?? '')) return NOTHING_KNOWN;
      return call ? this.construct(instance, call, call) : { type: { kind: 'metatype', instance }, members: undefined };
    }
    return (
      this.forwarded(type, token, call) ?? {
        type: type.declaration ? UNKNOWN : usualMember(name, call),
        members: undefined,
      }
    );
  }

  /** A member that `@dynamicMemberLookup` provides: by its name, or from another type by key path. */
  private forwarded(type: NamedType, token: Token, call: Call | undefined): Meaning | undefined {
    if (!type.declaration?.attribute('@dynamicMemberLookup')) return undefined;
    for (const { declaration, owner } of this.nominals.members(type, 'subscript')) {
      const [parameter] = declaration.parameters;
      const path = parameter?.label === 'dynamicMember' ? this.nominals.read(parameter.type) : UNKNOWN;
      if (sdkName(path) === 'String')
        return { type: this.results.resultOf([{ declaration, owner }], passedIn(token), type), members: undefined };
      const [root, value] = path.kind === 'named' ? path.arguments : [];
      if (
        !root ||
        !owner ||
        value?.kind !== 'parameter' ||
        declaration.type.map(({ text }) => text).join() !== value.name
      )
        continue;
      const target = this.nominals.seenFrom(owner, root);
      if (target.kind === 'named' && target.declaration !== type.declaration)
        return this.memberMeaning(target, token, call);
    }
    return undefined;
  }

  private subscripted(base: SwiftType, brackets: Token): SwiftType {
    const type = base.kind === 'optional' ? base.wrapped : base.kind === 'metatype' ? base.instance : base;
    if (type.kind !== 'named') return UNKNOWN;
    const passed = passedIn(brackets);
    const labels = passed.arguments.map(({ label }) => label);
    const known = type.declaration
      ? UNKNOWN
      : sdkSubscript(type, this.typeOf(passed.arguments[0]?.value ?? []), labels);
    if (known.kind !== 'unknown') return known;
    const members = this.nominals
      .members(type, 'subscript')
      .filter(({ declaration }) => pairUp(passed, declaration).length === labels.length);
    if (members.length === 0 || (!type.declaration && labels[0] === undefined)) return UNKNOWN;
    return this.results.resultOf(this.results.narrow(members, passed), passed, type);
  }

  closureType(closure: Token): SwiftType {
    const types = closureTypes(closure, this);
    return (types.length === 1 ? types[0] : undefined) ?? UNKNOWN;
  }
}

function passedIn(group: Token): Passed {
  return group.text === '{'
    ? { arguments: [], trailingClosures: [group] }
    : { arguments: readArguments(group), trailingClosures: [] };
}
