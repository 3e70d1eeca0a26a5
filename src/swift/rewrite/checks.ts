// An assertion as a rule sees it: its parts, where it stands, which form it can take, and the edits that the forms share.
import { memoizeWeakly } from '../collections.js';
import { isLiteralType } from '../index/types/type.js';
import type { Assertion } from '../index/use-kinds.js';
import type { AssertionName } from '../index/vocabulary.js';
import { haltsAt } from '../plan/moves/control.js';
import { cleanUpFollows } from '../plan/operands/clean-up.js';
import { decidesClosureType } from '../plan/operands/closure-results.js';
import { OperandContext } from '../plan/operands/context.js';
import { wrappedBy } from '../plan/operands/errors.js';
import { asComparison, isMisjudged, OPERATORS } from '../plan/operands/forms.js';
import { isThrowCheck, isTruthCheck, type Parts, partsOf } from '../plan/operands/parts.js';
import { outdentTail } from '../syntax/indentation.js';
import { startingIn } from '../syntax/mentions.js';
import type { CallNode, Effect, EffectNode, Node } from '../syntax/nodes.js';
import {
  effectsLeading,
  hasTry,
  keywordOf,
  leadsWith,
  lineStartsIn,
  MOVABLE_EFFECTS,
  splitEffects,
  withEffects,
} from '../syntax/operations.js';
import { suspends } from '../syntax/roles.js';
import type { Span } from '../syntax/statements.js';
import { ancestorsOf, flowOf, nodeAt } from '../syntax/tree.js';
import { argumentList, renameCall, rewriteLocation, sourceLocationOf } from './calls.js';
import { commentText, isCommentLiteral } from './messages.js';
import type { Site } from './site.js';

export interface CheckForm {
  leadsWithTry: boolean;
  throws: boolean;
  awaits: boolean;
  isMisjudged: boolean;
  /** Whether an operand holds another assertion: a macro cannot expand inside itself. */
  isNested: boolean;
  /** Whether an error that it throws would go unrecorded, or skip what other tests depend on. */
  mustCatch: boolean;
}

/** The assertions of one unit. */
export class Checks {
  readonly all: Check[];
  readonly context: OperandContext;
  private readonly byCall = new Map<Node, Check>();
  private readonly awaited: Node[];

  constructor(readonly site: Site) {
    const { unit, plan } = site;
    this.context = new OperandContext(unit, plan.inputs.catalog);
    this.all = unit.usesOf('assertion').map((use) => new Check(this, use));
    this.awaited = plan.awaiting
      .callsIn(unit)
      .map(nodeAt)
      .sort((one, other) => one.start - other.start);
    for (const check of this.all) this.byCall.set(check.call, check);
  }

  /** The assertion that a node is, but for its `try` and `await`. */
  at(node: Node | undefined): Check | undefined {
    return node?.kind === 'effect' ? this.at(node.operand) : node && this.byCall.get(node);
  }

  in(span: Span): Check[] {
    return startingIn(span, this.all, ({ use }) => use.token);
  }

  /** The calls in a span that gain an `await`. */
  awaitedIn(span: Span): Node[] {
    return startingIn(span, this.awaited, (call) => call);
  }
}

export const checksOf = memoizeWeakly((site: Site) => new Checks(site));

export class Check implements Parts {
  declare readonly name: AssertionName;
  declare readonly call: CallNode;
  declare readonly operands: Node[];
  declare readonly accuracy: Node | undefined;
  declare readonly message: Node | undefined;
  declare readonly handler: Node | undefined;
  readonly site: Site;
  /** Those before the call, which cover its operands. */
  readonly effects: EffectNode[];
  /** The call with those. */
  readonly span: Span;
  private knownForm: CheckForm | undefined;

  constructor(
    readonly checks: Checks,
    readonly use: Assertion,
  ) {
    const parts = partsOf(use);
    Object.assign(this, parts);
    this.site = checks.site;
    this.effects = effectsLeading(parts.call);
    this.span = { start: (this.effects[0] ?? parts.call).start, end: parts.call.end };
  }

  /** For a comparison or a check for nil. */
  get operator(): string | undefined {
    return OPERATORS[this.name];
  }

  get isOfTruth(): boolean {
    return isTruthCheck(this.name);
  }

  get isOfThrowing(): boolean {
    return isThrowCheck(this.name);
  }

  /** `XCTAssert(false)` is a way to write `XCTFail`. */
  get alwaysFails(): boolean {
    const [value] = this.operands;
    const failing = this.name === 'AssertFalse' ? 'true' : 'false';
    return this.name === 'Fail' || (this.isOfTruth && value?.kind === 'literal' && value.text === failing);
  }

  /** The assertions that have it in an argument or a handler, innermost first. */
  get around(): Check[] {
    return ancestorsOf(this.call).flatMap((node) => (node.kind === 'call' && this.checks.at(node)) || []);
  }

  /** Whether it is an `XCTAssertNoThrow` that only holds another check. */
  get isIdleWrapper(): boolean {
    return (wrappedBy(this.use, this.site.unit)?.name ?? 'Unwrap') !== 'Unwrap';
  }

  /** The statement that it is, or will be once an idle wrapper has gone. */
  get statement(): Node | undefined {
    const whole = withEffects(this.call);
    const wrapper = this.checks.at(whole.parent);
    return wrapper?.isIdleWrapper ? wrapper.statement : whole.parent?.kind === 'block' ? whole : undefined;
  }

  /** Whether the unit's own function runs it, and no closure or local function. */
  get isInBody(): boolean {
    return flowOf(this.call)?.token === this.site.unit.declaration.body;
  }

  /** Whether an error thrown here is certain to fail the test. */
  get canThrow(): boolean {
    return this.site.plan.errors.failsTest(this.call, this.site.unit);
  }

  /** Whether it has to stop its test, and can. */
  get halts(): boolean {
    return haltsAt(this.use.token, this.site.unit) && this.isInBody && this.statement !== undefined && this.canThrow;
  }

  get isBeforeCleanUp(): boolean {
    return cleanUpFollows(this.call, this.site.unit, this.site.plan.inputs.catalog);
  }

  /** Whether a value that it leaves could decide the type of its closure. */
  get decidesClosureType(): boolean {
    return this.statement !== undefined && decidesClosureType(this.statement, this.checks.context);
  }

  /** Whether a call in the operand gains an `await`, which then has to cover the whole condition. */
  gainsAwait(operand: Node): boolean {
    return this.checks.awaitedIn(operand).some((call) => flowOf(call) === flowOf(this.call));
  }

  isLedBy(keyword: Effect): boolean {
    const isOuter = this.effects.some((effect) => effect.keyword.startsWith(keyword));
    return isOuter || this.operands.some((operand) => leadsWith(operand, keyword));
  }

  get form(): CheckForm {
    if (this.knownForm) return this.knownForm;
    const { operands, checks, site } = this;
    const leadsWithTry = this.isLedBy('try');
    const throws = leadsWithTry || operands.some(hasTry);
    const awaits = operands.some((operand) => leadsWith(operand, 'await') || this.gainsAwait(operand));
    const inner = operands.flatMap((operand) => checks.in(operand));
    return (this.knownForm = {
      leadsWithTry,
      throws,
      awaits,
      isMisjudged: site.plan.moves.isPlain(site.unit) || isMisjudged(this, leadsWithTry || awaits, checks.context),
      isNested: inner.some((one) => one.operator !== undefined || one.isOfTruth),
      mustCatch: throws && (!this.canThrow || (!this.halts && this.isBeforeCleanUp)),
    });
  }

  /** An autoclosure cannot await, so the operands up to the last one that does have to be evaluated first. */
  private get awaitedOperands(): Node[] {
    return this.operands.slice(0, this.operands.findLastIndex((one) => suspends(one) || this.gainsAwait(one)) + 1);
  }

  /** Whether it can go to a support function such as `expectEqual`. */
  get canBePlain(): boolean {
    if (!this.operator || !this.form.awaits) return this.operator !== undefined;
    const hasOwnType = (operand: Node): boolean => {
      const type = this.checks.context.types.typeOf(operand);
      return type.kind !== 'inferred' && type.kind !== 'contextual' && !isLiteralType(type);
    };
    return (
      !this.form.mustCatch && this.effects.length === 0 && !!this.statement && this.awaitedOperands.every(hasOwnType)
    );
  }

  /** Whether the macro will not do, and the plain form will. */
  get needsPlain(): boolean {
    return this.canBePlain && (this.form.isMisjudged || this.form.isNested || this.form.mustCatch);
  }

  /** For an `XCTAssertTrue(a == b)` that the macro misjudges: the comparison that means the same. */
  get plainComparison(): AssertionName | undefined {
    const [condition] = this.operands;
    const { isMisjudged: differs, throws, awaits } = this.form;
    if (condition?.kind !== 'binary' || !this.isOfTruth || this.name === 'AssertFalse') return undefined;
    return differs && !throws && !awaits ? asComparison(condition, this.checks.context) : undefined;
  }

  get location(): string | undefined {
    return sourceLocationOf(this.site, this.call);
  }

  /** The comment and the location, as arguments of a macro that is written anew. */
  get details(): string {
    return argumentList(this.message && commentText(this.site, this.message), this.location);
  }

  /** Turns the call into one of Swift Testing or of the support code, with a comment and a source location. */
  becomes(head: string): void {
    const { site, message } = this;
    renameCall(site, this.call, head);
    if (message && !isCommentLiteral(message)) site.editor.overwrite(message, commentText(site, message));
    rewriteLocation(site, this.call);
  }

  /** Takes away the effects before the call. */
  dropEffects(): void {
    for (const effect of this.effects) this.site.editor.removeWord(keywordOf(effect));
  }

  /** Lines that were aligned with the first argument stay aligned with it once `head` is what is called. */
  realign(head: string): void {
    const { editor, source } = this.site;
    const { parentheses, start } = this.call;
    if (!parentheses || source.isOneLine(parentheses) || this.effects.length > 0) return;
    const columns = [parentheses.start + 1, ...lineStartsIn(parentheses)].map((one) => one - source.lineStart(one));
    const isAligned = columns.length > 1 && new Set(columns).size === 1;
    const shift = parentheses.start - start - head.length;
    if (isAligned && shift > 0 && !source.indentAt(start).includes('\t'))
      editor.overwrite(this.span, outdentTail(editor.text(this.span), ' '.repeat(shift)));
  }

  private hoistAwaited(): string {
    const { site, awaitedOperands } = this;
    site.throws ||= awaitedOperands.some(hasTry) && this.isInBody;
    const lines = awaitedOperands.map((operand, at) => {
      const name = site.freshName(at === 0 ? 'actual' : 'expected');
      const isLed = (word: Effect): boolean =>
        leadsWith(operand, word) || (word === 'await' && this.gainsAwait(operand));
      const lead = MOVABLE_EFFECTS.filter(isLed).map((word) => `${word} `);
      const line = `let ${name} = ${lead.join('')}${site.editor.text(splitEffects(operand).value)}`;
      site.editor.overwrite(operand, name);
      return line + site.breakBefore(this.span);
    });
    return lines.join('');
  }

  /** Writes `expectEqual(a, b)` and its kin. */
  writePlain(name = this.name): void {
    const { site, halts } = this;
    const before = this.hoistAwaited();
    const comparison = name.replace('Assert', '').replace('Equal', this.accuracy ? 'ApproximatelyEqual' : '$&');
    const lead = halts && !this.effects.some(({ keyword }) => keyword === 'try') ? 'try ' : '';
    const head = lead + site.support(`${halts ? 'require' : 'expect'}${comparison}`);
    site.throws ||= halts;
    renameCall(site, this.call, head);
    rewriteLocation(site, this.call);
    this.realign(head);
    site.editor.insertBefore(this.span.start, before);
  }
}
