import {
  calledNamespaces,
  type Draft,
  globalReferences,
  isSloppy,
  isWritten,
  requiresOfTypeScript,
  type Rule,
  specifierOf,
  topStatement,
  ts,
} from '../../src/js/rule-kit.js';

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
    if (!draft.target.loading.forcesModules) return;
    const staysScript = draft.file && draft.setup!.files.get(draft.file)!.sloppyMode.length > 0;
    if (draft.file && isSloppy(draft.source) && !staysScript) spellOutSloppyCode(draft);
    if (draft.file) importTypeScript(draft);
    requireCalledModules(draft);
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

function requireCalledModules(draft: Draft): void {
  const { source, edits, codebase, replacedCallees } = draft;
  for (const name of calledNamespaces(source, codebase.project, (use) => replacedCallees.has(use))) {
    const statement = topStatement(name) as ts.ImportDeclaration;
    edits.replace(statement, draft.statement(`import ${name.text} = require(${statement.moduleSpecifier.getText()})`));
  }
}

/** Under Vitest, `import x = require(…)` is Node's own `require`, which cannot load TypeScript. */
function importTypeScript(draft: Draft): void {
  const {
    source,
    edits,
    codebase: { project },
  } = draft;
  for (const statement of requiresOfTypeScript(source, project).filter(ts.isImportEqualsDeclaration)) {
    const specifier = (statement.moduleReference as ts.ExternalModuleReference).expression;
    const target = project.text(project.resolve(source.path, specifierOf(statement)!)!)!;
    const names = /^export\s*=/m.test(target) ? statement.name.text : `* as ${statement.name.text}`;
    edits.replace(statement, draft.statement(`import ${names} from ${specifier.getText()}`));
  }
}
