// Finds, copies and reads the projects that are timed.
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { openProject } from '../../src/engine/project.js';
import { conventionsOf, swift } from '../../src/languages.js';
import { readModules } from '../../src/swift/project/layout.js';
import type { Module } from '../../src/swift/project/module.js';

const NOT_COPIED = ['.git', '.build', 'node_modules'];

/** `npm run` changes the working folder, and leaves the user's in `INIT_CWD`. */
export function findProject(typed: string): string {
  return realpathSync(resolve(process.env.INIT_CWD ?? '.', typed));
}

/** Replaces whatever is at `destination`. */
export function copyProject(project: string, destination: string): void {
  rmSync(destination, { recursive: true, force: true });
  const filter = (path: string): boolean => !NOT_COPIED.includes(basename(path));
  cpSync(project, destination, { recursive: true, verbatimSymlinks: true, filter });
}

export function swiftModulesOf(project: string): Module[] {
  return readModules(openProject({ cwd: project }, conventionsOf([swift])).workspace);
}

/** A folder that goes when the process ends. */
export function makeScratch(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'testshift-bench-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
