import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const tsxLoader = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;

/** Node's arguments that run the command from source, so that tests need no build. */
export const cliArguments = ['--import', tsxLoader, fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url))];

export function testshift(cwd: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...cliArguments, ...args], { cwd, ...options });
  return { status, stdout: String(stdout), stderr: String(stderr), bytes: stdout };
}
