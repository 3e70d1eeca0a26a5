// What a sloppy script does that strict mode forbids or changes.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { codeIn, type SuiteFile, suitesIn } from '../index/model.js';
import type { Project } from '../index/project.js';
import { propertyNamed } from '../syntax/config-object.js';
import { isExport, usesModuleSyntax } from '../syntax/modules.js';
import {
  type Access,
  accessOn,
  bare,
  calleeName,
  callOf,
  enclosingFunction,
  findAll,
  isAccess,
  isAssignment,
  isConstant,
  isDirective,
  isThis,
  isWritten,
  keyOf,
  nameOf,
  sharingThis,
  wrapped,
} from '../syntax/nodes.js';
import { fixedValue, globalReferences, isReassigned, isVariableName } from '../syntax/scope.js';
import { reason, type Source, sourceOf } from '../syntax/source.js';

const makesReadOnly =
  /\b(freeze|seal|preventExtensions|defineProperty|defineProperties|__defineGetter__)\(|\bget [\w$]+\(/;
const strictWords = 'await implements interface let package private protected public static yield'.split(' ');

export function isSloppy(source: Source): boolean {
  const [first] = source.ast.statements;
  const saysStrict = first && isDirective(first) && first.expression.text === 'use strict';
  return !saysStrict && !source.isTypeScript && !usesModuleSyntax(source);
}

/** What would stop a CommonJS file from loading as a module, or may run differently there, and has no safe rewrite. */
export function strictModeFaults({ source, suites }: SuiteFile, project: Project): Reason[] {
  if (source.isTypeScript || usesModuleSyntax(source)) return [];
  const fault = (what: string) => (node: ts.Node) => reason('js-sloppy-mode', node, `uses ${what}`);
  const { ast } = source;
  const always = [
    ...findAll(ast, ts.isReturnStatement, ts.isFunctionLike).map(fault('`return` outside a function')),
    ...sharingThis(ast, isThis).map(fault('`this` outside a function')),
    ...source.named('await').filter(isVariableName).map(fault('`await` as a name')),
  ];
  if (!isSloppy(source)) return always;
  const members = new Set<ts.Node>(
    [...codeIn(suites), ...suitesIn(suites)].flatMap(({ member }) =>
      'routine' in member ? member.routine : (member.declaration?.routine ?? []),
    ),
  );
  const readOnly = project.reachedFrom([source.path]).filter((path) => makesReadOnly.test(project.text(path) ?? ''));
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
    ...findAll(ast, isThis)
      .filter((node) => mayBeCoerced(node, members))
      .map(fault('a `this` that strict mode may leave undefined')),
    ...findAll(ast, isAccess)
      .filter((one) => mayBeIgnored(one) && (readOnly.length > 0 || isPrimitive(one.expression) || isWatched(one)))
      .map(fault('a write that strict mode may refuse')),
    ...source.named('arguments').filter(mirrorsParameter).map(fault('`arguments` to change a parameter')),
    ...globalReferences(source, 'eval').filter(callOf).map(fault('`eval`')),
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

/** In sloppy mode, a function that is called on nothing gets the global object, and one called on a number an object. */
function mayBeCoerced(node: ts.Node, members: ReadonlySet<ts.Node>): boolean {
  const owner = ts.findAncestor(node, (one) => ts.isFunctionLike(one) && !ts.isArrowFunction(one));
  if (!owner || members.has(owner) || !(ts.isFunctionExpression(owner) || ts.isFunctionDeclaration(owner)))
    return false;
  const { parent } = wrapped(owner);
  const receiver = isAccess(parent) && /^(bind|call|apply)$/.test(keyOf(parent) ?? '') && callOf(parent)?.arguments[0];
  if (receiver && isThis(receiver)) return false;
  const isMethod = ts.isPropertyAssignment(parent) || (isAssignment(parent) && isAccess(parent.left));
  const name = nameOf(owner) ?? (ts.isVariableDeclaration(parent) ? nameOf(parent) : undefined);
  const isConstructor = /^[A-Z]/.test(name ?? '') && !isVariableCalled(name!, node);
  return !isMethod && !isConstructor && !ts.findAncestor(owner, ts.isClassLike);
}

function isVariableCalled(name: string, from: ts.Node): boolean {
  return sourceOf(from)
    .named(name)
    .some((use) => isVariableName(use) && callOf(use));
}

/** Sloppy mode ignores a write to a property that cannot change. A test's own `this` and exports have none. */
function mayBeIgnored(access: Access): boolean {
  return isWritten(access) && !isExport(access) && !isThis(access.expression);
}

/** Whether the text shows a string, a number or a boolean, on which a property cannot be set. */
function isPrimitive(receiver: ts.Expression): boolean {
  const value = writtenValue(receiver);
  return (
    value !== undefined &&
    (ts.isTemplateExpression(value) || (isConstant(value) && !/^(\/|null$|undefined$)/.test(value.getText())))
  );
}

/** What a variable, or a part of an object or a list, is first given. */
function writtenValue(expression: ts.Expression): ts.Expression | undefined {
  const node = bare(expression);
  if (ts.isIdentifier(node)) {
    const value = fixedValue(node);
    return value && value.end <= node.pos ? writtenValue(value) : undefined;
  }
  if (!isAccess(node)) return node;
  const holder = writtenValue(node.expression);
  if (holder && ts.isArrayLiteralExpression(holder)) {
    const item = holder.elements[Number(keyOf(node))];
    return item && writtenValue(item);
  }
  const property = holder && ts.isObjectLiteralExpression(holder) && propertyNamed(holder, keyOf(node) ?? '');
  return property && ts.isPropertyAssignment(property) ? writtenValue(property.initializer) : undefined;
}

/** Whether the test expects an error there, so that the one from strict mode could make it pass. */
function isWatched(write: Access): boolean {
  const owner = enclosingFunction(write);
  const call = owner && wrapped(owner).parent;
  return call !== undefined && ts.isCallExpression(call) && /^(throws?|raises|expect)$/.test(calleeName(call) ?? '');
}

function mirrorsParameter(name: ts.Identifier): boolean {
  const owner = enclosingFunction(name);
  const item = accessOn(name);
  const isAssigned = ({ name: one }: ts.ParameterDeclaration): boolean => ts.isIdentifier(one) && isReassigned(one);
  return (
    owner !== undefined &&
    owner.parameters.length > 0 &&
    ((item && isWritten(item)) || owner.parameters.some(isAssigned))
  );
}
