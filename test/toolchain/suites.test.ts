// Generated suites must build, end and log after the move as they did before. CONTRIBUTING.md has the settings.
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { migrate as ownMigrate } from '../../src/index.js';
import { writeTree } from '../support/files.js';
import type { Setting } from './suites/code.js';
import { Dice } from './suites/dice.js';
import { someSample } from './suites/generate.js';
import { judge, type Trial } from './suites/judge.js';
import { kindOf, shrink } from './suites/shrink.js';

const { SEED = 1, ROUNDS = 1, SAMPLES = 25, SHRINK = 3, STEPS = '', BUILD, KEEP } = process.env;
const migrate: typeof ownMigrate = BUILD
  ? (await import(pathToFileURL(resolve(BUILD, 'dist/src/index.js')).href)).migrate
  : ownMigrate;

const settings: Setting[] = [
  { swiftVersion: '6.1', languageMode: 5 },
  { swiftVersion: '6.1', languageMode: 6 },
  { swiftVersion: '6.0', languageMode: 5 },
  { swiftVersion: '6.0', languageMode: 6 },
];
const batches = Array.from({ length: Number(ROUNDS) }, (_, round) => Number(SEED) + round).flatMap((seed) =>
  settings.map((setting, at) => ({ seed, at, ...setting })),
);

const describeFaults = ({ faults }: Trial) =>
  faults
    .map(({ test, symptom, detail }) => [test && `${test}: `, symptom, detail && `\n${detail}`].join(''))
    .join('\n');
const sourceOf = ({ input }: Trial) =>
  Object.entries(input).flatMap(([path, text]) => (/Sample\d/.test(path) ? text : []));

/** Kinds of fault of which this run has shrunk a sample. */
const shrunkKinds = new Set<string>();

test.for(batches)(
  'seed $seed, for Swift $swiftVersion in language mode $languageMode',
  async ({ seed, at, ...setting }) => {
    const dice = new Dice(seed * settings.length + at);
    const samples = Array.from({ length: Number(SAMPLES) }, () => someSample(dice, setting, new RegExp(STEPS)));
    const trials = await judge(samples, { migrate, setting, cache: KEEP && join(KEEP, 'cache') });
    const tests = trials.flatMap(({ tests }) => tests);
    const moved = tests.filter(({ status }) => status === 'moved');
    const flawed = trials.filter(({ flaw }) => flaw !== undefined);
    const faulty = trials.filter(({ faults }) => faults.length > 0);
    console.log(
      `${trials.length - flawed.length} samples with ${tests.length} tests, of which ${moved.length} moved; ${faulty.length} samples at fault`,
    );

    const chosen: Trial[] = [];
    for (const trial of faulty) {
      const kind = kindOf(trial.faults[0]!.symptom);
      if (chosen.length === Number(SHRINK) || shrunkKinds.has(kind)) continue;
      shrunkKinds.add(kind);
      chosen.push(trial);
    }
    const shrunk = await shrink(chosen, { migrate, setting });
    for (const trial of KEEP ? [...flawed, ...faulty] : []) {
      const small = shrunk[chosen.indexOf(trial)] ?? trial;
      const name = `${trial.flaw ? 'invalid/' : ''}seed${seed}-${setting.swiftVersion}-mode${setting.languageMode}-${trials.indexOf(trial)}`;
      writeTree(join(KEEP!, name), {
        ...small.input,
        'fault.txt': `${trial.flaw ?? describeFaults(small)}\n`,
        'output.txt': small.output ?? '',
      });
    }

    expect(flawed.length, `samples that fail under XCTest, as with: ${flawed[0]?.flaw}`).toBeLessThan(
      trials.length / 3,
    );
    expect(moved.length, 'tests that moved').toBeGreaterThan(tests.length / 2);
    const report = [
      ...faulty.map((trial) => `sample ${trials.indexOf(trial)}: ${trial.faults[0]!.symptom}`),
      ...shrunk.flatMap((trial) => ['', describeFaults(trial), ...sourceOf(trial), '// After the move:', trial.output]),
    ];
    expect(faulty.length, `\n${report.join('\n')}\n`).toBe(0);
  },
);
