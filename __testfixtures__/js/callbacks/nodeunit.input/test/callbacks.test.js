const assert = require('assert');
const { EventEmitter } = require('events');

function swallowing(callback) {
  try {
    callback();
  } catch (ignored) {}
}

exports.lateFailureFails = function (test) {
  setTimeout(function () {
    test.ok(false);
    test.done();
  }, 1);
};

exports.errorToDoneFails = function (test) {
  setImmediate(test.done, new Error('boom'));
};

exports.nullToDonePasses = function (test) {
  setImmediate(() => test.done(null));
};

exports.swallowedFailureFails = function (test) {
  swallowing(() => test.ok(false));
  test.done();
};

exports.failureInAPromiseChainFails = function (test) {
  Promise.resolve()
    .then(() => test.strictEqual(1, 2))
    .catch(() => {})
    .then(() => test.done());
};

exports.failureBeforeACatchFails = function (test) {
  try {
    test.fail('should have thrown');
  } catch (error) {
    test.ok(error);
  }
  test.done();
};

exports.earlyExitPasses = function (test) {
  if (process.pid) return test.done();
  test.ok(false);
  test.done();
};

exports.ownDoneVariablePasses = function (test) {
  var done = false;
  setImmediate(function () {
    done = true;
    test.ok(done);
    test.done();
  });
};

exports.asyncBodyWithACallbackFails = async function (test) {
  await null;
  setTimeout(() => {
    test.ok(false);
    test.done();
  }, 1);
};

exports.countOfCallbacksFails = function (test) {
  const emitter = new EventEmitter();
  test.expect(2);
  emitter.on('tick', () => test.ok(true));
  emitter.emit('tick');
  assert.ok(true);
  test.done();
};

exports.countLeavesHooksOut = {
  setUp(done) {
    assert.ok(true);
    done();
  },
  exactlyOnePasses(test) {
    test.expect(1);
    test.equal('1', 1);
    test.done();
  },
};

exports.failingSetUp = {
  setUp(done) {
    setImmediate(() => done(new Error('no fixture')));
  },
  neverRunsFails(test) {
    test.done();
  },
};

exports.failingTearDown = {
  tearDown(done) {
    done(new Error('leak'));
  },
  afterwardsFails(test) {
    test.done();
  },
};

exports.cleansUpAfterAFailureFails = function (test) {
  process.env.CALLBACKS_FLAG = 'on';
  test.ok(false);
  delete process.env.CALLBACKS_FLAG;
  test.done();
};

exports.findsItCleanPasses = function (test) {
  test.strictEqual(process.env.CALLBACKS_FLAG, undefined);
  test.done();
};
