// Plans and rewrites until nothing is left that has to be taken back.
import type { Workspace } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import { checkOutput, type Fault } from '../check/output.js';
import { reachable } from '../collections.js';
import type { Unit } from '../index/model.js';
import type { Analysis } from '../plan/analysis.js';
import { makePlan } from '../plan/make-plan.js';
import type { Plan } from '../plan/plan.js';
import { reason } from '../reasons.js';
import { type Rewrite, rewriteProject } from './files.js';
import type { RuleSet } from './renderer.js';

type Refusal = [unit: Unit, why: Reason];

const NOTHING: Rewrite = { changes: [], changedUnits: new Map(), faults: new Map() };

/** A round costs as much as the first. After this many, a fault keeps its whole file, and after twice as many, all. */
const FINE_ROUNDS = 4;

function whyFixed({ file, name, location }: Unit): Reason {
  return reason('fixed-file', `${name} would have to change, but its file ${file.whyFixed}.`, location);
}

/** What would certainly change in a file that cannot. UI tests stay anyway, for a better reason. */
function findFixed({ inputs, obstacles }: Analysis): Refusal[] {
  return inputs.project.units
    .filter((unit) => unit.file.whyFixed && (unit.uses.length > 0 || unit.suite || unit.extendsTestCase))
    .flatMap((unit): Refusal[] => (obstacles.of(unit) ? [] : [[unit, whyFixed(unit)]]));
}

/** Where only one text can be handed back, a test plan cannot follow the tests that it skips or selects. */
function findNamedInPlans({ inputs: { nameReferences, project } }: Analysis, workspace: Workspace): Refusal[] {
  return nameReferences.flatMap(({ kind, suite: name, location }) => {
    if (workspace.canChangeOtherFiles || (kind !== 'test-plan' && kind !== 'scheme')) return [];
    const why = reason('needs-other-file', `${location.file} would have to change too.`, location);
    return project.suites.filter((suite) => suite.name === name).map(({ unit }): Refusal => [unit, why]);
  });
}

function findFaulty({ faults }: Rewrite): Refusal[] {
  return [...faults].map(([unit, fault]) => [
    unit,
    reason('failed-check', `Rewriting ${unit.name} went wrong: ${fault}.`, unit.location),
  ]);
}

function findForbidden({ changes, changedUnits }: Rewrite, { inputs }: Analysis, workspace: Workspace): Refusal[] {
  return changes.flatMap(({ path }): Refusal[] => {
    const changed = changedUnits.get(path)?.flatMap((unit) => unit.withMembers) ?? [];
    if (changed[0]?.file.whyFixed) return changed.map((unit) => [unit, whyFixed(unit)]);
    if (workspace.canChangeOtherFiles || workspace.isSelected(path)) return [];
    const why = reason('needs-other-file', `${path} would have to change too.`, { file: path, line: 1, column: 1 });
    return (changed.length > 0 ? changed : inputs.project.suites.map(({ unit }) => unit)).map((unit) => [unit, why]);
  });
}

/** Gives the tests that run faulty code their longest form. Returns the faults that had it already. */
function lengthen(faults: Fault[], { inputs }: Analysis): Fault[] {
  const before = inputs.repairs?.plain ?? new Set<string>();
  const plain = new Set(before);
  const left = faults.filter(({ units }) => {
    const users = reachable(units, ({ neededBy }) => neededBy);
    const runs = inputs.project.runs.filter(
      ({ suite, methods }) => users.has(suite.unit) || methods.some((one) => users.has(one)),
    );
    for (const { id } of runs) plain.add(id);
    return runs.every(({ id }) => before.has(id));
  });
  if (plain.size > before.size) inputs.repairs = { plain, kept: inputs.repairs?.kept ?? new Map() };
  return left;
}

function describeFault({ path, message, units }: Fault): Reason {
  const location = units[0]?.location ?? { file: path, line: 1, column: 1 };
  return reason('failed-check', `A new text of ${path} was discarded, as ${message}.`, location);
}

/** Keeps what was refused on XCTest. Where that would change nothing, no test moves, so that the run ends. */
function refuse(refusals: Refusal[], { obstacles, inputs: { project } }: Analysis, round: number): void {
  const isNew = refusals.some(([unit]) => !obstacles.of(unit));
  for (const [unit, why] of refusals) obstacles.block(unit, why);
  for (const [file, why] of round < FINE_ROUNDS ? [] : new Map(refusals.map(([unit, why]) => [unit.file, why])))
    for (const unit of project.topLevel.get(file) ?? []) for (const one of unit.withMembers) obstacles.block(one, why);
  const [first] = refusals;
  if (first && (!isNew || round >= 2 * FINE_ROUNDS))
    for (const { unit } of project.suites) obstacles.block(unit, first[1]);
}

export function planAndRewrite(
  analysis: Analysis,
  workspace: Workspace,
  rules: RuleSet,
): { plan: Plan; rewrite: Rewrite; caught: Reason[] } {
  for (const [unit, why] of [...findFixed(analysis), ...findNamedInPlans(analysis, workspace)])
    analysis.obstacles.block(unit, why);
  const caught: Reason[] = [];
  for (let round = 1; ; round++) {
    const plan = makePlan(analysis);
    const rewrite = plan.moves.sides.moved.length > 0 ? rewriteProject(plan, workspace, rules) : NOTHING;
    const refusals = [...findFaulty(rewrite), ...findForbidden(rewrite, analysis, workspace)];
    const faults = refusals.length > 0 ? [] : checkOutput(plan.inputs.project, rewrite.changes);
    if (refusals.length + faults.length === 0) return { plan, rewrite, caught };
    caught.push(...faults.map(describeFault));
    for (const fault of lengthen(faults, analysis)) {
      const units = fault.units.length > 0 ? fault.units : plan.inputs.project.suites.map(({ unit }) => unit);
      for (const unit of units) refusals.push([unit, describeFault(fault)]);
    }
    if (refusals.length > 0) refuse(refusals, analysis, round);
  }
}
