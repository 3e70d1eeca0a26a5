// Support for tests moved by testshift, which rewrites this file to hold just what they use.
'use strict';

const { expect } = require('@jest/globals');

/** Like `expect`, but a failure is recorded and the test goes on, so that no `catch` can hide it. */
function softExpect(actual, message) {
  const recording = (matchers) =>
    new Proxy(matchers, {
      get(_, name) {
        if (name === 'not') return recording(matchers.not);
        return (...values) => {
          try {
            matchers[name](...values);
          } catch (error) {
            if (message) error.stack = String(message) + '\n' + error.stack;
            expect.getState().suppressedErrors.push(error);
          }
        };
      },
    });
  return recording(expect(actual));
}

module.exports = { softExpect };
