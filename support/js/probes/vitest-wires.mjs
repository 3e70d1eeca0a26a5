// A set-up file that turns each matcher of Vitest into a `toBe` that fails, so that `expect.soft` still goes on.
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { afterEach, beforeEach, chai } from 'vitest';

const { armForEachTest, tripwireText, wires } = createRequire(import.meta.url)('./wires.cjs');
armForEachTest({ beforeEach, afterEach });
syncBuiltinESMExports();

const { prototype } = chai.Assertion;
const { toBe, assert: check } = prototype;
prototype.assert = function (...values) {
  if (wires.isArmed && !chai.util.flag(this, 'isTripped')) throw new Error(tripwireText);
  return check.apply(this, values);
};
for (const name of Object.getOwnPropertyNames(prototype).filter((one) => /^to[A-Z]/.test(one))) {
  const original = prototype[name];
  prototype[name] = function (...values) {
    if (!wires.isArmed) return original.apply(this, values);
    for (const [flag, value] of Object.entries({ negate: false, object: 'reached', isTripped: true }))
      chai.util.flag(this, flag, value);
    return toBe.call(this, tripwireText);
  };
}
