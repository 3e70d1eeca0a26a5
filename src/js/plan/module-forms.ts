// What works in TypeScript or ES modules only once they are compiled to CommonJS.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import type { Project } from '../index/project.js';
import { isHelperPath } from '../project/candidates.js';
import { moduleUses, usesModuleSyntax } from '../syntax/modules.js';
import { accessOn, calleeName, findAll, isWritten, wrapped } from '../syntax/nodes.js';
import { referencesTo } from '../syntax/scope.js';
import { isTypeScriptPath, reason, type Source } from '../syntax/source.js';
import { calledNamespaces, callsOfOwnModules } from './namespaces.js';

const patchingCalls = /^(stub|spy|spyOn|mock|mockFunction|mockClass|mockOther|replace|defineProperty|assign)$/;
const patchingPackages = /^(rewire|proxyquire|mock-require|mockery|rewiremock|ts-mock-imports)$/;

/** What Vitest cannot run, in a test file or in what that loads. */
export function moduleFaults(source: Source, project: Project): Reason[] {
  const reached = project.reachedFrom([source.path]);
  const others = reached.slice(1);
  const isModule = source.isTypeScript || usesModuleSyntax(source);
  const fault = (words: string) => (node: ts.Node) => reason('js-module-form', node, words);
  const requiring = reached.some(isTypeScriptPath) ? project.sourcesMatching(reached, /\brequire\s*\(/) : [];
  const required = requiring.flatMap((one) =>
    requiresOfTypeScript(one, project).filter((node) => one !== source || ts.isCallExpression(node)),
  );
  if (!isModule) return required.map(fault('requires a TypeScript file'));
  const isCallee = (use: ts.Node): boolean => 'expression' in use.parent && use.parent.expression === use;
  return [
    ...required.map(fault('requires a TypeScript file')),
    ...[source, ...project.sourcesMatching(others.filter(isHelperPath), /\bimport\s*\*/)]
      .flatMap(patchedNamespaces)
      .map(fault("replaces a module's export")),
    ...project
      .sourcesMatching(reached, /\bimport\s*\*/)
      .flatMap(callsOfOwnModules)
      .map(fault('calls what `import * as` gives')),
    ...moduleUses(source)
      .filter(({ specifier }) => patchingPackages.test(specifier))
      .map(({ node }) => fault('replaces the modules that others require')(node)),
    ...project
      .sourcesMatching(
        others.filter((path) => !isHelperPath(path)),
        /\bimport\s*\*/,
      )
      .flatMap((one) => calledNamespaces(one, project, (use) => !isCallee(use)))
      .map(fault('calls what `import * as` gives')),
    ...project
      .sourcesMatching(
        reached.filter((path) => path.endsWith('.js')),
        /<\/[A-Za-z]|\/>/,
      )
      .flatMap(({ ast }) => findAll(ast, ts.isJsxOpeningLikeElement).slice(0, 1))
      .map(fault('has JSX in a .js file')),
  ];
}

export function requiresOfTypeScript(
  source: Source,
  project: Project,
): (ts.CallExpression | ts.ImportEqualsDeclaration)[] {
  return moduleUses(source).flatMap(({ node, specifier }) => {
    const path = project.resolve(source.path, specifier);
    if (!path || !isTypeScriptPath(path) || path.endsWith('.d.ts')) return [];
    if (ts.isImportEqualsDeclaration(node)) return node.isTypeOnly ? [] : node;
    return ts.isCallExpression(node) && ts.isIdentifier(node.expression) ? node : [];
  });
}

/** The uses of a whole module that change it. An ES module's exports cannot be changed from outside. */
function patchedNamespaces(source: Source): ts.Node[] {
  const names = source.ast.statements.flatMap((statement) => {
    if (ts.isImportEqualsDeclaration(statement))
      return /['"]\./.test(statement.moduleReference.getText()) ? statement.name : [];
    const bindings = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
    return bindings && ts.isNamespaceImport(bindings) ? bindings.name : [];
  });
  return names.flatMap(referencesTo).filter((use) => {
    const { parent } = wrapped(use);
    if (ts.isCallExpression(parent))
      return parent.arguments[0] === wrapped(use) && patchingCalls.test(calleeName(parent) ?? '');
    const access = accessOn(use);
    return access !== undefined && isWritten(access);
  });
}
