import { posix } from 'node:path';
import type { Reason } from '../engine/result.js';
import { globsFor } from './globs.js';
import { asRecord, type Project } from './project/project.js';
import type { Runner } from './project/runner.js';
import { usesModuleSyntax } from './syntax/modules.js';
import { reasonAt } from './syntax/source.js';
import type { Draft } from './write/draft.js';

const runnerNames = { vitest: 'Vitest', jest: 'Jest' };
const defaultPatterns = {
  vitest: /\.(test|spec)\.[cm]?[jt]sx?$/,
  jest: /(^|[./])(test|spec)\.[cm]?[jt]sx?$|(^|\/)__tests__\//,
};
const listedGlobs = 8;

type Note = [message: string, hint: string];

/** What each package must still do before its new runner can run the moved tests. */
export function runnerNotes(drafts: readonly Draft[]): Reason[] {
  const suites = drafts.filter(({ file }) => file);
  return [...new Set(suites.map(({ runner }) => runner))].flatMap((runner) => {
    const own = suites.filter((draft) => draft.runner === runner);
    const { project } = own[0]!.knowledge;
    const manifest = posix.join(runner.folder, 'package.json');
    const location = { file: project.has(manifest) ? manifest : own[0]!.source.path, line: 1, column: 1 };
    const notes = [
      packageNote(runner),
      includeNote(runner, own, project),
      timeoutNote(runner, own, project),
      setupNote(runner, project),
      languageNote(runner, own, project),
      serialNote(runner, own),
    ];
    const dialects = [
      ...new Set(
        own.map(({ file }) => ({ nodeunit: 'nodeunit', testdeck: 'Mocha', xunit: 'the old runner' })[file!.dialect]),
      ),
    ];
    return [
      ...notes
        .filter((note) => note !== undefined)
        .map(([message, hint]) => reasonAt('js-runner-setup', location, message, hint)),
      reasonAt('js-old-runner', location, `the moved files no longer load under ${dialects.join(' or ')}`),
    ];
  });
}

function packageNote({ target, dependencies }: Runner): Note | undefined {
  if (dependencies.has(target)) return undefined;
  return [
    `${runnerNames[target]} is not a dependency yet`,
    `Run \`npm install --save-dev ${target}\`. The moved files import what they use, so it needs no globals.`,
  ];
}

function includeNote(
  { target, folder, configuration }: Runner,
  drafts: readonly Draft[],
  project: Project,
): Note | undefined {
  const missed = drafts.map(({ source }) => source.path).filter((path) => !defaultPatterns[target].test(path));
  const globs = globsFor(missed, project.workspace.files);
  const [include, exclude] = [globs.include, globs.exclude].map((list) =>
    list.map((glob) => posix.relative(folder, glob)),
  ) as [string[], string[]];
  if (include.every((glob) => configuration.includes(glob))) return undefined;
  const shown = (list: string[]): string =>
    list
      .slice(0, listedGlobs)
      .map((glob) => JSON.stringify(target === 'jest' ? `<rootDir>/${glob}` : glob))
      .join(', ') + (list.length > listedGlobs ? ` and ${list.length - listedGlobs} more` : '');
  const [included, excluded] =
    target === 'jest' ? ['testMatch', 'testPathIgnorePatterns'] : ['test.include', 'test.exclude'];
  return [
    `${runnerNames[target]}'s default pattern misses ${missed.length} moved ${missed.length === 1 ? 'file' : 'files'}`,
    `Add ${shown(include)} to \`${included}\`${exclude.length > 0 ? `, and ${shown(exclude)} to \`${excluded}\`` : ''}.`,
  ];
}

function timeoutNote(
  { target, folder, configuration }: Runner,
  drafts: readonly Draft[],
  project: Project,
): Note | undefined {
  if (configuration.includes('testTimeout')) return undefined;
  const name = runnerNames[target];
  if (drafts.some(({ file }) => file!.dialect === 'nodeunit')) {
    return [
      `nodeunit has no time limit, and ${name} stops a test after 5 seconds`,
      'Raise `testTimeout` if a test needs longer.',
    ];
  }
  const { timeout } = mochaOptions(folder, project);
  return timeout === undefined
    ? undefined
    : [
        `Mocha's timeout is ${String(timeout)}, which ${name} does not read`,
        `Set \`testTimeout\`${target === 'vitest' ? ' and `hookTimeout`' : ''} to it.`,
      ];
}

function setupNote({ target, folder, configuration }: Runner, project: Project): Note | undefined {
  const { require: required = [], file = [] } = mochaOptions(folder, project);
  const files = [required, file]
    .flat()
    .map(String)
    .filter((name) => !/^(ts-node|tsx|@babel|@swc|esbuild-register|source-map-support)\b/.test(name));
  if (files.length === 0 || configuration.includes('setupFiles')) return undefined;
  return [
    `Mocha loads ${files.join(', ')} before the tests`,
    `List what the moved tests need under \`${target === 'vitest' ? 'setupFiles' : 'setupFilesAfterEnv'}\`.`,
  ];
}

function mochaOptions(folder: string, project: Project): Record<string, unknown> {
  const read = (file: string): Record<string, unknown> => project.json(posix.join(folder, file));
  return { ...asRecord(read('package.json').mocha), ...read('.mocharc.jsonc'), ...read('.mocharc.json') };
}

function languageNote({ target, dependencies }: Runner, drafts: readonly Draft[], project: Project): Note | undefined {
  const typed = drafts.find(({ source }) => source.isTypeScript);
  if (target === 'jest') {
    const needsTransform = typed ?? drafts.find(({ source }) => usesModuleSyntax(source));
    const hasTransform = ['ts-jest', '@swc/jest', '@babel/preset-env', '@babel/preset-typescript'].some((name) =>
      dependencies.has(name),
    );
    return needsTransform && !hasTransform
      ? ['Jest cannot load TypeScript or ES modules by itself', 'Give it a transform, such as ts-jest or Babel.']
      : undefined;
  }
  const { file, options } = typed ? project.configuration(typed.source.path) : { file: undefined, options: {} };
  return file && !options.skipLibCheck
    ? [`Vitest's own type declarations do not check under ${file}`, 'Set `skipLibCheck` there.']
    : undefined;
}

function serialNote({ target, configuration }: Runner, drafts: readonly Draft[]): Note | undefined {
  if (drafts.length < 2 || /fileParallelism|maxWorkers/.test(configuration)) return undefined;
  const setting = target === 'vitest' ? '`fileParallelism: false`' : '`maxWorkers: 1`';
  return [
    `${runnerNames[target]} runs files side by side, each with modules of its own`,
    `If they share a port, a database or a folder, set ${setting}.${target === 'vitest' ? ' If one needs what another has loaded, add `isolate: false`.' : ''}`,
  ];
}
