import { beforeAll, describe, expect, it } from 'vitest';
import { withDone } from './testshift-support';

describe('sum', function () {
  let total: number;

  beforeAll(async () => {
    await Promise.resolve(3).then((value) => (total = value));
  });

  it('adds Passes', withDone(function (done) {
    setTimeout(() => done(total === 3 ? undefined : new Error('not 3')), 1);
  }), 500);

  it('subtracts Fails', () => {
    expect(total - 1).toBe(3);
  });
});
