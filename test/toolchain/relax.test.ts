import { expect, test } from 'vitest';
import { migrate, relax, write } from '../../src/index.js';
import { readTree } from '../support/files.js';
import { scratch } from '../support/scratch.js';
import { packageOf } from './suites/code.js';
import { sharingSample } from './suites/sharing.js';

test('relax frees the suite that shares nothing, on the real toolchain', async () => {
  const cwd = scratch(packageOf(sharingSample('hidden singleton'), 1, { swiftVersion: '6.0', languageMode: 5 }));
  await write(await migrate({ cwd, swiftVersion: '6.0' }), { allowDirty: true });
  const result = await relax({ cwd, runs: 2 });
  await write(result, { allowDirty: true });

  const { suites, runs } = result.relaxation;
  expect(suites.filter(({ held }) => held.length === 0).map(({ id }) => id)).toEqual(['Suites.AloneTests1']);
  expect(runs).toMatchObject({ count: 2 });
  expect(Object.values(readTree(cwd)).join('\n')).toContain('\n\nstruct AloneTests1 {');
});
