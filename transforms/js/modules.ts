import { ts } from 'ts-morph';
import { isSloppy } from '../../src/js/plan/strict-mode.js';
import { isRelative } from '../../src/js/project/project.js';
import { specifierOf } from '../../src/js/syntax/modules.js';
import { isWritten } from '../../src/js/syntax/nodes.js';
import { globalReferences, referencesTo } from '../../src/js/syntax/scope.js';
import type { Draft, Rule } from '../../src/js/write/draft.js';

const moduleVariables = /^(exports|module|require|arguments|__dirname|__filename)$/;

export const modules: Rule = {
  id: 'modules',
  summary: 'What works only in a sloppy script, or only compiled to CommonJS, is spelled so that Vitest runs it too.',
  optional: false,
  example: {
    before: "import * as moment from 'moment';\nmoment();",
    after: "import moment = require('moment');\nmoment();",
  },
  rewrite(draft) {
    if (!draft.isVitest || !(draft.file || draft.plan.retiredBases.has(draft.source))) return;
    if (isSloppy(draft.source)) spellOutSloppyCode(draft);
    if (draft.source.isTypeScript) requireCallableModules(draft);
  },
};

function spellOutSloppyCode({ source, edits }: Draft): void {
  for (const name of source.identifiers.keys()) {
    if (moduleVariables.test(name) || !source.named(name).some(isWritten)) continue;
    for (const use of globalReferences(source, name).filter(isWritten)) {
      edits.replace(use, `${ts.isShorthandPropertyAssignment(use.parent) ? `${name}: ` : ''}globalThis.${name}`);
    }
  }
  for (const literal of source.literals) {
    const [, digits] = /^0(\d+)$/.exec(ts.isNumericLiteral(literal) ? literal.getText() : '') ?? [];
    if (digits) edits.replace(literal, /[89]/.test(digits) ? String(Number(digits)) : `0o${digits}`);
  }
}

/** Without `esModuleInterop`, `import * as` yields the module's own function. Under Vitest it yields a namespace. */
function requireCallableModules(draft: Draft): void {
  const { source, edits, knowledge, replacedCallees } = draft;
  const { options } = knowledge.project.configuration(source.path);
  if (options.esModuleInterop || /^(es|node|preserve)/i.test(String(options.module))) return;
  for (const statement of source.ast.statements.filter(ts.isImportDeclaration)) {
    const names = statement.importClause?.namedBindings;
    if (!names || !ts.isNamespaceImport(names) || statement.importClause.name || isRelative(specifierOf(statement)!))
      continue;
    const isUsedAsValue = referencesTo(names.name).some(
      (use) =>
        !replacedCallees.has(use) &&
        (ts.isCallOrNewExpression(use.parent) || ts.isExpressionWithTypeArguments(use.parent)),
    );
    if (isUsedAsValue)
      edits.replace(
        statement,
        draft.statement(`import ${names.name.text} = require(${statement.moduleSpecifier.getText()})`),
      );
  }
}
