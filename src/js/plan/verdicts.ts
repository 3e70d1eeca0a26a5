import type { Reason } from '../../engine/result.js';
import type { Runner } from '../project/runner.js';
import { type Knowledge, type Placed, type SuiteFile, type Test, testsIn } from '../read/model.js';
import { isGlobal } from '../syntax/modules.js';
import { isAccess } from '../syntax/nodes.js';
import { locationOf, reason, reasonAt } from '../syntax/source.js';
import { listingsIn } from './listings.js';
import { obstacleToSplit } from './split.js';
import { strictModeFaults } from './strict-mode.js';

/** A test, and why it stays. With no reason, it moves. */
export interface Verdict extends Placed<Test> {
  reasons: Reason[];
}

/** Decides for each test of a file whether it moves. No text is touched. */
export function decide(file: SuiteFile, runner: Runner, knowledge: Knowledge): Verdict[] {
  const common = [...file.reasons, ...runnerFaults(file, runner), ...importerFaults(file, knowledge)];
  const verdicts = testsIn(file.suites).map(({ member, path }) => {
    const reasons = [...path.flatMap((suite) => suite.reasons), ...member.reasons, ...common];
    const ignored = reasons.find(({ id }) => id === 'js-ignored');
    return {
      member,
      path,
      reasons: ignored
        ? [ignored]
        : reasons.filter((one, index) => reasons.findIndex(({ id }) => id === one.id) === index),
    };
  });
  const kept = verdicts.find(({ reasons }) => reasons.length > 0);
  if (!kept || verdicts.every(({ reasons }) => reasons.length > 0)) return verdicts;

  const obstacle = obstacleToSplit(file, verdicts, knowledge);
  if (!obstacle) return verdicts;
  const shared = reasonAt(
    'js-shares-file',
    locationOf(kept.member.node),
    `${kept.member.name} stays in the same file, and ${obstacle}`,
  );
  return verdicts.map((verdict) => (verdict.reasons.length > 0 ? verdict : { ...verdict, reasons: [shared] }));
}

function runnerFaults({ source }: SuiteFile, { target }: Runner): Reason[] {
  if (target === 'vitest') return strictModeFaults(source);
  return source
    .named('cache')
    .filter(({ parent }) => isAccess(parent) && isGlobal(parent.expression, 'require'))
    .map((node) =>
      reason('js-runner-feature', node, 'Jest loads modules itself, so changing require.cache would do nothing'),
    );
}

function importerFaults({ source }: SuiteFile, { project }: Knowledge): Reason[] {
  return project
    .importersOf(source.path)
    .filter((importer) => !project.workspace.canChangeOtherFiles || !listingsIn(importer))
    .map(({ path, uses }) =>
      reasonAt(
        'js-imported-suite',
        uses[0] ? locationOf(uses[0].node) : { file: path, line: 1, column: 1 },
        `${path} imports this file`,
      ),
    );
}
