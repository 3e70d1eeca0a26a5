// What holds a test back because of the runner that it would move to, or of how the old one is started.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { isDeclaredInPlace, staleVariable } from '../index/declarations.js';
import { declaresPlainly, declaringCalls } from '../index/hidden-tests.js';
import { declaresTests } from '../index/loading.js';
import {
  type Codebase,
  codeIn,
  isDeclaredByCalls,
  type SuiteFile,
  suitesIn,
  type Test,
  testsIn,
} from '../index/model.js';
import { preloadedSources } from '../index/preloads.js';
import type { Runner } from '../index/runners/new-runner.js';
import { isHelperPath } from '../project/candidates.js';
import { accessOn, isWithin, isWritten, keyOf, walk } from '../syntax/nodes.js';
import { referencesTo } from '../syntax/scope.js';
import { reason, reasonAt } from '../syntax/source.js';
import { decoratorFaults } from './decorators.js';
import { moduleFaults } from './module-forms.js';
import { needsOf } from './needs.js';
import { processFaults, uncaughtExceptionFaults } from './process.js';
import { filesTiedByRootHooks } from './root-hooks.js';
import { loaderFaults, realmFaults, realmFaultsInSources } from './sandbox.js';

/** Each fault, for the tests that reach its place. */
export function runnerFaults(file: SuiteFile, runner: Runner, codebase: Codebase): Map<Test, Reason[]> {
  const tests = testsIn(file.suites).map(({ member }) => member);
  const faults = new Map(tests.map((test): [Test, Reason[]] => [test, []]));
  if (file.dialect.isForeign) return faults;
  const { source } = file;
  const { project } = codebase;
  const needs = needsOf(file, runner, codebase);
  const { target } = runner;
  const { forcesModules, isSandboxed, canShareOutput } = target.loading;
  const leavesErrors = file.dialect.oldRunner?.leavesUncaughtErrors && !target.calls.blameRunningTest;
  const placed = [
    ...processFaults(source, project),
    ...(leavesErrors ? [] : uncaughtExceptionFaults(source)),
    ...(forcesModules ? moduleFaults(source, project) : []),
    ...(target.loading.compilesAllDecorators ? [] : decoratorFaults(file, codebase)),
    ...(isSandboxed
      ? [
          ...loaderFaults(source, target, project),
          ...realmFaults(source, codebase),
          ...realmFaultsInSources(source, codebase),
          ...needs.startedRunners,
        ]
      : []),
    ...(runner.isConfigurable ? [] : needs.sloppyMode),
    ...(runner.isConfigurable && canShareOutput ? [] : needs.capturedOutput),
    ...(runner.isConfigurable && !runner.hasOwnTests ? [] : needs.variables.values()),
    ...(isDeclaredByCalls(file) ? declarationFaults(file, runner) : []),
  ];
  for (const fault of placed) for (const test of testsReaching(fault, file, tests)) faults.get(test)!.push(fault);
  const common = [...needs.oldSetup.reasons, ...sharedCodeFaults(file, runner, codebase)];
  for (const reasons of faults.values()) reasons.push(...common);
  return faults;
}

function declarationFaults({ suites }: SuiteFile, { target: { name, calls } }: Runner): Reason[] {
  const refuse = (node: ts.Node, words: string): Reason => reason('js-runner-feature', node, words);
  const code = codeIn(suites).flatMap(({ member, path }) => {
    const { skips, currentTests, receivers } = member.declaration!;
    const isLoose = receivers.length > 0 && !isDeclaredInPlace(member, path.at(-1)!);
    const lacking = [
      ...(calls.passContext ? [] : [...skips, ...currentTests]),
      ...(member.options.retries && !calls.takeOptions ? [member.routine] : []),
    ];
    const isFollowed =
      member.kind === 'beforeAll' &&
      skips.length > 0 &&
      codeIn([path.at(-1)!]).some(
        (other) => other.member.kind === 'beforeAll' && other.member.node.pos > member.node.pos,
      );
    return [
      ...(isFollowed
        ? [refuse(skips[0]!, 'this skip also leaves out later hooks, which would run under the new runner')]
        : []),
      ...(isLoose
        ? [refuse(receivers[0]!, 'shares `this` with whichever suite calls the function that declares it')]
        : []),
      ...lacking.map((node) =>
        refuse(node, `under ${name}, a test cannot skip itself, set its retries or be looked at by a hook`),
      ),
    ];
  });
  const stale = suitesIn(suites).flatMap(({ member: { declaration, options, node } }) => [
    ...(calls.declareLate && declaration?.routine ? staleVariable(declaration.routine) : []),
    ...(options.retries && !declaration!.settings.length && !calls.takeOptions
      ? [refuse(node, `${name} sets retries only inside a suite`)]
      : []),
  ]);
  return [...code, ...stale];
}

/** Hooks and tests that other files declare for this one, and that would not come along. */
function sharedCodeFaults(file: SuiteFile, runner: Runner, codebase: Codebase): Reason[] {
  const { project, origins } = codebase;
  const { source, dialect } = file;
  const { command, oldSetup } = needsOf(file, runner, codebase);
  const tie = command && filesTiedByRootHooks(command, runner, codebase).get(source.path);
  const faults = tie ? [tie] : [];
  const hooks = oldSetup.preloads.flatMap((preload) => preload.hooks);
  const { preloads } = oldSetup;
  const closing = preloads.find(({ hooks }) => hooks.includes('afterAll'))?.source;
  const isOneOfMany = (): boolean =>
    [...(command?.files.keys() ?? [])].filter((path) => declaresTests(path, codebase)).length > 1;
  if (closing && typeof closing !== 'string' && !hooks.includes('beforeAll') && isOneOfMany())
    faults.push(
      reasonAt(
        'js-set-up-file',
        closing.locate(0),
        `${closing.path} cleans up after the last test of all, and the new runner would do so after each file`,
      ),
    );
  if (!isDeclaredByCalls(file)) return faults;

  const canHaveGlobals = runner.target.loading.globals.isAlwaysOn || runner.hasGlobals || runner.isConfigurable;
  const calls = dialect.oldRunner!.claimsGlobals ? declaringCalls(source, codebase) : [];
  for (const call of calls.filter((one) => !canHaveGlobals || !declaresPlainly(one, codebase)))
    faults.push(
      reason(
        'js-unreadable-suite',
        call,
        `only running the file would tell which tests ${call.expression.getText()} declares`,
      ),
    );
  const preloaded = preloadedSources(oldSetup).filter((one) =>
    preloads.some(({ source, isIdle }) => source === one && !isIdle),
  );
  const helpers = project.reachedFrom([source.path]).slice(1).filter(isHelperPath);
  const uses = dialect.oldRunner!.uses!;
  for (const helper of project.sourcesMatching(helpers, uses.sign).filter((one) => !preloaded.includes(one))) {
    const [use] = uses.in(helper, origins);
    if (use) faults.push(reason('js-runner-feature', use.node, `loads ${helper.path}, which calls the old runner`));
  }
  const accesses = codeIn(file.suites).flatMap(({ member }) =>
    member.declaration!.receivers.flatMap((one) => accessOn(one) ?? []),
  );
  const written = new Set(accesses.filter(isWritten).map(keyOf));
  for (const access of accesses.filter((one) => !written.has(keyOf(one)))) {
    const home = preloaded.find(({ text }) => text.includes(`this.${keyOf(access)}`));
    if (home) faults.push(reason('js-set-up-file', access, `${access.getText()} comes from a hook in ${home.path}`));
  }
  return faults;
}

/** The tests that hold a place, or name the function that holds it. For any other place, all of them. */
function testsReaching({ location }: Reason, { source, suites }: SuiteFile, tests: readonly Test[]): readonly Test[] {
  if (location.file !== source.path) return tests;
  const offset = source.ast.getPositionOfLineAndCharacter(location.line - 1, location.column - 1);
  let place: ts.Node = source.ast;
  walk(source.ast, (node) => node.pos <= offset && offset < node.end && Boolean((place = node)));

  const found = new Set<Test>();
  const places = new Set<ts.Node>([place]);
  for (const node of places) {
    const own = tests.filter((test) => isWithin(node, test.node) || isWithin(node, test.routine));
    const helper = own.length === 0 && ts.findAncestor(node, (one) => functionName(one) !== undefined);
    const suite = suitesIn(suites).findLast(({ member }) => member.declaration && isWithin(node, member.node))?.member;
    if (helper) for (const use of referencesTo(functionName(helper)!)) places.add(use);
    else
      for (const test of own.length > 0 ? own : suite ? testsIn([suite]).map(({ member }) => member) : tests)
        found.add(test);
  }
  // What strict mode forbids stops the whole file from loading, even where no test reaches it.
  return found.size > 0 ? [...found] : tests;
}

function functionName(node: ts.Node): ts.Identifier | undefined {
  if (ts.isFunctionDeclaration(node)) return node.name;
  const isFunction = ts.isVariableDeclaration(node) && node.initializer && ts.isFunctionLike(node.initializer);
  return isFunction && ts.isIdentifier(node.name) ? node.name : undefined;
}
