import { suite, test as check } from 'mocha-typescript';
import { strict as assert } from 'node:assert';

const { params } = require('mocha-typescript');

@suite
export class Legacy {
  @check comparesStrictlyFails() {
    assert.equal('1', 1);
  }

  @params({ delay: 1 })
  @params({ delay: 2 })
  rowComesBeforeDonePasses({ delay }: { delay: number }, done: () => void) {
    setTimeout(() => done(), delay);
  }
}
