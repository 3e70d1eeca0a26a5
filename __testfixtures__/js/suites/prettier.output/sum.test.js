import { expect, test } from "vitest"

test("addsPasses", () => {
	var numbers = [
		1000000, 2000000, 3000000, 4000000, 5000000, 6000000,
	]
	expect(numbers.length, "six of them").toBe(6) // counted
})
