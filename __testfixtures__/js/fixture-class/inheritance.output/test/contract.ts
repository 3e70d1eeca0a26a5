import { expect } from 'vitest';

export abstract class ListContract {
  items: number[] = [];

  protected abstract add(item: number): void;

  before() {
    this.add(1);
  }

  holdsOne() {
    expect(this.items).toHaveLength(1);
  }

  holdsTheItem() {
    expect(this.items[0]).toBe(1);
  }
}
