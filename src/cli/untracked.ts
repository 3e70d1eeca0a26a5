// For commit hooks: `git add -u` misses a new file, and the commit would lack code or tests that the rest needs.
import { basename, join } from 'node:path';
import { untrackedIn } from '../engine/git.js';
import type { Outcome } from '../engine/outcome.js';
import { relativePath } from '../engine/paths.js';
import { shellWord } from '../engine/shell.js';

/** An earlier run may have created the file, so only its name can tell. */
const createdNames = [
  /^TestshiftSupport\w*\.swift$/,
  /^testshift-(support|setup)\d*\.\w+$/,
  // The moved half of a JavaScript file.
  /.\.(vitest|jest)\d*\.test\.\w+$/,
  /^(vitest\.config\.mjs|jest\.config\.cjs)$/,
];

/** What to tell the user, if git does not track a file that testshift created. */
export function untrackedComplaint({ root, repository }: Outcome): string | undefined {
  if (repository === undefined) return undefined;
  const paths = untrackedIn(root)
    .filter((path) => createdNames.some((name) => name.test(basename(path))))
    .map((path) => shellWord(relativePath(process.cwd(), join(root, path))));
  if (paths.length === 0) return undefined;
  return `The moved tests need files that git does not track yet. Add them to the commit:\n  git add -- ${paths.join(' ')}\n`;
}
