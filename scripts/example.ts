// Migrates a copy of the example package, so that the original stays there to compare with and to run again.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { paintDiff, terminalFor } from '../src/cli/terminal.js';
import { formatDiff, migrate } from '../src/index.js';

const [original, copy] = ['examples/Cart', 'examples/migrated'];

rmSync(copy, { recursive: true, force: true });
cpSync(original, copy, { recursive: true, filter: (path) => basename(path) !== '.build' });

// New files come first, so that the long support file does not scroll the tests off the screen.
const result = await migrate({ paths: [copy] });
const edits = result.edits.toSorted(
  (one, other) => Number(one.before !== undefined) - Number(other.before !== undefined),
);
console.log(paintDiff(formatDiff({ ...result, edits }), terminalFor(process.stdout)));

const args = ['dist/src/cli/main.js', copy, '--write', '--allow-dirty'];
const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
if (status === 0) console.log(`\nThat was a copy of ${original}. With Swift 6: swift test --package-path ${copy}`);
process.exitCode = status ?? 1;
