import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { SwiftSyntaxError, tokenize } from '../syntax/lexer.js';
import { readPackageCall } from './manifest-reader.js';
import type { Call } from './manifest-values.js';
import { perText, textOf } from './paths.js';
import { compareVersions } from './versions.js';

export interface Manifest {
  path: string;
  package: Call;
  toolsVersion: string | undefined;
  /** The package's manifest with the lowest tools version, which is the oldest toolchain it supports. */
  oldest: { path: string; toolsVersion: string | undefined };
}

/** An ordinary source file can be called Package.swift too. */
export function isManifest(workspace: Workspace, path: string): boolean {
  if (!/(^|\/)Package(@swift-[\d.]+)?\.swift$/.test(path)) return false;
  const text = workspace.read(path);
  return typeof text !== 'string' || /swift-tools-version|import\s+PackageDescription/i.test(text);
}

/** For each package, outermost first, the manifest that the newest toolchain picks. */
export function readManifests(workspace: Workspace): Manifest[] {
  const all = workspace.files
    .filter((path) => isManifest(workspace, path))
    .map((path) => ({ path, toolsVersion: toolsVersionOf(textOf(workspace, path)) }))
    .sort((a, b) => compareVersions(a.toolsVersion ?? '', b.toolsVersion ?? ''));
  const depth = (folder: string): number => (folder === '.' ? 0 : folder.split('/').length);
  const folders = [...new Set(all.map(({ path }) => posix.dirname(path)))].sort().sort((a, b) => depth(a) - depth(b));
  return folders.flatMap((folder) => {
    const versions = all.filter(({ path }) => posix.dirname(path) === folder);
    const newest = versions.at(-1);
    const call = newest && packageCallIn(workspace, newest.path);
    return newest && call ? [{ ...newest, package: call, oldest: versions[0] ?? newest }] : [];
  });
}

export function toolsVersionOf(text: string): string | undefined {
  const [, major, minor = '0'] = /^\s*\/\/\s*swift-tools-version\s*:\s*(\d+)(?:\.(\d+))?/im.exec(text) ?? [];
  return major && `${major}.${minor}`;
}

/** The files of a package whose manifest is broken are grouped by their folders instead. */
export const packageCallIn = perText((text): Call | undefined => {
  try {
    return readPackageCall(tokenize(text));
  } catch (error) {
    if (error instanceof SwiftSyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
});
