// The questions of semantics.ts, for callers that hold tokens.
import { memoizeWeakly } from '../../collections.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { Token } from '../../syntax/tokens.js';
import { expressionOf, nodeAt } from '../../syntax/tree.js';
import type { Catalog } from '../catalog.js';
import type { Unit } from '../model.js';
import { type Semantics, semanticsOf } from '../semantics.js';
import type { Meaning } from './expressions.js';
import type { Member } from './nominals.js';
import type { SwiftType } from './type.js';

type Place = Pick<Unit, 'source' | 'module'>;

export class DeclaredTypes {
  private readonly semantics: Semantics;
  readonly nominals: Semantics['nominals'];
  readonly properties: Semantics['properties'];
  readonly expressions = {
    meaningOf: (name: Token): Meaning => this.semantics.meaningOf(nodeAt(name)),
    typeOf: (tokens: Token[]): SwiftType => this.semantics.typeOf(expressionOf(tokens)),
    storedType: (member: Member, name: string): SwiftType => this.semantics.expressions.storedType(member, name),
  };

  constructor(readonly catalog: Catalog) {
    this.semantics = semanticsOf(catalog);
    this.nominals = this.semantics.nominals;
    this.properties = this.semantics.properties;
  }

  private from(unit: Place): Semantics {
    this.catalog.place(unit.source, unit.module);
    return this.semantics;
  }

  typeOf(tokens: Token[], unit: Place): SwiftType {
    return this.from(unit).typeOf(expressionOf(tokens));
  }

  readType(tokens: Token[], unit: Place): SwiftType {
    return this.from(unit).readType(tokens);
  }

  shadowedBy(name: Token, unit: Place): SwiftType {
    return this.from(unit).typeOf(nodeAt(name));
  }

  closureTypesOf(closure: Token, unit: Place): SwiftType[] {
    const node = nodeAt(closure);
    return node.kind === 'closure' ? this.from(unit).closureTypesOf(node) : [];
  }

  receiverOf(name: Token, unit: Place): SwiftType {
    return this.from(unit).receiverOf(nodeAt(name));
  }

  meaningOf(name: Token, unit: Place): Meaning {
    return this.from(unit).meaningOf(nodeAt(name));
  }

  declarationsOf(name: Token, unit: Place): Declaration[] | undefined {
    return this.meaningOf(name, unit).members?.map(({ declaration }) => declaration);
  }

  mayMean(name: Token, unit: Place, declaration: Declaration): boolean {
    return this.from(unit).mayMean(nodeAt(name), declaration);
  }

  parameterTypesOf(token: Token, unit: Place): SwiftType[] {
    let value = nodeAt(token);
    while (value.parent && value.parent.first.parent === token.parent) value = value.parent;
    return this.from(unit).passedAs(value);
  }

  candidatesFor(token: Token): SwiftType[] {
    return this.semantics.candidatesFor(nodeAt(token));
  }
}

export const declaredTypes = memoizeWeakly((catalog: Catalog) => new DeclaredTypes(catalog));
