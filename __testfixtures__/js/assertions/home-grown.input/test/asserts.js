const util = require('util');

function fail(message) {
  throw new Error(message);
}

exports.fail = fail;
exports.assertEqual = function (actual, expected, message) {
  if (actual != expected) fail(message);
};
exports.assertSame = (message, expected, actual) => {
  if (!util.isDeepStrictEqual(expected, actual)) fail(message);
};
exports.assertFalse = function (value) {
  if (value) {
    fail('is truthy');
  }
};
exports.assertNil = function (value) {
  if (value === null || value === undefined) return;
  throw new Error('is not nil');
};
exports.assertNotNull = function (value) {
  if (value === null) fail('is null');
};
exports.assertSorted = function (list) {
  list.forEach((item, index) => {
    if (list[index - 1] > item) fail('is not sorted');
  });
};
