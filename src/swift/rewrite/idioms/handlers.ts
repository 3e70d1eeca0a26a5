// Reads the handler of an `XCTAssertThrowsError`, to see whether it only says which error is expected.
import { commentsIn } from '../../syntax/comments.js';
import { outdentTail } from '../../syntax/indentation.js';
import { mentionsIn } from '../../syntax/mentions.js';
import type { ClosureNode, IfNode, MatchNode, Node, NodeOf } from '../../syntax/nodes.js';
import { casesOf, isName, linksOf } from '../../syntax/roles.js';
import { spell } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { hasNode } from '../../syntax/tree.js';
import { type Check, checksOf } from '../checks.js';
import type { Site } from '../site.js';
import { errorCase, errorType, isSteady, isTypeName } from './errors.js';
import { failureIn } from './failures.js';

/** What one statement of a handler demands of the error. */
interface Demand {
  type: Token[];
  /** As `throws:` would take it. */
  value?: string;
  /** The name that a `guard let` gives the cast error. */
  alias?: string;
}

export class Handler {
  /** What it calls the error. Nothing if its head does more than name it. */
  readonly name: string | undefined;
  private readonly statements: readonly Node[];
  private alias: Demand | undefined;

  constructor(
    private readonly site: Site,
    readonly closure: ClosureNode,
  ) {
    const { parameters, captures, attributes, body } = closure;
    const isPlain = captures.length + attributes.length === 0;
    this.name = isPlain ? (parameters?.[0]?.name.text ?? '$0') : undefined;
    this.statements = body.children;
  }

  private isError(node: Node | undefined): boolean {
    return isName(node, this.name ?? '');
  }

  /** The type in `error as? Type`, `error is Type` or a name that was cast before. */
  private castTo(node: Node | undefined, ...forms: string[]): Token[] | undefined {
    if (forms.includes('as?') && isName(node, this.alias?.alias ?? '')) return this.alias?.type;
    return node?.kind === 'cast' && forms.includes(node.form) && this.isError(node.operand) ? node.type : undefined;
  }

  private valueOf(node: Node, type: Token[]): string | undefined {
    const { site } = this;
    const { source } = site;
    if (!isSteady(site, node) || hasNode(node, (one) => this.isError(one) || isName(one, this.alias?.alias ?? '')))
      return undefined;
    const [root] = linksOf(node);
    // The handler's comments go above the check.
    const hasComments = commentsIn(source, node).length > 0;
    if (hasComments && hasNode(node, ({ kind }) => kind === 'closure')) return undefined;
    const text = hasComments ? spell(node.innerTokens) : outdentTail(site.text(node.innerTokens), source.indentUnit);
    if (root?.kind === 'member') return ['none', 'some', 'init'].includes(root.name) ? undefined : spell(type) + text;
    const [actual, wanted] = [checksOf(site).context.types.typeOf(node), errorType(site, type)];
    const isSame =
      actual.kind === 'named' && actual.declaration === wanted?.declaration && actual.name === wanted?.name;
    return isSame && !actual.mayBeOptional ? text : undefined;
  }

  private compared(sides: readonly Node[]): Demand | undefined {
    const at = sides.findIndex((side) => this.castTo(side, 'as?', 'as!'));
    const [type, other] = [this.castTo(sides[at], 'as?', 'as!'), sides[1 - at]];
    const value = type && other && this.valueOf(other, type);
    return value === undefined ? undefined : { type: type ?? [], value };
  }

  private condition(node: Node | undefined): Demand | undefined {
    if (node?.kind === 'match') return this.binding(node);
    const type = this.castTo(node, 'is');
    if (node?.kind !== 'binary' || node.operator !== '==') return type && { type };
    const demand = this.compared(node.children);
    const { context } = checksOf(this.site);
    const isWitness =
      demand && errorType(this.site, demand.type) && !node.children.some((side) => context.mayHaveRival(side, '=='));
    return isWitness ? demand : undefined;
  }

  /** `is Type` or `Type.name` of the error, or `.name` of the cast error. */
  private pattern(written: Node | undefined, subject: Node): Demand | undefined {
    const pattern = written?.kind === 'optional' ? written.operand : written;
    if (pattern?.kind === 'cast') return !pattern.operand && this.isError(subject) ? { type: pattern.type } : undefined;
    if (pattern?.kind !== 'member') return undefined;
    const type = pattern.base ? this.isError(subject) && pattern.base.tokens : this.castTo(subject, 'as?', 'as!');
    const value = type && errorCase(this.site, type, pattern.token.text);
    return type && value ? { type, value } : undefined;
  }

  private binding({ form, pattern, type: annotation, value }: MatchNode): Demand | undefined {
    if (form === 'case') return this.pattern(pattern, value);
    const type = form === 'let' && annotation.length === 0 ? this.castTo(value, 'as?') : undefined;
    return (this.alias = type && { type, alias: pattern.kind === 'declared' ? pattern.name : '_' });
  }

  private onlyFails([failing, exit, ...rest]: readonly Node[]): boolean {
    const isPlainExit = !exit || (exit.kind === 'return' && !exit.value);
    return failureIn(this.site, failing) !== undefined && isPlainExit && rest.length === 0;
  }

  /** `guard … else { XCTFail(); return }`, and `if … {} else { XCTFail() }`. */
  private branch(node: IfNode | NodeOf<'guard'>): Demand | undefined {
    const failing = node.kind === 'guard' ? node.body : node.body.children.length === 0 ? node.otherwise : undefined;
    const isWhole = failing?.kind === 'block' && this.onlyFails(failing.children) && node.conditions.length === 1;
    return isWhole ? this.condition(node.conditions[0]) : undefined;
  }

  /** `switch error { case Type.name: break; default: XCTFail() }`. */
  private selection({ subject, body }: NodeOf<'switch'>): Demand | undefined {
    const [wanted, fallback, ...rest] = casesOf(body);
    const [idle, ...more] = wanted?.statements ?? [];
    const isIdle = idle?.kind === 'jump' ? idle.keyword === 'break' : idle?.kind === 'tuple' && idle.items.length === 0;
    const isWhole =
      rest.length + more.length === 0 && wanted?.label.children.length === 1 && fallback?.label.children.length === 0;
    return isIdle && isWhole && this.onlyFails(fallback.statements)
      ? this.pattern(wanted.label.children[0], subject)
      : undefined;
  }

  private read(statement: Node): Demand | undefined {
    const [check, ...others] = checksOf(this.site).in(statement);
    if (!check || others.length > 0 || check.accuracy) return undefined;
    if (statement.kind === 'guard' || statement.kind === 'if') return this.branch(statement);
    if (statement.kind === 'switch') return this.selection(statement);
    const { name, operands } = check;
    if (check.statement !== statement) return undefined;
    if (name === 'AssertEqual') return this.compared(operands);
    if (name === 'Assert' || name === 'AssertTrue') return this.condition(operands[0]);
    const type = name === 'AssertNotNil' ? this.castTo(operands[0], 'as?') : undefined;
    return type && { type };
  }

  /** What `throws:` can say in place of the whole handler, and the assertions that this stands for. */
  expectedError(): { text: string; checks: Check[] } | undefined {
    const { site, statements } = this;
    this.alias = undefined;
    const demands = statements.flatMap((statement) => this.read(statement) ?? []);
    const [type = [], values] = [demands[0]?.type, demands.flatMap(({ value }) => value ?? [])];
    const name = spell(type);
    if (demands.length < statements.length || values.length > 1 || demands.some((one) => spell(one.type) !== name))
      return undefined;
    // Comparing with a value shows the type to be concrete, even one from another package.
    const isOutsideError =
      values.length > 0 &&
      isTypeName(type) &&
      /.(?<!^NS)Error$/.test(name) &&
      site.plan.inputs.catalog.types(type.at(-1)?.text ?? '').length === 0;
    if (!errorType(site, type) && !isOutsideError) return undefined;
    return { text: values[0] ?? `${name}.self`, checks: checksOf(site).in(this.closure) };
  }

  /** Where it starts with `guard let name = error as? Type else { XCTFail(); return }`, and goes on with that name alone. */
  leadingCast(): { type: string; alias: string; guard: Node } | undefined {
    const [guard] = this.statements;
    this.alias = undefined;
    const { type = [], alias } = (guard?.kind === 'guard' && this.read(guard)) || {};
    if (!guard || alias === undefined || !errorType(this.site, type)) return undefined;
    const rest = { start: guard.end, end: this.closure.end };
    const uses = (word = ''): boolean => mentionsIn(this.site.unit.declaration, word, rest).length > 0;
    return uses(alias) && (alias === this.name || !uses(this.name)) ? { type: spell(type), alias, guard } : undefined;
  }
}
