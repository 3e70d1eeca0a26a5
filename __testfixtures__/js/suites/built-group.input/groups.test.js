exports.plainPasses = function (test) {
  test.ok(true);
  test.done();
};

exports.built = ['a', 'b'].reduce(function (group, name) {
  group[name] = function (test) {
    test.ok(name);
    test.done();
  };
  return group;
}, {});
