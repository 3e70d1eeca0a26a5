import { test } from '@testdeck/mocha';
import { assert } from 'chai';

export abstract class ListContract {
  protected items: number[] = [];

  protected abstract add(item: number): void;

  before() {
    this.add(1);
  }

  @test holdsOne() {
    assert.lengthOf(this.items, 1);
  }

  @test holdsTheItem() {
    assert.strictEqual(this.items[0], 1);
  }
}
