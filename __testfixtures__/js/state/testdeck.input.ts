import { suite, test } from '@testdeck/mocha';
import { assert } from 'chai';

class Counter {
  count = 0;
}

/** Plain fields only. */
@suite
class Fields {
  static opened = 0;
  // How many at most.
  private readonly limit = 3;
  private counter = new Counter();
  private names: string[] = [];
  private label?: string;
  private greeting!: string;

  static before() {
    this.opened += 1;
  }

  before() {
    this.greeting = 'hello';
  }

  @test changesEverythingPasses() {
    this.counter.count = this.limit;
    this.names.push(this.greeting);
    this.label = 'used';
    assert.lengthOf(this.names, 1);
  }

  @test startsAfreshPasses() {
    assert.strictEqual(this.counter.count + 1, 1);
    assert.isEmpty(this.names);
    assert.isUndefined(this.label);
    assert.strictEqual(Fields.opened, 1);
  }

  @test leftoversFails() {
    assert.strictEqual(this.label, 'used');
  }
  // Nothing more to test.
}
