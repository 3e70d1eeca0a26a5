import { beforeEach, describe, expect, test } from 'vitest';

describe('cart', () => {
  let items;
  let note;

  beforeEach(() => {
    note = undefined;
    items = ['apple'];
  });

  test('changesTheFixturePasses', () => {
    items.push('pear');
    note = 'left behind';
    expect(items.length).toBe(2);
  });

  test('startsAfreshPasses', () => {
    expect(items.length).toBe(1);
    expect(note).toBeUndefined();
  });
});

describe('other', () => {
  let items;

  beforeEach(() => {
    items = undefined;
  });

  test('seesNothingOfItFails', () => {
    expect(items).toBeTruthy();
  });
});
