import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';

describe('QueueTests', () => {
  let capacity;
  let queue;

  beforeAll(() => {
    capacity = 2;
  });

  beforeEach(() => {
    queue = [1, 2];
  });

  afterEach(() => {
    expect(queue.length <= capacity).toBeTruthy();
  });

  test('keeps the order of effects passes', () => {
    expect(queue.shift() + 1).to.equal(queue.shift());
  });

  test('expected comes first fails', () => {
    expect(queue.length, 'the length').toBe(3);
  });

  test('overflow in tear down fails', () => {
    queue.push(3);
  });
});
