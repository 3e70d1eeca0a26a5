// What keeps tests from outside their code: the way that their target is built, and what watches them.
import type { Workspace } from '../../../engine/language.js';
import { isLasting } from '../../../engine/result.js';
import { groupBy, memoize } from '../../collections.js';
import type { CatalogFile } from '../../index/catalog.js';
import { librariesAmong, type Library, namesOf } from '../../index/libraries.js';
import { mixedTargetsOf } from '../../index/mixed-targets.js';
import { Observers } from '../../index/observers.js';
import { isAppleOnly } from '../../index/platforms.js';
import type { Module } from '../../project/module.js';
import { spellFirstVersions } from '../../project/platforms.js';
import { reason } from '../../reasons.js';
import { mentionsAny } from '../../syntax/offers.js';
import { importedNames } from '../../syntax/skim.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { rootsOf, usersOf } from './reach.js';

type Keep = Obstacles['keep'];

/** The libraries through which a file of the code under test can fail whichever test is running. */
function reportersIn({ text, isTestCode }: CatalogFile): Library[] {
  return librariesAmong(isTestCode ? [] : importedNames(text)).filter(
    (library) =>
      library.heardThrough && (library.reportsUnasked ?? mentionsAny([...namesOf(library, 'checks'), 'XCTFail'])(text)),
  );
}

/** Off Apple's platforms, some libraries reach Swift Testing only through a product that the test target has to link. */
function keepUnheard({ project, catalog }: Inputs, keep: Keep): void {
  const reportersOf = memoize(reportersIn);
  const checks = project.units.flatMap((unit) => unit.libraryChecks.map(({ library }) => ({ unit, library })));
  const usersOfLibrary = memoize((library: Library) =>
    usersOf(checks.flatMap((check) => (check.library === library ? check.unit : []))),
  );
  for (const [module, runs] of groupBy(project.runs, ({ suite }) => suite.unit.module)) {
    if (isAppleOnly(module, catalog)) continue;
    const underTest = new Set(catalog.files.filter((file) => module.sees.has(file.module)).flatMap(reportersOf));
    for (const library of new Set([...underTest, ...checks.map(({ library }) => library)])) {
      const { name, heardThrough } = library;
      if (heardThrough === undefined || module.targets.every(({ needs }) => needs.includes(heardThrough))) continue;
      const message = `On Linux, ${name} reports to Swift Testing only if ${module.declaredName} depends on ${heardThrough}.`;
      const why = reason('unlinked-reporter', message, { file: module.project, line: 1, column: 1 });
      for (const run of runs)
        if (underTest.has(library) || rootsOf(run).some((unit) => usersOfLibrary(library).has(unit))) keep(run, why);
    }
  }
}

function keepObserved({ project, settings }: Inputs, keep: Keep): void {
  const observers = new Observers(project.sources);
  for (const run of project.runs) {
    const observer = observers.of(run.suite.unit.file).find(({ name }) => !settings.ignoredObservers.includes(name));
    if (!observer) continue;
    const message = `${observer.name} observes the tests, and hears only of those that XCTest runs.`;
    keep(run, reason('test-observer', message, observer.location));
  }
}

/** A generator would undo an edit of the Xcode project. */
export function canRaise({ origin, listedIn }: Module, { canChangeOtherFiles }: Workspace): boolean {
  return origin === 'xcode' && listedIn !== undefined && canChangeOtherFiles;
}

function keepOnOldSystems({ project }: Inputs, keep: Keep): void {
  for (const run of project.runs) {
    const { targets } = run.suite.unit.module;
    const old = targets.find((one) => one.oldPlatforms?.length && !canRaise(one, project.sources.workspace));
    if (!old) continue;
    const message = `Swift Testing needs ${spellFirstVersions(old.oldPlatforms ?? [])}, and ${old.declaredName} deploys below that.`;
    keep(run, reason('old-deployment-target', message, { file: old.project, line: 1, column: 1 }));
  }
}

/** A module that cannot import Swift Testing can pass on the failures of its assertions, and no more. */
function blockLinkedByUITests({ project }: Inputs, obstacles: Obstacles): void {
  for (const unit of project.units) {
    const { module, name, suite, extendsTestCase, uses } = unit;
    const onlyAsserts =
      !suite && !extendsTestCase && uses.every(({ kind }) => kind === 'assertion' || kind === 'overloaded');
    if (!module.linkedByUITests || onlyAsserts) continue;
    const message = `${name} would need Swift Testing, but ${module.linkedByUITests.declaredName} links it and cannot import that.`;
    obstacles.blockAt(unit, unit.declaration, 'fixed-file', message);
  }
}

function blockObjectiveCChecks({ project }: Inputs, obstacles: Obstacles): void {
  for (const unit of project.units) {
    const call = mixedTargetsOf(project.sources).checkCalledBy(unit);
    const message = `It calls ${call?.name}, which is in Objective-C and reports only to XCTest.`;
    if (call) obstacles.blockAt(unit, call, 'outside-helper', message);
  }
}

/** Whatever else is in its way, a test of a UI test target stays because it is one. */
function keepUITests({ project }: Inputs, keep: Keep): void {
  for (const run of project.runs.filter(({ suite }) => suite.unit.module.isUITest))
    keep(run, reason('ui-test', 'A UI test target cannot import Swift Testing.', run.suite.unit.location));
}

export function keepForTheirTargets(inputs: Inputs, obstacles: Obstacles): void {
  blockObjectiveCChecks(inputs, obstacles);
  blockLinkedByUITests(inputs, obstacles);
  // A UI or performance test stays whatever becomes of its target.
  const keep: Keep = (run, why) => {
    const own = obstacles.against(run);
    obstacles.keep(run, own && isLasting(own) ? own : why);
  };
  for (const find of [keepUITests, keepObserved, keepUnheard, keepOnOldSystems]) find(inputs, keep);
}
