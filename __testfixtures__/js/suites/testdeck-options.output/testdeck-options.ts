import { describe, expect, test } from 'vitest';

const isWindows = process.platform === 'win32';
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
let attempts = 0;
let suiteAttempts = 0;

describe('Options, by decorator', () => {
  test('a title of its own Passes', () => {
    expect(true).toBeTruthy();
  });

  test('tooSlowFails', async () => {
    await sleep(200);
  }, 20);

  test('unlimitedPasses', async () => {
    await sleep(1100);
  }, 0);

  // It passes at the third attempt.
  test('flakyPasses', { retry: 2 }, () => {
    expect(++attempts).toBe(3);
  });

  test('notRetriedFails', () => {
    expect(++attempts).toBeGreaterThan(4);
  });

  test.skip('offSkips', () => {
    expect.fail('ran');
  });

  test.skip('laterSkips', () => {});

  test.skipIf(!isWindows)('elsewhereSkips', () => {
    expect.fail('ran');
  });

  test.skipIf(isWindows)('hereFails', () => {
    expect.fail('ran');
  });

  test('returnsAValuePasses', async () => {
    return 5;
  });
});

describe('Hurried', { timeout: 20, retry: 1 }, () => {
  test('inheritsTheTimeoutFails', async () => {
    await sleep(200);
  });

  test('inheritsTheRetriesPasses', () => {
    expect(++suiteAttempts).toBe(2);
  });
});

describe.skip('Off', () => {
  test('insideSkips', () => {
    expect.fail('ran');
  });
});
