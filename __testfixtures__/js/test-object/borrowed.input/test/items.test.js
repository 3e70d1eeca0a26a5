const common = require('./common');

module.exports = {
  setUp: common.setUp,
  onePasses: common.hasItems(1),
  twoFails: common.hasItems(2),
  ownPasses(test) {
    test.ok(this.items);
    test.done();
  },
};
