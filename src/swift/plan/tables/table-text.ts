// The text of a loop's tables, at their new places: in the test's attribute, or among the suite's members.
import type { Unit } from '../../index/model.js';
import { isInLocalType } from '../../index/resolve.js';
import { type DeclaredTypes, declaredTypes } from '../../index/types/declared-types.js';
import { containerOf } from '../../index/types/scopes.js';
import type { SwiftType } from '../../index/types/type.js';
import { findBindings } from '../../syntax/bindings.js';
import type { Declaration } from '../../syntax/declarations.js';
import { Editor } from '../../syntax/editor.js';
import { indentTail, outdentTail } from '../../syntax/indentation.js';
import { encloses, isLabel, isMemberName, type Span, spanOf } from '../../syntax/statements.js';
import { findAll, type Token } from '../../syntax/tokens.js';
import { isMainActor } from '../lifecycle/isolation.js';
import type { Loop } from './loops.js';
import { namedIn, pathOf, spellType } from './row-types.js';
import type { Sequence } from './sequences.js';
import type { TablePlan } from './table-plan.js';
import { valueOf } from './variables.js';

/** Whether a static member here would belong to the main actor, where arguments cannot read it. */
export function isolatesStatics(member: Unit, plan: TablePlan): boolean {
  const isWhole = member.suite !== undefined && plan.isolationOf(member.suite) === 'suite';
  return isWhole || member.module.isMainActorByDefault || (member.owner !== undefined && isMainActor(member.owner));
}

export class TableText {
  private readonly types: DeclaredTypes;

  constructor(
    private readonly test: Unit,
    private readonly loop: Loop,
    private readonly plan: TablePlan,
    private readonly names: ReadonlyMap<Declaration | Sequence, string>,
  ) {
    this.types = declaredTypes(plan.inputs.catalog);
  }

  get collections(): string[] {
    return this.loop.sequences.map((sequence) => this.names.get(sequence) ?? this.sequence(sequence));
  }

  get parameters(): string[] {
    return this.loop.parameters.map(({ name, type }) => `${name}: ${this.type(type)}`);
  }

  /** Whether the signature, or a type that moves out, names a private type. Such a function has to be private too. */
  get isPrivate(): boolean {
    const inMoved = [...this.loop.constants.locals]
      .filter(({ isProperty }) => !isProperty)
      .flatMap(({ statement }) => findAll(statement.tokens, ({ text }) => /^[A-Z]/.test(text)))
      .map((word) => this.types.nominals.read([word]));
    return [...this.loop.parameters.map(({ type }) => type), ...inMoved]
      .flatMap(namedIn)
      .flatMap((type) => pathOf(type, this.types))
      .some(({ declaration }) => declaration !== undefined && isHidden(declaration));
  }

  /** The names of the members that the suite gains. */
  get memberNames(): string[] {
    return [...this.loop.constants.locals, ...this.loop.sequences].flatMap((key) => this.names.get(key) ?? []);
  }

  /** Those members, without indentation. They get the test's `availability` if they need it. */
  members(availability: string[]): string[] {
    const attributes = this.loop.constants.needsVersions ? availability : [];
    const { source } = this.test;
    const constant = `private ${isolatesStatics(this.test, this.plan) ? 'nonisolated ' : ''}static `;
    const { computed } = this.loop.constants;
    const locals = [...this.loop.constants.locals]
      .sort((one, other) => one.start - other.start)
      .map((local) => {
        const { start, end } = source.withComments(local);
        const modifiers = local.isProperty ? constant : this.isPrivate ? 'private ' : '';
        const code = `${modifiers}${local === computed ? this.getter(local) : this.code(local.statement.tokens)}`;
        const marks = attributes.map((attribute) => `${attribute}\n${source.indentAt(local.start)}`).join('');
        const text = source.text.slice(start, local.start) + marks + code + source.text.slice(local.end, end);
        return outdentTail(text, source.indentAt(local.start));
      });
    const tables = this.loop.sequences
      .filter((sequence) => this.names.has(sequence))
      .map((sequence) =>
        [...attributes, `${constant}let ${this.names.get(sequence)} = ${this.sequence(sequence, '')}`].join('\n'),
      );
    return [...locals, ...tables];
  }

  private getter(table: Declaration): string {
    const { source } = this.test;
    const indent = source.indentAt(table.start);
    const rows = indentTail(this.code(valueOf(table)), source.indentUnit);
    return `var ${this.names.get(table)}: ${this.code(table.type)} {\n${indent}${source.indentUnit}${rows}\n${indent}}`;
  }

  /** Each word that names something which moves out of the test, and its name as a member. */
  mentionsIn(tokens: readonly Token[]): { token: Token; name: string; isConstant: boolean }[] {
    const locals = [...this.loop.constants.locals];
    return findAll(tokens, (token) => locals.some(({ name }) => name === token.text)).flatMap((token) => {
      const local = isMemberName(token) || isLabel(token) ? undefined : findBindings(token, this.test.declaration)[0];
      const name = local?.declaration && this.names.get(local.declaration);
      return name ? { token, name, isConstant: local.declaration?.isProperty ?? false } : [];
    });
  }

  private type(type: SwiftType): string {
    return spellType(type, this.test, this.types, (declaration) => this.names.get(declaration));
  }

  /** `indent` is that of the line on which the text starts. */
  private sequence(
    { pieces, repeats }: Sequence,
    indent = this.test.source.indentAt(this.test.declaration.start),
  ): string {
    const moved = (tokens: Token[]): string =>
      outdentTail(this.code(tokens, repeats), this.test.source.indentAt(spanOf(tokens).start).slice(indent.length));
    return pieces
      .map((piece) => (typeof piece === 'string' ? piece : Array.isArray(piece) ? moved(piece) : this.type(piece)))
      .join('');
  }

  /** Neither an attribute nor a stored property's value may say `Self`, and a bare name means the static member there. */
  private code(tokens: Token[], repeats: Token[][] = []): string {
    const span: Span = spanOf(tokens);
    const editor = new Editor(this.test.source, span);
    for (const { token, name } of this.mentionsIn(tokens)) editor.replace(token, name);
    const isOnSuite = (token: Token): boolean =>
      /^[sS]elf$/.test(token.text) && !isMemberName(token) && !isInLocalType(token, this.test);
    for (const { start, next } of findAll(tokens, isOnSuite)) editor.remove({ start, end: next?.end ?? start });
    const rows = repeats.map(spanOf).filter((row) => encloses(span, row));
    editor.removeItems(rows, tokens[0] as Token);
    return editor.toString();
  }
}

/** A member of a private extension is private without saying so. */
function isHidden(declaration: Declaration): boolean {
  return declaration.isPrivate || (containerOf(declaration)?.isPrivate ?? false);
}
