exports.cart = {
  setUp(done) {
    this.items = ['apple'];
    done();
  },

  changesTheFixturePasses(test) {
    this.items.push('pear');
    this.note = 'left behind';
    test.strictEqual(this.items.length, 2);
    test.done();
  },

  startsAfreshPasses(test) {
    test.strictEqual(this.items.length, 1);
    test.strictEqual(this.note, undefined);
    test.done();
  },
};

exports.other = {
  seesNothingOfItFails(test) {
    test.ok(this.items);
    test.done();
  },
};
