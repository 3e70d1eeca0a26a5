// Names that both the project and Swift Testing declare.
import { outsideModules } from '../../index/foreign.js';
import { hasRole, librariesAmong } from '../../index/libraries.js';
import type { TestFile } from '../../index/load.js';
import { TESTING_NAMES } from '../../index/vocabulary.js';
import { mentionsIn } from '../../syntax/mentions.js';
import type { Inputs } from '../inputs.js';

/** The names in a file that `import Testing` would make ambiguous. */
export interface Clashes {
  /** Imports of single types, which take precedence over whole modules. */
  imports: { kind: string; module: string; name: string }[];
  /** Names from a package that cannot be read, so that their kind is unknown. */
  unknown: string[];
}

export function findClashes(file: TestFile, { project, catalog }: Inputs): Clashes {
  const clashes: Clashes = { imports: [], unknown: [] };
  const { source } = file;
  if (source.importedModules.includes('Testing')) return clashes;
  const units = project.topLevel.get(file)?.flatMap((unit) => unit.withMembers) ?? [];
  for (const name of TESTING_NAMES) {
    const isUsed = units.some((unit) => unit.words.has(name) && mentionsIn(unit.declaration, name).length > 0);
    if (!isUsed || source.imports.some((one) => one.name.endsWith(`.${name}`))) continue;
    const types = catalog.types(name);
    const atFileLevel = types.filter(({ declaration }) => declaration.statement.block === declaration.keyword.root);
    if (atFileLevel.some(({ file: { module }, declaration }) => module === file.module && !declaration.isPrivate))
      continue;
    if (source.declarations.some((declaration) => declaration.name === name && declaration.kind !== 'extension'))
      continue;
    const isTestable = (module: string): boolean =>
      source.imports.some((one) => one.name === module && one.attribute('@testable'));
    const visible = atFileLevel.filter(
      ({ file: { module }, declaration }) =>
        module !== file.module &&
        file.module.sees.has(module) &&
        (declaration.isPublic || (!declaration.isPrivate && isTestable(module.importName))),
    );
    // A module that the file does not import may be re-exported by one that it does.
    const hasOwn = types.some((type) => type.file.module === file.module);
    const found =
      visible.find(({ file: { module } }) => source.importedModules.includes(module.importName)) ??
      (hasOwn ? undefined : visible[0]);
    if (found) {
      const { kind } = found.declaration;
      clashes.imports.push({ kind: kind === 'actor' ? 'class' : kind, module: found.file.module.importName, name });
    } else if (types.length === 0 && outsideModules(file).length > 0) clashes.unknown.push(name);
  }
  return clashes;
}

/** How to write one of Swift Testing's names in a file: with its module where the project has a namesake in sight. */
export function testingName(name: string, file: TestFile, { catalog }: Inputs): string {
  const isShadowed = catalog.types(name).some(({ file: where, declaration }) => {
    if (where.parse() === file.source) return true;
    const isNested = declaration.statement.block !== declaration.keyword.root;
    return !declaration.isPrivate && file.module.sees.has(where.module) && (!isNested || where.isTestCode);
  });
  const isInLibrary = librariesAmong(outsideModules(file)).some((library) => hasRole(library, 'clashes', name));
  return isShadowed || isInLibrary ? `Testing.${name}` : name;
}
