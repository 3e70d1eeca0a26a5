export function looselyEqualPasses(test) {
  test.deepEqual({ id: '1' }, { id: 1 });
  test.done();
}
