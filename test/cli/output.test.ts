import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { shellWord } from '../../src/engine/shell.js';
import { cliArguments } from '../support/cli.js';
import { readTree } from '../support/files.js';
import { swiftPackage } from '../support/samples.js';
import { scratch } from '../support/scratch.js';

const path = 'Tests/SumTests/LongTests.swift';
const tests = Array.from(
  { length: 100 },
  (_, at) => `    func test${at}() {\n        XCTAssertNil(Int("x${at}"))\n    }\n`,
);
const longSuite = `import XCTest\n\nfinal class LongTests: XCTestCase {\n${tests.join('\n')}}\n`;
const project = () => scratch({ ...swiftPackage, [path]: longSuite });
const command = [process.execPath, ...cliArguments].map(shellWord).join(' ');

test('a reader that leaves early is no error', async () => {
  const child = spawn(process.execPath, cliArguments, { cwd: project(), stdio: ['ignore', 'pipe', 'ignore'] });
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

describe('output that is cut short is an error', () => {
  // A size limit ends a write midway, as a full disk does. The loader's cache must not meet it.
  const shell = (cwd, line) =>
    spawnSync('bash', ['-c', line], { cwd, encoding: 'utf8', env: { ...process.env, TSX_DISABLE_CACHE: '1' } });

  test.each(['', `- --stdin-filename ${path} < ${path}`])('testshift %s', (args) => {
    const top = project();
    const { status, stderr } = shell(top, `ulimit -f 1; ${command} ${args} > out`);
    expect(readTree(top).out).toHaveLength(1024);
    expect([status, stderr]).toEqual([
      2,
      'testshift: Cannot write to stdout: file too large. The output is cut short.\n',
    ]);
  });

  test.runIf(process.platform === 'linux')('after --write, it says that the files did change', () => {
    const top = project();
    const { status, stderr } = shell(top, `${command} --write --format json > /dev/full`);
    expect(status).toBe(2);
    expect(stderr).toMatch(/no space left on device.*The migration itself was written/);
    expect(readTree(top)[path]).toContain('#expect');
  });
});

// The `script` of util-linux lends the command a terminal.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  function onTerminal(args, TESTSHIFT_PAGER = 'sed s/^/paged:/') {
    const env = { ...process.env, TESTSHIFT_PAGER, TERM: 'xterm', NO_COLOR: '1', CI: undefined };
    return String(spawnSync('script', ['-qec', `${command} ${args}`, '/dev/null'], { cwd: project(), env }).stdout);
  }

  test('a long diff is paged, and the summary follows', () => {
    expect(onTerminal('')).toMatch(/paged:diff --git[^]*\n101 of 102 tests/);
  });

  test.each([
    ['--no-pager', undefined],
    ['--check', undefined],
    ['', 'no-such-pager'],
  ])('with "%s" and the pager %s it is printed as it is', (args, pager) => {
    const screen = onTerminal(args, pager);
    expect(screen).toMatch(/diff --git[^]*#expect\(Int\("x99"\) == nil\)/);
    expect(screen).not.toContain('paged:');
  });
});
