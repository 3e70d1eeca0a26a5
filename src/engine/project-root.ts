import { readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findRepository } from './git.js';
import { foldersUpFrom, isWithin, realPath } from './paths.js';

/** Whether a folder entry of this name marks the top of a project. */
export type IsManifest = (name: string) => boolean;

/** The deepest folder that holds all of these files and folders. */
export function commonFolder(paths: string[]): string {
  const first = paths[0]!;
  const start = statSync(first, { throwIfNoEntry: false })?.isDirectory() ? first : dirname(first);
  return foldersUpFrom(start).find((folder) => paths.every((path) => isWithin(path, folder))) ?? start;
}

/** The nearest folder at or above `start` with a manifest; else the git root; else the working folder, or `start`. */
export function findProjectRoot(start: string, cwd: string, isManifest: IsManifest): string {
  const repository = findRepository(start);
  // A stray manifest in the home or temporary folder does not make everything below it one project.
  const tooWide = new Set([realPath(homedir()), realPath(tmpdir()), foldersUpFrom(start).at(-1)]);
  const folders = foldersUpFrom(start, repository).filter((folder) => folder === start || !tooWide.has(folder));
  const candidates = folders
    .map((folder) => ({ folder, manifests: entriesOf(folder).filter(isManifest) }))
    .filter(({ manifests }) => manifests.length > 0);
  const nearest = candidates.find(({ folder, manifests }) => manifests.some((name) => !isPlaceholder(folder, name)));
  const fallback = [repository, cwd].find((folder) => folder !== undefined && folders.includes(folder));
  return (nearest ?? candidates.at(-1))?.folder ?? fallback ?? start;
}

export function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/**
 * A package.json that holds only `"type"` picks a module system for part of a larger project, and a Package.swift
 * without targets hides its folder from Xcode.
 */
function isPlaceholder(folder: string, name: string): boolean {
  if (name !== 'package.json' && name !== 'Package.swift') return false;
  try {
    const text = readFileSync(join(folder, name), 'utf8');
    if (name === 'package.json') return Object.keys(JSON.parse(text) as object).join() === 'type';
    return /\bPackage\(/.test(text) && !/target/i.test(text.replace(/\/\/.*|\btargets:\s*\[\s*\]/g, ''));
  } catch {
    return false;
  }
}
