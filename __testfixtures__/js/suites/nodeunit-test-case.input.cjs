const testCase = require('nodeunit').testCase

const tests = testCase({
	// First in the file.
	addsPasses: function (test) {
		test.strictEqual(1 + 1, 2)
		test.done()
	}

	, group: testCase({
		subtractsFails: function (test) {
			test.strictEqual(2 - 1, 3)
			test.done()
		}
	})
})

module.exports = tests
