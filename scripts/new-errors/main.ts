// Type-checks a folder of Swift tests before and after its migration, and prints the errors that are new. It is for
// projects that do not build on this machine, where both sides have many errors. The project is only read.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { relativePath } from '../../src/engine/paths.js';
import { openProject } from '../../src/engine/project.js';
import { migrate } from '../../src/index.js';
import { conventionsOf, swift } from '../../src/languages.js';
import { groupBy } from '../../src/swift/collections.js';
import { describeMessage } from '../../src/verify/compare.js';
import type { Tree } from '../../test/support/files.js';
import { compareErrors } from './compare.js';

const usage = 'npm run check:new-errors -- TEST_FOLDER [--with SOURCE_FOLDER]... [--swift-version X.Y]';

/** What targets are read from. */
const PROJECT_FILE = /\.(swift|pbxproj|xcconfig|ya?ml)$|(^|\/)BUILD(\.bazel)?$/;

async function main(): Promise<number> {
  const options = {
    with: { type: 'string', multiple: true },
    'swift-version': { type: 'string', default: '6.1' },
  } as const;
  const { positionals, values } = parseArgs({ options, allowPositionals: true });
  if (positionals.length !== 1) throw new Error(usage);
  // npm starts a script in its package's folder.
  const [folder, ...others] = [...positionals, ...(values.with ?? [])].map((path) =>
    resolve(process.env.INIT_CWD ?? '.', path),
  ) as [string, ...string[]];
  const request = { cwd: folder, swiftVersion: values['swift-version'] };
  const { root, files, read } = openProject(request, conventionsOf([swift])).workspace;
  const before: Tree = {};
  for (const path of files.filter((one) => PROJECT_FILE.test(one))) {
    const text = read(path);
    if (typeof text === 'string') before[path] = text;
  }

  const { edits, totals } = await migrate(request);
  const after = { ...before };
  for (const { path, after: text } of edits) {
    if (text === undefined) delete after[path];
    else after[path] = text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
  }
  const inProject = (path: string): string => relativePath(root, path) || '.';
  const compared = await compareErrors(before, after, inProject(folder), others.map(inProject));
  const kinds = [...groupBy(compared.added, ({ text }) => text).values()];
  for (const [first, ...more] of kinds)
    console.log(describeMessage(first!) + (more.length > 0 ? ` (${more.length + 1} times)` : ''));
  console.log(
    `${totals.moved} tests moved. Errors before: ${compared.before}, after: ${compared.after}, new kinds: ${kinds.length}.`,
  );
  return kinds.length > 0 ? 1 : 0;
}

process.exitCode = await main().catch((error: Error) => {
  console.error(error.message);
  return 2;
});
