// Finds each `import * as` that is called, which works only compiled to CommonJS.
import { ts } from 'ts-morph';
import type { Project } from '../index/project.js';
import { isHelperPath } from '../project/candidates.js';
import { isRelative } from '../project/files.js';
import { specifierOf } from '../syntax/modules.js';
import { wrapped } from '../syntax/nodes.js';
import { type Binding, referencesTo } from '../syntax/scope.js';
import { isFileIgnored, isTypeScriptPath, Source } from '../syntax/source.js';

/**
 * The names of `import * as` that a file calls, extends or passes on. Without `esModuleInterop` such a name is the
 * module's own function, but under Vitest it is a namespace. `isGone` tells the uses that a rule replaces.
 */
export function calledNamespaces(
  source: Source,
  project: Project,
  isGone: (use: ts.Node) => boolean = () => false,
): Binding[] {
  const { options } = project.configuration(source.path);
  if (!source.isTypeScript || options.esModuleInterop || /^(es|node|preserve)/i.test(String(options.module))) return [];
  return source.ast.statements.filter(ts.isImportDeclaration).flatMap((statement) => {
    const names = statement.importClause?.namedBindings;
    if (!names || !ts.isNamespaceImport(names) || statement.importClause.name || isRelative(specifierOf(statement)!))
      return [];
    const isCalled = (use: ts.Node): boolean =>
      !isGone(use) && (ts.isCallOrNewExpression(use.parent) || ts.isExpressionWithTypeArguments(use.parent));
    return referencesTo(names.name).some(isCalled) ? [names.name] : [];
  });
}

/** The test helpers that these suites load, and that have such an import. */
export function helpersWithCalledNamespaces(suites: readonly Source[], project: Project): Source[] {
  const reached = new Set(suites);
  for (const importer of reached) {
    for (const path of project.importsOf(importer)) {
      const source = isTypeScriptPath(path) && isHelperPath(path) && project.load(path);
      if (source instanceof Source) reached.add(source);
    }
  }
  return project.workspace.canChangeOtherFiles
    ? [...reached].filter((source) => !isFileIgnored(source) && calledNamespaces(source, project).length > 0)
    : [];
}

/** Each call of what `import * as` gives for one of the project's files. Only CommonJS lets a module be a function. */
export function callsOfOwnModules({ ast }: Source): ts.Node[] {
  return ast.statements.filter(ts.isImportDeclaration).flatMap((statement) => {
    const names = statement.importClause?.namedBindings;
    const uses =
      names && ts.isNamespaceImport(names) && isRelative(specifierOf(statement)!) ? referencesTo(names.name) : [];
    return uses.filter((use) => {
      const { parent } = wrapped(use);
      return (
        (ts.isCallOrNewExpression(parent) || ts.isExpressionWithTypeArguments(parent)) &&
        parent.expression === wrapped(use)
      );
    });
  });
}
