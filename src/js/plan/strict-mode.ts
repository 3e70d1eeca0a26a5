import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { usesModuleSyntax } from '../syntax/modules.js';
import { enclosingFunction, findAll, isAccess, isThis, keyOf, sharingThis, wrapped } from '../syntax/nodes.js';
import { globalReferences, isVariableName } from '../syntax/scope.js';
import { reason, type Source } from '../syntax/source.js';

const strictWords = 'await implements interface let package private protected public static yield'.split(' ');

export function isSloppy(source: Source): boolean {
  const [first] = source.ast.statements;
  const saysStrict =
    first &&
    ts.isExpressionStatement(first) &&
    ts.isStringLiteral(first.expression) &&
    first.expression.text === 'use strict';
  return !saysStrict && !source.isTypeScript && !usesModuleSyntax(source);
}

/** What would stop a CommonJS file from loading or running as a module, and has no safe rewrite. */
export function strictModeFaults(source: Source): Reason[] {
  if (source.isTypeScript || usesModuleSyntax(source)) return [];
  const fault = (what: string) => (node: ts.Node) => reason('js-sloppy-mode', node, `uses ${what}`);
  const { ast } = source;
  const always = [
    ...findAll(ast, ts.isReturnStatement, ts.isFunctionLike).map(fault('`return` outside a function')),
    ...sharingThis(ast, isThis).map(fault('`this` outside a function')),
    ...source.named('await').filter(isVariableName).map(fault('`await` as a name')),
  ];
  if (!isSloppy(source)) return always;
  return [
    ...always,
    ...strictWords.flatMap((word) =>
      source
        .named(word)
        .filter(isVariableName)
        .map(fault(`\`${word}\` as a name`)),
    ),
    ...findAll(ast, ts.isWithStatement).map(fault('`with`')),
    ...findAll(ast, ts.isDeleteExpression)
      .filter(({ expression }) => ts.isIdentifier(expression))
      .map(fault('`delete` on a variable')),
    ...source
      .named('arguments')
      .filter(({ parent }) => isAccess(parent) && keyOf(parent) === 'callee')
      .map(fault('`arguments.callee`')),
    ...source.literals
      .filter((one) => ts.isStringLiteral(one) && /(?<!\\)(\\\\)*\\([1-9]|0\d)/.test(one.getText()))
      .map(fault('an octal escape')),
    ...findAll(ast, ts.isFunctionLike).filter(repeatsParameter).map(fault('a parameter name twice')),
    ...findAll(ast, ts.isFunctionDeclaration)
      .filter((one) => leavesItsBlock(one, source))
      .map(fault('a function outside the block that declares it')),
    ...findAll(ast, isThis).filter(isGlobalThis).map(fault('`this` for the global object')),
  ];
}

function repeatsParameter({ parameters }: ts.SignatureDeclaration): boolean {
  return new Set(parameters.map(({ name }) => name.getText())).size < parameters.length;
}

function leavesItsBlock({ name, parent }: ts.FunctionDeclaration, source: Source): boolean {
  return (
    name !== undefined &&
    !ts.isSourceFile(parent) &&
    !ts.isFunctionLike(parent.parent) &&
    globalReferences(source, name.text).length > 0
  );
}

/** The `this` of a function that is called where it is written. */
function isGlobalThis(node: ts.Node): boolean {
  const owner = enclosingFunction(node);
  const callee = owner && ts.isFunctionExpression(owner) ? wrapped(owner) : undefined;
  return callee !== undefined && ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
}
