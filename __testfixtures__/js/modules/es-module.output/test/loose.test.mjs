import { expect, test } from 'vitest';
import { looselyDeep } from './testshift-support.cjs';

test('looselyEqualPasses', () => {
  expect({ id: '1' }).toEqual(looselyDeep({ id: 1 }));
});
