// Makes the test plans and schemes that skip or select a test follow it to its new name and framework.
import type { Workspace } from '../../engine/language.js';
import type { TestOutcome } from '../../engine/result.js';
import { groupBy } from '../collections.js';
import type { LegacyTest } from '../index/model.js';
import type { Project } from '../index/project.js';
import { isFolder } from '../project/module.js';
import { textOf } from '../project/paths.js';
import { type Entry, selectionsIn } from '../project/selections.js';
import type { NewTexts } from './new-texts.js';

/** A generated scheme is made anew from a description, which the user has to change. */
export function canEditSelections(path: string, { disk, canChangeOtherFiles }: Workspace): boolean {
  return canChangeOtherFiles && !disk?.isGenerated(path) && disk?.canWrite(path) !== false;
}

export function updateTestPlans(project: Project, outcomeOf: (run: LegacyTest) => TestOutcome, texts: NewTexts): void {
  const { workspace, targets } = project.sources;
  const bySuite = groupBy(project.runs, ({ suite }) => suite.name);

  const signatureOf = (run: LegacyTest): string => {
    const { becomes = outcomeOf(run) } = outcomeOf(run);
    const parameters = texts.functionsOf(run, becomes)[0]?.declaration.parameters ?? [];
    return `${becomes.name}(${parameters.map(({ label }) => `${label ?? '_'}:`).join('')})`;
  };
  const successorsOf = (entry: Entry, target: string): Entry[] => {
    // A guessed target may go by any name that no other has.
    const isKnown = targets.some((one) => !isFolder(one) && one.declaredName === target);
    const runs = (entry.isModern ? [] : (bySuite.get(entry.suite) ?? [])).filter(
      ({ suite, name }) =>
        suite.unit.file.targets.some((one) => (isKnown ? one.declaredName === target : isFolder(one))) &&
        (entry.test === undefined || [name, `${name}()`].includes(entry.test)),
    );
    const successors = runs.map((run): Entry => {
      const { becomes, status } = outcomeOf(run);
      if (!becomes) return entry;
      const isModern = status === 'moved';
      return { suite: becomes.suite, test: entry.test && (isModern ? signatureOf(run) : entry.test), isModern };
    });
    return successors.length > 0 ? successors : [entry];
  };

  for (const path of workspace.files) {
    const selections = selectionsIn(path, () => textOf(workspace, path));
    if (selections.length === 0 || !canEditSelections(path, workspace)) continue;
    const before = textOf(workspace, path);
    const after = selections.reduceRight((text, { entries, target, start, end, write }) => {
      const successors = entries.flatMap((entry) => successorsOf(entry, target));
      const isSame = successors.every((entry) => entries.includes(entry));
      return isSame ? text : text.slice(0, start) + write(successors) + text.slice(end);
    }, before);
    if (after !== before) texts.set(path, after);
  }
}
