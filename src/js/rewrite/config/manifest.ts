// The packages that the new runner needs, and the edits to package.json and tsconfig.json.
import { findNodeAtLocation, parse, type ParseError, parseTree } from 'jsonc-parser';
import type { Change } from '../../../engine/language.js';
import { asRecord } from '../../project/files.js';
import { cataloguedRange } from '../../project/versions.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import { configOf } from '../../targets/configs.js';
import { withSettings } from './config-text.js';
import { newerTools } from './coverage.js';
import type { PackageFiles } from './package-files.js';

/** The packages to add to `devDependencies`, or to ask for in a newer version. */
export function newDependencies(files: PackageFiles, needsCoverage: boolean): Record<string, string> {
  const { runner, project } = files;
  // A pnpm workspace that has a version in its catalog wants that one everywhere.
  const isCatalogued = (name: string): boolean =>
    !runner.dependencies.has(name) && cataloguedRange(name, runner.folder, project) !== undefined;
  const wanted = Object.entries({ ...configOf(files).dependencies(files, needsCoverage), ...newerTools(files) });
  return Object.fromEntries(wanted.map(([name, version]) => [name, isCatalogued(name) ? 'catalog:' : version]));
}

export function isValidJson(text: string): boolean {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  return errors.length === 0 && typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The text with one value set, and no other line changed. A new dependency goes where the alphabet puts it. */
function withJsonValue(text: string, [group, key]: [string, string], value: unknown): string {
  const holder = findNodeAtLocation(parseTree(text)!, [group]);
  const entry = `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  const present = holder && findNodeAtLocation(holder, [key]);
  if (present)
    return text.slice(0, present.offset) + JSON.stringify(value) + text.slice(present.offset + present.length);
  const next = group.endsWith('ependencies') && holder?.children?.find(({ children }) => children![0]!.value > key);
  if (!next)
    return withSettings('a.json', text, [{ path: [group, key], value: (): string => JSON.stringify(value) }]).text;
  const space = /\s*$/.exec(text.slice(0, next.offset))![0];
  return `${text.slice(0, next.offset)}${entry},${space}${text.slice(next.offset)}`;
}

export function withManifestChanges(
  original: string,
  scripts: Record<string, string>,
  dependencies: Record<string, string>,
): string {
  const manifest = asRecord(parse(original));
  let text = original;
  for (const [name, script] of Object.entries(scripts))
    if (script !== asRecord(manifest.scripts)[name]) text = withJsonValue(text, ['scripts', name], script);
  for (const [name, version] of Object.entries(dependencies))
    text = withJsonValue(
      text,
      [name in asRecord(manifest.dependencies) ? 'dependencies' : 'devDependencies', name],
      version,
    );
  return text;
}

/** The tsconfig.json files under which tsc would reject Vitest's own type declarations. */
export function configsWithoutSkipLibCheck(files: PackageFiles): string[] {
  const { project, moved } = files;
  const typed = configOf(files).needsSkipLibCheck ? moved.filter(isTypeScriptPath) : [];
  const configs = typed
    .map((path) => project.configuration(path))
    .filter(({ options }) => options.skipLibCheck === undefined);
  return [...new Set(configs.flatMap(({ file }) => file ?? []))];
}

export function skipLibCheckChanges(files: PackageFiles): Change[] {
  return configsWithoutSkipLibCheck(files).flatMap((path) => {
    const text = files.project.text(path) ?? '';
    return isValidJson(text) ? { path, text: withJsonValue(text, ['compilerOptions', 'skipLibCheck'], true) } : [];
  });
}
