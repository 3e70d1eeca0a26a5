import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { write } from '../../src/index.js';
import { readTree, writeTree } from '../support/files.js';
import { tsxLoader } from '../support/cli.js';
import { commitAll, git, scratch } from '../support/scratch.js';
import { outcomeOf, runToy } from '../support/toy-language.js';

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  return { ...real, writeFileSync: vi.fn(real.writeFileSync), renameSync: vi.fn(real.renameSync) };
});
afterEach(() => vi.resetAllMocks());

const before = { 'a.txt': 'old a\n', 'b.txt': 'old b\n', 'gone.txt': 'old\n' };
const after = { 'a.txt': 'new a\n', 'b.txt': 'new b\n', 'sub/made.txt': 'made\n' };
const changes = [...Object.entries(after), ['gone.txt', undefined]].map(([path, text]) => ({ path, text }));

function planned() {
  const top = scratch(before);
  return { top, outcome: outcomeOf(top, changes) };
}

function expectUntouched(top, tree = before) {
  expect(readTree(top)).toEqual(tree);
  expect(fs.existsSync(join(top, 'sub'))).toBe(false);
}

/** Lets some calls through, then runs `action` before the next. */
function onCall(mock, nth, action) {
  const real = mock.getMockImplementation();
  let calls = 0;
  mock.mockImplementation((...args) => {
    if (++calls === nth) action();
    return real(...args);
  });
}

test('creates, changes and deletes, keeping modes and links', async () => {
  const top = scratch(before);
  fs.chmodSync(join(top, 'a.txt'), 0o777);
  fs.chmodSync(join(top, 'b.txt'), 0o600);
  await write(outcomeOf(top, changes));
  expect(readTree(top)).toEqual(after);
  expect(['a.txt', 'b.txt'].map((path) => fs.statSync(join(top, path)).mode & 0o777)).toEqual([0o777, 0o600]);

  const linked = scratch({ 'a.txt': 'old' });
  fs.symlinkSync('a.txt', join(linked, 'link.txt'));
  await write(await runToy(linked, { paths: ['link.txt'] }));
  expect(fs.readlinkSync(join(linked, 'link.txt'))).toBe('a.txt');
  expect(readTree(linked)).toEqual({ 'a.txt': 'new' });
});

test('a file that does not reach the disk is named, and nothing changes', async () => {
  const { top, outcome } = planned();
  const { open } = fs.promises;
  const opening = vi.spyOn(fs.promises, 'open').mockImplementation(async (path, flags) => {
    const file = await open(path, flags);
    if (fs.readFileSync(path, 'utf8') === 'new b\n') file.sync = () => Promise.reject(new Error('the disk failed'));
    return file;
  });
  const failure = await write(outcome).catch((error) => error.message);
  opening.mockRestore();
  expect(failure).toBe('Cannot write b.txt: the disk failed.\nNo file was changed.');
  expectUntouched(top);
});

test('a new file takes the line ends of the files it is made for', async () => {
  const top = scratch({ 'a.txt': 'old a\r\n' });
  await write(outcomeOf(top, [changes[2], changes[0]]));
  expect(readTree(top)).toEqual({ 'a.txt': 'new a\r\n', 'sub/made.txt': 'made\r\n' });
});

test('only the superuser writes a copy that is read-only throughout, and it stays read-only', async () => {
  const top = scratch({ 'a.txt': 'old a\n' });
  fs.chmodSync(join(top, 'a.txt'), 0o444);
  const isSuperuser = process.getuid?.() === 0;
  const failure = await write(outcomeOf(top, [changes[0]])).catch((error) => error.message);
  expect(failure).toBe(isSuperuser ? undefined : 'Cannot write a.txt: it is read-only.\nNo file was changed.');
  expect(readTree(top)).toEqual({ 'a.txt': isSuperuser ? 'new a\n' : 'old a\n' });
  expect(fs.statSync(join(top, 'a.txt')).mode & 0o777).toBe(0o444);
});

test.runIf(process.getuid?.() === 0)(
  'a package.json that was written since does not make such a copy protected',
  async () => {
    const top = scratch({ 'a.txt': 'old a\n', 'package.json': '{}\n' });
    fs.chmodSync(join(top, 'a.txt'), 0o444);
    await write(outcomeOf(top, [changes[0], { path: 'package.json', text: '{ }\n' }]));
    expect(readTree(top)).toEqual({ 'a.txt': 'new a\n', 'package.json': '{ }\n' });
  },
);

describe('the tree stays as it was after', () => {
  test('a read-only file', async () => {
    const { top, outcome } = planned();
    fs.chmodSync(join(top, 'b.txt'), 0o444);
    await expect(write(outcome)).rejects.toThrow('Cannot write b.txt: it is read-only.\nNo file was changed.');
    expectUntouched(top);
  });

  test('a file that changed since it was read', async () => {
    const { top, outcome } = planned();
    writeTree(top, { 'b.txt': 'mine\n' });
    await expect(write(outcome)).rejects.toThrow('b.txt: it has changed since it was read');
    expectUntouched(top, { ...before, 'b.txt': 'mine\n' });
  });

  test('a file that changes during the write', async () => {
    const { top, outcome } = planned();
    onCall(fs.renameSync, 1, () => writeTree(top, { 'gone.txt': 'mine\n' }));
    await expect(write(outcome)).rejects.toThrow('gone.txt: it has changed since it was read');
    expectUntouched(top, { ...before, 'gone.txt': 'mine\n' });
  });

  test('a folder that became a link to outside the project', async () => {
    const [{ top, outcome }, outside] = [planned(), scratch()];
    fs.symlinkSync(outside, join(top, 'sub'));
    await expect(write(outcome)).rejects.toThrow('outside the project');
    expect([readTree(top), readTree(outside)]).toEqual([before, {}]);
  });

  test.each([1, 2, 3].flatMap((nth) => [['writeFileSync', nth] as const, ['renameSync', nth] as const]))(
    'a full disk at %s number %i',
    async (name, nth) => {
      const { top, outcome } = planned();
      onCall(fs[name], nth, () => {
        throw Object.assign(new Error('ENOSPC'), { errno: -28 });
      });
      await expect(write(outcome)).rejects.toThrow('no space left on device.\nNo file was changed.');
      expectUntouched(top);
    },
  );

  test.each(['writeFileSync', 'renameSync'])('Ctrl-C during %s', async (name) => {
    const { top, outcome } = planned();
    const controller = new AbortController();
    onCall(fs[name], 2, () => controller.abort());
    await expect(write(outcome, { signal: controller.signal })).rejects.toThrow('Interrupted.\nNo file was changed.');
    expectUntouched(top);
  });
});

test.each(['writeFileSync', 'renameSync'])(
  'a hard kill in %s leaves whole files, and litter goes later',
  async (name) => {
    const { top, outcome } = planned();
    const script = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const { writeEdits } = await import(${JSON.stringify(new URL('../../src/engine/write.ts', import.meta.url))});
    const real = fs.${name};
    let calls = 0;
    fs.${name} = (path, ...rest) => {
      if (!String(path).includes('.testshift-') || ++calls < 3) return real(path, ...rest);
      fs.writeSync(fs.openSync(path, 'a'), 'partial');
      process.kill(process.pid, 'SIGKILL');
    };
    syncBuiltinESMExports();
    await writeEdits(${JSON.stringify(top)}, ${JSON.stringify(outcome.edits)});`;
    const { signal } = spawnSync(process.execPath, ['--import', tsxLoader, '--input-type=module', '--eval', script]);
    expect(signal).toBe('SIGKILL');
    for (const [path, content] of Object.entries(readTree(top)).filter(([path]) => !path.includes('.testshift-'))) {
      expect([before[path], after[path]]).toContain(content);
    }
    await write(outcomeOf(top, changes));
    expect(readTree(top)).toEqual(after);
  },
);

describe('in a git repository', () => {
  test.each([
    ['edited', 'a.txt'],
    ['untracked', 'c.txt'],
  ])('an %s file is refused until it is staged', async (_, path) => {
    const top = commitAll(scratch(before));
    writeTree(top, { [path]: 'old, but mine\n' });
    await expect(write(await runToy(top))).rejects.toThrow(new RegExp(`/${path}\n[^]*git add[^]*--allow-dirty`));
    expectUntouched(top, { ...before, [path]: 'old, but mine\n' });
    git(top, ['add', path]);
    await write(await runToy(top));
    expect(readTree(top)[path]).toBe('new, but mine\n');
  });

  test('an edit that git is told to overlook is refused', async () => {
    const top = commitAll(scratch(before));
    git(top, ['update-index', '--assume-unchanged', 'a.txt']);
    writeTree(top, { 'a.txt': 'old, but mine\n' });
    await expect(write(await runToy(top))).rejects.toThrow('a.txt');
  });

  test('allowDirty overwrites, and edits to other files never matter', async () => {
    const top = commitAll(scratch(before));
    writeTree(top, { 'a.txt': 'old, but mine\n' });
    await write(await runToy(top, { paths: ['b.txt'] }));
    await write(await runToy(top, { paths: ['a.txt'] }), { allowDirty: true });
    expect(readTree(top)).toEqual({ ...before, 'a.txt': 'new, but mine\n', 'b.txt': 'new b\n' });
  });
});
