'use strict';

import { afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
const { mochaStyle, withDone } = require('./testshift-support.cjs');

const log = [];
const onCi = false ? it.skip : it;

// opens the shop
beforeAll(function () {
  log.push('open');
});

describe('shelf', { timeout: 300 }, function () {
  afterEach(function () {
    log.push('second');
  }, 300);

  afterEach(function () {
    log.push('first');
  }, 300);

  // Mocha runs this before the suite above.
  it('runs first Passes', function () {
    expect(log).toStrictEqual(['open']);
    log.push('outer');
  });

  it('sees the hooks in order Passes', function () {
    expect(log.slice(2).join()).toBe('first,second');
  });

  describe('inside', function () {
    it('runs after the outer tests Passes', function () {
      expect(log.includes('outer')).toBeTruthy();
    });

    it('is slower than its suite allows Fails', withDone(function (done) {
      setTimeout(done, 600);
    }));
  });
});

describe('callbacks', () => {
  let calls = 0;
  const count = () => calls++;

  beforeEach(async () => {
    await count;
  });

  it('is not torn down by what a hook returns Passes', () => {});
  it('was not torn down Passes', () => expect(calls).toBe(0));

  it('is done twice Fails', withDone((done) => {
    done();
    done();
  }, { endsAtDone: true }));

  it('has a limit of its own Fails', withDone((done) => {
    setTimeout(done, 200);
  }), 20);

  const failsLate = (message) => (done) => setImmediate(done, new Error(message));
  it('takes a function from elsewhere Fails', mochaStyle(failsLate('late')));

  it.todo('is pending Skips');
  it.skip('is switched off Skips', () => expect.fail());
  onCi('runs under a condition Fails', () => expect(1).toBe(2));
});

describe.skip('nothing yet', function () {});

describe('tables', function () {
  it.each(['ash', ''])('has letters in "%s"', function (word) {
    expect(word.length).toBeGreaterThan(0);
  });

  it.each([[1, 2], [2, 5]])('doubles %s to %s', (a, b) => {
    expect(a * 2).toBe(b);
  });

  const rows = [{ text: 'one two', words: 2 }, { text: 'three', words: 2 }];
  it.each(rows.map((row) => [`counts the words of ${row.text}`, row]))('%s', (_title, row) => {
    expect(row.text.split(' ').length).toBe(row.words);
  });
});
