import { describe, expect, test } from 'vitest';
import { withDone } from './testshift-support';
import { EventEmitter } from 'events';

describe('Stream', () => {
  test('listenerFails', withDone((done) => {
    const emitter = new EventEmitter();
    emitter.on('data', (chunk) => expect(chunk).toBe('a'));
    setTimeout(() => emitter.emit('data', 'b'), 1);
    setTimeout(done, 20);
  }));

  test('nextTestPasses', async () => {
    await new Promise((resolve) => setTimeout(resolve, 80));
  });
});
