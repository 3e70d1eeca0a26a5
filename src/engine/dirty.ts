// Refuses to overwrite content that git does not hold.
import { join } from 'node:path';
import { TestshiftError } from './errors.js';
import { notHeldByGit } from './git.js';
import type { Outcome } from './outcome.js';
import { relativePath } from './paths.js';
import { shellWord } from './shell.js';

/** In a git repository, refuses to go on if writing would destroy content that git could not bring back. */
export function refuseDirty({ root, edits }: Outcome): void {
  const overwritten = edits.filter(({ before }) => before !== undefined).map(({ path }) => join(root, path));
  const dirty = notHeldByGit(overwritten).map((path) => relativePath(process.cwd(), path));
  if (dirty.length === 0) return;
  throw new TestshiftError(
    [
      'No file was changed, because this would overwrite content that git does not hold:',
      ...dirty.map((path) => `  ${path}`),
      'Commit it, or just stage it (enough between testshift runs), and run again:',
      `  git add -- ${dirty.map(shellWord).join(' ')}`,
      'Or pass --allow-dirty to overwrite it.',
    ].join('\n'),
  );
}
