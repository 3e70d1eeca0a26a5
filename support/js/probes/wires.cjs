// Makes assertions fail while `wires.isArmed` is set. This changes the libraries, and leaves the tests' text alone.
'use strict';
const assert = require('node:assert');

const { tripwireText } = JSON.parse(process.env.TESTSHIFT_PROBE);
// Jest loads this file once for each test file, but the process has one `assert`.
const key = Symbol.for('testshift');
const isFirst = !assert[key];
const wires = (assert[key] ??= {});

function throwWhileArmed(object, name) {
  const original = object[name];
  object[name] = function (...values) {
    if (wires.isArmed) throw new Error(tripwireText);
    return original.apply(this, values);
  };
}

function wireChai(chai) {
  if (chai.Assertion) throwWhileArmed(chai.Assertion.prototype, 'assert');
}

function armForEachTest({ beforeEach, afterEach }) {
  try {
    wireChai(require(require.resolve('chai', { paths: [process.cwd()] })));
  } catch {
    // The project has none.
  }
  beforeEach(() => void (wires.isArmed = true));
  afterEach(() => void (wires.isArmed = false));
}

for (const object of isFirst ? [assert, assert.strict] : []) {
  for (const name of Object.keys(object)) if (/^(?!strict$)[a-z]/.test(name)) throwWhileArmed(object, name);
}

module.exports = { armForEachTest, throwWhileArmed, tripwireText, wireChai, wires };
