// Lets git work in a copy of a repository, for build phases that ask it for a version or for the top folder.
import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runGit } from '../engine/git.js';

/**
 * Makes `copy` a repository of its own, with the branches and tags of `original`. It reads the commits where they lie,
 * and whatever is written goes to the copy. Where git fails, the copy goes without.
 */
export function borrowHistory(original: string, copy: string): void {
  const own = join(copy, '.git');
  const parts = ['objects', 'config', 'shallow'];
  const asked = runGit(original, ['rev-parse', '--show-object-format', ...parts.flatMap((one) => ['--git-path', one])]);
  if (asked.failure !== undefined || existsSync(own)) return;
  const [format, ...paths] = asked.output.split('\n');
  const [objects, config, shallow] = paths.map((path) => resolve(original, path)) as [string, string, string];
  const plain = ['-c', 'init.defaultRefFormat=files', 'init', '--template=', `--object-format=${format}`];
  if (runGit(copy, plain).failure !== undefined) return;
  writeFileSync(join(own, 'objects/info/alternates'), `${objects}\n`);
  writeFileSync(
    join(own, 'packed-refs'),
    runGit(original, ['for-each-ref', '--format=%(objectname) %(refname)']).output,
  );
  const branch = runGit(original, ['symbolic-ref', 'HEAD']).output;
  writeFileSync(join(own, 'HEAD'), branch ? `ref: ${branch}` : runGit(original, ['rev-parse', 'HEAD']).output);
  if (existsSync(shallow)) copyFileSync(shallow, join(own, 'shallow'));
  runGit(copy, ['read-tree', 'HEAD'], join(own, 'index'));
  // For remotes and names. Git takes the place of a work tree from no included file.
  runGit(copy, ['config', 'include.path', config]);
}
