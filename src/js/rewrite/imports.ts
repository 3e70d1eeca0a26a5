// Finishes a file: its imports, and the comments and settings at its top.
import { ts } from 'ts-morph';
import { relativeSpecifier, runnerSpecifier } from '../plan/runner-types.js';
import { isCommonJs } from '../plan/setup.js';
import { isTypePiece } from '../support/pieces.js';
import { Edits } from '../syntax/edits.js';
import { moduleUses, specifierOf, usesModuleSyntax } from '../syntax/modules.js';
import { findAll, isDirective, topStatement } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scope.js';
import { Source } from '../syntax/source.js';
import type { Draft } from './draft.js';
import { inEs5 } from './es5.js';
import { globalsComment, globalsToDeclare, markOfMove, startsRunner, syntaxComments } from './file-comments.js';
import { withoutLeftovers } from './leftovers.js';
import { declaredGlobals, withMendedGlobals } from './lint-comments.js';
import { availablePieces, mentionsOfPieces, supportCode, supportPathFor } from './support-file.js';
import { isUnused, removeUnused, unusedNames } from './unused.js';

/** The file's final text: the rules' edits, without what they left unused, and with what they need. */
export function finishDraft(draft: Draft): string {
  const edited = Source.parse(draft.source.path, draft.edits.toString());
  const edits = new Edits(edited);
  const preamble = [timeLimit(draft), ...draft.preamble.map((statement) => statement())].filter(Boolean).join('\n');
  const unused = unusedNames(draft.source, edited, draft.codebase.project, true);
  const inlined = draft.codebase.project.workspace.canChangeOtherFiles ? [] : inlineSupport(draft);
  const takesGlobals = isCommonJs(draft.source) && draft.hasGlobals && draft.file !== undefined;
  const newGlobals = takesGlobals ? globalsToDeclare(draft, edited) : [];
  const hasComment = declaredGlobals(draft.source).length > 0;
  const lines = [
    takesGlobals ? markOfMove(draft) : '',
    hasComment ? '' : globalsComment(newGlobals, draft),
    syntaxComments(draft, edited),
    runnerImport(draft),
    inlined.length > 0 ? '' : supportImport(draft),
  ].filter(Boolean);
  const replaced = insertImports(lines.join('\n'), preamble, edited, edits, unused);
  removeUnused(unused, edits, replaced);
  const tidied = withoutLeftovers(draft.source, withoutIdleSemicolons(edits.toString(), draft.source));
  const spelled = draft.isLintedAsEs5 ? inEs5(tidied, draft) : tidied;
  const text = withMendedGlobals(draft.source, spelled, draft.dialect, hasComment ? newGlobals : []);
  const ending = /\n*$/.exec(draft.source.text.slice(-10))![0].slice(0, 1);
  return [text.trimEnd(), ...inlined].join('\n\n').replace(/^\n+/, '') + ending;
}

/** A file whose old runner had another limit than the configuration sets its own. */
function timeLimit(draft: Draft): string {
  const { setup, file, style } = draft;
  const limit = file && setup!.files.get(file)!.timeLimit;
  if (limit === undefined || limit === setup!.timeLimit || !draft.runner.isConfigurable) return '';
  const { utility, calls } = draft.target;
  return draft.statement(`${draft.use(utility)}.${calls.setLimit(String(limit || calls.noLimit), style)}`);
}

/** A file without semicolons has one before a line that starts with a bracket. That line may now start with a name. */
function withoutIdleSemicolons(text: string, before: Source): string {
  const idle = /^[ \t]*;(?=[\w$])/gm;
  if (text.search(idle) < 0 || before.text.search(idle) >= 0) return text;
  const statements = findAll(Source.parse(before.path, text).ast, ts.isExpressionStatement);
  const starts = new Set(statements.map((one) => one.getStart()));
  return text.replace(idle, (match, offset: number) =>
    starts.has(offset + match.length) ? match.slice(0, -1) : match,
  );
}

function runnerImport(draft: Draft): string {
  const { runner, source } = draft;
  const isModule = source.isTypeScript || usesModuleSyntax(source);
  if (!isModule && draft.hasGlobals) {
    const keepsAll = startsRunner(draft);
    const names = [...draft.runnerImports]
      .sort()
      .flatMap(([name, local]) => (name !== local ? `${name}: ${local}` : keepsAll ? name : []));
    const why = keepsAll ? '// The test runner that these tests start may replace the globals.\n' : '';
    return names.length > 0 ? why + draft.statement(`const ${draft.style.braces(names)} = global`) : '';
  }
  // `require('vitest')` throws, but Vitest accepts an `import` among the `require` calls of a test file.
  return importLine(
    draft.runnerImports,
    runnerSpecifier(source.path, runner, draft.codebase.project),
    isModule || runner.target.loading.forcesModules,
    draft,
  );
}

function supportImport(draft: Draft): string {
  const { source, runner, codebase } = draft;
  if (draft.supportImports.size === 0) return '';
  const { project } = codebase;
  const path = relativeSpecifier(source.path, supportPathFor(source.path, runner, project));
  const module = String(project.configuration(source.path).options.module);
  const writesExtensions =
    /^node/i.test(module) || moduleUses(source).some(({ specifier }) => /^\..*\.js$/.test(specifier));
  const specifier = path.replace(/\.ts$/, writesExtensions ? '.js' : '');
  const lineFor = (areTypes: boolean): string => {
    const names = new Map([...draft.supportImports].filter(([name]) => isTypePiece(name) === areTypes));
    return importLine(names, specifier, source.isTypeScript || usesModuleSyntax(source), draft);
  };
  return [lineFor(true).replace(/^import/, 'import type'), lineFor(false)].filter(Boolean).join('\n');
}

function inlineSupport(draft: Draft): string[] {
  const { supportImports, runner, style, source } = draft;
  const renamed = (code: string): string => code.replace(mentionsOfPieces(), (name) => draft.freeName(name));
  const code = supportCode(supportImports.keys(), availablePieces(runner.target, style, source.isTypeScript)).map(
    renamed,
  );
  return code.map((piece) =>
    piece.includes('suppressedErrors') ? piece.replace(/\bexpect(?=[(.])/g, draft.use('expect')) : piece,
  );
}

function importLine(names: ReadonlyMap<string, string>, specifier: string, usesImport: boolean, draft: Draft): string {
  if (names.size === 0) return '';
  const { style } = draft;
  const list = style.braces(
    [...names].sort().map(([name, local]) => (name === local ? name : `${name}${usesImport ? ' as' : ':'} ${local}`)),
  );
  return draft.statement(
    usesImport ? `import ${list} from ${style.quote(specifier)}` : `const ${list} = require(${style.quote(specifier)})`,
  );
}

/** In the place of an unused import, which is returned, or else ahead of the first import or of the code. */
function insertImports(
  lines: string,
  preamble: string,
  { ast, calls }: Source,
  edits: Edits,
  unused: ReadonlySet<Binding>,
): ts.Node | undefined {
  const requires = new Set(
    calls
      .filter((call) => specifierOf(call) !== undefined && !ts.findAncestor(call, ts.isFunctionLike))
      .map(topStatement),
  );
  const code = ast.statements.filter((statement) => !isDirective(statement));
  const firstOther = code.findIndex((statement) => specifierOf(statement) === undefined && !requires.has(statement));
  const imports = code.slice(0, firstOther < 0 ? code.length : firstOther);
  const replaced = imports.find((statement) => isUnused(statement, unused));
  const first = imports[0] ?? code.find((statement) => !isUnused(statement, unused));
  if (preamble && code[firstOther]) edits.insertAbove(code[firstOther], () => preamble);
  if (!lines) return undefined;
  if (replaced) edits.replaceLines(replaced, () => lines);
  else if (imports[0]) edits.replaceLines(imports[0], () => `${lines}\n${edits.flushText(imports[0]!)}`);
  else if (first) edits.insertAbove(first, () => lines);
  return replaced;
}
