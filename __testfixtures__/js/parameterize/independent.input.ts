import { suite, test } from '@testdeck/mocha';
import * as assert from 'assert';

const WORDS = ['a', 'bb'];

@suite
class Independent {
  @test wordsPasses() {
    for (const word of WORDS) assert.ok(word);
  }

  @test tableFails() {
    // Text and its length.
    const cases: [string, number][] = [
      ['a', 1],
      ['bb', 3], // wrong
    ];
    for (const [text, length] of cases) {
      assert.strictEqual(text.length, length);
    }
  }

  @test wholeArraysPasses() {
    [[1], [1, 2]].forEach((list) => assert.strictEqual(list[0], 1));
  }

  @test objectsPasses() {
    for (const { size } of [{ size: 1 }, { size: -1 }]) {
      if (size < 0) continue;
      assert.ok(size);
    }
  }

  @test countingFails() {
    for (let index = 0; index < 3; index++) assert.notStrictEqual(index, 2);
  }
}
