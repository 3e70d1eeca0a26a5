import type { Reason, TestOutcome } from '../../engine/result.js';
import type { Plan } from '../plan/plan.js';
import { refersTo } from '../project/references.js';
import { reason } from '../reasons.js';
import { canEditSelections } from '../rewrite/test-plans.js';
import { schedulingNotes } from './scheduling-notes.js';
import { splitNotes } from './split-notes.js';
import { tableNotes } from './table-notes.js';

function referenceNotes({ inputs, moves: { sides } }: Plan): Reason[] {
  const affected = inputs.project.runs.filter((run) => sides.modernSuites.has(run.suite) && run.suite.isSelected);
  return inputs.nameReferences.flatMap((reference) => {
    const { kind, location } = reference;
    const isFollowed = kind !== 'script' && canEditSelections(location.file, inputs.project.sources.workspace);
    const isNamed =
      kind !== 'snapshot' &&
      !isFollowed &&
      affected.some(({ suite, name }) => refersTo(reference, { suite: suite.name, name }));
    const name = [reference.suite, reference.test].filter((part) => part !== undefined).join('/');
    return isNamed ? [reason('named-elsewhere', `This names ${name}, which has moved or was split.`, location)] : [];
  });
}

/** What to know once tests have moved. */
export function notesOf(plan: Plan, tests: readonly TestOutcome[]): Reason[] {
  return [...splitNotes(plan, tests), ...schedulingNotes(plan), ...referenceNotes(plan), ...tableNotes(plan)];
}
