import { suite, test } from '@testdeck/mocha';
import { assert } from 'chai';
import { ListContract } from './contract';

@suite
class Pushing extends ListContract {
  protected add(item: number) {
    this.items.push(item);
  }

  @test addsAtTheEndPasses() {
    this.add(2);
    assert.deepEqual(this.items, [1, 2]);
  }
}

@suite
class Doubling extends ListContract {
  private factor = 2;

  protected add(item: number) {
    this.items.push(item * this.factor, item);
  }

  before() {
    super.before();
    this.items.pop();
  }

  @test override holdsOne() {
    super.holdsOne();
    assert.strictEqual(this.factor, 2);
  }
}
