// The types that test code declares or extends, with their parts and what they inherit.
import { append } from '../collections.js';
import type { TestFile } from './load.js';
import { byName, TypeInfo, type Unit } from './model.js';
import { nearestTo } from './units.js';

/** A type that is nested in `extension XCTestCase`. */
export function isCaseType({ declaration, owner }: Unit): boolean {
  return (declaration.isType || declaration.kind === 'typealias') && (owner?.type?.isTestCase ?? false);
}

/** XCTestCase inherits what is added to `XCTest`, so the two count as one. */
function canonical(name: string): string {
  return name === 'XCTest' ? 'XCTestCase' : name;
}

export class Types {
  readonly all: TypeInfo[] = [];
  private readonly declared = new Map<string, TypeInfo[]>();
  private readonly foreign = new Map<string, TypeInfo>();
  private readonly aliases: Map<string, Unit[]>;

  constructor(units: readonly Unit[]) {
    this.aliases = byName(units.filter(({ declaration, owner }) => declaration.kind === 'typealias' && !owner));
    const parts = units.filter(({ declaration }) => declaration.isType);
    for (const unit of parts.filter(({ declaration }) => declaration.kind !== 'extension')) {
      const type = new TypeInfo(unit.name, unit);
      append(this.declared, unit.name, type);
      this.all.push(type);
      this.join(type, unit);
    }
    for (const unit of parts.filter(({ declaration }) => declaration.kind === 'extension')) {
      const path = unit.name.split('.');
      const name = path.at(-1) ?? unit.name;
      const written = this.isCaseAlias(name, unit.file) ? 'XCTestCase' : name;
      this.join(this.declaredType(name, unit.file, path.at(-2)) ?? this.foreignType(written), unit);
    }
    for (const part of parts) {
      const { inheritedNames, whereClause } = part.declaration;
      const constraints =
        whereClause[0]?.text === 'Self' ? whereClause.filter(({ kind }) => kind === 'word').slice(1) : [];
      const names = [...inheritedNames, ...constraints.map(({ text }) => text)];
      part.type?.supertypes.push(...names.map((name) => this.named(name, part.file, part.owner?.name)));
    }
    this.foreignType('XCTestCase').supertypes.push(this.foreignType('NSObject'));
  }

  private join(type: TypeInfo, part: Unit): void {
    type.parts.push(part);
    part.type = type;
  }

  foreignType(written: string): TypeInfo {
    const name = canonical(written);
    let type = this.foreign.get(name);
    if (!type) {
      type = new TypeInfo(name, undefined);
      this.foreign.set(name, type);
      this.all.push(type);
    }
    return type;
  }

  /** Of several types with one name, the one in the named outer type, else at file level, and the nearest of those. */
  private declaredType(name: string, file: TestFile, outer = ''): TypeInfo | undefined {
    const visible = this.declared.get(name)?.filter(({ declaration }) => declaration?.isVisibleIn(file)) ?? [];
    const within = (owner: string): TypeInfo[] =>
      visible.filter(
        ({ declaration }) => canonical(declaration?.owner?.name.split('.').at(-1) ?? '') === canonical(owner),
      );
    const candidates = within(outer).length > 0 ? within(outer) : within('');
    return nearestTo(
      file,
      candidates.flatMap(({ declaration }) => declaration ?? []),
    )[0]?.type;
  }

  /** What a name stands for, through any aliases at file level. Those under `#if` can give it several meanings. */
  private meaningsOf(name: string, file: TestFile, followed: string[] = []): string[] {
    const aliases = followed.includes(name)
      ? []
      : (this.aliases.get(name) ?? []).filter((one) => one.isVisibleIn(file));
    if (aliases.length === 0) return [name];
    return nearestTo(file, aliases).flatMap((alias) => {
      const target = alias.declaration.initializer?.findLast(({ kind }) => kind === 'word')?.text ?? name;
      return this.meaningsOf(target, alias.file, [...followed, name]);
    });
  }

  /** Whether the name is nothing but another one for XCTestCase. */
  isCaseAlias(name: string, file: TestFile): boolean {
    return name !== 'XCTestCase' && this.meaningsOf(name, file).every((meaning) => meaning === 'XCTestCase');
  }

  named(name: string, file: TestFile, outer?: string): TypeInfo {
    const [target = name] = this.meaningsOf(name, file);
    return this.declaredType(target, file, outer) ?? this.foreignType(target);
  }

  caseTypesNamed(name: string): Unit[] {
    return this.foreignType('XCTestCase').ownMembers(name).filter(isCaseType);
  }

  /** The extensions that test code adds to a type that it does not declare. */
  extensionsOf(name: string): TypeInfo | undefined {
    return this.foreign.get(name);
  }
}
