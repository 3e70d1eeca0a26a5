import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { flags, spell } from '../../src/cli/flags.js';
import { completionsOf } from '../../src/cli/help.js';
import { configSchema } from '../../src/config-schema.js';

const parse = (line) => parseArguments(line.split(' '));

test.each([
  ['--write Tests 007', { mode: 'write', options: { paths: ['Tests', '007'] } }],
  ['--check -- --odd-name', { mode: 'check', options: { paths: ['--odd-name'] } }],
  ['status Tests --format json', { kind: 'status', format: 'json', options: { paths: ['Tests'] } }],
  ['./status', { kind: 'migrate', options: { paths: ['./status'] } }],
  ['--swift-version 6.10 --no-parallel', { options: { swiftVersion: '6.10', parallel: false } }],
  ['--only rename', { options: { rules: { rename: true, parameterize: false, idioms: false } } }],
  ['--skip rename,idioms --skip parameterize', { options: { rules: { rename: false, parameterize: false } } }],
  ['--no-main-actor', { options: { mainActor: false, takeTurns: undefined } }],
  ['--no-take-turns Tests', { options: { mainActor: undefined, takeTurns: false, paths: ['Tests'] } }],
  ['--enable fold,sentences', { options: { rules: { fold: true, sentences: true } } }],
  ['--only rename --enable fold', { options: { rules: { rename: true, fold: true, idioms: false } } }],
  ['--dry-run Tests', { mode: 'preview', options: { paths: ['Tests'] } }],
  ['-nq', { mode: 'preview', isQuiet: true }],
  ['--diff', { mode: 'preview', format: 'diff' }],
  ['--stat --no-pager', { format: 'stat', mayPage: false }],
  ['--exclude A,B --exclude=C\\,D', { options: { paths: [], alsoExclude: ['A', 'B', 'C\\,D'] } }],
  ['--write false Tests', { mode: 'preview', options: { paths: ['Tests'] } }],
  ['--write=true --parallel=false', { mode: 'write', options: { parallel: false } }],
  ['--write --no-write --format json --format=sarif', { mode: 'preview', format: 'sarif' }],
  ['--check', { options: { runsProjectCode: false } }],
  ['status', { options: { runsProjectCode: false } }],
  ['--wirte -h', { kind: 'help' }],
  ['explain rename ui-test', { kind: 'explain', ids: ['rename', 'ui-test'] }],
  ['completion', { kind: 'completion-script' }],
  ['help 1e3 0x10', { kind: 'migrate', options: { paths: ['help', '1e3', '0x10'] } }],
  ['--verify --test-command="a"&&"b"', { verify: { testCommand: '"a"&&"b"' } }],
  ['--exclude=-a --since 007', { options: { alsoExclude: ['-a'], since: '007' } }],
  ['--verify --build-only', { verify: { buildOnly: true } }],
  ['./explain', { kind: 'migrate' }],
  [
    '--verify --test-command ./ci --junit out.xml --no-tripwires',
    { verify: { testCommand: './ci', junit: 'out.xml', tripwires: false } },
  ],
  [
    '--verify --scheme App --destination platform=macOS',
    { verify: { scheme: 'App', destination: 'platform=macOS', tripwires: undefined } },
  ],
  ['- --stdin-filename A.swift', { stdinFilename: 'A.swift' }],
  [
    'Tests --verify --timeout 90 -- --filter A -j 2',
    { options: { paths: ['Tests'] }, verify: { testArguments: ['--filter', 'A', '-j', '2'], timeoutSeconds: 90 } },
  ],
])('%s', (line, command) => {
  expect(parse(line)).toMatchObject(command);
});

test.each([
  ['--wirte', 'Unknown option --wirte. Did you mean --write?'],
  ['--quite', 'Did you mean --quiet?'],
  ['--dryrun', 'Did you mean --dry-run?'],
  ['--no-mainactor', 'Did you mean --no-main-actor?'],
  ['-write', 'Unknown option -write. Did you mean --write?'],
  ['--write.x', 'Unknown option --write.x.'],
  ['--constructor', 'Unknown option --constructor.'],
  ['--formatter tidy', '--formatter cannot be used without --write.'],
  ['--build-only', '--build-only cannot be used without --verify.'],
  ['--write=no', '--write takes no value.'],
  ['--since --write', '--since needs a value.'],
  ['--write --dry-run', '--dry-run cannot be used with --write.'],
  ['--stat --format json', '--stat cannot be used with --format json.'],
  ['--test-command ./ci', '--test-command cannot be used without --verify.'],
  ['--no-tripwires', '--no-tripwires cannot be used without --verify.'],
  ['explain rename --write', '--write cannot be used with "testshift explain".'],
  ['--enable everything', '--enable cannot be "everything". Valid: '],
  ['--format', '--format needs a value.'],
  ['--since=', '--since needs a value.'],
  ['--format md', '--format cannot be "md".'],
  ['status --format sarif', 'Valid: json, markdown.'],
  ['status --write', '--write cannot be used with "testshift status".'],
  ['--write --check', '--check cannot be used with --write.'],
  ['--skip renam', 'Did you mean "rename"?'],
  ['--swift-version 5.9', '6.0 or later'],
  ['--timeout 5', '--timeout cannot be used without --verify.'],
  ['--verify --timeout soon', 'must be a number of seconds'],
  ['-', 'needs --stdin-filename'],
  ['- B.swift --stdin-filename A.swift', 'the only path is -'],
  ['- --stdin-filename A.swift --write', '--write cannot be used when reading stdin.'],
])('%s is refused', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test.each(['--fix', '--list', '--print', '--preview', '--verbose', '--silent', '-w', '--no-format'])(
  '%s is near no flag, so none is suggested',
  (flag) => {
    expect(() => parse(flag)).toThrow(`Unknown option ${flag}. "testshift --help" lists them all.`);
  },
);

test("the help has every flag, fits 80 columns, and warns that --verify runs the project's code", () => {
  const { text } = parse('--help');
  expect(Object.keys(flags).filter((name) => !text.includes(spell(name)))).toEqual([]);
  expect(text).not.toMatch(/^.{81}/m);
  expect(text.replace(/\s+/g, ' ')).toContain("builds and runs the project's code");
});

test.each([
  [['st'], 'status'],
  [['status', '--no-p'], '--no-pager'],
  [['--format', ''], 'sarif'],
])('after %j a shell is offered %s', async (words, offer) => {
  expect((await completionsOf(['testshift', ...words])).split('\n').map((line) => line.split(':')[0])).toContain(offer);
});

test('the manual has every flag and config key', () => {
  const manual = readFileSync(new URL('../../docs/cli.md', import.meta.url), 'utf8');
  const names = [...Object.keys(flags).map(spell), ...Object.keys(configSchema.properties)];
  expect(names.filter((name) => !manual.includes(name))).toEqual([]);
});
