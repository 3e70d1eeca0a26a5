// Once one file of a module gives an import an access level, the compiler refuses that import without one elsewhere.
import { memoize, memoizeWeakly } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import type { LinkedModule } from '../../index/modules.js';
import { levelledImportsIn } from '../../syntax/text-search.js';

const levelsIn = memoizeWeakly((catalog: Catalog) =>
  memoize((module: LinkedModule): Map<string, string> => {
    const levels = new Map<string, string>();
    for (const { text } of catalog.files.filter((file) => file.module === module))
      for (const { level, module: name } of levelledImportsIn(text))
        if (levels.get(name) !== 'public') levels.set(name, level);
    return levels;
  }),
);

/**
 * The access level, with a space, that a new import needs in the module. `isExposed` says that public declarations of
 * the file may use what it imports.
 */
export function importLevel(name: string, module: LinkedModule, catalog: Catalog, isExposed: boolean): string {
  const levels = levelsIn(catalog)(module);
  // A module that writes `public import` may well make every other import internal.
  const isInternalByDefault =
    levels.get('XCTest') === 'public' || module.targets.some(({ hasInternalImports }) => hasInternalImports);
  if (isExposed && (levels.has(name) || isInternalByDefault)) return 'public ';
  return levels.has(name) ? 'internal ' : '';
}
