// What a test can notice where the new runner gives each file its own `require` and built-in classes.
import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import type { Codebase } from '../index/model.js';
import type { Project } from '../index/project.js';
import type { Target } from '../project/target.js';
import { isGlobal, moduleUses } from '../syntax/modules.js';
import { calleeName, enclosingFunction, findAll, holds, isAccess, topStatement } from '../syntax/nodes.js';
import { isVariableName } from '../syntax/scope.js';
import { reason, type Source, sourceOf } from '../syntax/source.js';
import { withHelpers } from './process.js';

const pureModules = /^(node:)?(assert(\/strict)?|path|events)$/;

const realmClasses =
  /^((Type|Range|Syntax|URI)?Error|Array|Object|Function|Date|RegExp|Promise|Map|Set|Uint8Array|ArrayBuffer)$/;

/** Checks of a built-in class, in a file whose values may come from Node's own modules. */
export function realmFaults(source: Source, { project, origins, assertions }: Codebase): Reason[] {
  const loadsNode = (path: string): boolean => usesNode(path, project);
  if (!project.reachedFrom([source.path]).some(loadsNode)) return [];

  /** Whether the outermost function around the node names one of Node's modules, or a file that loads one. */
  const mayHoldNodesValue = (node: ts.Node, isDirect: boolean): boolean => {
    const owners = [];
    for (let one = node; one.parent; one = one.parent) if (ts.isFunctionLike(one)) owners.push(one);
    const test = owners.find((owner) => isTestFunction(owner)) ?? owners.at(-1) ?? source.ast;
    const isValue = (one: ts.Node): one is ts.Expression => isVariableName(one) || ts.isCallExpression(one);
    return findAll(test, isValue).some((value) => {
      const origin = origins.of(value);
      if (origin.kind === 'package') return isNodes(origin.name);
      const home =
        origin.kind === 'module'
          ? origin.source.path
          : origin.kind === 'node'
            ? origin.node.getSourceFile().fileName.slice(1)
            : undefined;
      return (
        !isDirect &&
        home !== undefined &&
        (home === source.path
          ? origin.kind === 'node' && ts.isFunctionLike(origin.node) && loadsNode(home)
          : project.reachedFrom([home]).some(loadsNode))
      );
    });
  };
  const classes = [...source.identifiers.keys()]
    .filter((name) => realmClasses.test(name))
    .flatMap((name) => source.named(name).filter((node) => isGlobal(node, name)))
    .filter(
      (node) =>
        (ts.isBinaryExpression(node.parent) && node.parent.right === node) ||
        (ts.isCallExpression(node.parent) && node.parent.expression !== node),
    )
    .filter((node) => mayHoldNodesValue(node, false));
  const comparisons = source.calls.filter(
    (call) => assertions.read(call, false)?.meaning === 'deepStrictEqual' && mayHoldNodesValue(call, true),
  );
  return [...classes, ...comparisons].map((node) =>
    reason('js-jest-realm', node, "checks the class of a value that Node's own modules may have made"),
  );
}

function isTestFunction(routine: ts.Node): boolean {
  const { parent } = routine;
  return (
    ts.isMethodDeclaration(routine) ||
    ts.isPropertyAssignment(parent) ||
    (ts.isCallExpression(parent) && /^(it|test|specify)$/.test(calleeName(parent) ?? ''))
  );
}

const loaderPackages =
  /^(proxyquire|rewire|rewiremock|mock-require|mockery|esmock|quibble|import-fresh|decache|clear-module|clear-require|require-uncached|require-reload|stealthy-require|sandboxed-module|require-inject)(\/|$)/;

/** Where the file, or code that it loads, goes round `require` or changes what it loads. */
export function loaderFaults(source: Source, { name }: Target, project: Project): Reason[] {
  const isNodesLoader = ({ parent, text }: ts.Identifier): boolean =>
    isAccess(parent) && (text.startsWith('_') || isGlobal(parent.expression, 'require'));
  const tests = withHelpers(source, project);
  const changes = project
    .sourcesMatching(tests, /\brequire\.(cache|extensions)\b|\._(load|resolveFilename|cache)\b/)
    .flatMap((one) => {
      const hasModule = moduleUses(one).some(({ specifier }) => /^(node:)?module$/.test(specifier));
      return ['cache', 'extensions', ...(hasModule ? ['_load', '_resolveFilename', '_cache'] : [])].flatMap((key) =>
        one.named(key),
      );
    })
    .filter(isNodesLoader)
    .map(({ parent }) =>
      reason(
        'js-runner-feature',
        parent,
        `${name} loads modules itself, so changing ${parent.getText()} would do nothing`,
      ),
    );
  const packages = tests
    .filter((path) => project.specifiersIn(path).some(({ specifier }) => loaderPackages.test(specifier)))
    .flatMap((path) => project.sourcesMatching([path], /./))
    .flatMap(moduleUses)
    .filter(({ specifier }) => loaderPackages.test(specifier))
    .map(({ node, specifier }) =>
      reason('js-runner-feature', node, `${name} loads modules itself, so ${specifier} would not work`),
    );
  return [...changes, ...packages];
}

/** Where the code under test asks whether a value is of a built-in class, in a function that calls on Node's modules. */
export function realmFaultsInSources(source: Source, { project, origins }: Codebase): Reason[] {
  const isNodesValue = (node: ts.Node): boolean => {
    const origin = isVariableName(node) || ts.isCallExpression(node) ? origins.of(node) : undefined;
    return origin?.kind === 'package' && isNodes(origin.name);
  };
  const mayGetNodesValue = (check: ts.Node): boolean =>
    holds(
      ts.findAncestor(check, (one) => ts.isFunctionLike(one) && !enclosingFunction(one)) ?? topStatement(check),
      isNodesValue,
    );
  const suspects = project
    .reachedFrom([source.path])
    .slice(1)
    .filter((path) => usesNode(path, project));
  return project
    .sourcesMatching(suspects, /\binstanceof\b/)
    .flatMap(({ ast }) => findAll(ast, ts.isBinaryExpression))
    .filter(
      ({ operatorToken, right }) =>
        operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword && realmClasses.test(right.getText()),
    )
    .filter((check) => isGlobal(check.right, check.right.getText()) && mayGetNodesValue(check))
    .map((check) =>
      reason(
        'js-jest-realm',
        check,
        `${sourceOf(check).path} checks the class of a value that Node's own modules may have made`,
      ),
    );
}

function isNodes(specifier: string): boolean {
  return isBuiltin(specifier) && !pureModules.test(specifier);
}

function usesNode(path: string, project: Project): boolean {
  return project.specifiersIn(path).some(({ specifier }) => isNodes(specifier));
}
