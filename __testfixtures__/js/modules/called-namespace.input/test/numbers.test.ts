import { suite, test } from '@testdeck/mocha';
import assert = require('assert');
import { checkPositive } from './checks';

@suite
class Numbers {
  @test calledDirectlyFails() {
    assert([].length);
  }

  @test calledInAHelperPasses() {
    checkPositive(1);
  }
}
