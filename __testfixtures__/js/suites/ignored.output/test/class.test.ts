import { suite, test } from '@testdeck/mocha';
import { ok } from 'assert';

// testshift:ignore
@suite
class Staying {
  @test staysPasses() {
    ok(true);
  }
}

@suite
class Mixed {
  @test staysTooFails() { // testshift:ignore
    ok(false);
  }
}
