import { pending, retries, skip, slow, suite, test, timeout } from '@testdeck/mocha';
import { assert } from 'chai';

const isWindows = process.platform === 'win32';
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
let attempts = 0;
let suiteAttempts = 0;

@suite('Options, by decorator')
class Options {
  @test('a title of its own Passes')
  @slow(10)
  titled() {
    assert.isTrue(true);
  }

  @test
  @timeout(20)
  async tooSlowFails() {
    await sleep(200);
  }

  @test(timeout(0))
  async unlimitedPasses() {
    await sleep(1100);
  }

  // It passes at the third attempt.
  @test
  @retries(2)
  flakyPasses() {
    assert.strictEqual(++attempts, 3);
  }

  @test notRetriedFails() {
    assert.isAbove(++attempts, 4);
  }

  @test.skip offSkips() {
    assert.fail('ran');
  }

  @test @pending laterSkips() {}

  @test @skip(!isWindows) elsewhereSkips() {
    assert.fail('ran');
  }

  @test @skip(isWindows) hereFails() {
    assert.fail('ran');
  }

  @test returnsAValuePasses() {
    return 5;
  }
}

@suite(timeout(20), retries(1))
class Hurried {
  @test async inheritsTheTimeoutFails() {
    await sleep(200);
  }

  @test inheritsTheRetriesPasses() {
    assert.strictEqual(++suiteAttempts, 2);
  }
}

@suite.skip
class Off {
  @test insideSkips() {
    assert.fail('ran');
  }
}
