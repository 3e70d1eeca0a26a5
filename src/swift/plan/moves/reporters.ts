// Off Apple's platforms, some libraries reach Swift Testing only through a product that the test target has to link.
import { groupBy, memoize } from '../../collections.js';
import type { CatalogFile } from '../../index/catalog.js';
import { librariesAmong, type Library, namesOf } from '../../index/libraries.js';
import { isAppleOnly } from '../../index/platforms.js';
import { reason } from '../../reasons.js';
import { mentionsAny } from '../../syntax/offers.js';
import { importedNames } from '../../syntax/skim.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { rootsOf, usersOf } from './reach.js';

/** The libraries through which a file of the code under test can fail whichever test is running. */
function reportersIn({ text, isTestCode }: CatalogFile): Library[] {
  return librariesAmong(isTestCode ? [] : importedNames(text)).filter(
    (library) =>
      library.heardThrough && (library.reportsUnasked ?? mentionsAny([...namesOf(library, 'checks'), 'XCTFail'])(text)),
  );
}

export function blockUnlinkedReporters({ project, catalog }: Inputs, obstacles: Obstacles): void {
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
        if (underTest.has(library) || rootsOf(run).some((unit) => usersOfLibrary(library).has(unit)))
          obstacles.keep(run, why);
    }
  }
}
