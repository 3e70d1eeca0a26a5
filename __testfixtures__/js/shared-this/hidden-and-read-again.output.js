import { beforeAll, describe, expect, it } from 'vitest';

describe('a shelf', function () {
  const context = {};

  beforeAll(function () {
    context.size = 1;
  });

  describe('that is wider', function () {
    const innerContext = Object.create(context);

    beforeAll(function () {
      innerContext.size = 2;
    });

    it('has its own size Passes', function () {
      expect(innerContext.size).toBe(2);
    });
  });

  describe('that is not', function () {
    it('has the wider one Fails', function () {
      expect(context.size).toBe(2);
    });
  });
});
