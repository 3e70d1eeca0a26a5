// What moved tests may need that neither runner has. Each export is a piece: testshift copies those that a project
// uses into its support file, in this order, and takes the types out for JavaScript. A piece may use other pieces and
// nothing else, and no syntax after ES2018, since the project's linter has to parse it.
// A project keeps the text that it first got, so see `isOutdated` before you change how one is called.

export * from './callbacks.js';
export * from './soft-expect.js';
export * from './matchers.js';
export * from './nodeunit.js';
export * from './mocha.js';
export * from './qunit.js';
export * from './types.js';
