import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeTree } from './files.js';

/** A folder with these files, removed when the test ends. */
export function scratch(tree: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'testshift-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeTree(folder, tree);
  return folder;
}

/** Runs git without the developer's own settings. */
export function git(cwd: string, args: string[], input?: string): string {
  const settings = ['user.name=test', 'user.email=test@localhost', 'init.defaultBranch=main'];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd,
    input,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' },
  });
}

export function commitAll(folder: string): string {
  git(folder, ['init']);
  git(folder, ['add', '--all']);
  git(folder, ['commit', '--allow-empty', '--message', 'snapshot']);
  return folder;
}
