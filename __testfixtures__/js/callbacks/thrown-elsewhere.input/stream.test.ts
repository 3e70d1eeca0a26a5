import { suite, test } from '@testdeck/mocha';
import { strictEqual } from 'assert';
import { EventEmitter } from 'events';

@suite
class Stream {
  @test listenerFails(done: () => void) {
    const emitter = new EventEmitter();
    emitter.on('data', (chunk) => strictEqual(chunk, 'a'));
    setTimeout(() => emitter.emit('data', 'b'), 1);
    setTimeout(done, 20);
  }

  @test async nextTestPasses() {
    await new Promise((resolve) => setTimeout(resolve, 80));
  }
}
