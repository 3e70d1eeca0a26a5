import { asRecord } from '../../project/files.js';
import type { Target } from '../../project/target.js';

export const vitest: Target = {
  id: 'vitest',
  name: 'Vitest',
  module: 'vitest',
  utility: 'vi',
  packages: ['vitest'],
  configuration: { fileNames: ['vitest.config', 'vite.config'], optionsKey: 'test' },
  loading: {
    forcesModules: true,
    isSandboxed: false,
    compilesAllDecorators: false,
    globals: {
      isAlwaysOn: false,
      isSwitchedOn: (configText, scripts) =>
        /^(?:(?!\/\/|\/\*).)*\bglobals:\s*true\b/m.test(configText) ||
        scripts.some((script) => /\bvitest\b[^&|;]*--globals\b/.test(script)),
      mark: '@vitest-environment',
    },
    canShareOutput: true,
    variables: { NODE_ENV: 'test', BASE_URL: '/', MODE: 'test', DEV: '1', PROD: '', SSR: '1', TEST: 'true' },
  },
  calls: {
    takeOptions: true,
    passContext: true,
    declareLate: true,
    refuseResults: false,
    refuseIdleHooks: false,
    blameRunningTest: false,
    reverseAfterHooks: ({ sequence }) => asRecord(sequence).hooks !== 'list',
    noLimit: '0',
    anyValue: '%o',
    failing: { name: 'fails', seesRecorded: true },
    conditional: { skipIf: 'skipIf', runIf: 'runIf' },
    setLimit: (limit, style) => `setConfig(${style.braces([`testTimeout: ${limit}`, `hookTimeout: ${limit}`])})`,
  },
  matchers: {
    areChais: true,
    haveSoft: true,
    extra: { toSatisfy: 0, toBeOneOf: 3 },
    sameItems: 'toEqual',
    acceptAnyRejection: true,
    toBeNeeds: ['DataView', 'ArrayBuffer'],
  },
};
