import { ts } from 'ts-morph';
import {
  accessOn,
  bare,
  calleeName,
  findAll,
  holds,
  isAccess,
  isAsync,
  isConstant,
  isLiteralTree,
  isThis,
  isWritten,
  keyOf,
} from './nodes.js';
import { bindingOf, fixedValue, isReassigned, isTopLevel, referencesTo } from './scope.js';

/** A loop whose rows are all written out. */
export interface Loop {
  variable: ts.VariableDeclaration | ts.ParameterDeclaration;
  /** What to hand to `test.each`. A counting loop has none. */
  table: ts.Expression | undefined;
  /** The declared type of a table that was a local variable. */
  typeNode?: ts.TypeNode;
  rows: (ts.Expression | number)[];
  body: ts.Statement | ts.ConciseBody;
  continues: ts.ContinueStatement[];
}

/** Reads statements that are one loop, with at most the declaration of its table before it. */
export function readLoop(statements: readonly ts.Statement[]): Loop | undefined {
  const [last, declaration, ...others] = statements.toReversed();
  const head = last && others.length === 0 ? (readForOf(last) ?? readForEach(last) ?? readCounting(last)) : undefined;
  if (!head) return undefined;
  const continues = jumpsIn(head.body, last!);
  const rows = head.table ? readTable(head.table, declaration) : declaration ? undefined : { rows: head.numbers! };
  return continues && rows && { variable: head.variable, body: head.body, table: undefined, ...rows, continues };
}

type Head = Pick<Loop, 'variable' | 'body'> & { table?: ts.Expression; numbers?: number[] };

function onlyVariable(list: ts.Node | undefined): ts.VariableDeclaration | undefined {
  return list && ts.isVariableDeclarationList(list) && list.declarations.length === 1
    ? list.declarations[0]
    : undefined;
}

function readForOf(node: ts.Statement): Head | undefined {
  if (!ts.isForOfStatement(node) || node.awaitModifier) return undefined;
  const variable = onlyVariable(node.initializer);
  return variable && { variable, table: node.expression, body: node.statement };
}

function readForEach(node: ts.Statement): Head | undefined {
  const call = ts.isExpressionStatement(node) ? node.expression : undefined;
  if (!call || !ts.isCallExpression(call) || calleeName(call) !== 'forEach' || !isAccess(call.expression))
    return undefined;
  const [callback, ...rest] = call.arguments;
  if (!callback || rest.length > 0 || !(ts.isArrowFunction(callback) || ts.isFunctionExpression(callback)))
    return undefined;
  const [variable, ...others] = callback.parameters;
  const usesOwnThis =
    ts.isFunctionExpression(callback) &&
    holds(callback, (one) => isThis(one) || (ts.isIdentifier(one) && one.text === 'arguments'));
  if (
    !variable ||
    others.length > 0 ||
    variable.initializer ||
    variable.dotDotDotToken ||
    isAsync(callback) ||
    usesOwnThis
  )
    return undefined;
  return { variable, table: call.expression.expression, body: callback.body };
}

/** `for (let i = 0; i < 3; i++)` */
function readCounting(node: ts.Statement): Head | undefined {
  const maxCount = 20;
  if (!ts.isForStatement(node) || !node.condition || !node.incrementor || !ts.isBinaryExpression(node.condition))
    return undefined;
  const variable = onlyVariable(node.initializer);
  const { condition, incrementor } = node;
  if (!variable?.initializer || !ts.isIdentifier(variable.name) || condition.left.getText() !== variable.name.text)
    return undefined;
  const isStep =
    (ts.isPostfixUnaryExpression(incrementor) || ts.isPrefixUnaryExpression(incrementor)) &&
    incrementor.operator === ts.SyntaxKind.PlusPlusToken;
  const writes = referencesTo(variable.name).filter(isWritten);
  const extra = ['<', '<='].indexOf(condition.operatorToken.getText());
  const [from, to] = [variable.initializer, condition.right].map((one) =>
    ts.isNumericLiteral(one) ? Number(one.text) : NaN,
  ) as [number, number];
  const length = to - from + extra;
  if (
    !isStep ||
    extra < 0 ||
    writes.length !== 1 ||
    writes[0]!.parent !== incrementor ||
    !Number.isInteger(length) ||
    length > maxCount
  )
    return undefined;
  return { variable, body: node.statement, numbers: Array.from({ length }, (_, index) => from + index) };
}

/** The loop's own `continue`s, or undefined if an iteration can end the loop or hand something to the next. */
function jumpsIn(body: Loop['body'], loop: ts.Statement): ts.ContinueStatement[] | undefined {
  const isCallback = ts.isFunctionLike(body.parent);
  const inside = <T extends ts.Node>(matches: (node: ts.Node) => node is T): T[] =>
    findAll(body, matches, ts.isFunctionLike);
  const targetOf = (jump: ts.BreakOrContinueStatement): ts.Node | undefined =>
    ts.findAncestor(
      jump,
      (node) => ts.isIterationStatement(node, false) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(node)),
    );
  const jumps = inside(ts.isBreakOrContinueStatement).filter((jump) => jump.label || targetOf(jump) === loop);
  const keepsValue =
    !isCallback && inside(ts.isVariableDeclarationList).some(({ flags }) => !(flags & ts.NodeFlags.BlockScoped));
  const returns = inside(ts.isReturnStatement).some(({ expression }) => !isCallback || expression);
  return keepsValue || returns || !jumps.every((jump) => ts.isContinueStatement(jump) && !jump.label)
    ? undefined
    : jumps.filter(ts.isContinueStatement);
}

function readTable(
  expression: ts.Expression,
  declaration: ts.Statement | undefined,
): Pick<Loop, 'table' | 'rows' | 'typeNode'> | undefined {
  const name = bare(expression);
  const binding = ts.isIdentifier(name) ? bindingOf(name) : undefined;
  const value = binding ? fixedValue(binding) : expression;
  const list = value && bare(value);
  if (!list || !ts.isArrayLiteralExpression(list) || !isLiteralTree(list, isStable)) return undefined;
  const rows = [...list.elements];
  if (!binding)
    return declaration
      ? undefined
      : { table: ts.isParenthesizedExpression(expression) ? expression.expression : expression, rows };
  if (!declaration) {
    const isOnlyLoopedOver = referencesTo(binding).every(
      (use) => ts.isForOfStatement(use.parent) || (accessOn(use) && keyOf(accessOn(use)!) === 'forEach'),
    );
    return isTopLevel(binding) && isOnlyLoopedOver && binding.pos < name.pos ? { table: expression, rows } : undefined;
  }
  const variable = ts.isVariableStatement(declaration) ? onlyVariable(declaration.declarationList) : undefined;
  return variable?.name === binding && referencesTo(binding).length === 1
    ? { table: value, rows, typeNode: variable.type }
    : undefined;
}

/** Whether a value is the same when tests are collected as when they run: a constant, or a member of an enum. */
function isStable(leaf: ts.Expression): boolean {
  if (isConstant(leaf)) return true;
  const root = ts.isPropertyAccessExpression(leaf) ? leaf.expression : leaf;
  if (
    !ts.isIdentifier(root) ||
    !/^[A-Z]/.test(root.text) ||
    (root !== leaf && !/^[A-Z]/.test(keyOf(leaf as ts.PropertyAccessExpression)!))
  )
    return false;
  const binding = bindingOf(root);
  return !binding || (isTopLevel(binding) && !isReassigned(binding) && binding.pos < root.pos);
}
