import { suite, test } from '@testdeck/mocha';
import * as assert from 'assert';

type Done = (error?: unknown) => void;
const twice = (callback: () => void) => [callback(), callback()];

@suite
class Callbacks {
  private ready = false;

  before(done: Done) {
    setTimeout(() => {
      this.ready = true;
      done();
    }, 5);
  }

  @test waitsForTheHookPasses(done: Done) {
    assert.strictEqual(this.ready, true);
    done();
  }

  @test lateErrorFails(finish: Done) {
    setTimeout(() => finish(new Error('late')), 5);
  }

  @test calledTwiceFails(done: Done) {
    twice(() => done());
  }

  @test assertsAfterDonePasses(done: Done) {
    done();
    assert.fail('too late for Mocha');
  }

  @test failsInOneTimerAndEndsInAnotherFails(done: Done) {
    setTimeout(() => assert.strictEqual(1, 2), 1);
    setTimeout(done, 20);
  }

  static after(done: Done) {
    setTimeout(done, 50);
  }
}

@suite
class Returning {
  before() {
    return () => assert.fail('taken for a teardown');
  }

  @test hookResultIsDroppedPasses() {}

  @test returnedRejectionFails() {
    return Promise.reject(new Error('no'));
  }
}
