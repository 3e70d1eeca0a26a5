import { suite, test } from '@testdeck/mocha';

describe('outside', () => {
  @suite
  class Inside {
    @test runs() {}
  }
});
