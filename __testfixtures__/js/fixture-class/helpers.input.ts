import { suite, test } from '@testdeck/mocha';
import * as assert from 'assert';

const events: string[] = [];

@suite
export class Account {
  private deposits: number[] = [];
  #secret = 7;

  private get balance(): number {
    return this.deposits.reduce((sum, one) => sum + one, 0);
  }

  before() {
    this.deposits.push(10);
    events.push('before');
  }

  async after() {
    await Promise.resolve();
    events.push('after');
  }

  // Uses the accessor.
  @test depositsPasses() {
    this.deposit(5);
    assert.strictEqual(this.balance, 15);
  }

  @test startsAfreshPasses() {
    assert.strictEqual(this.balance, 10);
    assert.deepStrictEqual(events, ['before', 'after', 'before']);
  }

  @test privateNameFails() {
    assert.strictEqual(this.#secret, 8);
  }

  @test callsAnotherTestFails() {
    this.privateNameFails();
  }

  private deposit(amount: number): void {
    this.deposits.push(amount);
  }
}
