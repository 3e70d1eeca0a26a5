/**
 * Groups, written in each of the ways that nodeunit allows.
 */
"use strict";

var events = [];

exports.setUp = function (done) {
    events.length = 0;
    events.push("outer");
    done();
};

exports.topLevelPasses = function (test) {
    test.strictEqual(events.join(), "outer");
    test.done();
};

// Filled in further down.
var parsing = exports.parsing = {};

function lines(text) {
    return text.split("\n").length;
}

// A template keeps its value when the test is indented.
parsing.templateKeepsItsLinesPasses = function (test) {
    var text = `a
  b`;
    test.strictEqual(text, "a\n  b");
    test.strictEqual(lines(text), 2); // two, not three
    test.done();
};

parsing.nested = {
    setUp: function (done) {
        events.push("inner");
        done();
    },

    "hooks run outside in, it's said, Passes": function (test /* the usual */) {
        test.strictEqual(events.join(), "outer,inner");
        test.done();
    }, // trailing
    methodFails(test) {
        test.ok(false, "always");
        test.done();
    }
    // The end of the group.
};

exports.parsing.nested.lateAdditionFails = (test) => {
    test.strictEqual(events.length, 1);
    test.done();
};

/** Declared apart from its export. */
function byName(test) {
    test.ok(true);
    test.done();
}

exports.byNamePasses = byName;

["a", ""].forEach(function (word, index) {
    exports["word " + index] = function (test) {
        test.ok(word);
        test.done();
    };
});
