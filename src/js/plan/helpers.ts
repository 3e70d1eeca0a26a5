import { ts } from 'ts-morph';
import { type Knowledge, type SuiteFile, testsIn } from '../read/model.js';
import { mayCallDone, reachedFrom, type Usage } from '../read/test-object.js';
import { bare, callOf, isAccess, isAssignment, isConstant, nameOf, parametersOf, wrapped } from '../syntax/nodes.js';
import { isExportsObject } from '../syntax/modules.js';
import { bindingOf, isVariableName, referencesTo } from '../syntax/scope.js';
import { type Source, sourceOf } from '../syntax/source.js';
import { adapterName } from '../write/support-code.js';

/** The nodeunit helpers that no longer need the `test` object, because no caller is left on nodeunit. */
export interface Helpers {
  converted: Set<Usage>;
  /** Where such a helper gets something else: a stand-in from an earlier run, or a constant, passed by mistake. */
  substitutes: { argument: ts.Expression; helper: Usage }[];
}

export function planHelpers(moving: readonly SuiteFile[], knowledge: Knowledge): Helpers {
  const tests = moving.filter(({ dialect }) => dialect === 'nodeunit').flatMap(({ suites }) => testsIn(suites));
  const roots = new Set(
    tests.flatMap(({ member }) => (member.borrowed ? [] : knowledge.testObjects.usageOf(member.callback!))),
  );
  const movingSources = new Set(moving.map(({ source }) => source));
  const callers = new Map<Usage, (ts.Expression | undefined)[]>();
  for (const helper of new Set([...roots].flatMap(reachedFrom))) {
    const canChange = knowledge.project.workspace.canChangeOtherFiles || movingSources.has(sourceOf(helper.parameter));
    const calls =
      !roots.has(helper) && canChange && helper.escapes.length === 0 && callsOf(helper.parameter.parent, knowledge);
    const index = parametersOf(helper.parameter.parent).indexOf(helper.parameter);
    if (calls)
      callers.set(
        helper,
        calls.map((call) => call.arguments[index]),
      );
  }

  const isSubstitute = (argument: ts.Expression | undefined, helper: Usage): argument is ts.Expression =>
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

function isAdapter(node: ts.Node | undefined): node is ts.CallExpression {
  return (
    node !== undefined &&
    ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === adapterName
  );
}

/** Every call of a function in the project. Undefined if it is also used in a way that hides who calls it. */
function callsOf(routine: ts.SignatureDeclaration, { project, origins }: Knowledge): ts.CallExpression[] | undefined {
  const sources = new Set([sourceOf(routine)]);
  for (const source of sources) {
    for (const importer of project.importersOf(source.path)) {
      if (!importer.source) return undefined;
      sources.add(importer.source);
    }
  }
  const names = new Set(namesOf(routine));
  if (names.size === 0 && sources.size === 1) return undefined;
  const calls = new Set<ts.CallExpression>();
  for (const source of sources) {
    for (const call of source.calls) if (origins.routineOf(call.expression) === routine) calls.add(call);
    for (const use of usesOf(source, names, (node) => origins.routineOf(node) === routine)) {
      const origin = origins.of(use);
      const isThisOne = origins.routineOf(use) === routine;
      // A property of the same name on something unknown may be the same function.
      if (origin.kind === 'unknown' && isAccess(use)) return undefined;
      if (isThisOne && !callOf(use) && !onlyNames(use)) return undefined;
    }
  }
  return [...calls];
}

function namesOf(routine: ts.SignatureDeclaration): string[] {
  const { parent } = wrapped(routine);
  const target = isAssignment(parent) && ts.isPropertyAccessExpression(parent.left) ? parent.left : parent;
  const isNamed =
    ts.isPropertyAccessExpression(target) || ts.isVariableDeclaration(target) || ts.isPropertyAssignment(target);
  return [nameOf(routine), isNamed ? nameOf(target) : undefined].filter((name) => name !== undefined);
}

/** The expressions of a file that go by one of the function's names, or by the name of a variable that holds it. */
function usesOf(source: Source, names: ReadonlySet<string>, isIt: (node: ts.Expression) => boolean): ts.Expression[] {
  const byName = [...names]
    .flatMap((name) => source.named(name))
    .flatMap((node) => (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : []));
  const variables = [...source.identifiers.values()]
    .flat()
    .filter((node) => isVariableName(node) && bindingOf(node) === node && isIt(node));
  return [...byName, ...variables.flatMap(referencesTo)];
}

/** Whether the function is only given a name here, or exported. */
function onlyNames(use: ts.Expression): boolean {
  const { parent } = wrapped(use);
  if (ts.isVariableDeclaration(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)) return true;
  const holder = ts.isObjectLiteralElement(parent) ? parent.parent.parent : parent;
  if (!isAssignment(holder)) return false;
  let target = bare(holder.left);
  while (isAccess(target) && !isExportsObject(target)) target = target.expression;
  return holder.left === use || isExportsObject(target);
}
