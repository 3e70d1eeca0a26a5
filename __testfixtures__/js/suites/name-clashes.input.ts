import * as deck from '@testdeck/mocha';
import { assert, expect } from 'chai';

const test = { name: 'mine' };

@deck.suite
class Clashes {
  @deck.test ownExpectFails() {
    expect(test.name).to.equal('yours');
  }

  @deck.test assertionPasses() {
    assert.strictEqual(test.name, 'mine');
  }
}
