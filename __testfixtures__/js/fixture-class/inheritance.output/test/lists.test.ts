import { beforeEach, describe, expect, test } from 'vitest';
import { ListContract } from './contract';

class Pushing extends ListContract {
  add(item: number) {
    this.items.push(item);
  }
}

describe('Pushing', () => {
  let fixture: Pushing;

  beforeEach(() => {
    fixture = new Pushing();
    fixture.before();
  });

  test('addsAtTheEndPasses', () => {
    fixture.add(2);
    expect(fixture.items).toEqual([1, 2]);
  });

  test('holdsOne', () => fixture.holdsOne());
  test('holdsTheItem', () => fixture.holdsTheItem());
});

class Doubling extends ListContract {
  private factor = 2;

  protected add(item: number) {
    this.items.push(item * this.factor, item);
  }

  constructor() {
    super();
    super.before();
    this.items.pop();
  }

  override holdsOne() {
    super.holdsOne();
    expect(this.factor).toBe(2);
  }
}

describe('Doubling', () => {
  let fixture: Doubling;

  beforeEach(() => {
    fixture = new Doubling();
  });

  test('holdsOne', () => fixture.holdsOne());
  test('holdsTheItem', () => fixture.holdsTheItem());
});
