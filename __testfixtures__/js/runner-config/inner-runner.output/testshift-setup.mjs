// Written by testshift: what the old runner did around the tests.
/* eslint-disable */
import * as runner from 'vitest';

restoreGlobals();

/** Some tests start another test runner, which leaves its own globals behind for the next file. */
function restoreGlobals() {
  for (const name of ['describe', 'it', 'test', 'expect', 'beforeAll', 'beforeEach', 'afterEach', 'afterAll']) {
    globalThis[name] = runner[name];
  }
}
