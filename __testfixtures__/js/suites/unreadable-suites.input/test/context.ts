import { context, suite, test } from '@testdeck/mocha';

@suite
class Skipping {
  @test skipsItself() {
    this[context].skip();
  }
}
