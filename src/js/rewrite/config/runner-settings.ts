// The options that make the new runner run the moved tests as the old one did.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { isDeclaredByCalls, isHook, type SuiteFile, suitesIn } from '../../index/model.js';
import { generousLimit, type Needs } from '../../plan/needs.js';
import { expand, isRelative } from '../../project/files.js';
import { findAll, isWithin } from '../../syntax/nodes.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import { longestTimeout } from '../calls.js';
import type { Code, Setting } from './config-text.js';
import { escapeRegExp, patternSettings, quoted } from './file-patterns.js';
import type { PackageFiles } from './package-files.js';

const code =
  (value: unknown): Code =>
  () =>
    String(value);

export const sequencer: Setting = {
  path: ['sequence', 'sequencer'],
  value: code('ByPath'),
};

/** The first value that an old command gives the option. */
export function oldOption({ setup }: PackageFiles, name: string): string | undefined {
  return [...setup.files.values()].flatMap(({ command }) => command?.options.get(name) ?? [])[0];
}

/** `setUpFiles` are relative to the package. */
export function runnerSettings(files: PackageFiles, setUpFiles: readonly string[]): Setting[] {
  const { setup, runner } = files;
  const needs = [...setup.files.values()];
  const when = (condition: unknown, ...settings: Setting[]): Setting[] => (condition ? settings : []);
  const isOurs = !runner.hasOwnTests;
  const retries = isOurs && oldOption(files, 'retries');
  const bails = isOurs && oldOption(files, 'bail') === 'true';
  const isSerial = oldOption(files, 'parallel') !== 'true' && (isOurs || needs.length > 1);
  const isLimitNew =
    setup.timeLimit === generousLimit && needs.every(({ oldSetup }) => oldSetup.timeLimit !== generousLimit);
  const whyLimited = isLimitNew ? 'Ends a test that never finishes. Raise it if a test needs longer.' : undefined;
  const inPackage = (path: string): Code =>
    quoted(runner.target === 'jest' ? path.replace(/^\.\//, '<rootDir>/') : path);
  const shared = [
    ...patternSettings(files),
    ...when(setUpFiles.length, {
      path: [runner.target === 'jest' ? 'setupFilesAfterEnv' : 'setupFiles'],
      items: setUpFiles.map(inPackage),
    }),
    ...aliasSettings(files),
    ...when(bails, { path: ['bail'], value: code(1) }),
  ];
  if (runner.target === 'jest') {
    return [
      ...shared,
      ...when(needsTsJest(files), {
        path: ['transform', '\\.[cm]?tsx?$'],
        value: (quote) => `[${quote('ts-jest')}, { ${quote('') === '""' ? '"diagnostics"' : 'diagnostics'}: false }]`,
      }),
      ...when(isOurs, { path: ['testTimeout'], value: code(setup.timeLimit || longestTimeout), why: whyLimited }),
      ...when(isSerial, { path: ['maxWorkers'], value: code(1), why: 'The old runner ran one file at a time.' }),
    ];
  }
  const scripts = [...setup.files]
    .filter(([, { sloppyMode }]) => sloppyMode.length > 0)
    .map(([{ source }]) => source.path);
  const asPattern = (path: string): Code => code(`/\\/${escapeRegExp(files.relative(path)).replaceAll('/', '\\/')}$/`);
  const nodeOptions = nodeOptionsOf(needs);
  return [
    ...shared,
    ...when(setup.hasGlobals && !runner.hasGlobals, {
      path: ['globals'],
      value: code(true),
      why: 'The tests are CommonJS, which cannot load Vitest.',
    }),
    ...when(scripts.length, {
      path: ['server', 'deps', 'external'],
      items: scripts.map(asPattern),
      why: 'Node loads these itself, since Vitest would force strict mode on them.',
    }),
    ...when(
      isOurs,
      { path: ['testTimeout'], value: code(setup.timeLimit), why: whyLimited },
      { path: ['hookTimeout'], value: code(setup.timeLimit) },
    ),
    ...when(retries, { path: ['retry'], value: code(Number(retries)) }),
    ...when(oldOption(files, 'forbid-only') === 'true', { path: ['allowOnly'], value: code(false) }),
    ...when(nodeOptions.length, { path: ['execArgv'], items: nodeOptions.map(quoted) }),
    ...when(
      needs.some(({ capturedOutput }) => capturedOutput.length > 0),
      { path: ['disableConsoleIntercept'], value: code(true), why: 'Some tests capture process.stdout.' },
    ),
    ...when([...setup.files.keys()].some(mayDeclareNothing), {
      path: ['passWithNoTests'],
      value: code(true),
      why: 'Some suites declare their tests only under a condition.',
    }),
    ...when(isSerial, {
      path: ['fileParallelism'],
      value: code(false),
      why: `The old runner ran one file at a time${isOurs ? ', in one process' : ''}.`,
    }),
    ...when(isSerial && isOurs, { path: ['isolate'], value: code(false) }),
    ...when(isSerial && !runner.configPath && isOurs, sequencer),
  ];
}

export function needsTsJest({ runner, moved }: PackageFiles): boolean {
  const hasTransform =
    ['@swc/jest', '@babel/preset-typescript'].some((name) => runner.dependencies.has(name)) ||
    'preset' in runner.options ||
    'transform' in runner.options;
  return runner.target === 'jest' && !hasTransform && moved.some(isTypeScriptPath);
}

function nodeOptionsOf(needs: readonly Needs[]): string[] {
  const options = needs.flatMap(({ command }) => (command?.runner === 'mocha' ? [...command.options] : []));
  const flags = options.flatMap(([name, values]) => {
    if (name === 'node-option') return values.map((value) => `--${value}`);
    return /^(expose[-_]gc|throw-deprecation|trace-\w+|no-warnings|no-deprecation|experimental-vm-modules)$/.test(name)
      ? `--${name}`
      : [];
  });
  return [...new Set(flags.filter((flag) => !/^--(loader|import|require|experimental-(loader|specifier))/.test(flag)))];
}

/** Vitest fails a suite or a file that turns out to have no tests. */
function mayDeclareNothing(file: SuiteFile): boolean {
  if (!isDeclaredByCalls(file)) return false;
  return suitesIn(file.suites).some(({ member: suite }) => {
    const members = suite.members.filter((member) => !isHook(member));
    const isConditional = (node: ts.Node): boolean => {
      const guard = ts.findAncestor(
        node,
        (one) =>
          ts.isIfStatement(one) ||
          (ts.isBlock(one.parent ?? one) && ts.isFunctionLike(one.parent.parent) && mayReturnBefore(one)),
      );
      return (
        guard !== undefined &&
        (suite.declaration?.following ?? [suite.node]).some((part) => part !== guard && isWithin(guard, part))
      );
    };
    return members.length > 0 && members.every(({ node }) => isConditional(node));
  });
}

function mayReturnBefore(statement: ts.Node): boolean {
  return findAll(statement.parent, ts.isReturnStatement, ts.isFunctionLike).some(({ end }) => end <= statement.pos);
}

/** The `paths` and `baseUrl` of tsconfig.json, as far as the moved tests use them. */
function aliasSettings(files: PackageFiles): Setting[] {
  const { project, runner, moved } = files;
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
  const rows = [...aliases].map(
    ([pattern, target]) =>
      [`^${pattern.split('*').map(escapeRegExp).join('(.*)')}$`, files.relative(target).replace('*', '$$1')] as const,
  );
  if (runner.target === 'jest')
    return rows.map(([pattern, target]) => ({
      path: ['moduleNameMapper', pattern],
      value: quoted(`<rootDir>/${target}`),
    }));
  const item =
    ([pattern, target]: readonly [string, string]): Code =>
    (quote) =>
      `{ find: /${pattern.replaceAll('/', '\\/')}/, replacement: ${target.startsWith('..') ? `new URL(${quote(target)}, import.meta.url).pathname` : quote(`/${target}`)} }`;
  return rows.length > 0 ? [{ path: ['alias'], items: rows.map(item), why: 'The paths of tsconfig.json.' }] : [];
}
