import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../src/engine/settings.js';
import { scratch } from '../support/scratch.js';
import { openToyProject } from '../support/toy-language.js';

const settingsWith = (content, options?) =>
  openToyProject(scratch({ 'testshift.config.json': content }), options).settings;
const published = new Ajv().compile(
  JSON.parse(readFileSync(new URL('../../testshift.schema.json', import.meta.url), 'utf8')),
);

test('no config gives the defaults', () => {
  expect(openToyProject(scratch()).settings).toEqual(defaultSettings);
});

test('options win over the config, rule by rule', () => {
  const config = {
    $schema: './node_modules/testshift/testshift.schema.json',
    swiftVersion: '6.1.2',
    target: 'jest',
    parallel: true,
    rules: { rename: false, idioms: false },
    trustedHelpers: ['assertSnapshot'],
    assertions: { same: 'equal' },
  };
  expect(published(config)).toBe(true);
  expect(settingsWith(JSON.stringify(config), { parallel: false, rules: { rename: true } })).toEqual({
    swiftVersion: '6.1',
    target: 'jest',
    mainActor: true,
    takeTurns: true,
    runsProjectCode: true,
    skippedRules: new Set(['idioms', 'fold', 'sentences', 'show-values']),
    trustedHelpers: ['assertSnapshot'],
    ignoredObservers: [],
    assertions: { same: 'equal' },
  });
});

test.each([
  [{ exlude: [] }, 'Unknown key "exlude". Did you mean "exclude"?'],
  [{ 'swift-version': '6.0' }, 'Did you mean "swiftVersion"?'],
  [{ constructor: 1 }, 'Unknown key "constructor".'],
  [{ rules: { parametrize: false } }, 'Unknown key "parametrize" in rules. Did you mean "parameterize"?'],
  [{ rules: { rename: 'off' } }, 'rules.rename must be true or false, not "off".'],
  [{ target: 'vittest' }, 'target cannot be "vittest". Did you mean "vitest"?'],
  [{ swiftVersion: 6.1 }, 'swiftVersion must be a string such as "6.0" or "6.2", not 6.1.'],
  [{ swiftVersion: '5.10' }, '6.0 or later'],
  [{ assertions: { same: 'stritEqual' } }, 'assertions.same cannot be "stritEqual". Did you mean "strictEqual"?'],
  [{ include: 'Tests' }, 'include must be a list, ["Tests"]'],
  [{ include: [1] }, 'include[0] must be a string'],
  [{ testCommand: 'make test' }, 'Unknown key "testCommand". Valid: '],
  [[], 'must be an object'],
])('%j is refused, by the published schema too', (config, message) => {
  expect(() => settingsWith(JSON.stringify(config))).toThrow(message);
  expect(published(config)).toBe(false);
});

test('comments and trailing commas are read', () => {
  const config = '// Ours.\n{\n  /* see // above */ "trustedHelpers": ["a//b",],\n}\n';
  expect(settingsWith(config).trustedHelpers).toEqual(['a//b']);
});

test.each([
  ['{\n"parallel": true\n"target": "jest"}', ':3 is not valid JSON: comma expected at "\\"target\\"".'],
  ['{\n"exclude": ["a"', ':2 is not valid JSON: close bracket expected at the end.'],
  ['{}\n{"exclude": ["a"]}', ':2 is not valid JSON: end of file expected'],
  [' \n', ' is empty.'],
  ['{"__proto__": {"parallel": true}}', ': Unknown key "__proto__".'],
  [Buffer.from('{\n"exclude": ["Café"]}', 'latin1'), ':2 is not valid UTF-8'],
])('%j is refused with the file and the cause', (content, message) => {
  expect(() => settingsWith(content)).toThrow(`testshift.config.json${message}`);
});

const withMark = '\uFEFF{"parallel":true}\r\n';

test.each([Buffer.from(withMark), Buffer.from(withMark, 'utf16le'), Buffer.from(withMark, 'utf16le').swap16()])(
  'a config with a byte order mark is read: %#',
  (bytes) => {
    expect(settingsWith(bytes).takeTurns).toBe(false);
  },
);
