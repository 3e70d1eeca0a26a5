import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, TestshiftError } from './errors.js';
import { foldersUpFrom, relativePath } from './paths.js';

export function findRepository(folder: string): string | undefined {
  return foldersUpFrom(folder).find((one) => existsSync(join(one, '.git')));
}

export function runGit(
  folder: string,
  args: string[],
  index = process.env.GIT_INDEX_FILE,
): { output: string; failure?: string } {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
    // A git hook's variables name its repository relative to a folder that need not be ours.
    env: {
      ...process.env,
      GIT_DIR: undefined,
      GIT_WORK_TREE: undefined,
      GIT_INDEX_FILE: index,
      GIT_OPTIONAL_LOCKS: '0',
    },
  });
  if (status === 0) return { output: stdout };
  return { output: '', failure: error ? `git could not be run: ${causeOf(error)}` : stderr.trim() };
}

function list(folder: string, args: string[], explain: (failure: string) => string): string[] {
  const { output, failure } = runGit(folder, args);
  if (failure !== undefined) throw new TestshiftError(explain(failure));
  return output.split('\0').filter(Boolean);
}

/** Files below `folder` that git tracks. None, if git cannot tell. */
export function trackedIn(folder: string): string[] {
  const { output } = runGit(folder, ['ls-files', '-z', '--cached']);
  return output.split('\0').filter(Boolean);
}

/** Files below `folder` that differ from the merge base of `ref` and HEAD, uncommitted and untracked ones included. */
export function changedSince(folder: string, ref: string): Set<string> {
  const explain = (failure: string): string => `--since ${ref}: ${failure}`;
  if (!findRepository(folder)) throw new TestshiftError(explain(`${folder} is not in a git repository.`));
  const isShallow = list(folder, ['rev-parse', '--is-shallow-repository'], explain)[0]?.trim() === 'true';
  const commit = runGit(folder, [
    'rev-parse',
    '--verify',
    '--quiet',
    '--end-of-options',
    `${ref}^{commit}`,
  ]).output.trim();
  const base = commit && runGit(folder, ['merge-base', commit, 'HEAD']).output.trim();
  if (!base) throw new TestshiftError(explain(whyNoBase(ref, commit !== '', isShallow)));
  return new Set([
    ...list(folder, ['diff', '-z', '--name-only', '--no-renames', '--relative', base, '--'], explain),
    ...list(folder, ['ls-files', '-z', '--others', '--exclude-standard'], explain),
  ]);
}

/** Files below `folder` that git neither tracks nor ignores. */
export function untrackedIn(folder: string): string[] {
  const explain = (failure: string): string => `Cannot tell which files git tracks: ${failure}`;
  return list(folder, ['ls-files', '-z', '--others', '--exclude-standard'], explain);
}

function whyNoBase(ref: string, isKnown: boolean, isShallow: boolean): string {
  const allBranches = "origin '+refs/heads/*:refs/remotes/origin/*'";
  if (isShallow) {
    return [
      `this clone is shallow and lacks ${isKnown ? 'the merge base' : 'that ref'}. Fetch the history:`,
      `  git fetch --unshallow ${allBranches}`,
      'In GitHub Actions, give actions/checkout "fetch-depth: 0".',
    ].join('\n');
  }
  if (isKnown) return `${ref} and HEAD have no commit in common.`;
  return `git knows no such commit. Check the name, or fetch it:\n  git fetch ${allBranches}`;
}

/** Of these absolute paths, the ones in a git repository whose content is neither committed nor staged. */
export function notHeldByGit(paths: string[]): string[] {
  const explain = (failure: string): string =>
    `Cannot tell whether git holds the files to be changed: ${failure}\nPass --allow-dirty to write them anyway.`;
  const heldByRepository = new Map<string, Set<string>>();
  return paths.filter((path) => {
    const repository = findRepository(dirname(path));
    if (!repository) return false;
    let held = heldByRepository.get(repository);
    if (!held) {
      // Any tag but H marks a file that is unmerged, or whose changes git has been told not to look for.
      const tracked = list(repository, ['ls-files', '-z', '-v'], explain).filter((entry) => entry.startsWith('H '));
      held = new Set(tracked.map((entry) => entry.slice(2)));
      const changed = ['-c', 'core.fileMode=false', 'diff', '-z', '--name-only', '--no-renames'];
      for (const file of list(repository, changed, explain)) held.delete(file);
      heldByRepository.set(repository, held);
    }
    const name = relativePath(repository, path);
    return !held.has(name) && !isHeldUnderOtherSpelling(name, repository);
  });
}

/** On macOS the disk may store an accent apart from its letter, where git has the two as one, or the reverse. */
function isHeldUnderOtherSpelling(name: string, repository: string): boolean {
  const others = [name.normalize('NFC'), name.normalize('NFD')].filter((other) => other !== name);
  const content = others.length > 0 ? runGit(repository, ['hash-object', '--', name]).output : '';
  return content !== '' && others.some((other) => runGit(repository, ['rev-parse', `:0:${other}`]).output === content);
}
