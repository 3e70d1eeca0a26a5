import { beforeEach, expect, test } from 'vitest';
const { untilDone } = require('./testshift-support.cjs');

let context;

beforeEach(() => {
  context = {};
  context.total = 1;
  context.double = function () {
    return this.total * 2;
  };
});

test('throughSelfPasses', untilDone((done) => {
  var self = context;
  setImmediate(function () {
    expect.soft(self.double()).toBe(2);
    done();
  });
}));

test('throughBindFails', untilDone((done) => {
  setImmediate(function () {
    expect.soft(this.total).toBe(2);
    done();
  }.bind(context));
}));
