import { suite, test } from '@testdeck/mocha';
import { strictEqual } from 'assert';
import { Base } from './base';

@suite
class Price extends Base {
  private static rate = 2;
  private discount = 1;

  constructor(private tax = 0) {
    super();
  }

  @test reachesEverythingPasses() {
    const { discount } = this;
    strictEqual(this.prices.length * Price.rate - discount + this.tax, 3);
  }

  @test overriddenElsewhereFails() {
    strictEqual(this.currency(), 'USD');
  }
}
