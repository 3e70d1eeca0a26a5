// Written by testshift: what the old runner did around the tests.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

requireWithout('./test/index.js', ['./test/unit/plugin.js']);

/** Loads the old runner's entry point for what it sets up, without the tests that it lists. */
function requireWithout(entry, tests) {
  const paths = tests.map((test) => require.resolve(test));
  for (const path of paths) require.cache[path] = { id: path, filename: path, loaded: true, exports: {} };
  const exported = require(entry);
  for (const path of paths) delete require.cache[path];
  return exported;
}
