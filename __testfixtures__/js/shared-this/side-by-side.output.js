import { beforeAll, beforeEach, describe, expect, it } from 'vitest';

const context = {};

describe('a small box', function () {
  beforeAll(function () {
    context.size = 1;
  });

  it('holds one Passes', function () {
    const size = context.size;
    expect(size).toBe(1);
  });
});

describe('a large box', function () {
  beforeEach(function () {
    context.size = 2;
  });

  it('holds one Fails', function () {
    expect(context.size).toBe(1);
  });
});
