import { afterEach, beforeEach, describe, expect, test } from 'vitest';

const events: string[] = [];

class Account {
  private deposits: number[] = [];
  #secret = 7;

  get balance(): number {
    return this.deposits.reduce((sum, one) => sum + one, 0);
  }

  constructor() {
    this.deposits.push(10);
    events.push('before');
  }

  async after() {
    await Promise.resolve();
    events.push('after');
  }

  privateNameFails() {
    expect(this.#secret).toBe(8);
  }

  deposit(amount: number): void {
    this.deposits.push(amount);
  }
}

describe('Account', () => {
  let fixture: Account;

  beforeEach(() => {
    fixture = new Account();
  });

  afterEach(async () => {
    await fixture.after();
  });

  // Uses the accessor.
  test('depositsPasses', () => {
    fixture.deposit(5);
    expect(fixture.balance).toBe(15);
  });

  test('startsAfreshPasses', () => {
    expect(fixture.balance).toBe(10);
    expect(events).toStrictEqual(['before', 'after', 'before']);
  });

  test('privateNameFails', () => fixture.privateNameFails());

  test('callsAnotherTestFails', () => {
    fixture.privateNameFails();
  });
});
