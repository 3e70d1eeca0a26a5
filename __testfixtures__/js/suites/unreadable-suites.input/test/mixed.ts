import { suite, test } from '@testdeck/mocha';

describe('outside', function () {
  this.timeout(100);

  @suite
  class Inside {
    @test runs() {}
  }
});
