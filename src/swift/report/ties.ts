// Which test files belong in one batch, because of the helpers that their suites share.
import type { Tie } from '../../engine/language.js';
import { append, groupBy } from '../collections.js';
import { isTestMethod, type Unit } from '../index/model.js';
import { hasInheritedTests, reachOf, rootsOf } from '../plan/moves/reach.js';
import type { Plan } from '../plan/plan.js';

/** What becomes of a declaration while only some of its users have moved. Nothing if it can stay as it is. */
function tieOf(unit: Unit, { moves }: Plan): Tie['kind'] | undefined {
  const isCopied = moves.sides.isCopied(unit);
  const passesTestsOn = unit.type?.suite !== undefined && hasInheritedTests(unit.type.suite);
  if (isTestMethod(unit) || passesTestsOn || (!isCopied && moves.isExclusive(unit))) return 'inseparable';
  if (!isCopied && unit.uses.length === 0) return undefined;
  return moves.sides.legacy.has(unit) ? 'copied-helper' : 'helper';
}

export function tiesOf(plan: Plan): Tie[] {
  const users = new Map<Unit, string[]>();
  for (const [suite, runs] of groupBy(plan.moves.sides.moved, (run) => run.suite)) {
    const { path } = ((runs[0]?.isInherited ? undefined : runs[0]?.methods[0]) ?? suite.unit).source;
    for (const unit of reachOf([...runs.flatMap(rootsOf), ...plan.moves.membersOf(suite)])) append(users, unit, path);
  }
  return [...users].flatMap(([unit, files]) => {
    const kind = tieOf(unit, plan);
    return kind && (files.length > 1 || kind === 'copied-helper') ? { kind, files } : [];
  });
}
