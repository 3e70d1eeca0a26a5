import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { codeOf, declarationOf, newSuite, statementOr, titleOf } from '../../index/declarations.js';
import { isInnerQUnit, qunitPackage } from '../../index/inner-runners.js';
import type { Codebase, Hook, HookKind, Member, Options, Reading, Suite, Test } from '../../index/model.js';
import type { Origins } from '../../index/origins.js';
import {
  accessOn,
  bare,
  callOf,
  enclosingFunction,
  findAll,
  holds,
  isAssignment,
  isAsync,
  isThis,
  isWithin,
  keyOf,
  nameOf,
  outermostAccess,
  parametersOf,
  sharingThis,
} from '../../syntax/nodes.js';
import { bindingOf, globalReferences, isVariableName, referencesTo } from '../../syntax/scope.js';
import { reason, type Source } from '../../syntax/source.js';
import { assertFaults, countingFaults } from './assert.js';

const hookKinds: Record<string, HookKind> = {
  before: 'beforeAll',
  beforeEach: 'beforeEach',
  afterEach: 'afterEach',
  after: 'afterAll',
};
const declaring = /^(module(\.(skip|only|todo|if))?|test(\.(skip|only|todo|if))?(\.each)?|skip|only|todo)$/;
/** Settings that shape the run, and that nothing carries over. */
const bindingSettings = /^config\.(requireExpects|filter|module|moduleId|testId|autostart|countStepsAsOne|current)$/;
const oldGlobals = ['ok', 'equal', 'deepEqual', 'strictEqual', 'stop', 'start'];

/** A place where the file takes something from QUnit, with the properties on the way: `test.skip`, `config.noglobals`. */
export interface QUnitUse {
  node: ts.Expression;
  path: string;
}

export function qunitUses(source: Source, origins: Origins): QUnitUse[] {
  if (!/qunit/i.test(source.text)) return [];
  const roots = [...source.identifiers.values()]
    .flat()
    .filter((node) => isVariableName(node) && bindingOf(node) !== node);
  return roots
    .flatMap((root) => {
      const origin = origins.of(root);
      const isQUnit =
        origin.kind === 'package'
          ? qunitPackage.test(origin.name)
          : origin.kind === 'global' && origin.name === 'QUnit';
      if ((!isQUnit && root.text !== 'QUnit') || ts.findAncestor(root, ts.isTypeNode) || isInnerQUnit(root)) return [];
      const path = isQUnit && 'path' in origin ? [...origin.path] : [];
      for (let access = accessOn(root); access; access = accessOn(access)) path.push(keyOf(access) ?? '');
      return { node: outermostAccess(root), path: path.join('.') };
    })
    .sort((a, b) => a.node.pos - b.node.pos);
}

/** The statement of a use that only sets an option, or only gives QUnit's functions shorter names. */
export function idleStatement({ node, path }: QUnitUse): ts.Statement | undefined {
  const { parent } = node;
  if (isAssignment(parent) && parent.left === node && ts.isExpressionStatement(parent.parent))
    return path.startsWith('config.') && !bindingSettings.test(path) ? parent.parent : undefined;
  const isAlias = ts.isVariableDeclaration(parent) && (path === '' || declaring.test(path));
  return isAlias && ts.isVariableDeclarationList(parent.parent) && parent.parent.declarations.length === 1
    ? (parent.parent.parent as ts.Statement)
    : undefined;
}

export function readQUnit(source: Source, codebase: Codebase): Reading {
  const root = newSuite('', source.ast);
  const file: Reading = { source, suites: [root], registrations: [], reasons: [] };
  const uses = qunitUses(source, codebase.origins);
  const moduleStarts = uses
    .filter(({ path, node }) => path.startsWith('module') && callOf(node))
    .map(({ node }) => node);
  /** The modules and tests so far. The last one that holds a node is the nearest. */
  const members: (Suite | Test)[] = [];
  const covers = ({ declaration }: Member, node: ts.Node): boolean =>
    [declaration!.call!, ...(declaration!.following ?? [])].some((part) => isWithin(node, part));
  for (const use of uses) {
    const call = declaring.test(use.path) ? callOf(use.node) : undefined;
    const outer = members.findLast((member) => covers(member, use.node)) ?? root;
    const idle = outer.kind === 'suite' && idleStatement(use);
    if (idle) file.registrations.push(idle);
    else if (!call || call.arguments.length === 0 || outer.kind === 'test') {
      const reasons = outer.kind === 'test' ? outer.reasons : file.reasons;
      reasons.push(reason('js-runner-feature', use.node, `${use.node.getText()} has no counterpart`));
    } else {
      const member = use.path.startsWith('module')
        ? readModule(call, use.path, moduleStarts, codebase)
        : readTest(call, use.path, codebase);
      outer.members.push(member);
      members.push(member);
    }
  }
  for (const call of oldGlobals.flatMap((name) => globalReferences(source, name).filter(callOf)))
    file.reasons.push(reason('js-unknown-assertion', call, `the global ${call.text} is not part of QUnit 2 or 3`));
  countingFaults(root);
  return file;
}

function optionsIn(call: ts.CallExpression, path: string): { options: Options; rest: ts.Expression[] } {
  const [, ...rest] = call.arguments;
  const [word] = /skip|only|todo|if/.exec(path) ?? [];
  if (word === 'if') return { options: { runsIf: rest[0] }, rest: rest.slice(1) };
  return { options: word === 'todo' ? { mustFail: true } : { mode: word as Options['mode'] }, rest };
}

function readTest(call: ts.CallExpression, path: string, codebase: Codebase): Test {
  const { options, rest } = optionsIn(call, path);
  const declaration = declarationOf(call, rest[path.endsWith('each') ? 1 : 0]);
  if (path.endsWith('each')) declaration.dataset = rest[0];
  const name = titleOf(call.arguments[0]!);
  const test: Test = { ...codeOf(declaration, statementOr(call)), kind: 'test', name, options, reasons: [] };
  if (!declaration.value && options.mode !== 'skip')
    test.reasons.push(reason('js-unreadable-suite', call, 'the test has no function'));
  test.reasons.push(...readFunction(test, codebase));
  return test;
}

function readFunction(member: Test | Hook, codebase: Codebase): Reason[] {
  const declaration = member.declaration!;
  const { routine, value } = declaration;
  if (routine?.asteriskToken) return [reason('js-runner-feature', routine, 'the function is a generator')];
  if (routine && !ts.isArrowFunction(routine)) declaration.receivers.push(...sharingThis(routine, isThis));
  else if (!routine && value) {
    const known = codebase.origins.routineOf(ts.isCallExpression(value) ? value.expression : (value as ts.Expression));
    if (holds(known ?? value, isThis)) declaration.receivers.push(value);
  }
  return assertFaults(member, codebase);
}

type Refuse = (node: ts.Node, words: string) => void;

function readModule(
  call: ts.CallExpression,
  path: string,
  moduleStarts: readonly ts.Node[],
  codebase: Codebase,
): Suite {
  const { options, rest } = optionsIn(call, path);
  const literal = rest.map(bare).find(ts.isObjectLiteralExpression);
  const declaration = declarationOf(
    call,
    rest.find((one) => bare(one) !== literal),
  );
  const suite: Suite = { ...newSuite(titleOf(call.arguments[0]!), statementOr(call), declaration), options, literal };
  const refuse: Refuse = (node, words) => void suite.reasons.push(reason('js-unreadable-suite', node, words));
  const addHook = (name: string, node: ts.Node, hookCall: ts.CallExpression | undefined, value: ts.Node): void => {
    const hook: Hook = { ...codeOf(declarationOf(hookCall, value), node), kind: hookKinds[name]! };
    suite.reasons.push(...readFunction(hook, codebase));
    suite.members.push(hook);
  };
  for (const property of literal?.properties ?? []) {
    const name = nameOf(property);
    const value = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : property;
    if (name === undefined || /^(setup|teardown)$/.test(name))
      refuse(property, 'this option of the module cannot be read');
    else if (Object.hasOwn(hookKinds, name)) addHook(name, property, undefined, value);
  }

  const { routine, value } = declaration;
  if (!value) declaration.following = statementsAfter(suite.node, moduleStarts, refuse);
  else if (!routine || isAsync(routine) || !ts.isBlock(routine.body!))
    refuse(value, "the module's options or function cannot be read");
  else {
    if (!ts.isArrowFunction(routine))
      for (const use of sharingThis(routine, isThis)) refuse(use, "uses the module's own `this`");
    const [hooks] = parametersOf(routine);
    if (hooks && !ts.isIdentifier(hooks.name)) refuse(hooks, "takes the module's hooks apart");
    for (const use of hooks && ts.isIdentifier(hooks.name) ? referencesTo(hooks.name) : []) {
      const access = accessOn(use);
      const hookCall = access && Object.hasOwn(hookKinds, keyOf(access) ?? '') && callOf(access);
      if (hookCall && hookCall.arguments.length === 1 && enclosingFunction(use) === routine)
        addHook(keyOf(access)!, statementOr(hookCall), hookCall, hookCall.arguments[0]!);
      else refuse(use, "hands on the module's hooks");
    }
  }
  return suite;
}

/** A module without a function takes the tests that follow it, up to the next module. */
function statementsAfter(node: ts.Node, moduleStarts: readonly ts.Node[], refuse: Refuse): ts.Statement[] {
  const { parent } = node;
  if (!ts.isStatement(node) || !(ts.isSourceFile(parent) || (ts.isBlock(parent) && ts.isFunctionLike(parent.parent)))) {
    refuse(node, 'the module starts inside a condition or a loop');
    return [];
  }
  const later = parent.statements.slice(parent.statements.indexOf(node) + 1);
  const end = later.findIndex((statement) => moduleStarts.some((start) => isWithin(start, statement)));
  const own = end < 0 ? later : later.slice(0, end);
  const [exit] = own.flatMap((one) =>
    ts.isFunctionLike(one) ? [] : findAll(one, ts.isReturnStatement, ts.isFunctionLike),
  );
  if (exit && end >= 0) refuse(exit, 'this return also ends the modules that follow');
  return own;
}
