import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { progressLine, progressLog } from '../../src/cli/progress.js';
import { paintDiff, terminalFor } from '../../src/cli/terminal.js';

const diff = 'diff --git a/f b/f\n--- a/f\n+++ b/f\n@@ -1 +1 @@\n--- a\n+b\n';

function recorder(isTTY) {
  const writes = [];
  return { isTTY, columns: 12, writes, write: (text) => writes.push(text) };
}

test('a terminal gets colour', () => {
  const painted = paintDiff(diff, terminalFor({ isTTY: true }, {}));
  expect(painted).toContain('\x1b[1m--- a/f');
  expect(painted).toContain('\x1b[31m--- a\x1b[39m\n\x1b[32m+b');
  expect(stripVTControlCharacters(painted)).toBe(diff);
});

test.each([
  [false, { FORCE_COLOR: '1', CI: '1' }],
  [true, { NO_COLOR: '1' }],
  [true, { TERM: 'dumb' }],
])('there is no colour with isTTY %s and %j', (isTTY, env) => {
  expect(paintDiff(diff, terminalFor({ isTTY }, env))).toBe(diff);
});

test.each([
  [true, ['\r\x1b[KParse 2/9', '\r\x1b[KRewrite all', '\r\x1b[K']],
  [false, []],
])('progress with isTTY %s waits, is throttled, fits the line and is erased', (isTTY, expected) => {
  const [stream, times] = [recorder(isTTY), [0, 100, 600, 610, 620]];
  const progress = progressLine(stream, () => times.shift());
  for (const done of [1, 2, 3]) progress.update('Parse', done, 9);
  progress.update('Rewrite all the files', 0, 0);
  progress.clear();
  expect(stream.writes).toEqual(expected);
});

test('a log gets each long step once', () => {
  const stream = recorder(false);
  const { update } = progressLog(stream);
  for (const step of ['Build', 'Build', 'Run']) update(step, 0, 0);
  update('Parse', 1, 9);
  expect(stream.writes).toEqual(['Build\n', 'Run\n']);
});

test('a log shows each quarter of a build, and a count without a total twice a minute', () => {
  const stream = recorder(false);
  let time = 0;
  const { update } = progressLog(stream, () => time);
  for (let done = 0; done <= 40; done++) update('Build', done, done && 40);
  for (let done = 0; done <= 4; done++, time += 10_000) update('Run', done, 0);
  expect(stream.writes.join('')).toBe('Build\n  10 of 40\n  20 of 40\n  30 of 40\n  40 of 40\nRun\n  3 done\n');
});
