// Questions about the nodes of TypeScript's tree.
import { ts } from 'ts-morph';

export type Routine = ts.FunctionExpression | ts.ArrowFunction | ts.FunctionDeclaration | ts.MethodDeclaration;

/** Visits `root` and what is under it in source order. Returning false skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  // A loop, because a long chain of calls or of `+` is as deep as it is long.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]!);
  }
}

export function findAll<T extends ts.Node>(
  root: ts.Node,
  matches: (node: ts.Node) => node is T,
  stopsAt: (node: ts.Node) => boolean = () => false,
): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if (node !== root && stopsAt(node)) return false;
    if (matches(node)) found.push(node);
    return true;
  });
  return found;
}

export function holds(root: ts.Node, matches: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= matches(node)));
  return found;
}

export function isWithin(node: ts.Node, outer: ts.Node): boolean {
  return node.pos >= outer.pos && node.end <= outer.end && node.getSourceFile() === outer.getSourceFile();
}

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The expression without the parentheses and casts around it. */
export function bare(node: ts.Expression): ts.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The expression with the parentheses and casts around it. */
export function wrapped(node: ts.Node): ts.Node {
  while (isWrapper(node.parent)) node = node.parent;
  return node;
}

export function isRoutine(node: ts.Node): node is Routine {
  const isFunction =
    ts.isFunctionExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node);
  return isFunction && node.body !== undefined;
}

export function enclosingFunction(node: ts.Node): ts.SignatureDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** Whether a function around the node is turned into text, to be run where the file's names are unknown. */
export function isInStringifiedFunction(node: ts.Node): boolean {
  const isStringified = (one: ts.Node): boolean => {
    const { parent } = wrapped(one);
    if (isAccess(parent)) return keyOf(parent) === 'toString';
    if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
    return ts.isTemplateSpan(parent) || (ts.isCallExpression(parent) && calleeName(parent) === 'String');
  };
  return ts.findAncestor(node, (one) => isRoutine(one) && isStringified(one)) !== undefined;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

export const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);
export const isAsync = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.AsyncKeyword);
export const isThis = (node: ts.Node): node is ts.ThisExpression => node.kind === ts.SyntaxKind.ThisKeyword;
export const isSuper = (node: ts.Node): node is ts.SuperExpression => node.kind === ts.SyntaxKind.SuperKeyword;

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

/** The name of a member or property, unless it is computed at run time. */
export function nameOf({ name }: { name?: ts.Node }): string | undefined {
  if (!name) return undefined;
  if (ts.isMemberName(name)) return name.text;
  return textOf(ts.isComputedPropertyName(name) ? name.expression : name);
}

function textOf(node: ts.Node): string | undefined {
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node) ? node.text : undefined;
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function keyOf(access: Access): string | undefined {
  return ts.isPropertyAccessExpression(access) ? access.name.text : textOf(access.argumentExpression);
}

/** `receiver.key`, where `receiver` is the given node. */
export function accessOn(receiver: ts.Node): Access | undefined {
  const outer = wrapped(receiver);
  return isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** `root.a.b`, where `root` is the given node, or the node itself if nothing is taken from it. */
export function outermostAccess(root: ts.Node): ts.Expression {
  for (let access = accessOn(root); access; access = accessOn(root)) root = access;
  return root as ts.Expression;
}

/** `callee(…)`, where `callee` is the given node. */
export function callOf(callee: ts.Node): ts.CallExpression | undefined {
  const outer = wrapped(callee);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The last name in what is called: `equal` in both `equal(…)` and `assert.equal(…)`. */
export function calleeName(call: ts.CallExpression): string | undefined {
  return lastName(call.expression);
}

export function lastName(expression: ts.Expression): string | undefined {
  const node = bare(expression);
  return ts.isIdentifier(node) ? node.text : isAccess(node) ? keyOf(node) : undefined;
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Whether the node is assigned, updated or deleted where it stands, also as part of a pattern. */
export function isWritten(node: ts.Node): boolean {
  const target = wrapped(node);
  const { parent } = target;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === target && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === target;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent)) return isWritten(parent.parent);
  return ts.isDeleteExpression(parent);
}

const mutators =
  /^(push|pop|shift|unshift|splice|sort|reverse)$|^(add|set(?!Timeout|Immediate|Interval)|delete|clear|insert|remove|put|save|create|update)/;

/** What a use of a name changes: `log.lines` in both `log.lines = []` and `log.lines.push(line)`. */
export function changedThrough(root: ts.Node): ts.Expression | undefined {
  const node = outermostAccess(root);
  if (isWritten(node)) return node;
  return isAccess(node) && callOf(node) && mutators.test(keyOf(node) ?? '') ? node.expression : undefined;
}

const bindsThis = (node: ts.Node): boolean =>
  (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) || ts.isClassLike(node);

/** The nodes that depend on the `this` of a function, or of a field's initializer. */
export function sharingThis<T extends ts.Node>(owner: ts.Node, matches: (node: ts.Node) => node is T): T[] {
  return findAll(owner, matches, bindsThis);
}

/** The class of the member whose `this` the node sees, if it sees one. */
export function memberAround(node: ts.Node): (ts.ClassElement & { parent: ts.ClassLikeDeclaration }) | undefined {
  const owner = ts.findAncestor(node.parent, (one) => bindsThis(one) || ts.isPropertyDeclaration(one));
  return owner && ts.isClassElement(owner) && ts.isClassLike(owner.parent)
    ? (owner as ts.ClassElement & { parent: ts.ClassLikeDeclaration })
    : undefined;
}

/** The object literal of the method whose `this` the node sees, if it sees one. */
export function objectAround(node: ts.Node): ts.ObjectLiteralExpression | undefined {
  const owner = ts.findAncestor(node.parent, bindsThis);
  const holder = owner && (ts.isPropertyAssignment(owner.parent) ? owner.parent : owner).parent;
  return holder && ts.isObjectLiteralExpression(holder) ? holder : undefined;
}

export function returnsOf(routine: Routine): ts.ReturnStatement[] {
  return findAll(routine, ts.isReturnStatement, ts.isFunctionLike);
}

export function statementsOf(routine: Routine): readonly ts.Statement[] {
  return ts.isBlock(routine.body!) ? routine.body.statements : [];
}

export function endsByThrowing(routine: Routine): boolean {
  const last = statementsOf(routine).at(-1);
  return last !== undefined && ts.isThrowStatement(last) && !isAsync(routine) && returnsOf(routine).length === 0;
}

export function returnsValue(routine: Routine): boolean {
  return !ts.isBlock(routine.body!) || returnsOf(routine).some(({ expression }) => expression);
}

/** The parameters that a caller fills: TypeScript's `this` is not one. */
export function parametersOf(routine: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return routine.parameters.filter((parameter) => nameOf(parameter) !== 'this');
}

/** The parameters that `Function.length` counts, by which runners tell whether to pass a callback. */
export function requiredParameters(routine: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  const parameters = parametersOf(routine);
  const firstOptional = parameters.findIndex(({ initializer, dotDotDotToken }) => initializer ?? dotDotDotToken);
  return firstOptional < 0 ? parameters : parameters.slice(0, firstOptional);
}

/** Whether a `catch` inside `boundary` would see what the node throws. */
export function isCaught(node: ts.Node, boundary: ts.Node): boolean {
  for (let inner = node; inner !== boundary && inner.parent; inner = inner.parent) {
    const { parent } = inner;
    if (!ts.isTryStatement(parent) || inner === parent.finallyBlock) continue;
    if (parent.catchClause && inner === parent.tryBlock) return true;
    // Leaving a `finally` by `return` drops the error too.
    if (parent.finallyBlock && findAll(parent.finallyBlock, ts.isReturnStatement, ts.isFunctionLike).length)
      return true;
  }
  return false;
}

export function isConstant(node: ts.Expression): boolean {
  const value = bare(node);
  if (ts.isPrefixUnaryExpression(value)) return ts.isLiteralExpression(value.operand);
  if (ts.isIdentifier(value)) return ['undefined', 'NaN', 'Infinity'].includes(value.text);
  const keywords = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword];
  return ts.isLiteralExpression(value) || ts.isVoidExpression(value) || keywords.includes(value.kind);
}

/** Whether the node is arrays and objects written out, whose leaves all satisfy `isLeaf`. */
export function isLiteralTree(node: ts.Expression, isLeaf: (leaf: ts.Expression) => boolean = isConstant): boolean {
  const value = bare(node);
  if (ts.isArrayLiteralExpression(value)) return value.elements.every((element) => isLiteralTree(element, isLeaf));
  if (!ts.isObjectLiteralExpression(value)) return isLeaf(value);
  return value.properties.every((one) => ts.isPropertyAssignment(one) && isLiteralTree(one.initializer, isLeaf));
}

/** Whether evaluating the node could change what another expression evaluates to. */
export function hasEffects(node: ts.Node): boolean {
  return holds(node, (one) => ts.isCallOrNewExpression(one) || ts.isAwaitExpression(one) || isWrittenName(one));
}

function isWrittenName(node: ts.Node): boolean {
  return (ts.isIdentifier(node) || isAccess(node)) && isWritten(node);
}

/** Whether the node can stand beside a binary operator, or before a dot, without parentheses. */
export function bindsTightly(node: ts.Expression): boolean {
  return ts.isLeftHandSideExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isTypeOfExpression(node);
}

export function topStatement(node: ts.Node): ts.Statement {
  return ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) as ts.Statement;
}

export function isTimer(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && /^(setTimeout|setImmediate|nextTick)$/.test(calleeName(node) ?? '');
}

/** The timer whose callback holds the node directly. */
export function timerAround(node: ts.Node): ts.CallExpression | undefined {
  const owner = enclosingFunction(node);
  const call = owner && wrapped(owner).parent;
  return call && isTimer(call) ? call : undefined;
}

/** A statement such as `'use strict'`. */
export function isDirective(node: ts.Node): node is ts.ExpressionStatement & { expression: ts.StringLiteral } {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

/** Whether a throw from the call would reach the runner as this test's failure. */
export function runsDirectlyIn(call: ts.Node, routine: ts.Node): boolean {
  for (let inner = enclosingFunction(call); inner && inner !== routine; inner = enclosingFunction(inner)) {
    const loop = wrapped(inner).parent;
    if (isAsync(inner) || !ts.isCallExpression(loop) || calleeName(loop) !== 'forEach') return false;
  }
  return !isCaught(call, routine);
}
