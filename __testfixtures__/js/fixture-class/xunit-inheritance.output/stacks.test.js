import { beforeEach, describe, expect, test } from 'vitest';
const { untilDone } = require('./testshift-support.cjs');

class StackTests {
  create() {
    return [];
  }

  setUp() {
    this.stack = this.create();
  }

  testStartsEmpty() {
    expect(this.stack.length).toBe(0);
  }

  testWaits(done) {
    setTimeout(() => done(this.stack.length > 0 ? new Error('not empty') : null), 1);
  }
}

describe('StackTests', () => {
  let fixture;

  beforeEach(() => {
    fixture = new StackTests();
    fixture.setUp();
  });

  test('starts empty', () => fixture.testStartsEmpty());

  test('waits', untilDone((done) => {
    fixture.testWaits(done);
  }));
});

class FilledStackTests extends StackTests {
  first = 'a';

  create() {
    return [this.first];
  }
}

describe('FilledStackTests', () => {
  let fixture;

  beforeEach(() => {
    fixture = new FilledStackTests();
    fixture.setUp();
  });

  test('holds the field passes', () => {
    expect(fixture.stack).toStrictEqual(['a']);
  });

  test('starts empty', () => fixture.testStartsEmpty());

  test('waits', untilDone((done) => {
    fixture.testWaits(done);
  }));
});
