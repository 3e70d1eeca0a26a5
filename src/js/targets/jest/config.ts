import { escapeRegExp } from '../../../engine/patterns.js';
import { shellWord } from '../../../engine/shell.js';
import { babelHookIn } from '../../index/preloads.js';
import { environmentOf } from '../../index/runners/old-commands.js';
import { babelConfigurations, babelEnvironment } from '../../plan/process.js';
import { isCommonJs, type Setup } from '../../plan/setup.js';
import { code, quoted, type Setting, when } from '../../rewrite/config/config-text.js';
import type { PackageFiles } from '../../rewrite/config/package-files.js';
import { missingFrom, type TargetConfig } from '../../rewrite/config/target-config.js';
import { usesModuleSyntax } from '../../syntax/modules.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import { jestCoverage } from './coverage.js';
import { jest } from './index.js';

export const jestConfig: TargetConfig = {
  oldestNode: 18,
  needsSkipLibCheck: false,
  patterns: {
    includeKey: 'testMatch',
    excludeKey: 'testPathIgnorePatterns',
    defaults: {
      include: ['**/__tests__/**/*.?([mc])[jt]s?(x)', '**/?(*.)+(spec|test).?([mc])[jt]s?(x)'],
      exclude: ['/node_modules/'],
    },
    including: (glob) => `<rootDir>/${glob}`,
    excludingFile: (path) => `<rootDir>/${escapeRegExp(path)}$`,
    excludingGenerated: '/testshift-[^/]*$',
    excludingFolder: (path) => `<rootDir>/${escapeRegExp(path)}/`,
    excluder: (exclusions) => (path) =>
      exclusions.some((one) => new RegExp(one.replace('<rootDir>', '^')).test(`/${path}`)),
  },
  dependencies(files) {
    const version = files.runner.dependencies.get('jest') ?? '^30.0.0';
    return missingFrom(files.runner, {
      jest: version,
      '@jest/globals': version,
      ...(needsTsJest(files) && { 'ts-jest': '^29.4.0' }),
    });
  },
  command: (files, { filters, include, exclude }, isWatching) => [
    needsModules(files) ? withModules(files) : 'jest',
    // Its flag for exclusions would replace those of the configuration.
    ...(exclude.length === 0
      ? filters.map(shellWord)
      : [...include.map((glob) => `<rootDir>/${glob}`), ...exclude.map((glob) => `!**/${glob}`)].map(
          (glob) => `--testMatch=${shellWord(glob)}`,
        )),
    ...(isWatching ? ['--watchAll'] : []),
  ],
  coverage: jestCoverage,
  setUpFiles: (paths) => ({
    path: ['setupFilesAfterEnv'],
    items: paths.map((path) => quoted(path.replace(/^\.\//, '<rootDir>/'))),
  }),
  aliases: (rows) =>
    rows.map(([pattern, path]) => ({ path: ['moduleNameMapper', pattern], value: quoted(`<rootDir>/${path}`) })),
  settings: (files, { isOurs, isSerial, whyLimited }) => [
    ...when(needsTsJest(files), {
      path: ['transform', '\\.[cm]?tsx?$'],
      value: (quote) => `[${quote('ts-jest')}, { ${quote('') === '""' ? '"diagnostics"' : 'diagnostics'}: false }]`,
    }),
    ...when(isOurs, ...babelSettings(files)),
    ...when(isOurs, {
      path: ['testTimeout'],
      value: code(files.setup.timeLimit || jest.calls.noLimit),
      why: whyLimited,
    }),
    ...when(isSerial, { path: ['maxWorkers'], value: code(1), why: 'The old runner ran one file at a time.' }),
  ],
  newFile: (top, object) => ({ name: 'jest.config.cjs', text: `${top}module.exports = ${object};\n` }),
};

/** What is in node_modules/.bin may be a shell script, and in a workspace the package may lie in any folder above. */
function withModules({ runner: { folder }, project }: PackageFiles): string {
  const isAlone =
    folder === '.' && ![...(project.workspace.disk?.foldersAbove().values() ?? [])].flat().includes('package.json');
  return isAlone
    ? 'node --experimental-vm-modules node_modules/jest/bin/jest.js'
    : 'NODE_OPTIONS="$NODE_OPTIONS --experimental-vm-modules" jest';
}

function needsModules({ setup, runner }: PackageFiles): boolean {
  return (
    [...setup.files.keys()].some(({ source }) => !source.isTypeScript && usesModuleSyntax(source)) &&
    !runner.dependencies.has('@babel/preset-env') &&
    !hadBabel(setup)
  );
}

function needsTsJest({ runner, moved }: PackageFiles): boolean {
  const hasTransform =
    ['@swc/jest', '@babel/preset-typescript'].some((name) => runner.dependencies.has(name)) ||
    'preset' in runner.options ||
    'transform' in runner.options;
  return !hasTransform && moved.some(isTypeScriptPath);
}

function hadBabel({ files }: Setup): boolean {
  return [...files.values()].some(({ oldSetup }) => babelHookIn(oldSetup));
}

/** Jest always runs Babel, as NODE_ENV=test. The old runner ran it only through a hook, and with NODE_ENV as it was. */
function babelSettings(files: PackageFiles): Setting[] {
  const { setup, runner, project } = files;
  if ('transform' in runner.options || 'preset' in runner.options) return [];
  if (!hadBabel(setup)) {
    const areScripts = [...setup.files.keys()].every(({ source }) => isCommonJs(source));
    return when(areScripts && babelConfigurations(runner.folder, project).length > 0, {
      path: ['transform'],
      value: code('{}'),
      why: 'The old runner loaded the code without Babel.',
    });
  }
  const isSet = [...setup.files.values()].some(({ command }) => command && 'NODE_ENV' in environmentOf(command));
  return when(!isSet && babelEnvironment(runner.folder, project), {
    path: ['transform', needsTsJest(files) ? '\\.[cm]?jsx?$' : '\\.[cm]?[jt]sx?$'],
    value: (quote) =>
      `[${quote('babel-jest')}, { ${quote('') === '""' ? '"envName"' : 'envName'}: ${quote('development')} }]`,
    why: "Babel's environment under the old runner.",
  });
}
