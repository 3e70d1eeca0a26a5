import { ts } from 'ts-morph';
import { addHooks, classSuite, finishSuite } from '../../index/classes.js';
import { type Codebase, isHook, isTest, type Reading, type Suite, type Test } from '../../index/model.js';
import { isRegistration } from '../../index/registrations.js';
import { isOnly } from '../../index/values.js';
import { isTestPath } from '../../project/candidates.js';
import {
  bare,
  callOf,
  decoratorsOf,
  hasModifier,
  isAccess,
  isRoutine,
  isStatic,
  isSuper,
  isThis,
  keyOf,
  nameOf,
  requiredParameters,
  returnsOf,
} from '../../syntax/nodes.js';
import { bindingOf, referencesTo } from '../../syntax/scope.js';
import { reason, type Source, sourceOf } from '../../syntax/source.js';
import { markOf } from '../testdeck/read.js';
import { auditCalls } from './calls.js';

const hookNames = {
  beforeAll: [
    'setUp',
    'setUpClass',
    'setupClass',
    'setUpBeforeClass',
    'classSetUp',
    'setUpOnce',
    'beforeClass',
    'beforeAll',
  ],
  beforeEach: ['setUp', 'setup'],
  afterEach: ['tearDown', 'teardown'],
  afterAll: [
    'tearDown',
    'tearDownClass',
    'teardownClass',
    'tearDownAfterClass',
    'classTearDown',
    'tearDownOnce',
    'afterClass',
    'afterAll',
  ],
};
const hookLike =
  /^(async)?(class|suite)?(set_?up|tear_?down|before|after)(each|all|class|suite|test|once|async|beforeclass|afterclass)?$/i;

/** Reads classes whose `test…` methods a runner of the project's own calls. */
export function readXunit(source: Source, codebase: Codebase): Reading | undefined {
  const suites = source.classes.flatMap((node) => readSuite(node, codebase) ?? []);
  if (suites.length === 0) return undefined;
  const names = new Set(suites.flatMap(({ classes }) => classes[0]!.name ?? []));
  const namesSuite = (node: ts.Node): boolean => ts.isIdentifier(node) && names.has(bindingOf(node)!);
  const registrations = source.ast.statements.filter((statement) => isRegistration(statement, namesSuite));
  const reasons = [...names]
    .flatMap((name) => referencesTo(name))
    .filter(
      (use) =>
        !isAccess(use.parent) && !ts.isExpressionWithTypeArguments(use.parent) && !ts.isTypeReferenceNode(use.parent),
    )
    .filter(
      (use) => !ts.findAncestor(use, (node) => ts.isClassLike(node) || registrations.includes(node as ts.Statement)),
    )
    .concat(
      [...names].flatMap((name) =>
        referencesTo(name).filter(({ parent }) => isAccess(parent) && keyOf(parent) === 'prototype'),
      ),
    )
    .map((use) => reason('js-unreadable-suite', use, `${use.text} is used here in a way that may add or run tests`));
  return { source, suites, registrations, reasons };
}

function readSuite(node: ts.ClassLikeDeclaration, codebase: Codebase): Suite | undefined {
  if (hasModifier(node, ts.SyntaxKind.AbstractKeyword)) return undefined;
  const suite = classSuite(node, nameOf(node) ?? 'default', codebase);
  const members = suite.classes.flatMap((owner) => [...owner.members]);
  const candidates = members.filter((member) => {
    const name = nameOf(member) ?? '';
    return /^test./.test(name) && !isStatic(member) && codebase.origins.findMember(node, name) === member;
  });
  const isTestdeck = members.flatMap(decoratorsOf).some(({ expression }) => markOf(expression, codebase.origins));
  if (isTestdeck || [node, ...candidates].some((one) => decoratorsOf(one).length > 0)) return undefined;
  suite.members.push(...candidates.flatMap((member) => readTest(member, suite, codebase) ?? []));
  if (suite.members.length === 0 || isOnlyABase(node)) return undefined;
  addHooks(suite, hookNames, codebase, () => ({}));

  const { asserts } = auditCalls(suite, codebase);
  const hasOutwardSign =
    isTestPath(sourceOf(node).path) ||
    members.some((member) => /^(setUp|tearDown)$/.test(nameOf(member) ?? '')) ||
    suite.classes.some((one) => /(Test|Spec)s?(Case|Suite)?$|^Test[A-Z]/.test(nameOf(one) ?? ''));
  if (!asserts || !hasOutwardSign || isCalledFromOutside(suite)) return undefined;

  const hooks = new Set(suite.members.filter(isHook).map((hook) => hook.node));
  for (const member of members) {
    const name = nameOf(member) ?? '';
    const isIdle = !isRoutine(member) || !ts.isBlock(member.body!) || member.body.statements.length === 0;
    const isKnown = hooks.has(member) || codebase.origins.findMember(node, name, isStatic(member)) !== member;
    const isStray = (hookLike.test(name) && !isKnown) || (isStatic(member) && /^test[A-Z_\d]/.test(name));
    if (isStray && !isIdle && !isCalled(name, suite)) {
      suite.reasons.push(reason('js-runner-feature', member, `only the old runner knows when to call ${name}`));
    }
  }
  finishSuite(suite, codebase);
  return suite;
}

function readTest(node: ts.ClassElement, suite: Suite, { values }: Codebase): Test | undefined {
  const name = nameOf(node)!;
  const value = ts.isPropertyDeclaration(node) && node.initializer ? bare(node.initializer) : node;
  if (!isRoutine(value)) return undefined;
  const [callback, ...others] = requiredParameters(value);
  if (callback && isCalled(name, suite)) return undefined;
  const test: Test = { kind: 'test', name, node, routine: value, callback, options: {}, reasons: [] };
  const uses = callback && ts.isIdentifier(callback.name) ? referencesTo(callback.name) : [];
  const isDone = uses.length > 0 && (/^(done|cb|callback|next|finish)/.test(uses[0]!.text) || uses.every(callOf));
  if (value !== node)
    test.reasons.push(
      reason('js-unreadable-suite', node, `${name} is a property, which the old runner may or may not run`),
    );
  else if (others.length > 0 || (callback && !isDone)) {
    test.reasons.push(reason('js-runner-feature', callback!, `only the old runner knows what to pass to ${name}`));
  }
  const verdict = returnsOf(value).find(
    ({ expression }) => expression && isOnly(values.written(expression), 'boolean'),
  );
  if (verdict)
    test.reasons.push(
      reason('js-runner-feature', verdict, `${name} returns a boolean, which the old runner may take for its verdict`),
    );
  return test;
}

function isCalled(name: string, { classes }: Suite): boolean {
  return classes.some((owner) =>
    sourceOf(owner)
      .named(name)
      .some(({ parent }) => isAccess(parent) && !isSuper(parent.expression) && callOf(parent)),
  );
}

/** A class whose `test…` methods other code calls is a mock or a helper. */
function isCalledFromOutside(suite: Suite): boolean {
  const source = sourceOf(suite.node);
  return suite.members
    .filter(isTest)
    .some(({ name }) =>
      source
        .named(name)
        .some(
          ({ parent }) =>
            isAccess(parent) && callOf(parent) && !isThis(parent.expression) && !isSuper(parent.expression),
        ),
    );
}

/** JavaScript has no `abstract`, but a class that its file only extends, and never hands on, cannot be run. */
function isOnlyABase({ name, modifiers }: ts.ClassLikeDeclaration): boolean {
  const uses = name ? referencesTo(name).filter(({ parent }) => !isAccess(parent)) : [];
  const isExported = modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  return !isExported && uses.length > 0 && uses.every(({ parent }) => ts.isExpressionWithTypeArguments(parent));
}
