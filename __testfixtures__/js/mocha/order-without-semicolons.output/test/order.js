import { describe, expect, it } from 'vitest'
const ran = []

describe('order', function () {
  it('runs first Passes', function () {
    ran.push('a')
  })

  it('runs second Passes', function () {
    ran.push('b')
  })

  ;[1].forEach(function (number) {
    describe('first as written', function () {
      it('follows both Passes', () => expect(ran.length).toBe(number + 1))
    })
  })

  // Another table.
  ;[2].forEach(function (number) {
    describe('second as written', function () {
      it('follows neither Fails', () => expect(ran.length).toBe(number - 2))
    })
  })

  ;[3].forEach(function () {
    describe('last', function () {
      it('stays last Passes', () => expect(ran).toBeTruthy())
    })
  })
})
