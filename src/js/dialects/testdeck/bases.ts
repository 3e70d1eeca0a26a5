// Which base classes can lose their testdeck decorators.
import { ts } from 'ts-morph';
import type { Codebase, SuiteFile } from '../../index/model.js';
import { isFileIgnored, type Source, sourceOf } from '../../syntax/source.js';
import { importsRunner } from '../../targets/index.js';
import { readTestdeck } from './read.js';

/** The files of testdeck base classes that no suite on the old runner extends any more. */
export function retiredBases(moving: readonly SuiteFile[], codebase: Codebase): Source[] {
  const { project } = codebase;
  if (!project.workspace.canChangeOtherFiles) return [];
  const moved = new Set(moving.map(({ source }) => source));
  const bases = moving
    .filter(({ dialect }) => dialect.retiredBases === retiredBases)
    .flatMap(({ suites }) => suites.flatMap(({ classes }) => classes.map(sourceOf)));
  return [...new Set(bases)].filter((base) => {
    if (moved.has(base) || isFileIgnored(base) || !base.classes.some(hasDecorators) || readTestdeck(base, codebase))
      return false;
    // Anything that loads it, however indirectly, would load the new runner with it.
    const users = new Set([base]);
    for (const user of users) {
      const importers = project.importersOf(user.path);
      if (user !== base && importers.length === 0 && !user.classes.some(hasDecorators)) return false;
      for (const { source } of importers) {
        if (!source || (!moved.has(source) && readTestdeck(source, codebase))) return false;
        if (!moved.has(source) && !importsRunner(source)) users.add(source);
      }
    }
    return true;
  });
}

function hasDecorators({ members }: ts.ClassLikeDeclaration): boolean {
  return members.some((member) => ts.canHaveDecorators(member) && ts.getDecorators(member));
}
