import { suite, test } from '@testdeck/mocha';
import { ok, strictEqual } from 'assert';

describe('shop', () => {
  let opened = 0;

  before(() => {
    opened += 1;
  });

  @suite
  class Till {
    @test seesTheOuterHookPasses() {
      strictEqual(opened, 1);
    }
  }

  context('when closed', () => {
    it('sellsFails', () => {
      ok(opened === 0);
    });
  });
});
