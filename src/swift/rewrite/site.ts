// What a rule is, and the declaration that it is handed.
import type { RuleInfo } from '../../engine/language.js';
import type { Unit } from '../index/model.js';
import type { LinkedModule } from '../index/modules.js';
import type { Mode } from '../plan/moves/sides.js';
import { testingName } from '../plan/names/clashes.js';
import { unusedName } from '../plan/names/identifiers.js';
import type { Plan } from '../plan/plan.js';
import { Editor } from '../syntax/editor.js';
import type { Indentation } from '../syntax/indentation.js';
import type { SourceFile } from '../syntax/source.js';
import { type Span, spanOf, type Statement } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import type { Support } from './support.js';

export interface SwiftRule extends RuleInfo {
  /** The texts of a unit that it applies to. By default only the one for Swift Testing. */
  modes?: readonly Mode[];
  rewrite(site: Site): void;
}

/** What rewriting one unit gave. */
export interface Rendering {
  /** Nothing where the unit goes. */
  text: string | undefined;
  /** What stands between a function's braces. */
  body: string;
  throws: boolean;
  usesTesting: boolean;
  imports: Set<LinkedModule>;
}

export interface Surroundings {
  plan: Plan;
  support: Support;
  /** Another unit's text for Swift Testing. */
  modernOf(unit: Unit): Rendering;
}

/** One unit being rewritten, as a rule sees it. */
export class Site {
  readonly editor: Editor;
  readonly plan: Plan;
  readonly source: SourceFile;
  /** Set once the function throws where it did not before. */
  throws = false;
  usesTesting = false;
  isOmitted = false;
  /** Assertions that a rule has folded into another check. */
  foldedAssertions = 0;
  readonly imports = new Set<LinkedModule>();
  /** Declarations that a type gains: before its first method, after its last member, and after its closing brace. */
  readonly added: Record<'first' | 'last' | 'after', string[]> = { first: [], last: [], after: [] };
  private readonly edits: { size: number; apply: () => void }[] = [];
  private readonly removals: Statement[] = [];
  private readonly names = new Set<string>();

  constructor(
    readonly unit: Unit,
    readonly mode: Mode,
    readonly surroundings: Surroundings,
  ) {
    this.plan = surroundings.plan;
    this.source = unit.source;
    this.editor = new Editor(unit.source, unit.declaration);
  }

  /** Schedules an edit within a span. Smaller spans go first, so an edit sees the finished text of what it encloses. */
  at({ start, end }: Span, apply: () => void): void {
    this.edits.push({ size: end - start, apply });
  }

  remove(...statements: readonly Statement[]): void {
    this.removals.push(...statements);
  }

  isRemoved(statement: Statement): boolean {
    return this.removals.includes(statement);
  }

  applyEdits(): void {
    // Removals go together, since neighbours share their blank lines, and before any edit of a whole body.
    for (const block of new Set(this.removals.map((statement) => statement.block))) {
      this.edits.push({
        size: block.end - block.start - 2.5,
        apply: () => this.editor.removeStatements(this.removals.filter((one) => one.block === block)),
      });
    }
    for (const { apply } of this.edits.sort((first, second) => first.size - second.size)) apply();
  }

  text(tokens: readonly Token[]): string {
    return this.editor.text(spanOf(tokens));
  }

  indentationAt({ start }: Span): Indentation {
    return { indent: this.source.indentAt(start), unit: this.source.indentUnit };
  }

  /** What separates a new statement or attribute from the code at a span. */
  breakBefore(span: Span, inline = '; '): string {
    return this.source.startsLine(span.start) ? `\n${this.source.indentAt(span.start)}` : inline;
  }

  /** One of Swift Testing's names, as this file has to write it. */
  testing(name: string): string {
    this.usesTesting = true;
    return /^[A-Z]/.test(name) ? testingName(name, this.unit.file, this.plan.inputs) : name;
  }

  /** A name from the support code, which is generated because of this. */
  support(name: string): string {
    const { support } = this.surroundings;
    const home = support.request(name, this.unit.module);
    if (home !== this.unit.module) this.imports.add(home);
    this.usesTesting ||= this.mode !== 'dual';
    return support.nameOf(name);
  }

  /** A type's text, followed by the declarations that it has gained outside. */
  withFollowers(text: string): string {
    return [text, ...this.added.after].join(`\n\n${this.source.indentAt(this.unit.declaration.start)}`);
  }

  /** `Error`, unless the project has a type of that name. */
  get errorType(): string {
    return this.plan.inputs.catalog.filesDeclaring('Error', 'type').length > 0 ? 'Swift.Error' : 'Error';
  }

  freshName(wanted: string): string {
    const name = unusedName(wanted, (one) => this.unit.words.has(one) || this.names.has(one));
    this.names.add(name);
    return name;
  }
}
