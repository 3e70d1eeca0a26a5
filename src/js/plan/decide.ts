import { type Reason, testId, type TestName } from '../../engine/result.js';
import { type Codebase, type SuiteFile, type Test, testsIn, type WithSuites } from '../index/model.js';
import type { Importer } from '../index/project.js';
import type { Runner } from '../index/runners/new-runner.js';
import { locationOf, reasonAt } from '../syntax/source.js';
import type { Decision } from './decision.js';
import { listingsIn } from './listings.js';
import { runnerFaults } from './runner-faults.js';
import { obstacleToSplit } from './split.js';

export function nameOfTest({ member, path }: WithSuites<Test>): TestName {
  return {
    suite: path
      .map(({ name }) => name)
      .filter(Boolean)
      .join('/'),
    name: member.name,
  };
}

/** Decides for each test of a file whether it moves. No text is touched. `held` has, by id, tests that must stay. */
export function decide(
  file: SuiteFile,
  runner: Runner,
  codebase: Codebase,
  held: ReadonlyMap<string, Reason>,
  maySplit: boolean,
): Decision[] {
  const faults = runnerFaults(file, runner, codebase);
  const common = [...file.reasons, ...importerFaults(file, codebase)];
  const decisions = testsIn(file.suites).map(({ member, path }) => {
    const hold = held.get(testId(codebase.project.formerPath(file.source.path), nameOfTest({ member, path })));
    const reasons = [
      ...path.flatMap((suite) => suite.reasons),
      ...member.reasons,
      ...common,
      ...faults.get(member)!,
      ...(hold ? [hold] : []),
    ];
    const ignored = reasons.find(({ id }) => id === 'js-ignored');
    return {
      member,
      path,
      reasons: ignored
        ? [ignored]
        : reasons.filter((one, index) => reasons.findIndex(({ id }) => id === one.id) === index),
    };
  });
  const kept = decisions.find(({ reasons }) => reasons.length > 0);
  if (!kept || decisions.every(({ reasons }) => reasons.length > 0)) return decisions;

  const obstacle = maySplit ? obstacleToSplit(file, decisions, codebase) : 'the rule `split` is off';
  if (!obstacle) return decisions;
  const shared = reasonAt(
    'js-shares-file',
    locationOf(kept.member.node),
    `${kept.member.name} stays in the same file, and ${obstacle}`,
  );
  return decisions.map((decision) =>
    decision.reasons.length > 0 ? decision : { ...decision, reasons: [{ ...shared, causedBy: kept.reasons[0] }] },
  );
}

function importerFaults({ source, dialect }: SuiteFile, { project, origins }: Codebase): Reason[] {
  // A file that Mocha loads from inside a suite takes that suite's hooks.
  const lendsHooks = ({ source: importer }: Importer): boolean =>
    Boolean(dialect.isLikeNewRunners && dialect.oldRunner?.uses?.in(importer!, origins).length);
  return project
    .importersOf(source.path)
    .filter((importer) => !project.workspace.canChangeOtherFiles || !listingsIn(importer) || lendsHooks(importer))
    .map(({ path, uses }) =>
      reasonAt(
        'js-imported-suite',
        uses[0] ? locationOf(uses[0].node) : { file: path, line: 1, column: 1 },
        `${path} imports this file`,
      ),
    );
}
