// @vitest-environment node
/* global describe, expect, test */

describe('later', () => {
  test('has its own globals Passes', () => {
    expect(process.env.NO_SUCH_VARIABLE).toBeOneOf([null, undefined]);
  });
});
