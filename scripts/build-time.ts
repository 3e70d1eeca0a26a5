// Times the build of a package's tests as XCTest, moved, and moved with look-alike tests folded into tables.
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from '../src/engine/errors.js';
import { migrate, write } from '../src/index.js';
import { readArguments } from './bench/arguments.js';
import { generateLookAlikes } from './bench/generate.js';
import { type Command, describeSetting, measure } from './bench/measure.js';
import { copyProject, findProject, makeScratch, swiftModulesOf } from './bench/projects.js';

const { options, positionals } = readArguments(
  `npx tsx scripts/build-time.ts [package]

Times swift build --build-tests after every test file has changed, on a copy of the package or on a generated one.

  --tests  One-line tests in the generated package. Default: 400
  --runs   Attempts for each figure, of which the median counts. Default: 3`,
  { tests: 400, runs: 3 },
);

const scratch = makeScratch();

/** A copy of the package in one of its forms, built once. */
async function prepareForm(project: string, name: string, fold?: boolean): Promise<{ cwd: string; remark: string }> {
  const cwd = join(scratch, name);
  copyProject(project, cwd);
  let remark = '';
  if (fold !== undefined) {
    const result = await migrate({ cwd, rules: { fold } });
    await write(result);
    const cases = result.files.flatMap(({ tests }) => tests).filter(({ becomes }) => becomes?.case !== undefined);
    const tables = new Set(cases.map(({ target, becomes }) => `${target}.${becomes?.suite}/${becomes?.name}`));
    remark = fold ? `tests folded: ${cases.length}, tables: ${tables.size}` : `tests moved: ${result.totals.moved}`;
  }
  // The code under test and the system's modules are built here, outside the clock.
  execFileSync('swift', ['build', '--build-tests'], { cwd, stdio: 'pipe', maxBuffer: 2 ** 30 });
  return { cwd, remark };
}

function rebuild(cwd: string): Command {
  const testFiles = swiftModulesOf(cwd).flatMap(({ isTest, files }) => (isTest ? files : []));
  const prepare = (): void => {
    for (const file of testFiles) appendFileSync(join(cwd, file), '\n');
  };
  return { words: ['sh', '-c', 'swift build --build-tests >&2 && times'], cwd, prepare };
}

/** From the last line of the shell's `times`, which is about its children. */
function processorSeconds(times: string): number {
  const spans = [...times.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return spans.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0);
}

try {
  const [given] = positionals;
  const project = given ? findProject(given) : generateLookAlikes(join(scratch, 'generated'), options.tests);
  const forms = {
    XCTest: await prepareForm(project, 'xctest'),
    moved: await prepareForm(project, 'moved', false),
    folded: await prepareForm(project, 'folded', true),
  };
  const commands = Object.fromEntries(Object.entries(forms).map(([name, { cwd }]) => [name, rebuild(cwd)]));
  const measured = measure(commands, options.runs, scratch);
  console.log(describeSetting(options.runs));
  for (const [name, { remark }] of Object.entries(forms)) {
    const { seconds, stdout } = measured[name]!;
    const ratio = (seconds / measured.XCTest!.seconds).toFixed(2);
    const figures = `${seconds.toFixed(1).padStart(7)} s${processorSeconds(stdout).toFixed(1).padStart(7)} s CPU`;
    console.log(`  ${name.padEnd(8)}${figures}  ${ratio} × XCTest  ${remark}`.trimEnd());
  }
} catch (error) {
  console.error(`build-time: ${causeOf(error)}`);
  process.exitCode = 2;
}
