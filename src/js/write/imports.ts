import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { runnerPackages } from '../read/file.js';
import { Edits } from '../syntax/edits.js';
import { moduleUses, specifierOf, usesModuleSyntax } from '../syntax/modules.js';
import { topStatement } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scope.js';
import { Source } from '../syntax/source.js';
import type { Draft } from './draft.js';
import { isUnused, removeUnused, unusedNames } from './unused.js';
import { supportCode, supportPathFor } from './support.js';

/** The file's final text: the rules' edits, without what they left unused, and with what they need. */
export function finishDraft(draft: Draft): string {
  const edited = Source.parse(draft.source.path, draft.edits.toString());
  const edits = new Edits(edited);
  const unused = unusedNames(draft.source, edited, draft.knowledge.project, true);
  const inlined = draft.knowledge.project.workspace.canChangeOtherFiles ? [] : inlineSupport(draft);
  const lines = [runnerImport(draft), inlined.length > 0 ? '' : supportImport(draft)].filter(Boolean);
  const replaced = lines.length > 0 ? insertImports(lines.join('\n'), edited, edits, unused) : undefined;
  removeUnused(unused, edits, replaced);
  const text = edits.toString();
  const ending = /\n*$/.exec(draft.source.text.slice(-10))![0].slice(0, 1);
  return [text.trimEnd(), ...inlined].join('\n\n').replace(/^\n+/, '') + ending;
}

function runnerImport(draft: Draft): string {
  const { runner, source } = draft;
  const isModule = source.isTypeScript || usesModuleSyntax(source);
  const isPlain = [...draft.runnerImports].every(([name, local]) => name === local);
  if (!isModule && runner.hasGlobals && isPlain) return '';
  // `require('vitest')` throws, but Vitest accepts an `import` among the `require` calls of a test file.
  return importLine(draft.runnerImports, runnerPackages[runner.target], isModule || draft.isVitest, draft);
}

function supportImport(draft: Draft): string {
  const { source, runner, knowledge } = draft;
  if (draft.supportImports.size === 0) return '';
  const path = posix.relative(posix.dirname(source.path), supportPathFor(source.path, runner, knowledge.project));
  const module = String(knowledge.project.configuration(source.path).options.module);
  const writesExtensions =
    /^node/i.test(module) || moduleUses(source).some(({ specifier }) => /^\..*\.js$/.test(specifier));
  const specifier = (path.startsWith('../') ? path : `./${path}`).replace(/\.ts$/, writesExtensions ? '.js' : '');
  return importLine(draft.supportImports, specifier, source.isTypeScript || usesModuleSyntax(source), draft);
}

function inlineSupport(draft: Draft): string[] {
  const { supportImports, runner, style, source } = draft;
  const renamed = (code: string): string =>
    code.replace(/\b(withDone|softExpect|matching|loosely|looselyDeep|nodeunitApi)(?=[(;])/g, (name) =>
      draft.freeName(name),
    );
  const code = supportCode(supportImports.keys(), runner.target, style, source.isTypeScript).map(renamed);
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
  { ast, calls }: Source,
  edits: Edits,
  unused: ReadonlySet<Binding>,
): ts.Node | undefined {
  const requires = new Set(
    calls
      .filter((call) => specifierOf(call) !== undefined && !ts.findAncestor(call, ts.isFunctionLike))
      .map(topStatement),
  );
  const isDirective = (node: ts.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const code = ast.statements.filter((statement) => !isDirective(statement));
  const firstOther = code.findIndex((statement) => specifierOf(statement) === undefined && !requires.has(statement));
  const imports = code.slice(0, firstOther < 0 ? code.length : firstOther);
  const replaced = imports.find((statement) => isUnused(statement, unused));
  const first = imports[0] ?? code.find((statement) => !isUnused(statement, unused));
  if (replaced) edits.replaceLines(replaced, () => lines);
  else if (imports[0]) edits.replaceLines(imports[0], () => `${lines}\n${edits.flushText(imports[0]!)}`);
  else if (first) edits.insertAbove(first, () => lines);
  return replaced;
}
