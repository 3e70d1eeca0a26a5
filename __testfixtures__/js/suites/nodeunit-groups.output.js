/**
 * Groups, written in each of the ways that nodeunit allows.
 */
"use strict";

import { beforeEach, describe, expect, test } from "vitest";

var events = [];

beforeEach(() => {
    events.length = 0;
    events.push("outer");
});

test("topLevelPasses", () => {
    expect(events.join()).toBe("outer");
});

// Filled in further down.
describe("parsing", () => {
    // A template keeps its value when the test is indented.
    test("templateKeepsItsLinesPasses", () => {
        var text = `a
  b`;
        expect(text).toBe("a\n  b");
        expect(lines(text)).toBe(2); // two, not three
    });

    describe("nested", () => {
        beforeEach(() => {
            events.push("inner");
        });

        /* the usual */
        test("hooks run outside in, it's said, Passes", () => {
            expect(events.join()).toBe("outer,inner");
        }); // trailing

        test("methodFails", () => {
            expect(false, "always").toBeTruthy();
        });

        test("lateAdditionFails", () => {
            expect(events.length).toBe(1);
        });

        // The end of the group.
    });
});

function lines(text) {
    return text.split("\n").length;
}

/** Declared apart from its export. */
test("byNamePasses", () => {
    expect(true).toBeTruthy();
});

["a", ""].forEach(function (word, index) {
    test("word " + index, () => {
        expect(word).toBeTruthy();
    });
});
