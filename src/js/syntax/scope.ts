import { ts } from 'ts-morph';
import { isWritten, walk } from './nodes.js';
import { type Source, sourceOf } from './source.js';

/** A name where it is declared. Its parent is the declaration. */
export type Binding = ts.Identifier;

const scopes = new WeakMap<ts.Node, Map<string, Binding>>();
const referenceTables = new WeakMap<readonly ts.Identifier[], Map<Binding | undefined, ts.Identifier[]>>();

/** The declaration that a name refers to; undefined for a global. */
export function bindingOf(reference: ts.Identifier): Binding | undefined {
  return lookUp(reference.text, reference);
}

export function lookUp(name: string, from: ts.Node): Binding | undefined {
  for (let node: ts.Node | undefined = from; node; node = node.parent) {
    // A method's decorators are outside it, so they do not see its parameters.
    if (ts.isDecorator(node)) node = node.parent.parent;
    const binding = declaredIn(node)?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function referencesTo(binding: Binding): readonly ts.Identifier[] {
  return referencesByBinding(sourceOf(binding), binding.text).get(binding) ?? [];
}

export function globalReferences(source: Source, name: string): readonly ts.Identifier[] {
  return referencesByBinding(source, name).get(undefined) ?? [];
}

export function isReassigned(binding: Binding): boolean {
  return referencesTo(binding).some(
    (one) => isWritten(one) || (ts.isVariableDeclaration(one.parent) && one.parent.name === one),
  );
}

export function isTopLevel(binding: Binding): boolean {
  return declaredIn(binding.getSourceFile())?.get(binding.text) === binding;
}

/** The value that a variable is given once and keeps. */
export function fixedValue(reference: ts.Identifier): ts.Expression | undefined {
  const binding = bindingOf(reference);
  if (!binding || !ts.isVariableDeclaration(binding.parent) || isReassigned(binding)) return undefined;
  return binding.parent.initializer;
}

/** Whether the identifier names a variable, as opposed to a property, a label or a member. */
export function isVariableName(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (ts.isExportSpecifier(parent))
    return !parent.parent.parent.moduleSpecifier && node === (parent.propertyName ?? parent.name);
  if (parent.propertyName === node || parent.label === node) return false;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (parent.name !== node || ts.isShorthandPropertyAssignment(parent)) return true;
  return !(
    ts.isPropertyAccessExpression(parent) ||
    ts.isClassElement(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isEnumMember(parent) ||
    ts.isMetaProperty(parent)
  );
}

export function bindingsIn(name: ts.BindingName): Binding[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? bindingsIn(element.name) : []));
}

function referencesByBinding(source: Source, name: string): Map<Binding | undefined, ts.Identifier[]> {
  const identifiers = source.named(name);
  let table = referenceTables.get(identifiers);
  if (table) return table;
  referenceTables.set(identifiers, (table = new Map()));
  for (const identifier of identifiers.filter(isVariableName)) {
    const binding = bindingOf(identifier);
    if (binding === identifier) continue;
    if (!table.has(binding)) table.set(binding, []);
    table.get(binding)!.push(identifier);
  }
  return table;
}

function declaredIn(node: ts.Node): Map<string, Binding> | undefined {
  const known = scopes.get(node);
  if (known) return known;
  const bindings = declarations(node);
  if (!bindings) return undefined;
  // Reversed, so that the first of several declarations of a name is the one that stands.
  const scope = new Map(bindings.reverse().map((binding) => [binding.text, binding]));
  scopes.set(node, scope);
  return scope;
}

function declarations(node: ts.Node): Binding[] | undefined {
  if (ts.isSourceFile(node) || ts.isModuleBlock(node))
    return [...node.statements.flatMap(blockScoped), ...hoisted(node)];
  if (ts.isBlock(node)) return node.statements.flatMap(blockScoped);
  if (ts.isCaseBlock(node)) return node.clauses.flatMap(({ statements }) => statements.flatMap(blockScoped));
  if (ts.isCatchClause(node)) return node.variableDeclaration ? bindingsIn(node.variableDeclaration.name) : [];
  if (ts.isClassExpression(node)) return node.name ? [node.name] : [];
  if (ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    return node.initializer && ts.isVariableDeclarationList(node.initializer) ? listed(node.initializer, true) : [];
  }
  if (!ts.isFunctionLike(node)) return undefined;
  const ownName = ts.isFunctionExpression(node) && node.name ? [node.name] : [];
  return [...node.parameters.flatMap(({ name }) => bindingsIn(name)), ...hoisted(node), ...ownName];
}

function listed(list: ts.VariableDeclarationList, isBlockScoped: boolean): Binding[] {
  if (Boolean(list.flags & ts.NodeFlags.BlockScoped) !== isBlockScoped) return [];
  return list.declarations.flatMap(({ name }) => bindingsIn(name));
}

function hoisted(owner: ts.Node): Binding[] {
  const bindings: Binding[] = [];
  walk(owner, (node) => {
    if (ts.isVariableDeclarationList(node)) bindings.push(...listed(node, false));
    return node === owner || !(ts.isFunctionLike(node) || ts.isExpression(node) || ts.isModuleBlock(node));
  });
  return bindings;
}

function blockScoped(statement: ts.Statement): Binding[] {
  if (ts.isVariableStatement(statement)) return listed(statement.declarationList, true);
  if (ts.isImportDeclaration(statement)) return importedNames(statement);
  if (ts.isFunctionDeclaration(statement) && !statement.body) return [];
  const declaresValue =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement);
  return declaresValue && statement.name && ts.isIdentifier(statement.name) ? [statement.name] : [];
}

export function importedNames({ importClause }: ts.ImportDeclaration): Binding[] {
  const named = importClause?.namedBindings;
  const others = !named ? [] : ts.isNamespaceImport(named) ? [named.name] : named.elements.map(({ name }) => name);
  return importClause?.name ? [importClause.name, ...others] : others;
}
