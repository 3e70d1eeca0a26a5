// Joins the Swift rules to the steps that read, plan and rewrite.
import { ruleSet } from '../../transforms/swift/index.js';
import type { Change, Migrate, Migration, Repairs, Settings, Workspace } from '../engine/language.js';
import { mergeMigrations } from '../engine/outcome.js';
import { memoize } from '../swift/collections.js';
import { loadSources, type Sources } from '../swift/index/load.js';
import type { LegacyTest } from '../swift/index/model.js';
import type { LinkedModule } from '../swift/index/modules.js';
import { Project } from '../swift/index/project.js';
import type { Inputs } from '../swift/plan/inputs.js';
import { examine } from '../swift/plan/make-plan.js';
import type { Plan } from '../swift/plan/plan.js';
import { independentParts, type Part } from '../swift/project/groups.js';
import { textOf } from '../swift/project/paths.js';
import { findNameReferences } from '../swift/project/references.js';
import { projectWarnings, unreadableManifests } from '../swift/project/warnings.js';
import { notesOf } from '../swift/report/notes.js';
import { countAlreadyMoved, outcomeOf, regionsOf } from '../swift/report/outcomes.js';
import { projectNotes } from '../swift/report/project-notes.js';
import { reviewOf } from '../swift/report/review.js';
import { withRootCauses } from '../swift/report/root-causes.js';
import { tiesOf } from '../swift/report/ties.js';
import { objectiveCTests, quickExamples, unreadTests } from '../swift/report/unread-tests.js';
import { raiseDeploymentTargets } from '../swift/rewrite/deployment-targets.js';
import type { Rewrite } from '../swift/rewrite/files.js';
import { keepOffLinux } from '../swift/rewrite/linux-lists.js';
import { NewTexts } from '../swift/rewrite/new-texts.js';
import { planAndRewrite } from '../swift/rewrite/refusals.js';
import type { RuleSet } from '../swift/rewrite/renderer.js';
import { updateTestPlans } from '../swift/rewrite/test-plans.js';

const STRICT_CHECKING = /StrictConcurrency|strict-concurrency|STRICT_CONCURRENCY = complete/;

function gatherInputs(
  sources: Sources,
  workspace: Workspace,
  settings: Settings,
  repairs: Repairs | undefined,
): Inputs {
  const manifests = workspace.files.filter((path) =>
    /(^|\/)Package(@swift-.*)?\.swift$|\.(pbxproj|xcconfig)$/.test(path),
  );
  const isSet = memoize((setting: RegExp) => manifests.some((path) => setting.test(textOf(workspace, path))));
  const isStrict = (module: LinkedModule): boolean => module.isSwift6Mode || isSet(STRICT_CHECKING);
  return {
    project: new Project(sources, settings),
    catalog: sources.catalog,
    settings,
    repairs,
    nameReferences: findNameReferences(workspace),
    isStrict,
  };
}

/** Brings along what names the moved tests from outside: Linux's lists, test plans and schemes. */
function followTests(plan: Plan, rewrite: Rewrite, workspace: Workspace): Pick<Migration, 'changes' | 'notes'> {
  if (plan.moves.sides.moved.length === 0) return { changes: [], notes: [] };
  const { project } = plan.inputs;
  const texts = new NewTexts(rewrite.changes, workspace);
  const outcome = memoize((run: LegacyTest) => outcomeOf(run, plan));
  const notes = keepOffLinux(project, (run) => outcome(run).becomes ?? outcome(run), texts);
  updateTestPlans(project, outcome, texts);
  notes.push(...raiseDeploymentTargets(plan, texts));
  return { changes: texts.changes, notes };
}

function describe(plan: Plan, rewrite: Rewrite, workspace: Workspace): Migration {
  const { changes, notes } = followTests(plan, rewrite, workspace);
  const { project, repairs } = plan.inputs;
  const { sources } = project;
  const hasMoved = plan.moves.sides.moved.length > 0;
  const runs = project.runs.filter(({ suite }) => suite.isSelected);
  const broken = sources.broken.filter(({ reason }) => workspace.isSelected(reason.location.file));
  const texts = new Map(sources.files.map(({ source }) => [source.path, source.text]));
  for (const { path, text } of changes) if (path.endsWith('.swift')) texts.set(path, text ?? '');
  const tests = withRootCauses(
    runs.map((run) => outcomeOf(run, plan)),
    plan,
  );
  return {
    changes,
    tests: [
      ...tests,
      ...broken.flatMap(unreadTests),
      ...project.suites.flatMap(quickExamples),
      ...objectiveCTests(sources),
    ],
    alreadyMoved: countAlreadyMoved(project),
    skipped: broken.map(({ reason }) => reason),
    notes: [
      ...(runs.length > 0 ? unreadableManifests(workspace) : []),
      ...(hasMoved ? [...projectWarnings(workspace), ...(rewrite.notes ?? []), ...notes, ...notesOf(plan, tests)] : []),
      ...projectNotes([...new Set(runs.map(({ suite }) => suite.unit.file))], sources, changes),
    ],
    review: hasMoved ? reviewOf(plan) : [],
    regions: repairs ? regionsOf(plan, texts) : [],
    ties: plan.inputs.settings.findsTies ? tiesOf(plan) : [],
  };
}

/** A file was planned under one of its names, and changes alike under the others. */
function underAllNames(changes: Change[], { disk, canChangeOtherFiles }: Workspace): Change[] {
  if (!disk || !canChangeOtherFiles) return changes;
  return changes.flatMap(({ path, text }) => disk.namesOf(path).map((name) => ({ path: name, text })));
}

/** Whether the rewrite changes something that a file which was not loaded could be using. */
function goesBeyond({ narrowed }: Sources, { changedUnits }: Rewrite): boolean {
  return [...changedUnits].some(
    ([path, units]) =>
      narrowed !== undefined &&
      (!narrowed.watched.has(path) || (narrowed.implicit.has(path) && units.some(({ suite }) => !suite))),
  );
}

function migratePart(part: Part, rules: RuleSet, settings: Settings, repairs?: Repairs, mayNarrow = true): Migration {
  const { workspace } = part;
  const sources = loadSources(part, mayNarrow);
  const analysis = examine(gatherInputs(sources, workspace, settings, repairs));
  const { plan, rewrite, caught } = planAndRewrite(analysis, workspace, rules);
  if (goesBeyond(sources, rewrite)) return migratePart(part, rules, settings, repairs, false);
  const migration = describe(plan, rewrite, workspace);
  return { ...migration, notes: [...migration.notes, ...new Map(caught.map((why) => [why.message, why])).values()] };
}

/** Read, index, plan, rewrite and check. Nothing is written. */
export function swiftMigration(rules: RuleSet): Migrate {
  return async (workspace, settings, repairs) => {
    const parts = independentParts(workspace, settings.swiftVersion);
    const migration = mergeMigrations(parts.map((part) => migratePart(part, rules, settings, repairs)));
    const notes = new Map(migration.notes.map((note) => [note.id === 'swift-version' ? note.message : note, note]));
    return { ...migration, changes: underAllNames(migration.changes, workspace), notes: [...notes.values()] };
  };
}

export const migrateSwift = swiftMigration(ruleSet);
