import { describe, expect, test } from 'vitest'

// First in the file.
test('addsPasses', () => {
	expect(1 + 1).toBe(2)
})

describe('group', () => {
	test('subtractsFails', () => {
		expect(2 - 1).toBe(3)
	})
})
