import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { addHooks, classSuite, finishSuite, type Method, methodsOf } from '../../index/classes.js';
import type { Codebase, Options, Reading, Row, Suite, Test } from '../../index/model.js';
import type { Origins } from '../../index/origins.js';
import {
  decoratorsOf,
  isAsync,
  isLiteralTree,
  isStatic,
  nameOf,
  parametersOf,
  requiredParameters,
} from '../../syntax/nodes.js';
import { type Binding, importedNames, referencesTo } from '../../syntax/scope.js';
import { reason, type Source, sourceOf } from '../../syntax/source.js';
import { mochaFaults, mochaFunctions, mochaNamesIn } from './mocha-calls.js';

export const testdeckPackage = /^(@testdeck\/(mocha|jest|jasmine|vitest)|mocha-typescript)$/;
const decoratorNames = /^(suite|test|params|slow|timeout|retries|pending|only|skip)$/;
const hookNames = { beforeAll: ['before'], beforeEach: ['before'], afterEach: ['after'], afterAll: ['after'] };

/** A use of one of testdeck's decorators: `@test.skip('title')` has the name `test` and the variant `skip`. */
interface Mark {
  name: string;
  variant: string | undefined;
  values: readonly ts.Expression[];
  isMochaTypescript: boolean;
}

/** What the decorators of a class or method say. */
interface Marks extends Options {
  role?: 'suite' | 'test';
  title?: string;
  rows: Row[];
  naming?: ts.Expression;
  isMochaTypescript?: boolean;
  reasons: Reason[];
}

export function markOf(expression: ts.Expression, origins: Origins): Mark | undefined {
  const origin = origins.of(ts.isCallExpression(expression) ? expression.expression : expression);
  // mocha-typescript's interface makes its decorators global.
  const isGlobal = origin.kind === 'global';
  const path = isGlobal
    ? [origin.name, ...origin.path]
    : origin.kind === 'package' && testdeckPackage.test(origin.name)
      ? origin.path
      : [];
  if (!decoratorNames.test(path[0] ?? '')) return undefined;
  const isMochaTypescript = isGlobal || (origin.kind === 'package' && origin.name === 'mocha-typescript');
  return {
    name: path[0]!,
    variant: path[1],
    values: ts.isCallExpression(expression) ? expression.arguments : [],
    isMochaTypescript,
  };
}

/** Reads the `@suite` classes of testdeck, and of mocha-typescript, its earlier name. */
export function readTestdeck(source: Source, codebase: Codebase): Reading | undefined {
  const suites = source.classes.flatMap((node) => {
    const marks = readMarks(node, codebase.origins);
    return marks.role === 'suite' ? readSuite(node, marks, codebase) : [];
  });
  const sources = new Set(suites.flatMap(({ classes }) => classes.map(sourceOf)));
  const reasons = [...sources].flatMap((one) => otherUses(one, codebase.origins));
  if (suites.length === 0) return undefined;
  const renamings = mochaNamesIn(source).map((node) => ({ node, name: mochaFunctions[node.text], variant: undefined }));
  return { source, suites, registrations: [], renamings, reasons: [...reasons, ...mochaFaults(source)] };
}

function readSuite(node: ts.ClassLikeDeclaration, marks: Marks, codebase: Codebase): Suite {
  const { origins } = codebase;
  const suite = classSuite(node, marks.title ?? nameOf(node) ?? 'default', codebase);
  // Settings are static properties, so a subclass inherits them.
  const classChain = suite.classes.map((one) => readMarks(one, origins));
  suite.options = Object.assign({}, ...classChain.map(optionsIn).reverse());
  suite.reasons.push(...classChain.flatMap(({ reasons }) => reasons));
  suite.reasons.push(...uncopyable(Object.values(suite.options), node));

  const seen = new Set<string | undefined>();
  for (const owner of suite.classes) {
    for (const member of owner.members.filter((one) => !ts.isMethodDeclaration(one))) {
      const [decorator] = decoratorsOf(member);
      if (decorator) suite.reasons.push(unknownDecorator(decorator));
    }
    for (const method of methodsOf(owner).filter((one) => !isStatic(one))) {
      const own = readMarks(method, origins);
      const name = nameOf(method);
      if (own.role !== 'test' || seen.has(name)) continue;
      seen.add(name);
      const isOverridden = name !== undefined && origins.findMember(node, name) !== method;
      // mocha-typescript drops a test whose override has no decorator, while testdeck runs the overridden one.
      if (isOverridden && marks.isMochaTypescript) continue;
      const test = readTest(method, own, node);
      if (isOverridden || name === undefined) {
        test.reasons.push(
          reason('js-unreadable-suite', method, `${test.name} has a computed name, or an override without @test`),
        );
      }
      suite.members.push(test);
    }
  }
  addHooks(suite, hookNames, codebase, (method) => {
    const own = readMarks(method, origins);
    suite.reasons.push(...own.reasons, ...uncopyable([own.timeout], node));
    return { timeout: own.timeout };
  });
  finishSuite(suite, codebase);
  return suite;
}

/** Uses of testdeck outside decorators, such as its `context`, which holds Mocha's own `this`. */
function otherUses(source: Source, origins: Origins): Reason[] {
  const imports = source.ast.statements.filter(ts.isImportDeclaration).flatMap(importedNames);
  const isTestdeck = (name: Binding): boolean => {
    const origin = origins.ofBinding(name);
    return origin.kind === 'package' && testdeckPackage.test(origin.name);
  };
  return imports
    .filter(isTestdeck)
    .flatMap(referencesTo)
    .filter((use) => !ts.findAncestor(use, ts.isDecorator))
    .map((use) => reason('js-runner-feature', use, `uses ${use.text} outside a decorator`));
}

function readTest(method: Method, marks: Marks, suiteClass: ts.Node): Test {
  const { rows, naming, isMochaTypescript } = marks;
  const [first, second] = requiredParameters(method);
  const [parameter, callback] =
    rows.length === 0
      ? [undefined, first]
      : !second || isMochaTypescript
        ? [parametersOf(method)[0], second]
        : [second, first];
  const options = optionsIn(marks);
  const reasons = [
    ...marks.reasons,
    ...uncopyable([...Object.values(options), naming, ...rows.flatMap(({ value, name }) => [value, name])], suiteClass),
  ];
  const extra = requiredParameters(method).find((one) => one !== parameter && one !== callback && !one.questionToken);
  if (extra) reasons.push(reason('js-unreadable-suite', extra, 'the runner passes nothing for this parameter'));
  if (callback && isAsync(method))
    reasons.push(reason('js-runner-feature', callback, 'Mocha refuses a test that is async and also takes a callback'));
  const parameters =
    rows.length > 0 ? { rows: isMochaTypescript ? rows.toReversed() : rows, parameter, naming } : undefined;
  return {
    kind: 'test',
    name: marks.title ?? nameOf(method) ?? method.name.getText(),
    node: method,
    routine: method,
    callback,
    options,
    parameters,
    reasons,
  };
}

function readMarks(node: ts.Node, origins: Origins): Marks {
  const marks: Marks = { rows: [], reasons: [] };
  const apply = (expression: ts.Expression): void => {
    const mark = markOf(expression, origins);
    if (!mark) return void marks.reasons.push(unknownDecorator(expression));
    const { name, variant, values } = mark;
    const [first, second] = values;
    const mode = (word: string | undefined): Options['mode'] =>
      word === 'only' ? 'only' : word === 'skip' || word === 'pending' ? 'skip' : undefined;
    if (name === 'suite' || name === 'test') {
      Object.assign(marks, { role: name, isMochaTypescript: mark.isMochaTypescript });
      const title = first && ts.isStringLiteralLike(first) ? first.text : undefined;
      marks.title ??= title;
      marks.mode = mode(variant) ?? marks.mode;
      values.slice(title === undefined ? 0 : 1).forEach(apply);
    } else if (name === 'params' && first) {
      Object.assign(marks, { role: 'test', isMochaTypescript: mark.isMochaTypescript });
      if (variant === 'naming') marks.naming = first;
      else marks.rows.push({ value: first, name: second, mode: mode(variant) });
    } else if (name === 'timeout' || name === 'retries') marks[name] = first;
    else if (mode(name) && (first || !ts.isCallExpression(expression)))
      Object.assign(marks, { mode: mode(name), condition: first });
  };
  for (const { expression } of decoratorsOf(node)) apply(expression);
  return marks;
}

function optionsIn({ mode, condition, timeout, retries }: Options): Options {
  return Object.fromEntries(Object.entries({ mode, condition, timeout, retries }).filter(([, value]) => value));
}

/** A decorator's argument in a base class's file can be written into the suite's file only if it names nothing. */
function uncopyable(values: unknown[], suiteClass: ts.Node): Reason[] {
  return values
    .filter((value): value is ts.Expression => typeof value === 'object')
    .filter((value) => sourceOf(value) !== sourceOf(suiteClass) && !isLiteralTree(value))
    .map((value) => reason('js-unreadable-suite', value, 'an inherited decorator takes a value from its own file'));
}

function unknownDecorator(node: ts.Node): Reason {
  return reason('js-runner-feature', node, `the decorator ${node.getText().split(/[(\n]/)[0]} has no counterpart`);
}
