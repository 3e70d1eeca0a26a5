import type { ts } from 'ts-morph';
import type { Change } from '../../engine/language.js';
import { type Reason, testId } from '../../engine/result.js';
import { dialects } from '../dialects/index.js';
import { type SuiteFile, type Test, testsIn, type WithSuites } from '../index/model.js';
import type { Runner } from '../index/runners/new-runner.js';
import { nameOfTest } from '../plan/decide.js';
import { entryPointFaults } from '../plan/entry-points.js';
import { planHelpers } from '../plan/helpers.js';
import { listingsIn } from '../plan/listings.js';
import { helpersWithCalledNamespaces } from '../plan/namespaces.js';
import { planSetup, type Setup } from '../plan/setup.js';
import type { Survey } from '../plan/survey.js';
import { reasonAt, Source, sourceOf } from '../syntax/source.js';
import { gatherAssertions } from './assertions/gather.js';
import { faultInOutput } from './check.js';
import { PackageFiles } from './config/package-files.js';
import { manualSetupNotes } from './config/runner-notes.js';
import { Draft, type Plan } from './draft.js';
import { finishDraft } from './imports.js';
import { orphanedFiles } from './orphans.js';
import { relayChanges } from './relay-files.js';
import type { Rule } from './rule.js';
import { supportChanges } from './support-file.js';

export interface Rewrite {
  changes: Change[];
  drafts: Draft[];
  setups: Setup[];
  /** Suite files that must stay after all: for one, because their new text or a helper's did not pass the check. */
  failures: Map<string, Reason>;
}

/** Rewrites the files whose tests all move, and the helpers and base classes that change with them. */
export function rewrite(survey: Survey, rules: readonly Rule[], plainIds: ReadonlySet<string>): Rewrite {
  const { codebase, runners, decisions } = survey;
  const { project } = codebase;
  const moving = [...decisions]
    .filter(([, tests]) => tests.every(({ reasons }) => reasons.length === 0))
    .map(([file]) => file);
  const isPlain = (file: SuiteFile) => (test: WithSuites<Test>) =>
    plainIds.has(testId(project.formerPath(file.source.path), nameOfTest(test)));
  const plain = new Set(
    moving.flatMap((file) => testsIn(file.suites).filter(isPlain(file))).map(({ member }) => member),
  );
  const plan: Plan = { ...planFor(moving, survey), plain };
  const sources = new Set([
    ...plan.files.keys(),
    ...[...plan.helpers.converted].map(({ parameter }) => sourceOf(parameter)),
    ...plan.helpers.substitutes.map(({ argument }) => sourceOf(argument)),
    ...plan.retiredBases.keys(),
    ...plan.listings.keys(),
    ...helpersWithCalledNamespaces(
      [...plan.files.keys()].filter(({ path }) => runners.of(path).target.loading.forcesModules),
      project,
    ),
  ]);
  const result: Rewrite = {
    changes: [],
    drafts: [],
    setups: [...plan.setups.values()],
    failures: new Map([...plan.setups.values()].flatMap(entryPointFaults)),
  };
  const outputs = new Map<Source, Source>();
  for (const source of sources) {
    project.workspace.progress('Rewriting JavaScript', result.drafts.length, sources.size);
    const draft = new Draft(source, runners.of(source.path), plan, codebase);
    result.drafts.push(draft);
    const output = outputOf(draft, rules);
    for (const member of plan.opened) sources.add(sourceOf(member));
    if (output instanceof Source) outputs.set(source, output);
    else {
      for (const { source: suite } of draft.file ? [draft.file] : moving) {
        result.failures.set(
          suite.path,
          reasonAt('js-rewrite-failed', source.locate(0), `the new text of ${source.path} ${output}`),
        );
      }
    }
  }
  result.changes.push(
    ...[...outputs.values()].map(({ path, text }) => ({ path, text })),
    ...supportChanges([...outputs.values()], project, runners),
    ...relayChanges([...outputs.values()], project, runners),
    ...orphanedFiles(outputs, codebase).map((path) => ({ path, text: undefined })),
  );
  return result;
}

function planFor(moving: SuiteFile[], survey: Survey): Omit<Plan, 'plain'> {
  const { codebase, runners } = survey;
  const runnerOf = ({ source }: SuiteFile): Runner => runners.of(source.path);
  const listings = new Map<Source, ts.Node[]>();
  for (const importer of moving.flatMap(({ source }) => codebase.project.importersOf(source.path))) {
    listings.set(importer.source!, [...(listings.get(importer.source!) ?? []), ...listingsIn(importer)!]);
  }
  return {
    files: new Map(moving.map((file) => [file.source, file])),
    setups: new Map(
      [...new Set(moving.map(runnerOf))].map((runner) => [
        runner,
        planSetup(
          runner,
          moving.filter((file) => runnerOf(file) === runner),
          survey,
        ),
      ]),
    ),
    helpers: planHelpers(moving, codebase),
    retiredBases: new Map(
      dialects.flatMap((dialect) => (dialect.retiredBases?.(moving, codebase) ?? []).map((base) => [base, dialect])),
    ),
    listings,
    opened: new Set(),
  };
}

/** The file's new text, or what is wrong with it. */
function outputOf(draft: Draft, rules: readonly Rule[]): Source | string {
  try {
    draft.assertions = gatherAssertions(draft);
    for (const rule of rules) rule.rewrite?.(draft);
    const output = Source.parse(draft.source.path, finishDraft(draft));
    return faultInOutput(draft, output) ?? output;
  } catch (error) {
    if (error instanceof RangeError) return 'nests too deeply to be written';
    throw error;
  }
}

/** Sets the new runner up in one package, or says how to where no rule does. */
export function configure(
  setup: Setup,
  { codebase, runners }: Survey,
  rules: readonly Rule[],
): { changes: Change[]; notes: Reason[] } {
  const files = new PackageFiles(setup, codebase, runners);
  const rule = codebase.project.workspace.canChangeOtherFiles ? rules.find((one) => one.configure) : undefined;
  return rule?.configure?.(files) ?? { changes: [], notes: manualSetupNotes(files) };
}
