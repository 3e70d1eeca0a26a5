import { beforeEach, describe, expect, test } from 'vitest';
import { Base } from './base';

class Price extends Base {
  static rate = 2;
  discount = 1;

  constructor(public tax = 0) {
    super();
  }
}

describe('Price', () => {
  let fixture: Price;

  beforeEach(() => {
    fixture = new Price();
  });

  test('reachesEverythingPasses', () => {
    const { discount } = fixture;
    expect(fixture.prices.length * Price.rate - discount + fixture.tax).toBe(3);
  });

  test('overriddenElsewhereFails', () => {
    expect(fixture['currency']()).toBe('USD');
  });
});
