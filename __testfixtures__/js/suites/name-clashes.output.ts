import { describe, expect as vitestExpect, it } from 'vitest';
import { expect } from 'chai';

const test = { name: 'mine' };

describe('Clashes', () => {
  it('ownExpectFails', () => {
    expect(test.name).to.equal('yours');
  });

  it('assertionPasses', () => {
    vitestExpect(test.name).toBe('mine');
  });
});
