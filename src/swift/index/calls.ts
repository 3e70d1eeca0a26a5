// What may run because of one node: also overrides, witnesses, and the code that Swift calls without naming it.
import { memoize, reachable, wordSet } from '../collections.js';
import { fits, pairUp } from '../syntax/arguments.js';
import type { Declaration, Parameter } from '../syntax/declarations.js';
import type { CallNode, MemberNode, NameNode, Node } from '../syntax/nodes.js';
import { standardPrecedence } from '../syntax/precedence.js';
import { callOf, isName, linksAfter, roleOf } from '../syntax/roles.js';
import { spell } from '../syntax/statements.js';
import { isCapitalized } from '../syntax/words.js';
import type { Catalog } from './catalog.js';
import type { Expressions } from './types/expressions.js';
import type { Member } from './types/nominals.js';
import type { Properties } from './types/properties.js';
import { containerOf, declarationsAround } from './types/scopes.js';
import { coreOf, instanceOf, type NamedType, type SwiftType, UNKNOWN } from './types/type.js';

export interface Callees {
  /** Functions, initializers, subscripts and properties. A type stands for the initial values of its properties. */
  declarations: Declaration[];
  /** The outside types whose code may run. */
  outside: string[];
  /** The receiver or the name is not known, so `declarations` holds whatever fits by name, and more may run. */
  isUnknown: boolean;
}

const NOTHING: Callees = { declarations: [], outside: [], isUnknown: false };

/** What the standard library may call on a value that it is handed. */
const CALLED_BY_LIBRARY = wordSet(`hash hashValue description debugDescription errorDescription encode makeIterator
  makeAsyncIterator next subscript startIndex endIndex index rawValue id deinit isEqual customMirror`);

export class Calls {
  constructor(
    private readonly catalog: Catalog,
    private readonly expressions: Expressions,
    private readonly properties: Properties,
    private readonly expectedType: (node: Node) => SwiftType,
  ) {}

  readonly calleesOf: (node: Node) => Callees = memoize((node: Node): Callees => {
    switch (node.kind) {
      case 'name':
      case 'member':
        return this.named(node);
      case 'call':
        if (node.callee.kind === 'name' || node.callee.kind === 'member') return this.calleesOf(node.callee);
        return node.name ? NOTHING : this.ofValue(this.expressions.typeOf(node.callee), node);
      case 'subscript':
        return this.ofMember(
          node,
          this.expressions.receiverType(node),
          'subscript',
          this.expressions.meaningOf(node).members,
        );
      case 'literal':
        return found(node.interpolations.flatMap((items) => this.interpolating(items)));
      case 'variable':
        return node.declaration ? this.ofWrappers(node.declaration) : NOTHING;
      case 'key-path':
        return found(node.names.flatMap(({ text }) => this.properties.active(text)));
      default:
        return 'operator' in node || node.kind === 'operator' ? this.ofOperator(node) : NOTHING;
    }
  });

  parametersFor(argument: Node): { parameter: Parameter; declaration: Declaration }[] | undefined {
    const role = roleOf(argument);
    if (role.kind !== 'argument') return undefined;
    const { members = [] } = this.expressions.meaningOf(role.call);
    const taken = members.flatMap(({ declaration }) => {
      const [parameter] = pairUp(role.call, declaration).find(([, value]) => value === role.item.value) ?? [];
      return parameter ? { parameter, declaration } : [];
    });
    return taken.length > 0 && taken.length === members.length ? taken : undefined;
  }

  readonly subtypesOf = memoize((type: Declaration): Declaration[] => {
    const { nominals } = this.expressions;
    const direct = (parent: Declaration): Declaration[] =>
      this.catalog.inheritors(parent.name).flatMap((part) => {
        const own = nominals.selfType(part);
        const isChild =
          !own || nominals.supertypes(own).some((one) => one.kind !== 'named' || one.declaration === parent);
        return isChild ? (own?.declaration ?? part) : [];
      });
    return [...reachable([type], direct)].slice(1);
  });

  /** A member with its overrides, or a requirement with its witnesses and defaults. */
  readonly dispatched = memoize((member: Declaration): Callees => {
    const { nominals } = this.expressions;
    const type = nominals.ownerOf(member)?.declaration;
    if (!type || !hasSubtypes(type) || member.has('final') || member.isPrivate) return found([member]);
    const callees = found([member]);
    for (const subtype of this.subtypesOf(type).flatMap((one) => nominals.selfType(one) ?? [])) {
      const own = nominals.members(subtype, member.name).map(({ declaration }) => declaration);
      const alike = own.filter(
        (one) => one.parameters.length === member.parameters.length && one.selector === member.selector,
      );
      callees.declarations.push(...alike);
      if (!alike.some((one) => containerOf(one)?.kind !== 'protocol'))
        callees.outside.push(...this.outsideAncestors(subtype));
    }
    return joined([callees]);
  });

  private outsideAncestors(type: NamedType): string[] {
    return this.expressions.nominals.lineage(type).flatMap(({ name, declaration }) => (declaration ? [] : name));
  }

  private named(node: NameNode | MemberNode): Callees {
    const { type, members, binding } = this.expressions.meaningOf(node);
    const call = callOf(node);
    const isInitializer = isCapitalized(node.name) || node.name === 'init';
    const made = coreOf(type);
    if (
      call &&
      isInitializer &&
      made.kind === 'named' &&
      (members ?? []).every(({ declaration }) => declaration.kind === 'init')
    )
      return this.construction(made, members ?? []);
    if (call && this.makesAnyType(node)) return this.ofAnyInitializer(call);
    if (node.kind === 'member') return this.ofAccess(node, call, members);
    if (type.kind === 'metatype' && !members && !binding) return NOTHING;
    if (binding || members || isName(node, 'self', 'super', 'Self') || node.name.startsWith('$')) {
      const own = this.ofMembers(members ?? [], UNKNOWN);
      const isValue = (members ?? []).every(({ declaration }) => declaration.isProperty);
      return call && isValue ? joined([own, this.ofValue(this.valueType(node), call)]) : own;
    }
    // It may be a member that the type around inherits from outside.
    const around = declarationsAround(node.token).flatMap(
      (one) => (one.isType && this.expressions.nominals.selfType(one)) || [],
    );
    return { declarations: [], outside: around.flatMap((one) => this.outsideAncestors(one)), isUnknown: true };
  }

  /** The type of a variable that is called, and not that of the result. */
  private valueType(node: NameNode | MemberNode): SwiftType {
    const { binding, members: [member] = [] } = this.expressions.meaningOf(node);
    if (binding) return this.expressions.bindingType(binding);
    return member ? this.expressions.storedType(member, node.name) : UNKNOWN;
  }

  private ofAccess(node: MemberNode, call: CallNode | undefined, members: Member[] | undefined): Callees {
    const written = this.expressions.receiverType(node);
    if (node.name === 'self') {
      // Whoever is handed `Cart.self` can make one.
      const type = instanceOf(written);
      return type.kind === 'named' && type.declaration
        ? this.construction(type, this.expressions.nominals.members(type, 'init'))
        : NOTHING;
    }
    if (!node.base) {
      const expected = coreOf(this.expectedType(linksAfter(node).at(-1) ?? node));
      if (expected.kind !== 'named') return this.ofMember(node, UNKNOWN, node.name, undefined, call);
      const meant = this.expressions.nominals
        .members(expected, node.name)
        .filter(({ declaration }) => !call || !declaration.parameterList || fits(call, declaration));
      return node.name === 'init'
        ? this.construction(expected, meant)
        : this.ofMember(node, expected, node.name, meant, call);
    }
    const own = this.ofMember(node, written, node.name, members, call);
    const isValue = members?.length && members.every(({ declaration }) => declaration.isProperty);
    return call && isValue ? joined([own, this.ofValue(this.valueType(node), call)]) : own;
  }

  private ofMember(
    from: Node,
    written: SwiftType,
    name: string,
    members: Member[] | undefined,
    call?: CallNode,
  ): Callees {
    if (members?.length) return this.ofMembers(members, coreOf(instanceOf(written)));
    const receiver = coreOf(instanceOf(written));
    if (receiver.kind === 'tuple') return NOTHING;
    if (call && name === 'init' && receiver.kind !== 'named') return this.ofAnyInitializer(call);
    // The project may add the member to an outside protocol that the receiver has, or forward it by name.
    const isSettled = receiver.kind === 'named' && !receiver.declaration?.attribute('@dynamicMemberLookup');
    const namesakes = [...this.catalog.routines(name), ...this.properties.active(name)].filter(
      (one) =>
        containerOf(one) &&
        this.isInSight(one, from) &&
        (!call || !one.parameterList || fits(call, one)) &&
        !(isSettled && this.expressions.nominals.ownerOf(one)?.declaration) &&
        (!isSettled || containerOf(one)?.kind === 'extension'),
    );
    const forwarding =
      receiver.kind === 'named' && !isSettled ? this.expressions.nominals.members(receiver, 'subscript') : [];
    const byName = this.ofMembers(
      [...namesakes.map((declaration) => ({ declaration, owner: undefined })), ...forwarding],
      UNKNOWN,
    );
    return {
      declarations: byName.declarations,
      outside: [...byName.outside, ...(isSettled ? this.outsideAncestors(receiver) : [])],
      isUnknown: !isSettled,
    };
  }

  private isInSight({ keyword, isPrivate }: Declaration, { first: { root } }: Node): boolean {
    const [own, other] = [this.catalog.moduleOf(root), this.catalog.moduleOf(keyword.root)];
    return isPrivate ? keyword.root === root : !own || !other || own.sees.has(other);
  }

  private ofMembers(members: Member[], receiver: SwiftType): Callees {
    const signature = ({ selector, parameters }: Declaration): string =>
      selector + parameters.map(({ type }) => spell(type)).join();
    // The nearest type's member hides what it overrides or witnesses.
    const nearest = members.filter(
      ({ declaration, owner }, at) =>
        !members
          .slice(0, at)
          .some((one) => one.owner !== owner && signature(one.declaration) === signature(declaration)),
    );
    const isExact =
      receiver.kind === 'named' && receiver.declaration !== undefined && !hasSubtypes(receiver.declaration);
    const { declarations, outside } = joined(
      nearest.map(({ declaration }) => (isExact ? found([declaration]) : this.dispatched(declaration))),
    );
    return joined([
      { declarations: [], outside, isUnknown: false },
      ...declarations.map((one) => this.withWrappers(one)),
    ]);
  }

  private withWrappers(declaration: Declaration): Callees {
    return declaration.isProperty && declaration.attributes.length > 0
      ? joined([found([declaration]), this.ofWrappers(declaration)])
      : found([declaration]);
  }

  private ofWrappers({ attributes, keyword }: Declaration): Callees {
    const { nominals } = this.expressions;
    return joined(
      attributes.flatMap(({ name }) => {
        const type =
          isCapitalized(name.slice(1)) && !name.endsWith('Actor') ? nominals.named(name.slice(1), keyword) : undefined;
        if (type?.kind !== 'named') return type ? { ...NOTHING, isUnknown: true } : [];
        const members = ['init', 'wrappedValue', 'projectedValue'].flatMap((member) => nominals.members(type, member));
        return this.construction(type, members);
      }),
    );
  }

  /** A call of a value: `callAsFunction`, or the initializer of a metatype. */
  private ofValue(written: SwiftType, call: CallNode): Callees {
    const type = coreOf(instanceOf(written));
    if (type.kind !== 'named') return NOTHING;
    const members = this.expressions.nominals
      .members(type, written.kind === 'metatype' ? 'init' : 'callAsFunction')
      .filter(({ declaration }) => fits(call, declaration));
    return written.kind === 'metatype'
      ? this.construction(type, members)
      : this.ofMember(call, type, 'callAsFunction', members, call);
  }

  /** Whether the name is a generic parameter, or one of the project's types that cannot be told here. */
  makesAnyType(node: Node): boolean {
    if (node.kind !== 'name' || !isCapitalized(node.name) || this.expressions.meaningOf(node).members) return false;
    return (
      this.expressions.nominals.read([node.token]).kind === 'parameter' || this.catalog.types(node.name).length > 0
    );
  }

  /** For a type that is not known here. An initializer without arguments comes with the type, where that is named. */
  private ofAnyInitializer(call: CallNode): Callees {
    const [first] = call.arguments;
    const fitting = first ? this.catalog.initializers(first.label ?? '_').filter((one) => fits(call, one)) : [];
    const owners = fitting.flatMap((one) => this.expressions.nominals.ownerOf(one)?.declaration ?? []);
    return { ...joined([found(fitting), ...owners.map(this.comesWith)]), isUnknown: true };
  }

  private construction(type: NamedType, initializers: Member[]): Callees {
    return joined([
      found(initializers.map(({ declaration }) => declaration)),
      type.declaration
        ? this.comesWith(type.declaration)
        : {
            ...NOTHING,
            outside:
              initializers.length > 0 && initializers.every(({ declaration }) => declaration.parameters[0]?.label)
                ? []
                : [type.name],
          },
    ]);
  }

  /** What runs for every value of a type, or may run without being named. */
  private readonly comesWith = memoize((declaration: Declaration): Callees => {
    const { nominals } = this.expressions;
    const type = nominals.selfType(declaration);
    const lineage = type ? nominals.lineage(type) : [];
    const members = lineage
      .flatMap((one) => (one.declaration ? nominals.parts(one) : []))
      .flatMap((part) => part.members);
    const isUnnamed = (one: Declaration): boolean =>
      CALLED_BY_LIBRARY.has(one.name)
        ? !one.isStored
        : one.isOperator || (one.kind === 'init' && one.parameters.length === 0 && containerOf(one) !== declaration);
    const classes = lineage.flatMap((one) =>
      one.declaration && one.declaration.kind !== 'protocol' ? one.declaration : [],
    );
    const roots = classes.flatMap(({ kind, inherited: [first] }) =>
      kind === 'class' && first ? [nominals.read(first)] : [],
    );
    const wrappers = members
      .filter(({ isStored, isStatic }) => isStored && !isStatic)
      .map((one) => this.ofWrappers(one));
    return joined([
      {
        declarations: [...classes, ...members.filter(isUnnamed)],
        outside: roots.flatMap((one) => (one.kind === 'named' && !one.declaration ? one.name : [])),
        isUnknown: roots.some(({ kind }) => kind !== 'named'),
      },
      ...wrappers,
    ]);
  });

  private interpolating(items: CallNode['arguments']): Declaration[] {
    const own = this.catalog.routines('appendInterpolation');
    return own.filter((one) => fits({ arguments: items, trailingClosures: [] }, one));
  }

  /** A standard operator means the project's overload only where an operand is of a type that the overload names. */
  private ofOperator(node: Node): Callees {
    const name = node.kind === 'operator' ? node.name : 'operator' in node ? node.operator : '';
    if (name === '=') return NOTHING;
    const overloads = this.catalog.operators(name);
    if (!standardPrecedence(name) && name !== '!' && name !== '~')
      return { declarations: overloads, outside: [], isUnknown: overloads.length === 0 };
    if (overloads.length === 0) return NOTHING;
    const { nominals } = this.expressions;
    const operands = node.children.map((one) => coreOf(this.expressions.typeOf(one)));
    const names = new Set(
      operands.flatMap((one) => (one.kind === 'named' ? nominals.lineage(one).map(({ name }) => name) : [])),
    );
    const mayTake = (overload: Declaration): boolean =>
      names.has(containerOf(overload)?.name ?? '') ||
      (!containerOf(overload) &&
        (overload.isGeneric ||
          operands.every(({ kind }) => kind !== 'named') ||
          overload.parameters.every(({ type }) => type.some(({ text, kind }) => kind === 'group' || names.has(text)))));
    return found(overloads.filter(mayTake));
  }
}

function hasSubtypes(type: Declaration): boolean {
  return type.kind === 'protocol' || (type.kind === 'class' && !type.has('final'));
}

function found(declarations: Declaration[]): Callees {
  return { declarations, outside: [], isUnknown: false };
}

function joined(all: readonly Callees[]): Callees {
  return {
    declarations: [...new Set(all.flatMap(({ declarations }) => declarations))],
    outside: [...new Set(all.flatMap(({ outside }) => outside))],
    isUnknown: all.some(({ isUnknown }) => isUnknown),
  };
}
