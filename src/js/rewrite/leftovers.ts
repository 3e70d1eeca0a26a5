// Removes the declarations, at any depth, that nothing reads since a split or a rewrite. Linters and tsc report them.
import { ts } from 'ts-morph';
import { Edits } from '../syntax/edits.js';
import { specifierOf } from '../syntax/modules.js';
import {
  bare,
  calleeName,
  findAll,
  hasEffects,
  hasModifier,
  holds,
  isAccess,
  isAssignment,
  isRoutine,
  isStatic,
  isWithin,
  nameOf,
} from '../syntax/nodes.js';
import { type Binding, bindingOf, bindingsIn, fixedValue, globalReferences, referencesTo } from '../syntax/scope.js';
import { Source, sourceOf } from '../syntax/source.js';
import { Style } from '../syntax/style.js';
import { declaredNames, loadsQuietly, removeNames } from './unused.js';

const hookName = /^(before|after)(Each|All)?$|^(setup|teardown|suiteSetup|suiteTeardown)$/;

/** What the author had left unused stays, and so does each call whose result is no longer needed. */
export function withoutLeftovers(before: Source, text: string): string {
  if (globalReferences(before, 'eval').length > 0) return text;
  const spared = new Set(unreadIn(before).map((name) => name.text));
  const style = new Style(before);
  for (;;) {
    const source = Source.parse(before.path, text);
    const unread = unreadIn(source).filter((name) => !spared.has(name.text));
    if (unread.length === 0) return text;
    const edits = new Edits(source);
    for (const statement of new Set(unread.map(statementOf))) removeFrom(statement, unread, edits, style);
    removeAssignments(unread.flatMap(assignmentsTo), edits, style);
    if (edits.toString() === text) return text;
    text = edits.toString();
  }
}

function statementOf(name: ts.Node): ts.Statement {
  return ts.findAncestor(name, (node) => ts.isBlock(node.parent) || ts.isSourceFile(node.parent)) as ts.Statement;
}

function unreadIn(source: Source): Binding[] {
  const lists = [source.ast, ...findAll(source.ast, ts.isBlock)];
  const statements = lists.flatMap(({ statements }) => [...statements]);
  const hasJsx = holds(source.ast, ts.isJsxOpeningLikeElement);
  return statements
    .filter((one) => !hasModifier(one, ts.SyntaxKind.ExportKeyword) && !hasModifier(one, ts.SyntaxKind.DeclareKeyword))
    .flatMap((statement) => {
      if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement))
        return source.named(statement.name.text).every((use) => isWithin(use, statement)) ? statement.name : [];
      // JSX calls a function that it does not name, and what a class declares may register it.
      if ((hasJsx && ts.isImportDeclaration(statement)) || (ts.isClassDeclaration(statement) && !isInert(statement)))
        return [];
      return declaredNames(statement).filter(isUnread);
    });
}

function isInert(node: ts.ClassDeclaration): boolean {
  return (
    !holds(node, ts.isDecorator) &&
    node.members.every(
      (member) =>
        !ts.isClassStaticBlockDeclaration(member) &&
        !(isStatic(member) && ts.isPropertyDeclaration(member) && hasEffects(member)),
    )
  );
}

function isUnread(name: Binding): boolean {
  const { parent } = name;
  const isOwn = (use: ts.Node): boolean => !ts.isVariableDeclaration(parent) && isWithin(use, parent);
  const values = assignmentsTo(name).map(({ expression }) => (expression as ts.BinaryExpression).right);
  if (ts.isVariableDeclaration(parent) && parent.initializer) values.push(parent.initializer);
  return (
    bindingOf(name) === name &&
    referencesTo(name).every((use) => isOwn(use) || assignmentAt(use)) &&
    values.every((value) => effectsOf(value))
  );
}

function assignmentAt(use: ts.Node): ts.ExpressionStatement | undefined {
  const { parent } = use;
  const statement = isAssignment(parent) && parent.left === use ? parent.parent : undefined;
  return statement && ts.isExpressionStatement(statement) && ts.isBlock(statement.parent) ? statement : undefined;
}

function assignmentsTo(name: Binding): ts.ExpressionStatement[] {
  return referencesTo(name).flatMap((use) => assignmentAt(use) ?? []);
}

/** The parts of a value that have to run all the same, each as a statement. Undefined if they cannot be taken out. */
function effectsOf(value: ts.Expression): ts.Expression[] | undefined {
  const node = bare(value);
  if (isRoutine(node) || !hasEffects(node) || loadsQuietly(specifierOf(node) ?? '')) return [];
  const isStep = ts.isAwaitExpression(node) || (ts.isCallOrNewExpression(node) && !onlyComputes(node));
  if (isStep) return /^(?!function\b)[\w$]/.test(node.getText()) ? [node] : undefined;
  const parts = operandsOf(node)?.map(effectsOf);
  return parts?.every((part) => part !== undefined) ? parts.flat() : undefined;
}

function onlyComputes({ expression, arguments: values }: ts.CallExpression | ts.NewExpression): boolean {
  const root = isAccess(expression) ? expression.expression : expression;
  if (!ts.isIdentifier(root) || values?.some(isRoutine)) return false;
  const value = fixedValue(root);
  if (value) return /^(node:)?path$/.test(specifierOf(value) ?? '');
  return (
    !bindingOf(root) &&
    /^(Array|Buffer|Date|\w*Error|JSON|Map|Math|Number|RegExp|Set|String|Symbol|URL)$/.test(root.text)
  );
}

/** What an expression always works out, in order, if it does nothing else. */
function operandsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isCallOrNewExpression(node)) return node.arguments ?? [];
  if (ts.isPropertyAccessExpression(node)) return [node.expression];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (ts.isBinaryExpression(node))
    return /^[-+*/]$/.test(node.operatorToken.getText()) ? [node.left, node.right] : undefined;
  if (!ts.isObjectLiteralExpression(node) || !node.properties.every(nameOf)) return undefined;
  return node.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer);
}

function removeFrom(statement: ts.Statement, unread: readonly Binding[], edits: Edits, style: Style): void {
  const names = declaredNames(statement);
  const gone = names.filter((name) => unread.includes(name));
  if (ts.isVariableStatement(statement)) return removeVariables(statement, gone, edits, style);
  if (gone.length < names.length) return removeNames(gone, edits);
  // TypeScript drops an unused import, while JavaScript still loads the module.
  if (ts.isImportDeclaration(statement) && !sourceOf(statement).isTypeScript && !loadsQuietly(specifierOf(statement)!))
    edits.replace(statement, `import ${statement.moduleSpecifier.getText()}${style.end}`);
  else edits.removeLifted(statement);
}

function removeVariables(statement: ts.VariableStatement, gone: readonly Binding[], edits: Edits, style: Style): void {
  const { declarations } = statement.declarationList;
  const [keyword] = /^\w+/.exec(statement.getText())!;
  if (!/^(const|let|var)$/.test(keyword)) return;
  const effects = new Map(
    declarations.flatMap((one) => {
      const steps =
        bindingsIn(one.name).every((name) => gone.includes(name)) &&
        (one.initializer ? effectsOf(one.initializer) : []);
      return steps ? [[one, steps] as const] : [];
    }),
  );
  // Beside `...rest`, a name keeps its property out of the rest.
  const isPlainPart = ({ parent }: Binding): boolean =>
    ts.isObjectBindingPattern(parent.parent) &&
    !parent.parent.elements.some(({ dotDotDotToken }) => dotDotDotToken) &&
    !effects.has(ts.findAncestor(parent, ts.isVariableDeclaration)!);
  removeNames(gone.filter(isPlainPart), edits);
  if ([...effects.values()].some((steps) => steps.length > 0)) {
    const linesOf = (one: ts.VariableDeclaration): string[] =>
      effects.get(one)?.map((step) => edits.flushText(step)) ?? [`${keyword} ${edits.flushText(one)}`];
    edits.replaceLines(statement, () => declarations.flatMap(linesOf).join(`${style.end}\n`) + style.end);
  } else if (effects.size === declarations.length) edits.remove(statement);
  else if (effects.size > 0) edits.removeItems(declarations, [...effects.keys()]);
}

function removeAssignments(statements: readonly ts.ExpressionStatement[], edits: Edits, style: Style): void {
  const stepsOf = ({ expression }: ts.ExpressionStatement): ts.Expression[] =>
    effectsOf((expression as ts.BinaryExpression).right)!;
  const idle = new Set<ts.Node>(statements.filter((statement) => stepsOf(statement).length === 0));
  for (const statement of statements) {
    const block = statement.parent as ts.Block;
    const call = block.parent.parent;
    const isHook =
      ts.isCallExpression(call) && hookName.test(calleeName(call) ?? '') && ts.isExpressionStatement(call.parent);
    if (isHook && block.statements.every((one) => idle.has(one))) {
      if (statement === block.statements[0]) edits.remove(call.parent);
    } else if (idle.has(statement)) edits.remove(statement);
    else
      edits.replaceLines(statement, () =>
        stepsOf(statement)
          .map((step) => edits.flushText(step) + style.end)
          .join('\n'),
      );
  }
}
