// The objects that a nodeunit file builds up as its exports.
import { ts } from 'ts-morph';
import type { Origins } from '../../index/origins.js';
import { isExportsObject, isGlobal } from '../../syntax/modules.js';
import {
  bare,
  calleeName,
  callOf,
  findAll,
  hasModifier,
  isAccess,
  isAssignment,
  isRoutine,
  keyOf,
  nameOf,
  wrapped,
} from '../../syntax/nodes.js';
import {
  type Binding,
  bindingOf,
  globalReferences,
  isReassigned,
  isTopLevel,
  referencesTo,
} from '../../syntax/scope.js';
import type { Source } from '../../syntax/source.js';

/** An object that a file builds up, as far as its text shows. */
export interface Branch {
  entries: Entry[];
  literal?: ts.ObjectLiteralExpression;
  /** The variable that names it. */
  binding?: Binding;
}

export interface Entry {
  /** Undefined where it is worked out at run time. */
  key: string | undefined;
  keyExpression?: ts.Expression;
  /** The property or statement that adds it. */
  node: ts.Node;
  value: Branch | ts.Node;
}

export const isBranch = (value: Branch | ts.Node): value is Branch => 'entries' in value;

/** The objects and functions that a file exports, however its statements put them together. */
export class ExportTree {
  root: Branch = { entries: [] };
  /** Statements that set `module.exports` as a whole. */
  readonly rootStatements: ts.Statement[] = [];
  private readonly variables = new Map<Binding, Branch | undefined>();
  /** The names whose use has been accounted for. */
  private readonly understood = new Set<ts.Node>();

  constructor(
    private readonly source: Source,
    private readonly origins: Origins,
  ) {
    for (const statement of source.ast.statements) {
      this.readExport(statement);
      if (ts.isVariableStatement(statement)) {
        for (const { name } of statement.declarationList.declarations) if (ts.isIdentifier(name)) this.variable(name);
      }
      for (const inner of isDeferred(statement)
        ? []
        : findAll(statement, ts.isExpressionStatement, (node) => isDeferred(node))) {
        if (isAssignment(inner.expression)) this.evaluate(inner.expression, inner);
      }
    }
  }

  /** The first use of `exports`, or of a variable that names one of `branches`, that the tree does not show. */
  unexplainedUse(branches: readonly Branch[]): ts.Node | undefined {
    const moduleExports = globalReferences(this.source, 'module').flatMap(({ parent }) =>
      isAccess(parent) && isExportsObject(parent) ? parent : [],
    );
    const variables = [...this.variables].flatMap(([binding, branch]) =>
      branch && branches.includes(branch) ? referencesTo(binding) : [],
    );
    return [...globalReferences(this.source, 'exports'), ...moduleExports, ...variables].find(
      (use) => !this.understood.has(use) && !isIdleReceiver(use),
    );
  }

  private readExport(statement: ts.Statement): void {
    if (ts.isExportAssignment(statement)) {
      const value = this.evaluate(statement.expression, statement);
      if (isBranch(value)) this.setRoot(value, statement);
    } else if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return;
    else if (ts.isFunctionDeclaration(statement))
      this.root.entries.push({ key: nameOf(statement), node: statement, value: statement });
    else if (ts.isVariableStatement(statement)) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        if (!initializer || !ts.isIdentifier(name)) continue;
        this.root.entries.push({ key: name.text, node: statement, value: this.variable(name) ?? bare(initializer) });
      }
    }
  }

  private evaluate(expression: ts.Expression, statement: ts.Node): Branch | ts.Node {
    const node = bare(expression);
    if (isAssignment(node)) return this.assign(node, statement);
    if (ts.isObjectLiteralExpression(node))
      return { literal: node, entries: node.properties.map((one) => this.entryOf(one)) };
    if (ts.isCallExpression(node) && node.arguments.length === 1) {
      const origin = this.origins.of(node.expression);
      const isTestCase = origin.kind === 'package' && origin.name === 'nodeunit' && origin.path.join() === 'testCase';
      if (isTestCase) return this.evaluate(node.arguments[0]!, statement);
    }
    return (ts.isIdentifier(node) && this.branchOf(node)) || node;
  }

  private entryOf(property: ts.ObjectLiteralElementLike): Entry {
    const value = ts.isPropertyAssignment(property)
      ? this.evaluate(property.initializer, property)
      : ts.isShorthandPropertyAssignment(property)
        ? this.evaluate(property.name, property)
        : property;
    const keyExpression =
      property.name && ts.isComputedPropertyName(property.name) ? property.name.expression : undefined;
    return { key: nameOf(property), keyExpression, node: property, value };
  }

  private assign({ left, right }: ts.BinaryExpression, statement: ts.Node): Branch | ts.Node {
    const owner = isAccess(left) && !isExportsObject(left) ? this.branchOf(left.expression) : undefined;
    if (!owner && !isExportsObject(left)) return right;
    const value = this.evaluate(right, statement);
    if (owner && isAccess(left)) {
      const keyExpression = ts.isElementAccessExpression(left) ? left.argumentExpression : undefined;
      owner.entries.push({ key: keyOf(left), keyExpression, node: statement, value });
    } else if (isBranch(value) && ts.isSourceFile(statement.parent)) {
      this.understood.add(left);
      this.setRoot(value, statement as ts.Statement);
    }
    return value;
  }

  private setRoot(branch: Branch, statement: ts.Statement): void {
    // What was exported before is dropped by the assignment, which leaves its uses unexplained.
    if (branch !== this.root && this.root.entries.length > 0) this.understood.clear();
    this.root = branch;
    if (!this.rootStatements.includes(statement)) this.rootStatements.push(statement);
  }

  private branchOf(node: ts.Expression): Branch | undefined {
    if (isAccess(node) && !isExportsObject(node)) {
      const key = keyOf(node);
      const value =
        key !== undefined && this.branchOf(node.expression)?.entries.findLast((one) => one.key === key)?.value;
      return value && isBranch(value) ? value : undefined;
    }
    const binding = ts.isIdentifier(node) ? bindingOf(node) : undefined;
    const branch = isExportsObject(node) ? this.root : binding && this.variable(binding);
    if (branch) this.understood.add(node);
    return branch;
  }

  private variable(binding: Binding): Branch | undefined {
    if (!this.variables.has(binding)) {
      this.variables.set(binding, undefined);
      const { parent } = binding;
      if (!ts.isVariableDeclaration(parent) || !parent.initializer || !isTopLevel(binding) || isReassigned(binding))
        return undefined;
      const statement = parent.parent.parent;
      const value = isExportsObject(parent.initializer)
        ? this.branchOf(parent.initializer)!
        : this.evaluate(parent.initializer, statement);
      if (isBranch(value)) this.variables.set(binding, Object.assign(value, { binding: value.binding ?? binding }));
    }
    return this.variables.get(binding);
  }
}

/** Whether a function may run after the file has loaded, unlike an IIFE, a loop's callback, or one that only they call. */
function isDeferred(node: ts.Node, callers: readonly ts.Node[] = []): boolean {
  if (!isRoutine(node)) return ts.isClassLike(node);
  const holder = wrapped(node).parent;
  if (ts.isCallExpression(holder)) return !callOf(node) && !/^(forEach|each|map)$/.test(calleeName(holder) ?? '');
  const name = ts.isFunctionDeclaration(node) ? node.name : ts.isVariableDeclaration(holder) ? holder.name : undefined;
  if (!name || !ts.isIdentifier(name) || callers.includes(node) || hasModifier(node, ts.SyntaxKind.ExportKeyword))
    return true;
  const runsAtLoad = (use: ts.Node): boolean => {
    const { parent } = use;
    const isCalled = callOf(use) ?? (ts.isCallExpression(parent) && calleeName(parent) === 'forEach');
    return Boolean(isCalled) && !ts.findAncestor(use, (outer) => isDeferred(outer, [...callers, node]));
  };
  return referencesTo(name).length === 0 || !referencesTo(name).every(runsAtLoad);
}

/** `require.bind(exports, …)` passes it only because `bind` wants a receiver. */
function isIdleReceiver({ parent }: ts.Node): boolean {
  return (
    ts.isCallExpression(parent) && isAccess(parent.expression) && isGlobal(parent.expression.expression, 'require')
  );
}
