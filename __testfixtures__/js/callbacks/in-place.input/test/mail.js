var assert = require('assert')

function send(callback) { setTimeout(callback, 1) }

describe('mail', function () {
  beforeEach(function (ready) {
    send(ready)
  })

  it('keepsItsLayoutPasses', function (done) {
    send(function () {
          assert.ok(true)
      done()
    })
  })

  it('arrowPasses', done => send(done))

  it('errorFails', function named(done) {
    send(done.bind(null, new Error('bounced')))
  })

  it('withTheContextSkips', function (done) {
    if (send) this.skip()
    send(done)
  })

  it('throwsAfterDonePasses', function (done) {
    done()
    throw new Error('Mocha is not listening')
  })

  ;['a', 'b'].forEach(function (letter) {
    it(letter + ' rowPasses', function (done) {
      send(function () { done(letter.length - 1) })
    })
  })
})
