// A protocol's extension cannot hold a type, so one that is nested in `extension XCTestCase` moves to file level.
import type { Unit } from '../../index/model.js';
import type { Project } from '../../index/project.js';
import { isCaseType } from '../../index/test-types.js';
import { mentionsIn } from '../../syntax/mentions.js';
import { isQualified, qualifierOf } from '../../syntax/qualified.js';
import type { Inputs, Obstacles } from '../inputs.js';

/** Whether the name, at file level, would take the place of something else that the unit means by it. */
function meansAnother(unit: Unit, { name, module }: Unit): boolean {
  if (unit.declaration.names.includes(name)) return !unit.owner && unit.module === module;
  const nested = unit.references.filter(({ isCertain, targets }) => isCertain && targets[0]?.unit.owner);
  return mentionsIn(unit.declaration, name).some((mention) => !nested.some(({ token }) => token === mention));
}

function whyBound(type: Unit, { units }: Project): string | undefined {
  if (type.isExported) return 'other packages know it under that name';
  const qualified = type.referrers.filter(({ token }) => isQualified(token));
  if (qualified.some(({ token, unit }) => !qualifierOf(token) || unit.file.whyFixed))
    return 'is named through the class in code that cannot follow it';
  const needs = type.withMembers.flatMap((member) => [...member.needs]);
  const helper = needs.find((unit) => unit.extendsTestCase);
  if (helper) return `uses ${helper.name} of that extension`;
  const isHidden = qualified.some(({ unit }) =>
    unit.scopes.some((scope) => scope.type?.lookUp(type.name).some((other) => other !== type)),
  );
  const isTaken = units.some(
    (unit) => unit.words.has(type.name) && type.isVisibleIn(unit.file) && meansAnother(unit, type),
  );
  return isHidden || isTaken ? 'at file level its name means something else' : undefined;
}

export function blockBoundCaseTypes({ project }: Inputs, obstacles: Obstacles): void {
  for (const type of project.types.extensionsOf('XCTestCase')?.members.filter(isCaseType) ?? []) {
    const why = whyBound(type, project);
    if (why === undefined) continue;
    const message = `${type.name} is nested in an extension of XCTestCase, and ${why}.`;
    obstacles.blockAt(type, type.declaration, 'unsupported-api', message);
  }
}
