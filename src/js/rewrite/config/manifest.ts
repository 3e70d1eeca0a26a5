// The packages that the new runner needs, and the edits to package.json and tsconfig.json.
import { findNodeAtLocation, parse, type ParseError, parseTree } from 'jsonc-parser';
import type { Change } from '../../../engine/language.js';
import { majorVersionOf, type Runner } from '../../index/runners/new-runner.js';
import { asRecord } from '../../project/files.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import { withSettings } from './config-text.js';
import type { PackageFiles } from './package-files.js';
import { needsTsJest } from './runner-settings.js';

/** The packages to add to `devDependencies`, or to ask for in a newer version. */
export function newDependencies(files: PackageFiles, needsCoverage: boolean): Record<string, string> {
  const { dependencies, target } = files.runner;
  const version = dependencies.get(target) ?? (target === 'jest' ? '^30.0.0' : '^4.0.0');
  const wanted = {
    [target]: version,
    ...(target === 'jest' && { '@jest/globals': version }),
    ...(target === 'vitest' && needsCoverage && { '@vitest/coverage-v8': version }),
    ...(needsTsJest(files) && { 'ts-jest': '^29.4.0' }),
  };
  const missing = Object.entries(wanted).filter(([name]) => !dependencies.has(name));
  const nodeTypes = target === 'vitest' && !dependencies.has(target) ? nodeTypesFor(files.runner) : undefined;
  return { ...Object.fromEntries(missing), ...(nodeTypes && { '@types/node': nodeTypes }) };
}

/** Vitest takes only newer types for Node. npm refuses older ones, or replaces them if only the lock file has them. */
function nodeTypesFor(runner: Runner): string | undefined {
  const present = majorVersionOf('@types/node', runner);
  if (present !== undefined && present >= 20 && present !== 21) return undefined;
  // TypeScript 4 cannot parse the latest. These are the last for 4.3.
  if ((majorVersionOf('typescript', runner) ?? Infinity) < 5) return '20.6.0';
  return present === undefined ? undefined : present === 21 ? '^22.12.0' : '^20.19.0';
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
export function configsWithoutSkipLibCheck({ project, moved, runner }: PackageFiles): string[] {
  const typed = runner.target === 'vitest' ? moved.filter(isTypeScriptPath) : [];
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
