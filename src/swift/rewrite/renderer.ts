// Applies the rules to one declaration at a time.
import { memoize } from '../collections.js';
import type { TestFile } from '../index/load.js';
import type { Unit } from '../index/model.js';
import type { LinkedModule } from '../index/modules.js';
import { isManifest } from '../index/project.js';
import type { Mode } from '../plan/moves/sides.js';
import type { Plan } from '../plan/plan.js';
import type { Editor } from '../syntax/editor.js';
import { deeper, indentTail } from '../syntax/indentation.js';
import { SwiftSyntaxError } from '../syntax/lexer.js';
import { endsInBlankLine } from '../syntax/skim.js';
import { checkRendering } from './check.js';
import { type Rendering, Site, type Surroundings, type SwiftRule } from './site.js';
import type { Support } from './support.js';

export type Side = 'legacy' | 'modern';

export interface Selection {
  side: Side;
  /** Which members of a type this text has. */
  includes(member: Unit): boolean;
  /** Whether it is a second text of a class, beside the one that keeps the name. */
  isCopy?: boolean;
  /** The head to write in place of the type's own. */
  head?: (site: Site) => string;
}

/** The rules, and the steps of theirs that work on more than one declaration. */
export interface RuleSet {
  declarations: readonly SwiftRule[];
  updateImports(
    code: string,
    file: TestFile,
    needs: { needsTesting: boolean; helperModules: Set<LinkedModule> },
    plan: Plan,
  ): string;
  updateDocComment(editor: Editor, unit: Unit, plan: Plan): void;
  dropTwinMark(editor: Editor, unit: Unit, plan: Plan): boolean;
  helperExtensions(part: Unit, renderer: Renderer): Rendering[];
  withAsyncTwin(unit: Unit, renderer: Renderer): Rendering[];
  retiredBaseClass(site: Site): Rendering;
}

/** Applies the rules to one unit at a time. */
export class Renderer implements Surroundings {
  /** Units whose new text cannot be trusted, and why. */
  readonly faults = new Map<Unit, string>();

  constructor(
    readonly plan: Plan,
    readonly support: Support,
    readonly rules: RuleSet,
  ) {}

  readonly modernOf = memoize((unit: Unit): Rendering => this.render(unit, { side: 'modern', includes: () => true }));

  render(unit: Unit, selection: Selection): Rendering {
    const {
      moves: { sides },
    } = this.plan;
    const mode: Mode = isManifest(unit)
      ? 'legacy'
      : sides.isCopied(unit) || unit.type?.isTestCase
        ? selection.side
        : sides.modeOf(unit);
    const site = new Site(unit, mode, this);
    try {
      const rendering = this.rewrite(site, selection);
      const fault = mode === 'modern' && !unit.declaration.isType ? checkRendering(site, rendering) : undefined;
      if (fault !== undefined) this.faults.set(unit, fault);
      return rendering;
    } catch (error) {
      // Edits that overlap, or text that no longer lexes: the unit stays, and the rest of the run goes on.
      const isEditFault =
        error instanceof SwiftSyntaxError ||
        (error instanceof Error && /Cannot (split|use replaced|overwrite)/.test(error.message));
      if (!isEditFault) throw error;
      this.faults.set(unit, error.message);
      return {
        text: unit.source.slice(unit.declaration),
        body: '',
        throws: false,
        usesTesting: false,
        imports: new Set(),
      };
    }
  }

  private rewrite(site: Site, selection: Selection): Rendering {
    const { unit, editor, mode } = site;
    const { declaration, source } = unit;
    const remaining = this.rewriteMembers(site, selection);
    if (selection.head && declaration.body)
      editor.overwrite({ start: declaration.start, end: declaration.body.start }, `${selection.head(site)} `);
    else
      for (const rule of this.rules.declarations)
        if (rule.modes ? rule.modes.includes(mode) : mode === 'modern') rule.rewrite(site);
    site.applyEdits();
    const isBareExtension =
      (declaration.kind === 'extension' && declaration.inherited.length === 0) || selection.head !== undefined;
    if (isBareExtension && remaining.length === 0 && (unit.members.length > 0 || selection.isCopy))
      site.isOmitted = true;
    const text = declaration.isType ? site.withFollowers(this.withAddedMembers(site, remaining)) : editor.toString();
    return {
      text: site.isOmitted ? undefined : text,
      body: declaration.kind === 'func' && declaration.body && site.isOmitted ? editor.inner(declaration.body) : '',
      throws: site.throws,
      usesTesting:
        site.usesTesting ||
        (mode === 'modern' && !declaration.isType && !site.isOmitted && text !== source.slice(declaration)),
      imports: site.imports,
    };
  }

  private rewriteMembers(site: Site, { side, includes, isCopy }: Selection): Unit[] {
    const { unit, editor, source } = site;
    return unit.members.filter((member) => {
      const { declaration } = member;
      let text: string | undefined;
      if (!includes(member)) text = undefined;
      else if (isCopy && declaration.isType && this.plan.moves.isShared(member)) {
        // There is only one such type, under the name that other code uses.
        const access = declaration.isPublic ? 'public ' : '';
        text = `${access}typealias ${member.name} = ${member.suite?.name}.${member.name}`;
      } else {
        const renderings = this.plan.moves.sides.isTwinned(member)
          ? this.rules.withAsyncTwin(member, this)
          : [side === 'modern' ? this.modernOf(member) : this.render(member, { side, includes: () => true })];
        site.usesTesting ||= renderings.some(({ usesTesting }) => usesTesting);
        for (const { imports } of renderings) for (const module of imports) site.imports.add(module);
        text =
          renderings.flatMap((one) => one.text ?? []).join(`\n\n${source.indentAt(declaration.start)}`) || undefined;
      }
      if (text !== undefined && side === 'modern') this.rules.updateDocComment(editor, member, this.plan);
      if (text === undefined) site.remove(declaration.statement);
      else if (text !== source.slice(declaration)) editor.replace(declaration, text);
      return text !== undefined;
    });
  }

  private withAddedMembers(site: Site, remaining: Unit[]): string {
    const { unit, editor, added, source } = site;
    const { indent } = deeper(site.indentationAt(unit.declaration));
    const anchor = remaining.find(
      ({ declaration }) =>
        !declaration.isProperty &&
        !declaration.isType &&
        declaration.conditions.length === 0 &&
        source.startsLine(declaration.start),
    );
    if (anchor && added.first.length > 0) {
      const inner = source.indentAt(anchor.declaration.start);
      const { start } = source.withComments(anchor.declaration);
      const above = editor.text({ start: unit.declaration.start, end: source.lineStart(start) });
      const isCrowded = anchor !== remaining[0] && !endsInBlankLine(above);
      if (isCrowded) editor.insertBefore(source.lineStart(start), '\n');
      editor.insertBefore(start, added.first.map((member) => `${indentTail(member, inner)}\n\n${inner}`).join(''));
    }
    const text = editor.toString();
    const last = [...(anchor ? [] : added.first), ...added.last];
    if (last.length === 0) return text;
    const head = text.slice(0, -1).trimEnd();
    const members = last.map((member) => indent + indentTail(member, indent)).join('\n\n');
    return `${head}${head.endsWith('{') ? '\n' : '\n\n'}${members}\n${source.indentAt(unit.declaration.start)}}`;
  }
}
