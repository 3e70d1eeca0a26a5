// Code that hands suites to a runner of the project's own.
import { ts } from 'ts-morph';
import { isExport, isGlobal } from '../syntax/modules.js';
import { calleeName, holds, isAccess, isAssignment } from '../syntax/nodes.js';

const registrar = /^(run|regist|add(Test)?(Case|Suite|Class)|addTest$|add$|suite|main|exec|start)/i;

/** Whether a statement does nothing but export suites or hand them to a runner. */
export function isRegistration(statement: ts.Statement, namesSuite: (node: ts.Node) => boolean): boolean {
  const listsSuites = (value: ts.Node): boolean => {
    if (ts.isNewExpression(value)) return namesSuite(value.expression);
    if (ts.isArrayLiteralExpression(value)) return value.elements.length > 0 && value.elements.every(listsSuites);
    if (ts.isObjectLiteralExpression(value)) return value.properties.length > 0 && value.properties.every(listsSuites);
    if (ts.isPropertyAssignment(value)) return listsSuites(value.initializer);
    if (ts.isShorthandPropertyAssignment(value)) return namesSuite(value.name);
    if (ts.isExportSpecifier(value)) return namesSuite(value.propertyName ?? value.name);
    return ts.isParenthesizedExpression(value) ? listsSuites(value.expression) : namesSuite(value);
  };
  if (ts.isExportAssignment(statement)) return listsSuites(statement.expression);
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    return (
      clause !== undefined &&
      ts.isNamedExports(clause) &&
      clause.elements.length > 0 &&
      clause.elements.every(listsSuites)
    );
  }
  if (ts.isIfStatement(statement)) {
    const isMainCheck = holds(statement.expression, (node) => isGlobal(node, 'module') || ts.isMetaProperty(node));
    return isMainCheck && !statement.elseStatement && isRegistration(statement.thenStatement, namesSuite);
  }
  if (ts.isBlock(statement))
    return statement.statements.length > 0 && statement.statements.every((one) => isRegistration(one, namesSuite));
  if (!ts.isExpressionStatement(statement)) return false;
  const { expression } = statement;
  const step = ts.isAwaitExpression(expression) || ts.isVoidExpression(expression) ? expression.expression : expression;
  if (isAssignment(step)) {
    return isExport(step.left) && listsSuites(step.right);
  }
  if (!ts.isCallExpression(step) || !isRegistrar(step)) return false;
  const operands = [...step.arguments, ...(isAccess(step.expression) ? [step.expression.expression] : [])];
  return (
    operands.some(listsSuites) &&
    step.arguments.every((one) => listsSuites(one) || ts.isStringLiteralLike(one) || isGlobal(one, 'module'))
  );
}

export function isRegistrar(call: ts.CallExpression): boolean {
  return registrar.test(calleeName(call) ?? '');
}
