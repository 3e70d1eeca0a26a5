// The project's named types: what a type's name means, what it inherits, and which members it has.
import { append, memoize } from '../../collections.js';
import { type Declaration, unescapeName } from '../../syntax/declarations.js';
import { encloses } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { parseType } from '../../syntax/written-types.js';
import type { Catalog } from '../catalog.js';
import type { LinkedModule } from '../modules.js';
import { meaningOfType, type NameLookup, readType } from './annotations.js';
import { containerOf, declarationsAround, genericNames } from './scopes.js';
import { ALIASES, PROTOCOLS, sdkGenerics, sdkSubstitutions } from './sdk.js';
import {
  type NamedType,
  namedType,
  someType,
  substitute,
  type Substitutions,
  type SwiftType,
  UNKNOWN,
} from './type.js';

/** A declaration, with the type that it was found in. */
export interface Member {
  declaration: Declaration;
  owner: NamedType | undefined;
}

export function isSameNominal(one: NamedType, other: NamedType): boolean {
  return one.declaration === other.declaration && one.name === other.name;
}

function isParameter({ kind }: SwiftType): boolean {
  return kind === 'parameter';
}

/** Remembers results, and answers `fallback` to a question that leads back to itself. */
export function guarded<Key, Value>(fallback: Value, compute: (key: Key) => Value): (key: Key) => Value {
  const results = new Map<Key, Value>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Value;
    results.set(key, fallback);
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

/** A file is parsed only when a type that it declares or extends is asked for. */
export class Nominals {
  constructor(private readonly catalog: Catalog) {}

  /** The type that these tokens spell, where they stand. */
  read(tokens: readonly Token[]): SwiftType {
    return readType(tokens, this.lookUp);
  }

  private readonly declared = memoize((name: string): Declaration[] =>
    this.catalog.types(name).map(({ declaration }) => declaration),
  );

  readonly lookUp: NameLookup = (token, typeArguments, outer) =>
    this.named(unescapeName(token.text), token, typeArguments, outer);

  /** The type that a name would mean where a token stands. */
  named(name: string, token: Token, typeArguments: SwiftType[] = [], outer?: SwiftType): SwiftType {
    if (outer && (outer.kind !== 'named' || outer.declaration))
      return this.nested(outer, name, typeArguments) ?? UNKNOWN;
    if (outer) return this.nested(outer, name, typeArguments) ?? this.inModule(outer.name, name, typeArguments);
    const around = declarationsAround(token);
    if (name === 'Self' || around.some((one) => this.hasParameter(one, name))) return { kind: 'parameter', name };
    const found = this.visible(name, token, around);
    if (found.length > 1) return UNKNOWN;
    return found[0] ? this.instance(found[0], typeArguments) : outside(name, typeArguments);
  }

  private hasParameter(declaration: Declaration, name: string): boolean {
    if (declaration.kind === 'protocol') return declaration.members.some((one) => one.associatedType === name);
    if (declaration.kind !== 'extension') return genericNames(declaration).includes(name);
    if (declaration.name === name) return false;
    const type = this.selfType(declaration);
    if (type?.declaration) return this.hasParameter(type.declaration, name);
    return name === 'Element' || name === 'Wrapped' || sdkGenerics(declaration.name).includes(name);
  }

  private inModule(module: string, name: string, typeArguments: SwiftType[]): SwiftType {
    const found = this.declared(name).find((one) => this.catalog.moduleOf(one.statement.block)?.importName === module);
    if (found) return this.instance(found, typeArguments);
    return outside(
      ['Swift', 'Foundation', 'CoreGraphics'].includes(module) ? name : `${module}.${name}`,
      typeArguments,
    );
  }

  private visible(name: string, token: Token, around: readonly Declaration[]): Declaration[] {
    const all = this.declared(name);
    if (all.length === 0) return all;
    const root = token.root;
    if (all.every(({ statement }) => !statement.block.parent)) return this.nearest(all, root);
    const lexical = all
      .filter(({ statement: { block } }) => block.parent && encloses(block, token) && block.root === root)
      .sort((one, other) => other.statement.block.start - one.statement.block.start);
    if (lexical.length > 0) return lexical.slice(0, 1);
    const isInside = ({ isType, body }: Declaration): boolean => isType && body !== undefined && encloses(body, token);
    for (const container of all.some(containerOf) ? around.filter(isInside) : []) {
      const type = this.selfType(container);
      const member = type && this.nestedDeclaration(type, name);
      if (member) return [member];
    }
    return this.nearest(all, root);
  }

  /** Of file-level declarations, those in the same file, else in the same module, else in any that is in sight. */
  nearest(declarations: Declaration[], root: Token): Declaration[] {
    const inFile = declarations.filter(({ statement }) => statement.block === root);
    if (inFile.length > 0) return inFile;
    const module = this.catalog.moduleOf(root);
    const shared = declarations.filter(({ statement, isPrivate }) => !statement.block.parent && !isPrivate);
    const moduleOf = ({ statement }: Declaration): LinkedModule | undefined => this.catalog.moduleOf(statement.block);
    const own = shared.filter((one) => moduleOf(one) === module);
    return own.length > 0 ? own : shared.filter((one) => module?.sees.has(moduleOf(one) ?? module) ?? true);
  }

  private nestedDeclaration(outer: NamedType, name: string): Declaration | undefined {
    const nested = this.declared(name).filter(containerOf);
    for (const type of nested.length > 0 ? this.lineage(outer) : []) {
      const found = nested.find((one) => {
        const owner = this.ownerOf(one);
        return owner && isSameNominal(owner, type);
      });
      if (found) return found;
    }
    return undefined;
  }

  nested(outer: SwiftType, name: string, typeArguments: SwiftType[]): SwiftType | undefined {
    const declaration = outer.kind === 'named' ? this.nestedDeclaration(outer, name) : undefined;
    return declaration && this.instance(declaration, typeArguments);
  }

  private readonly aliased = guarded(UNKNOWN, (alias: Declaration) => this.read(alias.initializer ?? []));

  private instance(declaration: Declaration, typeArguments: SwiftType[]): SwiftType {
    const { kind, name } = declaration;
    if (kind !== 'typealias') return namedType(name, typeArguments, declaration);
    const names = genericNames(declaration);
    return substitute(this.aliased(declaration), new Map(names.map((one, at) => [one, typeArguments[at] ?? UNKNOWN])));
  }

  /** The type that a declaration or an extension is about. */
  readonly selfType = guarded<Declaration, NamedType | undefined>(undefined, (container) => {
    const type = container.kind === 'extension' ? this.read(container.nameTokens) : this.instance(container, []);
    return type.kind === 'named' ? type : undefined;
  });

  ownerOf(member: Declaration): NamedType | undefined {
    const container = containerOf(member);
    return container && this.selfType(container);
  }

  private readonly partsByKey = guarded<Declaration | string, Declaration[]>([], (key) => {
    const name = typeof key === 'string' ? key : key.name;
    const own = typeof key === 'string' ? undefined : key;
    // The catalog lists `extension A.B` under `A`.
    const outermost = (own && declarationsAround(own.keyword).at(-1)?.name) ?? name;
    const extensions = this.catalog.parts(outermost.split('.')[0] ?? name).filter((part) => {
      if (part.kind !== 'extension' || !part.name.endsWith(name)) return false;
      const type = this.selfType(part);
      // Of namesakes in several modules, it may extend any.
      return type ? type.declaration === own && type.name === name : own !== undefined && part.name === name;
    });
    return own ? [own, ...extensions] : extensions;
  });

  /** The type's declaration and its extensions. */
  parts({ declaration, name }: NamedType): Declaration[] {
    return this.partsByKey(declaration ?? name);
  }

  private readonly supertypesOfPart = guarded<Declaration, SwiftType[]>([], ({ inherited, whereClause }) => {
    const constraint = whereClause[0]?.text === 'Self' && whereClause[2] ? [[whereClause[2]]] : [];
    return [...inherited, ...constraint]
      .flatMap((tokens) => (tokens[0]?.text === '~' ? [] : parseType(tokens)))
      .flatMap((written) => (written.kind === 'composition' ? written.parts : written))
      .map((written) => meaningOfType(written, this.lookUp));
  });

  /** What the type itself names as its superclass and protocols. */
  supertypes(type: NamedType): SwiftType[] {
    // Reading every extension of `Equatable` or `View` would tell nothing.
    if (!type.declaration && type.isExistential) return [];
    const supertypes: SwiftType[] = [];
    for (const part of this.parts(type))
      for (const supertype of this.supertypesOfPart(part)) supertypes.push(this.seenFrom(type, supertype));
    return supertypes;
  }

  /** Itself and all that it inherits from or conforms to, nearest first. An enum's raw type is not among them. */
  lineage(type: NamedType): NamedType[] {
    const all = [type];
    for (const one of all) {
      const raw = this.rawType(one);
      for (const next of one.declaration || one === type ? this.supertypes(one) : []) {
        if (next.kind !== 'named' || (raw?.kind === 'named' && raw.name === next.name)) continue;
        if (!all.some((known) => isSameNominal(known, next))) all.push(next);
      }
    }
    return all;
  }

  rawType({ declaration }: NamedType): SwiftType | undefined {
    const [first] = declaration?.kind === 'enum' ? declaration.inherited : [];
    const name = first?.[0]?.text ?? '';
    return first && /^(String|Character|U?Int\d*|Double|Float|CGFloat|TimeInterval)$/.test(name)
      ? this.read(first)
      : undefined;
  }

  conforms(type: NamedType, ...names: string[]): boolean {
    return this.lineage(type).some(({ name }) => names.includes(name));
  }

  /** What the type's generic parameters stand for. */
  substitutions(type: NamedType): Substitutions {
    if (!type.declaration) return sdkSubstitutions(type);
    const own = genericNames(type.declaration).map((name, at) => [name, type.arguments[at] ?? UNKNOWN] as const);
    return new Map([['Self', type], ...own]);
  }

  /** A type that is written in the owner's declaration, with the owner's generic arguments filled in. */
  seenFrom(owner: NamedType, type: SwiftType): SwiftType {
    return someType(type, isParameter) ? substitute(type, this.substitutions(owner)) : type;
  }

  private readonly membersByName = memoize((part: Declaration) => {
    const byName = new Map<string, Declaration[]>();
    for (const member of part.members) for (const name of member.names) append(byName, name, member);
    return byName;
  });

  /** The members of that name, nearest first. */
  members(type: NamedType, name: string): Member[] {
    const isDeclared = name === 'init' || name === 'subscript' || this.catalog.declares(name);
    const members: Member[] = [];
    for (const owner of this.lineage(type)) {
      // An SDK protocol can have hundreds of extensions, which are read only for a function that may be in one.
      if (!owner.declaration && owner !== type && !isDeclared && owner.name !== 'XCTestCase') continue;
      for (const part of this.parts(owner))
        this.membersByName(part)
          .get(name)
          ?.forEach((declaration) => members.push({ declaration, owner }));
    }
    return members;
  }
}

function outside(name: string, typeArguments: SwiftType[]): SwiftType {
  const type = namedType(ALIASES.get(name) ?? name, typeArguments, undefined);
  return PROTOCOLS.has(name) ? { ...type, isExistential: true } : type;
}
