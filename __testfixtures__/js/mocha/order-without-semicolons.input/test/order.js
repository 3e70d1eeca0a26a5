const assert = require('assert')
const ran = []

describe('order', function () {
  [1].forEach(function (number) {
    describe('first as written', function () {
      it('follows both Passes', () => assert.strictEqual(ran.length, number + 1))
    })
  })

  it('runs first Passes', function () {
    ran.push('a')
  })

  // Another table.
  ;[2].forEach(function (number) {
    describe('second as written', function () {
      it('follows neither Fails', () => assert.strictEqual(ran.length, number - 2))
    })
  })

  it('runs second Passes', function () {
    ran.push('b')
  })

  ;[3].forEach(function () {
    describe('last', function () {
      it('stays last Passes', () => assert.ok(ran))
    })
  })
})
