exports.run = function (suites) {
  for (const Suite of [suites].flat()) new Suite().testWorksPasses();
};
