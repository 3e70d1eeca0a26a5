import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { migrate, write } from '../../src/index.js';
import { describeMessage } from '../../src/verify/compare.js';
import { readTree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { changedVerdicts, SwiftPackage } from './swift-package.js';

const library = readTree(fileURLToPath(new URL('library', import.meta.url)));
const testFiles = Object.keys(library)
  .filter((path) => path.startsWith('Tests/'))
  .sort();

// SEED=2 tries another order.
const seed = Number(process.env.SEED ?? 1);
const [order] = fc.sample(fc.shuffledSubarray(testFiles, { minLength: testFiles.length }), { seed, numRuns: 1 });

test(`a package migrated one file at a time keeps every verdict at each step (seed ${seed})`, async () => {
  const project = scratch(library);
  const swift = new SwiftPackage();
  onTestFinished(() => swift.remove());
  const observeBoth = async (step: string) => {
    const { errors, warnings } = await swift.build(readTree(project));
    expect([...errors, ...warnings].map(describeMessage), `${step}: it builds cleanly`).toEqual([]);
    const healthy = await swift.run();
    vi.stubEnv('PLANTED_BUG', '1');
    return { healthy, buggy: await swift.run().finally(vi.unstubAllEnvs) };
  };

  let before = await observeBoth('at first');
  const failing = ({ results }) => [...results.values()].filter(({ verdict }) => verdict === 'failed').length;
  expect([before.healthy.results.size, failing(before.healthy), failing(before.buggy)]).toEqual([12, 1, 10]);

  let moved = 0;
  const queue = [...order];
  for (const [step, path] of queue.entries()) {
    const result = await migrate({ cwd: project, paths: [path] });
    // A base class's own tests wait for its subclasses, and naming those moves no other suite: it is named again.
    const reasons = result.files.flatMap(({ tests }) => tests).flatMap(({ reasons }) => reasons);
    if (step < order.length && reasons.some(({ id }) => id === 'inherited-test')) queue.push(path);
    if (result.edits.length === 0) continue;
    await write(result);
    moved += result.totals.moved;
    const after = await observeBoth(path);
    expect(changedVerdicts(before.healthy, after.healthy, result), path).toEqual([]);
    expect(changedVerdicts(before.buggy, after.buggy, result), `${path}, with the planted bug`).toEqual([]);
    before = after;
  }

  const oneShot = await migrate({ cwd: scratch(library) });
  expect(oneShot.totals).toMatchObject({ moved: 11, kept: 1 });
  expect(moved).toBe(oneShot.totals.moved);
});
