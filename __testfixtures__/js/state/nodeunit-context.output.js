import { beforeEach, expect, test } from 'vitest';

let context;

beforeEach(() => {
  context = {};
  context.total = 1;
  context.double = function () {
    return this.total * 2;
  };
});

test('throughSelfPasses', () => new Promise((done) => {
  var self = context;
  setImmediate(function () {
    expect.soft(self.double()).toBe(2);
    done();
  });
}));

test('throughBindFails', () => new Promise((done) => {
  setImmediate(function () {
    expect.soft(this.total).toBe(2);
    done();
  }.bind(context));
}));
