// Finds out what a call asserts.
import { ts } from 'ts-morph';
import { expectedFirstSuffix } from '../../meanings.js';
import {
  bare,
  calleeName,
  isAccess,
  isAsync,
  isSuper,
  isThis,
  lastName,
  parametersOf,
  type Routine,
} from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scope.js';
import type { Origins } from '../origins.js';
import { type Assertion, type Check, isAboutThrowing, spelledBy } from './assertion.js';
import { negated, readCondition } from './conditions.js';
import { configuredAssertions, librarySpelling } from './libraries.js';
import { blockThatMustThrow } from './must-throw.js';

const maxDelegations = 6;

/** Finds out what a call asserts: from its library, from the config, or from its definition in the project. */
export class AssertionReader {
  constructor(
    private readonly origins: Origins,
    private readonly configured: Readonly<Record<string, string>>,
  ) {}

  /** `self` is the class of `this`. Home-grown assertions are read only where it, or `readsDefinitions`, is given. */
  read(
    call: ts.CallExpression,
    readsDefinitions: boolean,
    self?: ts.ClassLikeDeclaration,
    depth = 0,
  ): Assertion | undefined {
    if (call.arguments.some(ts.isSpreadElement) || ts.isOptionalChain(call)) return undefined;
    const spelling = librarySpelling(this.origins.of(call.expression, self));
    if (spelling) {
      const check = spelledBy(spelling, call.arguments);
      return check && { ...check, call, canStay: true, narrows: true };
    }
    if (this.isConfigured(call, self)) return this.readConfigured(call);
    const definition = readsDefinitions && depth < maxDelegations && this.origins.routineOf(call.expression, self);
    const check = definition && !isAsync(definition) && this.readDefinition(definition, self, depth + 1);
    return check ? applied(check, definition, call) : undefined;
  }

  /** Whether the config names this call, and the name is not just that of a local function or of some object's method. */
  isConfigured(call: ts.CallExpression, self?: ts.ClassLikeDeclaration): boolean {
    const callee = bare(call.expression);
    if (!Object.hasOwn(this.configured, calleeName(call) ?? '')) return false;
    if (!isAccess(callee))
      return !ts.isIdentifier(callee) || !bindingOf(callee) || !ts.isParameter(bindingOf(callee)!.parent);
    const receiver = bare(callee.expression);
    const origin = this.origins.of(receiver, self);
    return (
      isThis(receiver) ||
      isSuper(receiver) ||
      origin.kind === 'module' ||
      origin.kind === 'node' ||
      /assert/i.test(lastName(receiver) ?? '')
    );
  }

  private readConfigured(call: ts.CallExpression): Assertion | undefined {
    const meaning = this.configured[calleeName(call)!]!;
    const spelling = configuredAssertions.get(meaning.replace(expectedFirstSuffix, ''));
    const check = spelling && spelledBy(spelling, call.arguments);
    if (!check) return undefined;
    // Some libraries take the message first, and nothing here says whether this one does.
    if (check.message && check.operands[0] && ts.isStringLiteralLike(check.operands[0]) && !isText(check.message))
      return undefined;
    if (meaning.endsWith(expectedFirstSuffix)) check.operands.reverse();
    return { ...check, call, canStay: false, narrows: false };
  }

  /** The check that a function makes, with its parameters as operands, if that is all that it does. */
  private readDefinition(
    routine: Routine,
    self: ts.ClassLikeDeclaration | undefined,
    depth: number,
  ): Check | undefined {
    const readStep = (node: ts.Node | undefined): Check | undefined => {
      if (!node) return undefined;
      if (ts.isThrowStatement(node)) return { meaning: 'fail', isNegated: false, operands: [] };
      if (ts.isExpressionStatement(node) || ts.isReturnStatement(node)) return readStep(node.expression);
      if (ts.isCallExpression(node)) return this.read(node, true, self, depth);
      if (ts.isIfStatement(node)) {
        const fails = !node.elseStatement && readStep(node.thenStatement)?.meaning === 'fail';
        return fails ? negated(readCondition(node.expression, this.origins)) : undefined;
      }
      if (!ts.isBlock(node)) return undefined;
      const [first, second, ...rest] = node.statements;
      if (!second || !first) return readStep(first);
      const block = blockThatMustThrow(node.statements, readStep);
      if (block) return { meaning: 'throws', isNegated: false, operands: [block] };
      const passesEarly = ts.isIfStatement(first) && !first.elseStatement && isBareReturn(first.thenStatement);
      const failsOtherwise = rest.length === 0 && readStep(second)?.meaning === 'fail';
      return passesEarly && failsOtherwise ? readCondition(first.expression, this.origins) : undefined;
    };
    const check = readStep(routine.body);
    if (check?.meaning !== 'truthy') return check;
    const inner = readCondition(check.operands[0]!, this.origins);
    return check.isNegated ? negated(inner) : inner;
  }
}

/** Puts a call's arguments in the place of the definition's parameters. */
function applied(check: Check, definition: Routine, call: ts.CallExpression): Assertion | undefined {
  const parameters = parametersOf(definition);
  if (parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return undefined;
  const unused = new Set(call.arguments);
  const names: string[] = [];
  const operands: ts.Expression[] = [];
  for (const operand of check.operands) {
    const { name, fallback } = withoutFallback(operand);
    const index = parameters.findIndex((parameter) => ts.isIdentifier(name) && bindingOf(name) === parameter.name);
    const argument = call.arguments[index];
    if (argument && !unused.delete(argument)) return undefined;
    if (argument && (fallback ?? parameters[index]!.initializer) && /^(undefined|null)$/.test(argument.getText()))
      return undefined;
    const value = index < 0 ? operand : (argument ?? parameters[index]!.initializer ?? fallback);
    if (!value && isAboutThrowing(check.meaning) && operands.length > 0) break;
    if (!value || (value !== argument && !isPortable(value))) return undefined;
    operands.push(value);
    names.push(index < 0 ? '' : name.getText());
  }
  const [message, ...extra] = unused;
  if (extra.length > 0) return undefined;
  const isSymmetric = /[eE]qual$|^same$/.test(check.meaning);
  if (isSymmetric && /^(exp|want)/i.test(names[0]!)) operands.reverse();
  const narrows = definition.type !== undefined && ts.isTypePredicateNode(definition.type);
  return { meaning: check.meaning, isNegated: check.isNegated, operands, call, message, canStay: true, narrows };
}

/** Takes `type ?? Error` apart. */
function withoutFallback(operand: ts.Expression): { name: ts.Expression; fallback?: ts.Expression } {
  const node = bare(operand);
  const hasFallback = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
  return hasFallback ? { name: node.left, fallback: node.right } : { name: node };
}

/** Whether the expression means the same in any file. */
function isPortable(node: ts.Expression): boolean {
  return (
    /^(true|false|null|undefined)$/.test(node.getText()) ||
    (ts.isIdentifier(node) && node.text.endsWith('Error') && !bindingOf(node))
  );
}

function isText(node: ts.Expression): boolean {
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

function isBareReturn(node: ts.Statement): boolean {
  if (ts.isBlock(node)) return node.statements.length === 1 && isBareReturn(node.statements[0]!);
  return ts.isReturnStatement(node) && !node.expression;
}
