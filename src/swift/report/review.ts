// Reads from the plan which changes are not mechanical.
import type { ReviewItem } from '../../engine/review.js';
import type { Suite, Unit } from '../index/model.js';
import type { Plan } from '../plan/plan.js';

function kindsOfSuite(suite: Suite, { moves: { sides }, lifecycle }: Plan): ReviewItem['kind'][] {
  const kinds: ReviewItem['kind'][] = [];
  if (sides.isDivided(suite)) kinds.push('split');
  if (sides.modernSuites.has(suite) && lifecycle.state.needsReordering(suite)) kinds.push('reordered');
  return kinds;
}

function kindsOf(unit: Unit, plan: Plan): ReviewItem['kind'][] {
  const {
    moves: { sides },
    awaiting,
  } = plan;
  const { declaration, type } = unit;
  if (type?.suite) return type.suite.unit === unit ? kindsOfSuite(type.suite, plan) : [];
  if (declaration.kind !== 'func' || !sides.modern.has(unit)) return [];
  const isForBoth = sides.legacy.has(unit);
  const isWritten = plan.moves.isWrittenModern(unit);
  const kinds: ReviewItem['kind'][] = [];
  // Each half of a split class has its own set-up and teardown, which the split already says.
  if (isForBoth && isWritten && !declaration.has('override')) kinds.push('copied');
  if (!sides.isCopied(unit) && sides.modeOf(unit) === 'dual' && unit.usesOf('assertion').length > 0)
    kinds.push('shared');
  if (isWritten && awaiting.becomesAsync(declaration)) kinds.push('async');
  return kinds;
}

export function reviewOf(plan: Plan): ReviewItem[] {
  return plan.inputs.project.units.flatMap((unit) =>
    kindsOf(unit, plan).map((kind) => ({ kind, name: unit.name, location: unit.location })),
  );
}
