

exports.built = ['a', 'b'].reduce(function (group, name) {
  group[name] = function (test) {
    test.ok(name);
    test.done();
  };
  return group;
}, {});
