import { beforeEach, describe, expect, it } from 'vitest'
const { withDone } = require('./testshift-support.cjs')

function send(callback) { setTimeout(callback, 1) }

describe('mail', function () {
  beforeEach(withDone(function (ready) {
    send(ready)
  }))

  it('keepsItsLayoutPasses', withDone(function (done) {
    send(function () {
          expect(true).toBeTruthy()
      done()
    })
  }))

  it('arrowPasses', withDone(done => send(done)))

  it('errorFails', withDone(function named(done) {
    send(done.bind(null, new Error('bounced')))
  }))

  it('withTheContextSkips', withDone(function (done, { skip }) {
    if (send) skip()
    send(done)
  }))

  it('throwsAfterDonePasses', withDone(function (done) {
    done()
    throw new Error('Mocha is not listening')
  }, { endsAtDone: true }))

  it.each(['a', 'b'])('%s rowPasses', withDone(function (done, letter) {
    send(function () { done(letter.length - 1) })
  }))
})
