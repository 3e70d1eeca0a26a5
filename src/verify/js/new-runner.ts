// Runs moved tests under Vitest or Jest.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { escapeGlob } from '../../js/rewrite/config/globs.js';
import type { Verdict } from '../report.js';
import type { JsRun, Launcher } from './runs.js';
import { jestWires, vitestWires } from './wires.js';

export interface NewBatch {
  target: 'vitest' | 'jest';
  folder: string;
  /** Relative to the project root. */
  paths: string[];
  /** The migration wrote the runner's configuration, which then has to find the files by itself. */
  isConfigured: boolean;
  /** Set if every assertion is to fail: the time limit for that run, in milliseconds. */
  wiredLimit: number | undefined;
}

/** The part of Jest's JSON report that is read. The Vitest script below writes the same. */
interface Report {
  testResults: {
    name: string;
    message?: string;
    testExecError?: unknown;
    assertionResults: {
      ancestorTitles: string[];
      title: string;
      status: string;
      duration?: number | null;
      failureMessages?: string[];
    }[];
  }[];
  /** Vitest only: errors outside any test, in a hook or unhandled. */
  errors?: { file?: string; message: string }[];
}

/** Vitest's own JSON report leaves out unhandled errors, and its command line cannot name files outside `include`. */
const vitestScript = `import { writeFileSync } from 'node:fs';
import { startVitest } from 'vitest/node';

const { report, paths, overrides, wires } = JSON.parse(process.argv[2]);
// Signs of life. Printing each failure can take longer than the run.
const reporter = { onTaskUpdate: () => void process.stdout.write('.') };
const options = { run: true, watch: false, allowOnly: true, bail: 0, reporters: [reporter], coverage: { enabled: false } };
const plugins = wires ? [{ name: 'testshift', config: () => ({ test: { setupFiles: [wires] } }) }] : [];
const vitest = await startVitest('test', paths, { ...options, ...overrides }, { plugins });
const messagesOf = (task) => (task.result?.errors ?? []).map((error) => String(error.message ?? error));
const errors = vitest.state.getUnhandledErrors().map((error) => ({ file: error.VITEST_TEST_PATH, message: String(error.message ?? error) }));
const statuses = { pass: 'passed', fail: 'failed', skip: 'skipped', todo: 'skipped' };
function testsIn(suite, ancestorTitles, file) {
  if (suite.tasks.length > 0) errors.push(...messagesOf(suite).map((message) => ({ file, message })));
  return suite.tasks.flatMap((task) => {
    if (task.tasks) return testsIn(task, [...ancestorTitles, task.name], file);
    const status = statuses[task.result?.state ?? task.mode] ?? 'unfinished';
    return { ancestorTitles, title: task.name, status, duration: task.result?.duration, failureMessages: messagesOf(task) };
  });
}
const testResults = vitest.state
  .getFiles()
  .map((file) => ({ name: file.filepath, message: messagesOf(file)[0], assertionResults: testsIn(file, [], file.filepath) }));
writeFileSync(report, JSON.stringify({ testResults, errors }));
await vitest.close();
process.exit();
`;

const verdicts: Record<string, Verdict> = { passed: 'passed', failed: 'failed', unfinished: 'crashed' };

/** `unloaded` has the runner's message for each file that it could not load. */
export async function runNew(batch: NewBatch, launcher: Launcher): Promise<JsRun & { unloaded: Map<string, string> }> {
  const { scratch } = launcher;
  const report = join(scratch.temporary, 'report.json');
  rmSync(report, { force: true });
  const args =
    batch.target === 'vitest' ? vitestArguments(batch, report, launcher) : await jestArguments(batch, report, launcher);
  const outcome = await launcher.run([process.execPath, args], batch.folder);
  if (!existsSync(report)) {
    const { verdict, message } = launcher.stopOf(outcome);
    return { tests: [], strays: [], unloaded: new Map(), stop: { verdict, message } };
  }

  const { testResults, errors = [] } = JSON.parse(readFileSync(report, 'utf8')) as Report;
  const run: JsRun = {
    tests: [],
    strays: errors.map(({ file = '', message }) => launcher.message(message, scratch.projectPath(file))),
  };
  const unloaded = new Map<string, string>();
  for (const { name, message = '', testExecError, assertionResults } of testResults) {
    const file = scratch.projectPath(name) ?? name;
    const problem = message.replace(/^\s*● Test suite failed to run/, '');
    if (assertionResults.length === 0) unloaded.set(file, launcher.message(problem).text);
    else if (testExecError) run.strays.push(launcher.message(problem, file));
    for (const { ancestorTitles, title, status, duration, failureMessages = [] } of assertionResults) {
      const result = launcher.result(verdicts[status] ?? 'skipped', failureMessages);
      run.tests.push({ file, titles: [...ancestorTitles, title].filter(Boolean), result, milliseconds: duration ?? 0 });
    }
  }
  return { ...run, unloaded };
}

function vitestArguments(
  { folder, paths, isConfigured, wiredLimit }: NewBatch,
  report: string,
  { scratch }: Launcher,
): string[] {
  const own = paths.map((path) => posix.relative(folder, path));
  const overrides = {
    ...(!isConfigured && { include: own.map(escapeGlob) }),
    ...(wiredLimit && { testTimeout: wiredLimit }),
  };
  const wires = wiredLimit ? writeScript(join(scratch.root, folder, '.testshift-wires.mjs'), vitestWires) : undefined;
  const script = writeScript(join(scratch.root, folder, '.testshift-vitest.mjs'), vitestScript);
  return [script, JSON.stringify({ report, paths: own, overrides, wires })];
}

async function jestArguments(
  { folder, paths, isConfigured, wiredLimit }: NewBatch,
  report: string,
  launcher: Launcher,
): Promise<string[]> {
  const { root, temporary } = launcher.scratch;
  const manifest = join(root, folder, 'package.json');
  const needsModules = existsSync(manifest) && readFileSync(manifest, 'utf8').includes('--experimental-vm-modules');
  const own = paths.map((path) => posix.relative(folder, path));
  const jest = launcher.programOf('jest', folder);
  return [
    ...(needsModules ? ['--experimental-vm-modules'] : []),
    ...[jest, '--json', `--outputFile=${report}`, '--forceExit', '--bail=0', '--coverage=false', '--watchman=false'],
    `--cacheDirectory=${join(temporary, 'jest')}`,
    ...(isConfigured ? [] : own.map((path) => `--testMatch=**/${escapeGlob(posix.basename(path))}`)),
    ...(wiredLimit ? [`--testTimeout=${wiredLimit}`, ...(await jestWireFlags(jest, folder, launcher))] : []),
    ...['--runTestsByPath', ...own.map((path) => `./${path}`)],
  ];
}

/** The flag replaces the configured set-up files, so those are named again. */
async function jestWireFlags(jest: string, folder: string, launcher: Launcher): Promise<string[]> {
  const { stdout } = await launcher.run([process.execPath, [jest, '--showConfig']], folder);
  const configured = JSON.parse(/"setupFilesAfterEnv": (\[[^]*?\]),\n/.exec(stdout)?.[1] ?? '[]') as string[];
  const wires = writeScript(join(launcher.scratch.root, folder, '.testshift-wires.cjs'), jestWires);
  return [wires, ...configured].map((file) => `--setupFilesAfterEnv=${file}`);
}

/** In the package's folder, so that it finds the same packages as the tests. */
function writeScript(path: string, text: string): string {
  writeFileSync(path, text);
  return path;
}
