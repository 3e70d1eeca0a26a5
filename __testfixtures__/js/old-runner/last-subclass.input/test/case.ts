import * as assert from 'assert';

export class TestCase {
  assertTrue(value: boolean): void {
    assert.strictEqual(value, true);
  }
}
