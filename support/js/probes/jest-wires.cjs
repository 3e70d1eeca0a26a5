// A set-up file that makes every matcher of Jest fail.
'use strict';
const { armForEachTest, throwWhileArmed } = require('./wires.cjs');

armForEachTest(globalThis);
const { matchers } = globalThis[Symbol.for('$$jest-matchers-object')];
for (const name of Object.keys(matchers)) throwWhileArmed(matchers, name);
