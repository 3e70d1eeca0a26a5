// What became of each test, and which new lines it runs.
import type { Region } from '../../engine/language.js';
import type { TestOutcome } from '../../engine/result.js';
import { append } from '../collections.js';
import type { LegacyTest, Unit } from '../index/model.js';
import type { Project } from '../index/project.js';
import { reachOf, rootsOf } from '../plan/moves/reach.js';
import type { Plan } from '../plan/plan.js';
import { HELPERS_PROTOCOL } from '../support/names.js';
import type { Declaration } from '../syntax/declarations.js';
import { SourceFile } from '../syntax/source.js';

export function outcomeOf(run: LegacyTest, plan: Plan): TestOutcome {
  const { id, suite, name, methods } = run;
  const [method = suite.unit] = methods;
  const test = {
    target: suite.unit.file.target.importName,
    suite: suite.name,
    name,
    location: (run.isInherited ? suite.unit : method).location,
  };
  if (!plan.moves.sides.kept.has(run)) {
    const isFolded = !run.isInherited && plan.naming.foldOf(method) !== undefined;
    const parameterized = isFolded || (!run.isInherited && plan.naming.loopOf(method) !== undefined);
    const becomes = {
      suite: suite.twin ? suite.name : plan.naming.modernNameOf(suite),
      name: plan.naming.testNameOf(run),
      parameterized,
      ...(isFolded && { case: name }),
    };
    return { id, ...test, status: 'moved', reasons: [], becomes };
  }
  const why = plan.moves.sides.kept.get(run);
  const renamed = plan.naming.legacyNameOf(suite);
  return {
    id,
    ...test,
    status: 'kept',
    reasons: why ? [why] : [],
    ...(renamed !== suite.name && { becomes: { suite: renamed, name, parameterized: false } }),
  };
}

export function countAlreadyMoved({ units }: Project): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { declaration, file } of units) {
    if (file.isSelected && declaration.kind === 'func' && declaration.attribute('@Test'))
      counts[file.target.importName] = (counts[file.target.importName] ?? 0) + 1;
  }
  return counts;
}

/** Ties each declaration of the new texts to the moved tests that run it. */
export function regionsOf(plan: Plan, texts: ReadonlyMap<string, string>): Region[] {
  const users = new Map<string, string[]>();
  const keyOf = (file: string, owner: string | undefined, name: string): string =>
    `${file}\n${owner?.split('.').at(-1) ?? ''}\n${name}`;
  const modernName = (unit: Unit): string =>
    unit.type?.suite ? plan.naming.modernNameOf(unit.type.suite) : unit.type?.isTestCase ? HELPERS_PROTOCOL : unit.name;
  for (const run of plan.moves.sides.moved) {
    const own = keyOf(
      ((run.isInherited ? undefined : run.methods[0]) ?? run.suite.unit).source.path,
      run.suite.name,
      plan.naming.testNameOf(run),
    );
    const reached = [...reachOf(rootsOf(run))].map((unit) =>
      keyOf(unit.source.path, unit.owner && modernName(unit.owner), modernName(unit).split('.').at(-1) ?? ''),
    );
    const tables = run.methods.flatMap((method) => {
      const names = plan.naming.staticsOf(run.suite).namesFor(method);
      return names.map((name) => keyOf(method.source.path, run.suite.name, name));
    });
    for (const key of new Set([own, ...tables, ...reached])) append(users, key, run.id);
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
