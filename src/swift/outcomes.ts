import type { Region } from '../engine/language.js';
import type { Reason, TestOutcome } from '../engine/result.js';
import { append } from './collections.js';
import { isManifest, type Project } from './index/project.js';
import type { Run } from './index/suites.js';
import type { Unit } from './index/units.js';
import type { Plan } from './plan/plan.js';
import { reachOf, rootsOf } from './plan/reach.js';
import { refersTo } from './project/references.js';
import { reason } from './reasons.js';
import { HELPERS_PROTOCOL } from './support/names.js';
import type { Declaration } from './syntax/declarations.js';
import { SourceFile } from './syntax/source.js';

export function outcomeOf(run: Run, plan: Plan): TestOutcome {
  const { id, suite, name, methods } = run;
  const [method = suite.unit] = methods;
  const test = {
    id,
    target: suite.unit.module.importName,
    suite: suite.name,
    name,
    location: (run.isInherited ? suite.unit : method).location,
  };
  if (!plan.sides.kept.has(run)) {
    const parameterized = !run.isInherited && plan.loopOf(method) !== undefined;
    const becomes = {
      suite: suite.twin ? suite.name : plan.modernNameOf(suite),
      name: plan.testNameOf(run),
      parameterized,
    };
    return { ...test, status: 'moved', reasons: [], becomes };
  }
  const why = plan.sides.kept.get(run);
  const renamed = plan.legacyNameOf(suite);
  return {
    ...test,
    status: 'kept',
    reasons: why ? [why] : [],
    ...(renamed !== suite.name && { becomes: { suite: renamed, name, parameterized: false } }),
  };
}

export function countAlreadyMoved({ units }: Project): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { declaration, file, module } of units) {
    if (file.isSelected && declaration.kind === 'func' && declaration.attribute('@Test'))
      counts[module.importName] = (counts[module.importName] ?? 0) + 1;
  }
  return counts;
}

function referenceNotes({ facts, sides }: Plan): Reason[] {
  const affected = facts.project.runs.filter((run) => sides.modernSuites.has(run.suite) && run.suite.isSelected);
  return facts.nameReferences.flatMap((reference) => {
    const isNamed =
      reference.kind !== 'snapshot' &&
      affected.some(({ suite, name }) => refersTo(reference, { suite: suite.name, name }));
    const name = [reference.suite, reference.test].filter((part) => part !== undefined).join('/');
    return isNamed
      ? [reason('named-elsewhere', `This names ${name}, which has moved or was split.`, reference.location)]
      : [];
  });
}

function unlistedNotes({ facts: { project } }: Plan): Reason[] {
  const [main] = project.sources.linuxMains;
  if (main === undefined) return [];
  const listed = new Set(
    project.units
      .filter(isManifest)
      .flatMap(({ references }) => references.flatMap(({ targets }) => targets.map(({ unit }) => unit))),
  );
  const unlisted = project.runs.filter(({ methods }) =>
    methods.every((method) => !listed.has(method) && method.conditions.length === 0),
  );
  if (unlisted.length === 0) return [];
  const names = unlisted.slice(0, 3).map(({ suite, name }) => `${suite.name}.${name}`);
  const more = unlisted.length > names.length ? ` and ${unlisted.length - names.length} more` : '';
  return [
    reason('newly-discovered', `Linux will now also run ${names.join(', ')}${more}.`, {
      file: main,
      line: 1,
      column: 1,
    }),
  ];
}

/** What to know once tests have moved. */
export function notesOf(plan: Plan): Reason[] {
  const { moved } = plan.sides;
  const canOverlap = (run: Run): boolean =>
    !plan.state.takesTurns(run.suite) &&
    (plan.facts.settings.parallel ||
      run.suite.unit.needs.size > run.suite.type.parts.length ||
      run.methods.some(({ declaration }) => plan.awaiting.isAsync(declaration)));
  const open = new Set(moved.map(({ suite }) => suite)).size > 1 ? moved.find(canOverlap) : undefined;
  const overlap = open
    ? [reason('unseen-state', 'Swift Testing lets suites overlap, which XCTest never did.', open.suite.unit.location)]
    : [];
  return [...overlap, ...unlistedNotes(plan), ...referenceNotes(plan)];
}

/** Ties each declaration of the new texts to the moved tests that run it. */
export function regionsOf(plan: Plan, texts: ReadonlyMap<string, string>): Region[] {
  const users = new Map<string, string[]>();
  const keyOf = (file: string, owner: string | undefined, name: string): string =>
    `${file}\n${owner?.split('.').at(-1) ?? ''}\n${name}`;
  const modernName = (unit: Unit): string =>
    unit.type?.suite ? plan.modernNameOf(unit.type.suite) : unit.type?.isTestCase ? HELPERS_PROTOCOL : unit.name;
  for (const run of plan.sides.moved) {
    const own = keyOf(
      ((run.isInherited ? undefined : run.methods[0]) ?? run.suite.unit).source.path,
      run.suite.name,
      plan.testNameOf(run),
    );
    const reached = [...reachOf(rootsOf(run))].map((unit) =>
      keyOf(unit.source.path, unit.owner && modernName(unit.owner), modernName(unit).split('.').at(-1) ?? ''),
    );
    for (const key of new Set([own, ...reached])) append(users, key, run.id);
  }
  return [...texts].flatMap(([path, text]) => {
    const source = new SourceFile(path, text);
    const regionsIn = (declarations: Declaration[], owner?: string): Region[] =>
      declarations.flatMap((declaration) => {
        const tests = users.get(keyOf(path, owner, declaration.name.split('.').at(-1) ?? '')) ?? [];
        const region = {
          file: path,
          firstLine: source.locate(declaration.start).line,
          lastLine: source.locate(declaration.end).line,
          tests,
        };
        return [...(tests.length > 0 ? [region] : []), ...regionsIn(declaration.members, declaration.name)];
      });
    return regionsIn(source.declarations);
  });
}
