// Finds the Swift Testing suites, and where their marks stand.
import type { Mark } from '../../engine/relaxing.js';
import type { TypeInfo, Unit } from '../index/model.js';
import type { Project } from '../index/project.js';
import { LOCK, TRAIT } from '../support/names.js';
import type { Attribute } from '../syntax/declarations.js';
import type { Node } from '../syntax/nodes.js';
import { bare, isName, linksOf } from '../syntax/roles.js';
import { expressionOf, nodeAt } from '../syntax/tree.js';

export function isTest({ declaration }: Unit): boolean {
  return declaration.attribute('@Test') !== undefined;
}

/** The traits in `@Suite(…)`, or the arguments of `@Test(…)`. */
export function argumentsOf(attribute: Attribute | undefined): Node[] {
  const list = attribute?.arguments && expressionOf([attribute.arguments]);
  if (list?.kind === 'tuple') return list.items.map(({ value }) => value);
  return list ? [list] : [];
}

/** A type with `@Test` functions. */
export class MovedSuite {
  readonly tests: Unit[];
  /** Itself and its base classes. */
  readonly classes: TypeInfo[];

  constructor(
    readonly type: TypeInfo,
    readonly head: Unit,
  ) {
    this.tests = type.members.filter(isTest);
    this.classes = type.lineage.filter((one) => one === type || one.declaration?.declaration.kind === 'class');
  }

  get id(): string {
    const path = this.head.scopes.toReversed().flatMap(({ name }) => name.split('.'));
    return `${this.head.file.target.importName}.${path.join('/')}`;
  }

  get attribute(): Attribute | undefined {
    return this.head.declaration.attribute('@Suite');
  }

  /** `.oneAtATime`, also where `.with(…)` follows it, or `.serialized`. */
  trait(name: string): Node | undefined {
    return argumentsOf(this.attribute).find((trait) => {
      const [first] = linksOf(trait);
      return first?.kind === 'member' && !first.base && first.name === name;
    });
  }

  /** The statements by which output for Swift 6.0 takes turns. Nothing if the lock is used in any other way. */
  get lockStatements(): Node[] | undefined {
    const mentions = this.type.members.flatMap((unit) =>
      unit.mentions(LOCK) ? unit.find((word) => word === LOCK) : [],
    );
    const statements = mentions.flatMap((word) => {
      let statement = nodeAt(word);
      while (statement.parent && statement.parent.kind !== 'block') statement = statement.parent;
      const [call, block] = [bare(statement), statement.parent];
      if (call.kind !== 'call' || !isName(call.receiver, LOCK)) return [];
      return block?.parent?.kind === 'defer' && block.children.length === 1 ? block.parent : statement;
    });
    const isInherited = this.classes.some(
      (one) => one !== this.type && one.members.some((unit) => unit.mentions(LOCK)),
    );
    return statements.length === mentions.length && !isInherited ? statements : undefined;
  }

  /** The declarations whose `@MainActor` puts it, or a part of it, on the main actor. */
  get isolated(): Unit[] {
    const parts = this.classes
      .flatMap(({ parts }) => parts)
      .flatMap((part) => [part, ...part.members.filter(({ declaration }) => !declaration.isType)]);
    return parts.filter(({ declaration }) => declaration.attribute('@MainActor'));
  }

  get repeating(): Unit[] {
    return this.head.declaration.attribute('@MainActor')
      ? this.isolated.filter((unit) => this.tests.includes(unit))
      : [];
  }

  get marks(): Mark[] {
    const has: Record<Mark, boolean> = {
      'one-at-a-time': this.trait(TRAIT) !== undefined || this.lockStatements?.length !== 0,
      serialized: this.trait('serialized') !== undefined,
      'main-actor': this.isolated.length > 0,
      'repeated-main-actor': this.repeating.length > 0,
    };
    return (Object.keys(has) as Mark[]).filter((mark) => has[mark]);
  }
}

export function findMovedSuites({ types }: Project): MovedSuite[] {
  return types.all.flatMap((type) =>
    type.declaration && !type.suite && type.members.some(isTest) ? new MovedSuite(type, type.declaration) : [],
  );
}
