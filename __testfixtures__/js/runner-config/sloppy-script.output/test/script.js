var withDone = require('./testshift-support.cjs').withDone;

describe('script', function() {
  test('boxes this Passes', function() {
    function kind() { return typeof this; }
    expect(kind.call(1)).toBe('object');
  });

  test('captures the console Fails', withDone(function(done) {
    var write = process.stdout.write;
    var printed = '';
    process.stdout.write = function(text) { printed += text; };
    console.log('hello');
    process.stdout.write = write;
    expect.soft(printed).toBe('');
    setTimeout(done);
  }));
});
