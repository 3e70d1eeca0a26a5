// Which version of a library a project builds with: the one in its lock file, else the newest that its manifest allows.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { groupBy, memoize } from '../collections.js';
import { joinPath, textOf } from '../project/paths.js';

export interface Resolved {
  /** A part is `Infinity` where any release will do. Nothing for a branch or a commit. */
  version: number[] | undefined;
  file: string;
}

type Pin = [name: string, version: number[] | undefined];

const LOCKS = ['Package.resolved', 'Podfile.lock', 'Cartfile.resolved'];
const MANIFESTS = ['Package.swift', 'project.pbxproj', 'project.yml', 'Podfile'];

function parseVersion(text: string | undefined): number[] | undefined {
  return /^v?(\d+(?:\.\d+){0,2})(?:$|[-+])/
    .exec(text ?? '')?.[1]
    ?.split('.')
    .map(Number);
}

export function isAtLeast(version: readonly number[], wanted: string): boolean {
  const parts = parseVersion(wanted) ?? [];
  const at = parts.findIndex((part, index) => part !== (version[index] ?? 0));
  return at < 0 || (version[at] ?? 0) > (parts[at] ?? 0);
}

export function spellVersion(version: readonly number[]): string {
  return version.map((part) => (part === Infinity ? 'x' : part)).join('.');
}

/** The newest version that keeps the first `fixed` parts. */
function upTo(text: string | undefined, fixed: number): number[] | undefined {
  const version = parseVersion(text);
  return version && fixed < 3 ? [...version.slice(0, fixed), Infinity] : version;
}

/** Each repository address in the text, with what follows it up to the next one. */
function stretches(text: string): [name: string, rest: string][] {
  const addresses = [...text.matchAll(/\b(?:url|location|repositoryURL)"?\s*[:=]\s*"?([^\s";,]+)/g)];
  return addresses.map((match, at) => [
    posix.basename(match[1] ?? '', '.git'),
    text.slice(match.index + match[0].length, addresses[at + 1]?.index),
  ]);
}

/** A requirement as Package.swift, an Xcode project or XcodeGen spells it. */
function newestAllowed(rest: string): number[] | undefined {
  const requirement = /^[^]*?(?=\)|\};|\n\s*[\w-]+:\s*\n|$)/.exec(rest)?.[0] ?? '';
  const [lowest, other] = requirement.match(/(?<![\w.])\d+\.\d+(?:\.\d+)?|(?<=\.\.[.<]\s*")[\d.]+/g) ?? [];
  if (/branch|revision/.test(requirement)) return undefined;
  if (/[mM]inor/.test(requirement)) return upTo(lowest, 2);
  if (/from|[mM]ajor/.test(requirement)) return upTo(lowest, 1);
  // Xcode names the upper bound of a range first.
  const bound = parseVersion(requirement.includes('maximumVersion') ? lowest : other);
  if (!bound || requirement.includes('...')) return bound ?? parseVersion(lowest);
  const last = bound.findLastIndex((part) => part > 0);
  return [...bound.slice(0, last), (bound[last] ?? 1) - 1, Infinity].slice(0, 3);
}

function readPins(name: string, text: string): Pin[] {
  const lines = (pattern: RegExp, read: (match: RegExpExecArray) => number[] | undefined): Pin[] =>
    [...text.matchAll(pattern)].map((match) => [match[1] ?? '', read(match)]);
  switch (name) {
    case 'Podfile.lock':
      return lines(/^ {2}- "?([\w+-]+)(?:\/\S+)? \((\d[^)]*)\)/gm, (match) => parseVersion(match[2]));
    case 'Cartfile.resolved':
      return lines(/^\w+ "[^"]*?([\w-]+)(?:\.git)?" "([^"]+)"/gm, (match) => parseVersion(match[2]));
    case 'Podfile':
      return lines(/^\s*pod ['"]([\w+-]+)[^'"]*['"], *['"](~>|=)? *([\d.]+)/gm, ([, , operator, version = '']) =>
        upTo(version, operator === '~>' ? version.split('.').length - 1 : 3),
      );
    case 'Package.resolved':
      return stretches(text).map(([id, rest]) => [id, parseVersion(/"version"\s*:\s*"([^"]+)"/.exec(rest)?.[1])]);
    default:
      return stretches(text).map(([id, rest]) => [id, newestAllowed(rest)]);
  }
}

/** The folder that a file speaks for, which for a file inside an Xcode project or workspace is the one around that. */
function folderOf(path: string): string {
  return posix.dirname(path.replace(/\.(xcodeproj|xcworkspace)\/.*/, ''));
}

export class LibraryVersions {
  private readonly listed: Map<string, string[]>;

  constructor(private readonly workspace: Workspace) {
    const names = [...LOCKS, ...MANIFESTS];
    this.listed = groupBy(
      workspace.files.filter((path) => names.some((name) => path.endsWith(name))),
      folderOf,
    );
  }

  private readonly pinsIn = memoize((path: string) => readPins(posix.basename(path), textOf(this.workspace, path)));

  /** From the nearest folder, `home` or above it, that names the package. Of several answers there, the oldest. */
  find(packages: string[], home: string): Resolved | undefined {
    for (let folder = home; ; folder = posix.dirname(folder)) {
      // Git often ignores a lock file, and then it is not listed.
      const files = new Set([...(this.listed.get(folder) ?? []), ...LOCKS.map((name) => joinPath(folder, name))]);
      for (const names of [LOCKS, MANIFESTS]) {
        const found = [...files]
          .filter((file) => names.includes(posix.basename(file)))
          .flatMap((file) =>
            this.pinsIn(file).flatMap(([id, version]) =>
              packages.includes(id.toLowerCase()) ? [{ version, file }] : [],
            ),
          );
        if (found.length > 0) return found.reduce((one, other) => (isOlder(other, one) ? other : one));
      }
      if (folder === posix.dirname(folder)) return undefined;
    }
  }
}

function isOlder({ version: one }: Resolved, { version: other }: Resolved): boolean {
  if (!one || !other) return one !== undefined;
  const at = one.findIndex((part, index) => part !== other[index]);
  return at >= 0 && (one[at] ?? 0) < (other[at] ?? 0);
}
