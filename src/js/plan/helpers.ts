// Which nodeunit helpers stop taking the `test` object.
import { ts } from 'ts-morph';
import { type Codebase, type SuiteFile, testsIn } from '../index/model.js';
import type { Origins } from '../index/origins.js';
import { mayCallDone, reachedFrom, type TestObjectUse } from '../index/test-object.js';
import { adapterName } from '../support/pieces.js';
import { isExport } from '../syntax/modules.js';
import { callOf, findAll, isAccess, isAssignment, isConstant, nameOf, parametersOf, wrapped } from '../syntax/nodes.js';
import { bindingOf, isVariableName } from '../syntax/scope.js';
import { isFileIgnored, type Source, sourceOf } from '../syntax/source.js';

/** The nodeunit helpers that no longer need the `test` object, because no caller is left on nodeunit. */
export interface Helpers {
  converted: Set<TestObjectUse>;
  /** Where such a helper gets something else: a stand-in from an earlier run, or a constant, passed by mistake. */
  substitutes: { argument: ts.Expression; helper: TestObjectUse }[];
}

export function planHelpers(moving: readonly SuiteFile[], codebase: Codebase): Helpers {
  const tests = moving.filter(({ dialect }) => dialect.testObject).flatMap(({ suites }) => testsIn(suites));
  const roots = new Set(
    tests.flatMap(({ member }) => (member.borrowed ? [] : codebase.testObjects.usageOf(member.callback!))),
  );
  const movingSources = new Set(moving.map(({ source }) => source));
  const callers = new Map<TestObjectUse, (ts.Expression | undefined)[]>();
  for (const helper of new Set([...roots].flatMap(reachedFrom))) {
    const home = sourceOf(helper.parameter);
    const canChange =
      movingSources.has(home) || (codebase.project.workspace.canChangeOtherFiles && !isFileIgnored(home));
    const calls =
      !roots.has(helper) && canChange && helper.escapes.length === 0 && callsOf(helper.parameter.parent, codebase);
    const index = parametersOf(helper.parameter.parent).indexOf(helper.parameter);
    if (calls)
      callers.set(
        helper,
        calls.map((call) => call.arguments[index]),
      );
  }

  const isSubstitute = (argument: ts.Expression | undefined, helper: TestObjectUse): argument is ts.Expression =>
    argument !== undefined &&
    (isAdapter(argument) || (isConstant(argument) && movingSources.has(sourceOf(argument)) && !mayCallDone(helper)));
  const converted = new Set(callers.keys());
  for (let size = -1; size !== converted.size;) {
    size = converted.size;
    const handed = new Set<ts.Node>(
      [...roots, ...converted].flatMap(({ handoffs }) => handoffs.map(({ argument }) => argument)),
    );
    for (const helper of converted) {
      if (
        !callers.get(helper)!.every((argument) => argument && (handed.has(argument) || isSubstitute(argument, helper)))
      )
        converted.delete(helper);
    }
  }
  const substitutes = [...converted].flatMap((helper) =>
    callers
      .get(helper)!
      .filter((argument) => isSubstitute(argument, helper))
      .map((argument) => ({ argument, helper })),
  );
  return { converted, substitutes };
}

function isAdapter(node: ts.Node): boolean {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === adapterName;
}

/** Every call of a function in the project. Undefined if it is also used in a way that hides who calls it. */
function callsOf(routine: ts.SignatureDeclaration, { project, origins }: Codebase): ts.CallExpression[] | undefined {
  const sources = new Set([sourceOf(routine)]);
  for (const source of sources) {
    for (const importer of project.importersOf(source.path)) {
      if (!importer.source) return undefined;
      sources.add(importer.source);
    }
  }
  const names = namesOf(routine);
  const uses = [...sources].flatMap((source) => usesByFunction(source, origins).get(routine) ?? []);
  // A property of the same name on something unknown may be the same function.
  const isLookalike = ({ parent }: ts.Identifier): boolean =>
    ts.isPropertyAccessExpression(parent) && names.includes(parent.name.text) && origins.of(parent).kind === 'unknown';
  const isHidden = [...sources].some((source) => names.some((name) => source.named(name).some(isLookalike)));
  return isHidden || !uses.every((use) => callOf(use) || onlyNames(use))
    ? undefined
    : uses.flatMap((use) => callOf(use) ?? []);
}

const useTables = new WeakMap<Source, Map<ts.Node, ts.Expression[]>>();

/** The names, properties and `require` calls of a file, by the function that each stands for. */
function usesByFunction(source: Source, origins: Origins): Map<ts.Node, ts.Expression[]> {
  if (!useTables.has(source)) {
    const table = new Map<ts.Node, ts.Expression[]>();
    const isUse = (node: ts.Node): node is ts.Expression =>
      isAccess(node) || ts.isCallExpression(node) || (isVariableName(node) && bindingOf(node) !== node);
    for (const use of findAll(source.ast, isUse)) {
      const routine = origins.routineOf(use);
      if (routine && !table.has(routine)) table.set(routine, []);
      if (routine) table.get(routine)!.push(use);
    }
    useTables.set(source, table);
  }
  return useTables.get(source)!;
}

function namesOf(routine: ts.SignatureDeclaration): string[] {
  const { parent } = wrapped(routine);
  const target = isAssignment(parent) && ts.isPropertyAccessExpression(parent.left) ? parent.left : parent;
  const isNamed =
    ts.isPropertyAccessExpression(target) || ts.isVariableDeclaration(target) || ts.isPropertyAssignment(target);
  return [nameOf(routine), isNamed ? nameOf(target) : undefined].filter((name) => name !== undefined);
}

/** Whether the function is only given a name here, or exported. */
function onlyNames(use: ts.Expression): boolean {
  const { parent } = wrapped(use);
  if (ts.isVariableDeclaration(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)) return true;
  const holder = ts.isObjectLiteralElement(parent) ? parent.parent.parent : parent;
  return isAssignment(holder) && (holder.left === use || isExport(holder.left));
}
