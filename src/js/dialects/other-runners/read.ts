// Finds the tests of runners that we do not read, so that they are counted as staying.
import { ts } from 'ts-morph';
import { codeOf, declarationOf, newSuite, titleOf } from '../../index/declarations.js';
import type { Reading } from '../../index/model.js';
import { baseExpression, type Origins } from '../../index/origins.js';
import { moduleUses } from '../../syntax/modules.js';
import { bare, calleeName, findAll, isAccess, isRoutine, nameOf } from '../../syntax/nodes.js';
import { fixedValue } from '../../syntax/scope.js';
import { reason, type Source } from '../../syntax/source.js';

const callingRunners =
  /^(node:test|bun:test|tape|blue-tape|tape-promise.*|tap|ava|uvu|zora|lab|@hapi\/lab|ember-qunit)$/;
const notATest = /^(describe|suite|experiment|module|before|after|setup|teardown|mock|fn|method|on|plan)/i;

type Found = [name: string, node: ts.Node];

/** `owner` names the runner of the file's global `it` and `test`, if that is one that we do not read. */
export function readOtherRunner(source: Source, owner: string | undefined, origins: Origins): Reading | undefined {
  const [runner, tests] = runnerOf(source, owner, origins);
  if (!runner || tests.length === 0) return undefined;
  const root = newSuite('', source.ast);
  for (const [name, node] of tests) {
    const reasons = [reason('js-other-runner', node, `the test runs under ${runner}`)];
    root.members.push({ ...codeOf(declarationOf(undefined, undefined), node), kind: 'test', name, reasons });
  }
  return { source, suites: [root], registrations: [], reasons: [] };
}

function runnerOf(source: Source, owner: string | undefined, origins: Origins): [string | undefined, Found[]] {
  const imported = moduleUses(source).map(({ specifier }) => specifier);
  const calling = imported.find((specifier) => callingRunners.test(specifier));
  if (calling) return [calling, declaredByCalls(source, origins, calling.replace('node:', ''))];
  if (imported.includes('vows')) return ['vows', vowsIn(source)];
  if (/\btsUnit\b/i.test(source.text) && tsUnitTests(source).length > 0) return ['tsUnit', tsUnitTests(source)];
  if (/\bgoog\.(testing|setTestOnly)\b/.test(source.text)) return ['Closure', closureTests(source)];
  return [owner, owner ? declaredByCalls(source, origins) : []];
}

function declaredByCalls({ calls }: Source, origins: Origins, runner?: string): Found[] {
  const comesFromRunner = (expression: ts.Expression): boolean => {
    const node = bare(expression);
    if (ts.isIdentifier(node) && /^([xf]?it|test|asyncTest|specify)$/.test(node.text)) return true;
    const origin = origins.of(node);
    if (origin.kind === 'package') return origin.name === runner;
    // As in `const parsing = suite('parsing')`.
    const value = ts.isIdentifier(node) ? fixedValue(node) : undefined;
    if (value && ts.isCallExpression(value)) return value.end <= node.pos && comesFromRunner(value.expression);
    return isAccess(node) && (/\.(test|it)$/.test(node.getText()) || comesFromRunner(node.expression));
  };
  return calls.flatMap((call): Found[] => {
    const [title] = call.arguments;
    const isTest =
      call.arguments.some(isRoutine) && !notATest.test(calleeName(call) ?? '') && comesFromRunner(call.expression);
    const isAssertion =
      ts.isPropertyAccessExpression(call.expression) && /throw|reject/i.test(call.expression.name.text);
    return isTest && !isAssertion ? [[isRoutine(title!) ? (nameOf(title) ?? 'anonymous') : titleOf(title!), call]] : [];
  });
}

function functionsIn(root: ts.Node): Found[] {
  const isMember = (node: ts.Node): node is ts.ObjectLiteralElementLike =>
    ts.isMethodDeclaration(node) || (ts.isPropertyAssignment(node) && isRoutine(node.initializer));
  return findAll(root, isMember, ts.isBlock).map((member) => [nameOf(member) ?? member.name!.getText(), member]);
}

function vowsIn({ calls }: Source): Found[] {
  const batches = calls.filter((call) => calleeName(call) === 'addBatch').flatMap((call) => [...call.arguments]);
  return batches.flatMap(functionsIn).filter(([name]) => !/^(topic|teardown)$/.test(name));
}

function tsUnitTests({ classes }: Source): Found[] {
  return classes
    .filter((one) => /\bTestClass$/.test(baseExpression(one)?.getText() ?? ''))
    .flatMap(functionsIn)
    .filter(([name]) => !/^(_|setUp$|tearDown$)/.test(name));
}

function closureTests({ ast, calls }: Source): Found[] {
  const functions = ast.statements.filter(ts.isFunctionDeclaration).map((one): Found => [nameOf(one) ?? '', one]);
  const suites = calls.filter((call) => calleeName(call) === 'testSuite').flatMap((call) => [...call.arguments]);
  return [...functions, ...suites.flatMap(functionsIn)].filter(([name]) => name.startsWith('test'));
}
