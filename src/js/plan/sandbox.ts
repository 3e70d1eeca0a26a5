// What a test can notice where the new runner gives each file its own `require` and built-in classes.
import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import type { Codebase } from '../index/model.js';
import type { Target } from '../project/target.js';
import { isGlobal } from '../syntax/modules.js';
import { calleeName, findAll, isAccess } from '../syntax/nodes.js';
import { isVariableName } from '../syntax/scope.js';
import { reason, type Source } from '../syntax/source.js';

const pureModules = /^(node:)?(assert(\/strict)?|path|events)$/;

const realmClasses =
  /^((Type|Range|Syntax|URI)?Error|Array|Object|Function|Date|RegExp|Promise|Map|Set|Uint8Array|ArrayBuffer)$/;

/** Checks of a built-in class, in a file whose values may come from Node's own modules. */
export function realmFaults(source: Source, { project, origins, assertions }: Codebase): Reason[] {
  const isNodes = (specifier: string): boolean => isBuiltin(specifier) && !pureModules.test(specifier);
  const usesNode = (path: string): boolean => project.specifiersIn(path).some(({ specifier }) => isNodes(specifier));
  if (!project.reachedFrom([source.path]).some(usesNode)) return [];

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
          ? origin.kind === 'node' && ts.isFunctionLike(origin.node) && usesNode(home)
          : project.reachedFrom([home]).some(usesNode))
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

export function cacheFaults(source: Source, { name }: Target): Reason[] {
  return source
    .named('cache')
    .filter(({ parent }) => isAccess(parent) && isGlobal(parent.expression, 'require'))
    .map((node) =>
      reason('js-runner-feature', node, `${name} loads modules itself, so changing require.cache would do nothing`),
    );
}
