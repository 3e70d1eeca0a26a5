// LinuxMain.swift has to go, and with it the lists that kept some tests from running on Linux. Those stay off.
import type { Reason, TestName } from '../../engine/result.js';
import { groupBy, memoize } from '../collections.js';
import { isTestMethod, type LegacyTest, type Suite, type Unit } from '../index/model.js';
import type { Project } from '../index/project.js';
import { textOf } from '../project/paths.js';
import { reason, type ReasonId } from '../reasons.js';
import { checksIn, parseCondition } from '../syntax/conditions.js';
import type { Node } from '../syntax/nodes.js';
import { type SourceFile, tryParsing } from '../syntax/source.js';
import type { Span } from '../syntax/statements.js';
import { blockOf, nodeOf, nodesIn } from '../syntax/tree.js';
import { listSome } from '../words.js';
import type { Found, NewTexts } from './new-texts.js';

function isForSomePlatforms({ conditions }: Unit): boolean {
  const checks = conditions.flatMap((condition) => checksIn(parseCondition(condition)));
  return checks.some(({ name }) => ['os', 'canImport', '_runtime', 'SWIFT_PACKAGE'].includes(name));
}

/** The names in code, and what its strings hold. Comments are no code. */
function namesIn(code: Node): string[] {
  return nodesIn(code, 'name', 'member', 'literal').map((one) => ('name' in one ? one.name : one.text.slice(1, -1)));
}

/** Lists come in many home-made forms, so any code but a test that names a test counts as listing it. */
function isListedIn({ units, sources }: Project): (run: LegacyTest) => boolean {
  const mains = sources.linuxMains.flatMap((path) => tryParsing(textOf(sources.workspace, path)) ?? []);
  const imports = new Set(mains.flatMap(({ importedModules }) => importedModules));
  const words = new Set(mains.flatMap(({ root }) => namesIn(blockOf(root))));
  const outsideSuites = units.filter((unit) => !unit.suite);
  const isNamed = memoize(
    (name: string): boolean => words.has(name) || outsideSuites.some((unit) => unit.mentions(name)),
  );
  // An entry whose label and method differ reported under the label, so that name must not go missing either.
  const listedBy = memoize(({ members }: Suite): string[] =>
    members.flatMap((member) => (isTestMethod(member) ? [] : namesIn(nodeOf(member.declaration.statement)))),
  );
  return ({ suite, name }) =>
    suite.unit.file.targets.some(({ importName }) => imports.has(importName)) &&
    isNamed(suite.name) &&
    (isNamed(name) || suite.chain.some((one) => listedBy(one).includes(name)));
}

function standsAlone({ source, declaration }: Found): boolean {
  const { start, end } = source.withComments(declaration);
  return source.startsLine(start) && source.text.slice(end, source.lineEnd(end)).trim() === '';
}

/** Neighbours share one `#if`. */
function wrap(source: SourceFile, functions: Found[]): string {
  const spans: Span[] = [];
  for (const span of functions.map((one) => source.withComments(one.declaration)).sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && source.text.slice(last.end, span.start).trim() === '') last.end = span.end;
    else spans.push(span);
  }
  return spans.reduceRight((text, { start, end }) => {
    const gap = `\n${source.indentAt(start)}`;
    return `${text.slice(0, start)}#if !os(Linux)${gap}${text.slice(start, end)}${gap}#endif${text.slice(end)}`;
  }, source.text);
}

/** Puts the tests that LinuxMain.swift left out under `#if`, and says so. `nameOf` gives a test's new name. */
export function keepOffLinux(project: Project, nameOf: (run: LegacyTest) => TestName, texts: NewTexts): Reason[] {
  const [file] = project.sources.linuxMains;
  if (file === undefined) return [];
  const isListed = isListedIn(project);
  const runs = project.runs.filter(({ suite }) => suite.unit.file.targets.some(({ isAppleOnly }) => !isAppleOnly));
  const listed = new Set(runs.filter(isListed));
  const unlisted = runs.filter((run) => !listed.has(run) && !run.methods.some(isForSomePlatforms));
  const functionsOf = memoize((run: LegacyTest) => texts.functionsOf(run, nameOf(run)));
  const needed = new Set(
    [...listed].flatMap((run) => (unlisted.length > 0 ? functionsOf(run) : [])).map((one) => one.declaration),
  );
  const inherited = new Set([...listed].flatMap(({ methods }) => methods));
  // A main that lists nothing is only a placeholder, and the tests were found in another way.
  const canWrap = (run: LegacyTest): boolean =>
    listed.size > 0 &&
    functionsOf(run).length > 0 &&
    functionsOf(run).every((one) => standsAlone(one) && !needed.has(one.declaration)) &&
    run.methods.every((method) => method.referrers.length === 0 && !inherited.has(method) && !method.file.whyFixed);
  const wrapped = unlisted.filter(canWrap);
  const functions = new Map(wrapped.flatMap(functionsOf).map((one) => [one.declaration, one]));
  for (const [source, own] of groupBy(functions.values(), (one) => one.source))
    texts.set(source.path, wrap(source, own));

  const gone = new Set(wrapped.flatMap(({ methods }) => methods));
  const added = unlisted.filter((run) => !canWrap(run) && !run.methods.some((method) => gone.has(method)));
  const note = (id: ReasonId, start: string, some: LegacyTest[]): Reason[] => {
    const names = listSome(some.map(({ suite, name }) => `${suite.name}.${name}`));
    return some.length > 0 ? [reason(id, `${start} ${names}.`, { file, line: 1, column: 1 })] : [];
  };
  return [
    ...note('left-out-on-linux', 'What this did not list is now under #if !os(Linux):', wrapped),
    ...note('newly-discovered', 'Linux will now also run', added),
  ];
}
