import type { Target } from '../../project/target.js';

export const jest: Target = {
  id: 'jest',
  name: 'Jest',
  module: '@jest/globals',
  utility: 'jest',
  packages: ['jest', 'ts-jest'],
  configuration: { fileNames: ['jest.config'], manifestKey: 'jest' },
  loading: {
    forcesModules: false,
    isSandboxed: true,
    compilesAllDecorators: true,
    globals: { isAlwaysOn: true, broughtBy: ['jest', 'ts-jest', 'react-scripts', 'jest-cli'] },
    moduleVariable: 'jest',
    canShareOutput: false,
    variables: { NODE_ENV: 'test' },
  },
  calls: {
    takeOptions: false,
    passContext: false,
    declareLate: false,
    refuseResults: true,
    refuseIdleHooks: true,
    blameRunningTest: true,
    reverseAfterHooks: () => false,
    // Jest takes 0 for its default.
    noLimit: '2 ** 31 - 1',
    anyValue: '%p',
    failing: { name: 'failing', seesRecorded: false },
    setLimit: (limit) => `setTimeout(${limit})`,
    setRetries: (count, style) => `retryTimes(${count}, ${style.braces(['retryImmediately: true'])})`,
  },
  matchers: {
    areChais: false,
    haveSoft: false,
    extra: {},
    sameItems: 'toStrictEqual',
    acceptAnyRejection: false,
    toBeNeeds: [],
  },
};
