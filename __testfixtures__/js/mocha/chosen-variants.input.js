const assert = require('assert');

function unlessOffline(declare) {
  if (assert) return declare;
  return declare.skip;
}
const onMars = (declare) => (process.platform === 'mars' ? declare : declare.skip);

let check = it.skip;
if (assert) check = it;

unlessOffline(describe)('chosen', function () {
  check('by an assignment Fails', function () {
    assert.ok(false);
  });

  onMars(it)('by a function Skips', function () {
    assert.ok(false);
  });

  const online = unlessOffline(it);
  online('by a name for that Passes', function () {});
});
