// Cuts a file in two where some of its tests move and some stay.
import { ts } from 'ts-morph';
import { isConditional } from '../index/declarations.js';
import {
  type Codebase,
  isDeclaredByCalls,
  isHook,
  isSuite,
  isTest,
  type Member,
  type Suite,
  type SuiteFile,
  type Test,
} from '../index/model.js';
import type { TargetId } from '../project/target.js';
import { Edits } from '../syntax/edits.js';
import { calleeName, changedThrough, findAll, isStatic, isThis, isWithin, memberAround } from '../syntax/nodes.js';
import { bindingOf, isTopLevel, isVariableName, referencesTo } from '../syntax/scope.js';
import type { Decision } from './decision.js';
import { isVacant } from './empty-suites.js';

/** Why a file cannot become two, one for each runner, if it cannot. */
export function obstacleToSplit(
  file: SuiteFile,
  decisions: readonly Decision[],
  { project }: Codebase,
): string | undefined {
  if (!project.workspace.canChangeOtherFiles) return 'this run cannot create a file for the others';
  // A list that only loads the file can go on loading the half that stays.
  if (!isDeclaredByCalls(file) && project.importersOf(file.source.path).length > 0)
    return 'another file lists its suites';
  if (!isDeclaredByCalls(file) && file.renamings?.length)
    return `it also calls ${file.dialect.oldRunner!.name}'s own functions`;
  const kept = decisions.filter(({ reasons }) => reasons.length > 0);
  const staying = new Set(kept.flatMap(({ path }) => path));
  const moving = new Set(decisions.flatMap(({ path, reasons }) => (reasons.length > 0 ? [] : path)));
  for (const { member, path, reasons } of decisions) {
    const suite = path.at(-1)!;
    if (member.isShadowed && kept.some((one) => one.member.name === member.name))
      return `${member.name} is declared twice`;
    if ((isConditional(member.node) || ts.isExpression(member.node)) && !ts.isBlock(member.node.parent))
      return `${member.name} is the whole body of a loop or a condition`;
    if (member.staysMethod && staying.has(suite) && moving.has(suite))
      return `${member.name} is inherited or called by other code`;
    if (suite.classes.slice(1).some((base) => file.suites.some(({ node }) => node === base)))
      return 'one suite extends another';
    const changed = member.declaration
      ? changedForOthers({ member, path, reasons }, decisions)
      : changedSharedState(member);
    if (changed) return `tests share ${changed}, which ${member.name} changes`;
  }
  const isOneEach = file.registrations.every(
    (statement) => file.dialect.declaredBy !== 'classes' || suitesNamedIn(statement, file).length === 1,
  );
  const isWholeSuiteMoved = file.suites.some((suite) => !staying.has(suite) || !moving.has(suite));
  return isOneEach || !isWholeSuiteMoved ? undefined : 'one statement registers several of its suites';
}

/** A module's variable or a static field that a test changes, and that a later test may therefore rely on. */
function changedSharedState({ routine }: Test): string | undefined {
  const isShared = (node: ts.Node): node is ts.Node => {
    if (isThis(node)) return isStatic(memberAround(node) ?? node);
    const binding = isVariableName(node) && bindingOf(node);
    return Boolean(binding && isTopLevel(binding) && !ts.findAncestor(binding, ts.isImportDeclaration));
  };
  return findAll(routine, isShared).find(changedThrough)?.getText();
}

/** A variable that a test changes, that no hook sets afresh, and that a test of the other half uses. */
function changedForOthers({ member, path, reasons }: Decision, decisions: readonly Decision[]): string | undefined {
  const changedIn = (routine: ts.Node): ts.Identifier[] =>
    findAll(routine, isVariableName)
      .filter(changedThrough)
      .flatMap((name) => bindingOf(name) ?? [])
      .filter((binding) => !isWithin(binding, routine));
  const reset = path
    .flatMap(({ members }) => members.filter(isHook))
    .flatMap(({ kind, routine }) => (kind.endsWith('Each') ? changedIn(routine) : []));
  const others = decisions.filter((other) => other.reasons.length > 0 !== reasons.length > 0);
  const isUsedByOthers = (binding: ts.Identifier): boolean =>
    referencesTo(binding).some((use) => others.some((other) => isWithin(use, other.member.routine)));
  const field = member.declaration!.receivers.find(changedThrough);
  if (field && others.some((other) => other.member.declaration!.receivers.length > 0))
    return changedThrough(field)!.getText();
  return changedIn(member.routine).find((binding) => !reset.includes(binding) && isUsedByOthers(binding))?.text;
}

/** The file's text with only these tests, and the suites and hooks that they need. */
export function keepingOnly(file: SuiteFile, tests: ReadonlySet<Test>): string {
  const edits = new Edits(file.source);
  const isWanted = (member: Member): boolean =>
    isSuite(member) ? member.members.some(isWanted) || checksWhileLoading(member) : isTest(member) && tests.has(member);
  const dropped = new Set<ts.Node>();
  const drop = (member: Member): void => {
    dropped.add(member.node);
    edits.removeLifted(member.node);
    if (member.definition) edits.removeLifted(member.definition);
    if (!isSuite(member)) return;
    if (member.classes.length === 0) member.members.filter(({ node }) => !isWithin(node, member.node)).forEach(drop);
    else
      file.registrations
        .filter((one) => suitesNamedIn(one, file).includes(member))
        .forEach((one) => edits.removeLifted(one));
  };
  const visit = (member: Member): void => {
    if (isSuite(member) && isWanted(member)) member.members.forEach(visit);
    else if ((isSuite(member) || isTest(member)) && !isWanted(member)) drop(member);
  };
  file.suites.forEach(visit);
  // A condition or a loop goes with the last test that it declared.
  for (const { parent: block } of dropped) {
    if (!ts.isBlock(block) || !block.statements.every((statement) => dropped.has(statement))) continue;
    const { parent } = block;
    const isLoopCall = ts.isCallExpression(parent.parent) && calleeName(parent.parent) === 'forEach';
    const holder = isLoopCall ? parent.parent.parent : parent;
    const isBare = ts.isIfStatement(holder)
      ? !holder.elseStatement
      : ts.isIterationStatement(holder, false) || ts.isExpressionStatement(holder);
    if (!isBare || dropped.has(holder) || !(ts.isBlock(holder.parent) || ts.isSourceFile(holder.parent))) continue;
    dropped.add(holder);
    edits.removeLifted(holder);
  }
  return edits.toString();
}

/** A suite without tests may still assert as it loads. Both halves keep it, so that neither can lose that. */
function checksWhileLoading(suite: Suite): boolean {
  return suite.declaration !== undefined && suite.members.every(isHook) && !isVacant(suite);
}

function suitesNamedIn(statement: ts.Statement, { suites }: SuiteFile): Suite[] {
  const bindings = findAll(statement, isVariableName).map(bindingOf);
  return suites.filter(({ classes }) => classes[0]?.name && bindings.includes(classes[0].name));
}

/** A name beside the old file that the new runner's default pattern matches. */
export function pathForMovedHalf(path: string, target: TargetId, isTaken: (path: string) => boolean): string {
  const [, stem, extension] = /^(.*?)(?:\.(?:test|spec))?\.(\w+)$/.exec(path)!;
  for (let number = 1; ; number++) {
    const candidate = `${stem}.${target}${number > 1 ? number : ''}.test.${extension}`;
    if (!isTaken(candidate)) return candidate;
  }
}
