// Finds what keeps a class or a test on XCTest, whatever else moves.
import { isLasting } from '../../../engine/result.js';
import { memoizeWeakly } from '../../collections.js';
import { outsideModules } from '../../index/foreign.js';
import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../../index/hook-kinds.js';
import type { BrokenFile } from '../../index/load.js';
import { hookOf, isTestMethod, type Suite, type Unit } from '../../index/model.js';
import { isManifest } from '../../index/project.js';
import { reason } from '../../reasons.js';
import { dressed } from '../../syntax/roles.js';
import { hasIgnoreComment, skim } from '../../syntax/skim.js';
import type { SourceFile } from '../../syntax/source.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { isIdleHook } from '../lifecycle/hooks.js';
import { findClashes } from '../names/clashes.js';
import { keepWhatWaitsForTimers } from '../waiting/timers.js';
import { blockUnavailableMembers } from './availability.js';
import { blockBoundCaseTypes } from './case-types.js';
import { constantTypeOf } from './constants.js';
import { blockUnheardChecks } from './library-checks.js';
import { blockChangesOfInterface } from './shipped.js';
import { keepForTheirTargets } from './targets.js';

function blockMember(member: Unit, suite: Suite, obstacles: Obstacles): void {
  const { declaration, name } = member;
  const hook = hookOf(member);
  const block = (message: string): void => obstacles.blockAt(member, declaration, 'custom-lifecycle', message);
  if (declaration.kind === 'init') block('The class has an initializer of its own.');
  else if (!hook && declaration.has('override') && suite.overriddenBy(member).length === 0)
    block(`The class overrides ${name}.`);
  if (!hook || isIdleHook(member)) return;
  if (member.owner !== suite.unit && !suite.isAlone) block(`${name} is overridden in an extension.`);
}

function blockClass(suite: Suite, inputs: Inputs, obstacles: Obstacles): void {
  const { unit, name } = suite;
  const { declaration } = unit;
  const [base] = suite.type.supertypes;
  const namesakes = inputs.project.topLevel
    .get(unit.file)
    ?.filter((other) => other.type?.declaration === other && other.name === name);
  if (unit.module.isUITest)
    obstacles.blockAt(unit, declaration, 'ui-test', 'A UI test target cannot import Swift Testing.');
  if (!suite.parent && !base?.isTestCase) {
    obstacles.blockAt(
      unit,
      declaration,
      'outside-base-class',
      `${name} inherits from ${base?.name}, which is not in the project.`,
    );
  }
  if (declaration.isGeneric && (suite.runs.length > 0 || suite.hooks('setUpSuite', 'tearDownSuite').length > 0))
    obstacles.blockAt(unit, declaration, 'unsupported-class', `${name} is generic, and a suite cannot be.`);
  if (unit.owner) obstacles.blockAt(unit, declaration, 'unsupported-class', `${name} is nested in another type.`);
  if (namesakes && namesakes.length > 1 && suite.type.parts.length + namesakes.length > 3) {
    obstacles.blockAt(
      unit,
      declaration,
      'unsupported-class',
      `${name} is declared more than once under #if, and extended.`,
    );
  }
  blockUnavailableMembers(suite, inputs, obstacles);
  for (const member of suite.members) blockMember(member, suite, obstacles);
  for (const hook of suite.hooks(...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS)) {
    const loose = hook.usesOf('super-hook').find(({ node }) => dressed(node).parent?.kind !== 'block');
    if (loose)
      obstacles.blockAt(hook, loose.token, 'custom-lifecycle', `super.${loose.token.text} is part of an expression.`);
  }
  for (const member of suite.members.filter((one) => !hookOf(one))) {
    const [call] = member.usesOf('super-hook');
    if (call) obstacles.blockAt(member, call.token, 'custom-lifecycle', `It calls super.${call.token.text} itself.`);
  }
}

const mayIgnore = memoizeWeakly(({ text }: SourceFile) => text.includes('testshift:ignore'));

function isIgnored(unit: Unit): boolean {
  const { source, declaration } = unit;
  if (!mayIgnore(source)) return false;
  const [first] = source.declarations;
  // Above the first import it speaks of the file; directly above a first class, of that class.
  const header = source.text.slice(
    0,
    first?.kind === 'import' ? source.imports.at(-1)?.end : first && source.withComments(first).start,
  );
  const headEnd = declaration.body?.start ?? declaration.end;
  return (
    hasIgnoreComment(header) ||
    hasIgnoreComment(source.commentsOn(declaration, headEnd)) ||
    (unit.owner ? isIgnored(unit.owner) : false)
  );
}

/** A broken file may extend or subclass a suite, and what it declares cannot be followed. */
function blockDependents({ module, reason: fault, text }: BrokenFile, { project }: Inputs, obstacles: Obstacles): void {
  const why = reason(
    'broken-dependency',
    `It may depend on ${fault.location.file}, which was left alone.`,
    fault.location,
  );
  const sightings = skim(text ?? '');
  const declared = new Set(sightings.filter(({ keyword }) => keyword !== 'extension').map(({ name }) => name));
  const extended = new Set(sightings.filter(({ keyword }) => keyword === 'extension').map(({ name }) => name));
  for (const unit of project.units.filter((one) => one.module.sees.has(module))) {
    const isResolved = (word: string): boolean =>
      unit.declaration.names.includes(word) ||
      ['setUp', 'tearDown'].some((hook) => word.startsWith(hook)) ||
      unit.references.some(({ token, isCertain }) => isCertain && token.text === word);
    const isExtended = unit.type?.suite && (text === undefined || extended.has(unit.name));
    if (isExtended || [...unit.words].some((word) => declared.has(word) && !isResolved(word)))
      obstacles.block(unit, why);
  }
}

/** Finds what keeps a class or a test on XCTest whatever else moves. */
export function findObstacles(inputs: Inputs, obstacles: Obstacles): void {
  const { project, repairs } = inputs;
  for (const run of project.runs) {
    const marked = [run.suite.unit, ...run.methods].find(isIgnored);
    const why = marked
      ? reason('ignored', 'It is marked with testshift:ignore.', marked.location)
      : repairs?.kept.get(run.id);
    if (why) obstacles.keep(run, why);
  }
  // What is plain to see in a test comes first, so that it is the reason given.
  const [tests, others] = [project.units.filter(isTestMethod), project.units.filter((unit) => !isTestMethod(unit))];
  for (const unit of [...tests, ...others]) {
    const found = unit.usesOf('obstacle');
    const [first] = [...found.filter((use) => isLasting(use.reason)), ...found];
    if (first) obstacles.block(unit, first.reason);
  }
  for (const unit of others) {
    const isChanged = unit.uses.length > 0 || unit.type?.suite?.unit === unit;
    if (isChanged && isIgnored(unit))
      obstacles.block(unit, reason('ignored', `${unit.name} is marked with testshift:ignore.`, unit.location));
  }
  for (const unit of others) {
    const { declaration } = unit;
    const isClassBound =
      (declaration.isStored && constantTypeOf(declaration) === undefined) ||
      declaration.kind === 'init' ||
      ['class', 'open', 'final', 'override'].some((word) => declaration.has(word));
    if (unit.extendsTestCase && (isClassBound || unit.mentions('@objc'))) {
      obstacles.blockAt(
        unit,
        declaration,
        'unsupported-api',
        `${unit.name} extends XCTestCase in a way that a protocol cannot.`,
      );
    }
    if (isManifest(unit))
      obstacles.blockAt(unit, declaration, 'unsupported-api', `It reads ${unit.name}, a list of XCTest methods.`);
  }
  keepWhatWaitsForTimers(inputs, obstacles);
  blockChangesOfInterface(inputs, obstacles);
  blockBoundCaseTypes(inputs, obstacles);
  blockUnheardChecks(inputs, obstacles);
  for (const suite of project.suites) blockClass(suite, inputs, obstacles);
  keepForTheirTargets(inputs, obstacles);
  for (const broken of project.sources.broken) blockDependents(broken, inputs, obstacles);
  for (const [file, units] of project.topLevel) {
    const { unknown } = findClashes(file, inputs);
    for (const unit of unknown.length > 0 ? units.flatMap((one) => one.withMembers) : []) {
      const message = `${unknown.join(', ')} would be ambiguous: one of ${outsideModules(file).join(', ')} declares it too.`;
      if (unit.uses.length > 0 || unit.type?.suite) obstacles.blockAt(unit, unit.declaration, 'name-clash', message);
    }
  }
}
