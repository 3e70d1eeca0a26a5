// Removes the imports and declarations that a rewrite has left unused.
import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import { isOldRunner } from '../dialects/index.js';
import type { Project } from '../index/project.js';
import { isTestPath } from '../project/candidates.js';
import type { Edits } from '../syntax/edits.js';
import { specifierOf } from '../syntax/modules.js';
import { hasModifier, isAccess, topStatement } from '../syntax/nodes.js';
import { type Binding, bindingsIn, importedNames, lookUp, referencesTo } from '../syntax/scope.js';
import type { Source } from '../syntax/source.js';

/** The imports, aliases, functions and classes that `before` used and `after` no longer does. */
export function unusedNames(before: Source, after: Source, project: Project, hasMoved: boolean): Set<Binding> {
  // Loading the code under test may do something that the tests rely on. TypeScript drops an unused import anyway.
  const hasEffect = (specifier: string): boolean => {
    const path = project.resolve(before.path, specifier);
    if (before.isTypeScript) return false;
    // After a split, a package such as should.js may still serve tests that never name it.
    return path === undefined ? !hasMoved && !loadsQuietly(specifier) : !isTestPath(path);
  };
  const candidates = after.ast.statements.flatMap(removableNames).filter((binding) => {
    const specifier = loadedBy(binding);
    if (hasMoved && specifier !== undefined && isOldRunner(specifier)) return true;
    const old = lookUp(binding.text, before.ast);
    return (
      old !== undefined &&
      referencesTo(old).length > 0 &&
      !(specifier !== undefined && referencesTo(binding).length === 0 && hasEffect(specifier))
    );
  });
  // The runner's `test` has the name of the old runner's, whose import must go although the name is still used.
  const unused = new Set(
    candidates.filter(
      (binding) =>
        hasMoved &&
        /^(test|suite|describe|it|beforeEach|afterEach|context)$/.test(binding.text) &&
        isOldRunner(loadedBy(binding) ?? ''),
    ),
  );
  for (let size = -1; size !== unused.size;) {
    size = unused.size;
    for (const binding of candidates) {
      if (
        referencesTo(binding).every((use) =>
          topStatement(use) === topStatement(binding)
            ? !ts.isVariableDeclaration(binding.parent)
            : isUnused(topStatement(use), unused),
        )
      )
        unused.add(binding);
    }
  }
  return unused;
}

export function isUnused(statement: ts.Statement, unused: ReadonlySet<Binding>): boolean {
  const names = declaredNames(statement);
  return names.length > 0 && names.every((name) => unused.has(name));
}

/** `spared` is a statement that something else takes the place of. */
export function removeUnused(unused: ReadonlySet<Binding>, edits: Edits, spared?: ts.Node): void {
  for (const statement of new Set([...unused].map(topStatement))) {
    if (statement === spared) continue;
    if (!isUnused(statement, unused))
      removeNames(
        declaredNames(statement).filter((name) => unused.has(name)),
        edits,
      );
    else if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) edits.removeLifted(statement);
    else edits.remove(statement);
  }
}

export function removeNames(names: readonly Binding[], edits: Edits): void {
  const items = names.map(({ parent }) => parent);
  for (const holder of new Set(items.map(({ parent }) => parent))) {
    const list = ts.isVariableDeclarationList(holder)
      ? holder.declarations
      : ts.isNamedImports(holder) || ts.isObjectBindingPattern(holder)
        ? holder.elements
        : undefined;
    if (list) edits.removeItems(list, items);
  }
  for (const clause of items.filter(ts.isImportClause))
    edits.replaceRange(clause.name!.getStart(), clause.namedBindings!.getStart(), '');
}

export function declaredNames(statement: ts.Statement): Binding[] {
  if (ts.isImportDeclaration(statement)) return importedNames(statement);
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => bindingsIn(name));
  const isNamed =
    ts.isImportEqualsDeclaration(statement) || ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement);
  return isNamed && statement.name ? [statement.name] : [];
}

function removableNames(statement: ts.Statement): Binding[] {
  if (
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) ||
    (ts.isClassDeclaration(statement) && ts.getDecorators(statement))
  )
    return [];
  if (!ts.isVariableStatement(statement)) return declaredNames(statement);
  return statement.declarationList.declarations.flatMap(({ name, initializer }) => {
    const root = initializer && rootOf(initializer);
    const isAlias =
      root &&
      (specifierOf(root) !== undefined ||
        (ts.isIdentifier(root) && /^(chai|assert|nodeunit)$/i.test(root.text)) ||
        ts.isArrowFunction(root));
    return isAlias ? bindingsIn(name) : [];
  });
}

function loadedBy(binding: Binding): string | undefined {
  const initializer = ts.findAncestor(binding, ts.isVariableDeclaration)?.initializer;
  return specifierOf(initializer ? rootOf(initializer) : topStatement(binding));
}

function rootOf(node: ts.Expression): ts.Expression {
  return isAccess(node) ? rootOf(node.expression) : node;
}

/** Whether loading the package is known to change nothing. */
export function loadsQuietly(specifier: string): boolean {
  return (
    isBuiltin(specifier) ||
    isOldRunner(specifier) ||
    /^(chai|expect\.js|lodash|sinon|supertest|underscore)$/.test(specifier)
  );
}
