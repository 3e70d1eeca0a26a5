// Tells whether a module has to work off Apple's platforms too.
import { importedNames } from '../syntax/skim.js';
import { memoizeWeakly } from '../collections.js';
import type { Catalog } from './catalog.js';
import type { LinkedModule } from './modules.js';
import { UI_FRAMEWORKS } from './vocabulary.js';

const APPLE_MODULES = new Set([...UI_FRAMEWORKS, 'Combine', 'CoreData', 'StoreKit', 'Security']);

const appleModulesIn = memoizeWeakly(({ files }: Catalog): Set<LinkedModule> => {
  const needsApple = (text: string): boolean =>
    importedNames(text.split('#if', 1)[0] ?? '').some((name) => APPLE_MODULES.has(name));
  return new Set(files.filter(({ text }) => needsApple(text)).map(({ module }) => module));
});

/** Whether the module builds for Apple's platforms alone: by its project, or by an import outside any `#if`. */
export function isAppleOnly(module: LinkedModule, catalog: Catalog): boolean {
  return module.isAppleOnly || [...module.sees].some((seen) => appleModulesIn(catalog).has(seen));
}
