// Joins the steps of `relax` for Swift.
import type { Settings, Workspace } from '../engine/language.js';
import { hold, type MarkedSuite, type Relaxer } from '../engine/relaxing.js';
import { reachable } from '../swift/collections.js';
import { loadSources } from '../swift/index/load.js';
import { Project } from '../swift/index/project.js';
import { independentParts, type Part } from '../swift/project/groups.js';
import { relaxedTexts } from '../swift/relax/edits.js';
import { findMovedSuites, type MovedSuite } from '../swift/relax/marks.js';
import { Proofs } from '../swift/relax/proofs.js';
import { pieces, piecesNeededBy } from '../swift/support/pieces.js';

/** The support code that works only inside the suite trait. */
function namesNeedingTrait(): Set<string> {
  const needy = pieces.filter((piece) =>
    [...reachable([piece], piecesNeededBy)].some(({ id }) => id === 'running-test'),
  );
  return new Set(needy.flatMap(({ id, names }) => (id === 'suite-lifecycle' ? [] : names)));
}

function describe(suite: MovedSuite, proofs: Proofs): MarkedSuite {
  const { id, head, type, classes, marks } = suite;
  const files = [...new Set(classes.flatMap(({ parts }) => parts.map(({ source }) => source.path)))];
  const family = `${head.module.name}.${(classes.at(-1) ?? type).name}`;
  const marked: MarkedSuite = { id, location: head.location, files, family, dropped: marks, held: [] };
  const why = proofs.holdOn(suite);
  if (why) hold(marked, why);
  if (!suite.lockStatements)
    hold(marked, {
      kind: 'unknown',
      root: 'a lock that the suite shares with its base class',
      location: head.location,
      marks: ['one-at-a-time', 'serialized'],
    });
  return marked;
}

function relaxPart({ workspace, modules }: Part, settings: Settings): Relaxer {
  // Every test that may run at the same time has a say, whether it is selected or not.
  const sources = loadSources({ workspace: { ...workspace, isSelected: () => true }, modules }, false);
  const project = new Project(sources, settings);
  const moved = findMovedSuites(project);
  const proofs = new Proofs(project, moved);
  const names = namesNeedingTrait();
  const entries = moved.map((suite) => {
    const isWanted = workspace.isSelected(suite.head.source.path) && suite.marks.length > 0;
    return {
      suite,
      marked: isWanted ? describe(suite, proofs) : undefined,
      needsTrait: isWanted && proofs.needsTrait(suite, names),
    };
  });
  const suites = entries.flatMap(({ marked }) => marked ?? []);
  for (const { family, held } of suites)
    for (const why of held.filter(({ marks }) => marks.includes('main-actor')))
      for (const relative of suites) if (relative.family === family) hold(relative, { ...why, marks: ['main-actor'] });
  const changes: Relaxer['changes'] = () =>
    relaxedTexts(
      entries.map(({ marked, ...rest }) => ({ ...rest, dropped: marked?.dropped ?? [] })),
      sources,
    );
  return { suites, changes };
}

/** Reads the suites that have moved, and which of their marks the index shows to be needless. */
export function relaxSwift(workspace: Workspace, settings: Settings): Relaxer {
  const parts = independentParts(workspace, settings.swiftVersion).map((part) => relaxPart(part, settings));
  return { suites: parts.flatMap(({ suites }) => suites), changes: () => parts.flatMap((part) => part.changes()) };
}
