// The options that make the new runner run the moved tests as the old one did.
import { posix } from 'node:path';
import { escapeRegExp } from '../../../engine/patterns.js';
import { generousLimit } from '../../plan/needs.js';
import { expand, isRelative } from '../../project/files.js';
import { configOf } from '../../targets/configs.js';
import { code, type Setting, when } from './config-text.js';
import { measuringIn } from './coverage.js';
import { patternSettings } from './file-patterns.js';
import { oldOption, type PackageFiles } from './package-files.js';

/** `setUpFiles` are relative to the package. */
export function runnerSettings(files: PackageFiles, setUpFiles: readonly string[]): Setting[] {
  const { setup, runner } = files;
  const needs = [...setup.files.values()];
  const config = configOf(files);
  const isOurs = !runner.hasOwnTests;
  const bails = isOurs && oldOption(files, 'bail') === 'true';
  const isSerial = oldOption(files, 'parallel') !== 'true' && (isOurs || needs.length > 1);
  const isLimitNew =
    setup.timeLimit === generousLimit && needs.every(({ oldSetup }) => oldSetup.timeLimit !== generousLimit);
  const whyLimited = isLimitNew ? 'Ends a test that never finishes. Raise it if a test needs longer.' : undefined;
  return [
    ...patternSettings(files),
    ...when(setUpFiles.length, config.setUpFiles(setUpFiles)),
    ...config.aliases(aliasRows(files)),
    ...when(bails, { path: ['bail'], value: code(1) }),
    ...config.settings(files, { isOurs, isSerial, whyLimited }),
    ...config.coverage.settings(measuringIn(files)),
  ];
}

/** The `paths` and `baseUrl` of tsconfig.json, as far as the moved tests use them. */
function aliasRows(files: PackageFiles): (readonly [string, string])[] {
  const { project, moved } = files;
  const aliases = new Map<string, string>();
  for (const importer of project.reachedFrom(moved)) {
    const { aliases: known, baseUrl } = project.configuration(importer);
    for (const { specifier, path } of project.specifiersIn(importer)) {
      if (!path || isRelative(specifier) || path.endsWith('.d.ts')) continue;
      const leadsThere = (stem: string): boolean => path.startsWith(stem.replace(/\.[cm]?[jt]sx?$/, ''));
      const [top] = specifier.split('/');
      const ending = specifier.includes('/') ? '/*' : '';
      const narrow = ([pattern, target]: [string, string]): [string, string] =>
        pattern === '*' ? [top + ending, target.replace('*', top + ending)] : [pattern, target];
      const candidates = [...known, ...(baseUrl ? [['*', posix.join(baseUrl, '*')] as [string, string]] : [])];
      const alias = candidates.find((one) => expand(one, specifier).some(leadsThere));
      if (alias) aliases.set(...narrow(alias));
    }
  }
  return [...aliases].map(
    ([pattern, target]) =>
      [`^${pattern.split('*').map(escapeRegExp).join('(.*)')}$`, files.relative(target).replace('*', '$$1')] as const,
  );
}
