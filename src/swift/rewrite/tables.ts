// The text of a loop's tables, at their new places: in the test's attribute, or among the suite's members.
import type { Suite, Unit } from '../index/model.js';
import { type Semantics, semanticsOf } from '../index/semantics.js';
import { containerOf } from '../index/types/scopes.js';
import { contentsOf } from '../index/types/sendable.js';
import { partsOfType, type SwiftType } from '../index/types/type.js';
import type { Plan } from '../plan/plan.js';
import type { Loop } from '../plan/tables/loops.js';
import { namedIn, pathFrom, typePath } from '../plan/tables/row-types.js';
import type { Sequence } from '../plan/tables/sequences.js';
import type { Statics } from '../plan/tables/statics.js';
import { findBindings } from '../syntax/bindings.js';
import type { Declaration } from '../syntax/declarations.js';
import { Editor } from '../syntax/editor.js';
import { outdentTail } from '../syntax/indentation.js';
import { mentionsIn } from '../syntax/mentions.js';
import type { Node } from '../syntax/nodes.js';
import { isName } from '../syntax/roles.js';
import { type Span, spanOf } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import { nodeOf, nodesIn } from '../syntax/tree.js';

/** For a type that the test can write. `names` has those that move out of the test. */
export function spellType(type: SwiftType, test: Unit, semantics: Semantics, names?: Statics['names']): string {
  const parts = partsOfType(type).map((part) => spellType(part, test, semantics, names));
  if (type.kind === 'optional') return parts[0]?.startsWith('any ') ? `(${parts[0]})?` : `${parts[0]}?`;
  if (type.kind === 'tuple')
    return `(${parts.map((part, at) => (type.labels[at] ? `${type.labels[at]}: ${part}` : part)).join(', ')})`;
  if (type.kind !== 'named') return '';
  if (!type.declaration && (type.name === 'Array' || type.name === 'Dictionary')) return `[${parts.join(': ')}]`;
  const path = pathFrom(test, type, semantics).map(
    ({ declaration, name }) => (declaration && names?.get(declaration)) ?? name,
  );
  return `${type.isExistential && type.name !== 'Any' ? 'any ' : ''}${path.join('.')}${parts.length > 0 ? `<${parts.join(', ')}>` : ''}`;
}

export function tableOf(test: Unit, plan: Plan): TableText | undefined {
  const loop = plan.naming.loopOf(test);
  return (
    loop && new TableText(test, loop, plan.naming.staticsOf(test.suite as Suite), semanticsOf(plan.inputs.catalog))
  );
}

export class TableText {
  constructor(
    private readonly test: Unit,
    readonly loop: Loop,
    private readonly statics: Statics,
    private readonly semantics: Semantics,
  ) {}

  get collections(): string[] {
    const indent = this.test.source.indentAt(this.test.declaration.start);
    return this.loop.sequences.map((sequence) => this.statics.names.get(sequence) ?? this.sequence(sequence, indent));
  }

  get parameters(): string[] {
    return this.loop.parameters.map(({ name, type }) => `${name}: ${this.type(type)}`);
  }

  /** Whether the signature, or a type that moves out, names a private type. Such a function has to be private too. */
  get isPrivate(): boolean {
    const { semantics, loop } = this;
    const inMoved = [...loop.constants.locals].flatMap((local) => {
      if (local.kind === 'typealias') return semantics.readType(local.initializer ?? []);
      const type = local.isType ? semantics.nominals.selfType(local) : undefined;
      const signatures = local.members.flatMap((member) => [member, ...member.parameters]);
      return [...(type ? contentsOf(type, semantics) : []), ...signatures.map((one) => semantics.readType(one.type))];
    });
    return [...loop.parameters.map(({ type }) => type), ...inMoved]
      .flatMap(namedIn)
      .flatMap((type) => typePath(type, semantics))
      .some(({ declaration }) => declaration && (declaration.isPrivate || containerOf(declaration)?.isPrivate));
  }

  /** The members that the suite gains, without indentation. They get the test's `availability` if they need it. */
  members(availability: string[]): string[] {
    const { source } = this.test;
    const { names, isIsolated } = this.statics;
    const attributes = this.loop.constants.needsVersions ? availability : [];
    const constant = `private ${isIsolated(this.test) ? 'nonisolated ' : ''}static `;
    const locals = [...this.loop.constants.locals]
      .sort((one, other) => one.start - other.start)
      .map((local) => {
        const [{ start, end }, indent] = [source.withComments(local), source.indentAt(local.start)];
        const modifiers = local.isProperty ? constant : this.isPrivate ? 'private ' : '';
        const code = [...attributes, modifiers + this.editorOf(nodeOf(local.statement), local).toString()].join(
          `\n${indent}`,
        );
        return outdentTail(
          source.slice({ start, end: local.start }) + code + source.slice({ start: local.end, end }),
          indent,
        );
      });
    const tables = this.loop.sequences
      .filter((sequence) => names.has(sequence))
      .map((sequence) =>
        [...attributes, `${constant}let ${names.get(sequence)} = ${this.sequence(sequence, '')}`].join('\n'),
      );
    return [...locals, ...tables];
  }

  /** Each word that names something which moves out of the test, and its name as a member. */
  mentionsIn(span: Span): { token: Token; name: string; local: Declaration }[] {
    const { declaration } = this.test;
    return [...this.loop.constants.locals].flatMap((local) =>
      mentionsIn(declaration, local.name, span)
        .filter((token) => findBindings(token, declaration)[0]?.declaration === local)
        .map((token) => ({ token, name: this.statics.names.get(local) ?? local.name, local })),
    );
  }

  private type(type: SwiftType): string {
    return spellType(type, this.test, this.semantics, this.statics.names);
  }

  /** `indent` is that of the line on which the text starts. */
  private sequence({ node, parts = [], repeats = [], statedType, needsArray }: Sequence, indent: string): string {
    const { source } = this.test;
    const span = spanOf(node.innerTokens);
    const editor = this.editorOf(node, span);
    editor.removeItems(repeats, node.innerTokens[0]!);
    for (const part of parts) {
      const place = part.place ?? part.node;
      const isLoose = part.statedType !== undefined || (!part.needsArray && part.node.kind === 'binary');
      const text = this.sequence(part, source.indentAt(span.start));
      editor.overwrite(place, isLoose && place.parent?.kind === 'member' ? `(${text})` : text);
    }
    const code = outdentTail(editor.toString(), source.indentAt(span.start).slice(indent.length));
    return `${needsArray ? `Array(${code})` : code}${statedType ? ` as ${this.type(statedType)}` : ''}`;
  }

  /** Neither an attribute nor a stored property's value may say `Self`, and a bare name means the static member there. */
  private editorOf(node: Node, span: Span): Editor {
    const editor = new Editor(this.test.source, span);
    for (const { token, name } of this.mentionsIn(span)) editor.replace(token, name);
    for (const { base, token } of node.kind === 'declaration' ? [] : nodesIn(node, 'member'))
      if (base && isName(base, 'self', 'Self')) editor.remove({ start: base.start, end: token.start });
    return editor;
  }
}
