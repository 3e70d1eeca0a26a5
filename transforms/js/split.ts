import type { Rule } from '../../src/js/rule-kit.js';

/** The file is cut in two before any other rule sees it, so nothing is left to do here. */
export const split: Rule = {
  id: 'split',
  summary:
    'When only some tests of a file must stay, the others move to a new file beside it. Without this rule they all stay.',
  optional: true,
  example: {
    before: "// cart.js\nit('adds', () => {});\nit('reads flags', () => check(process.argv));",
    after: "// cart.js\nit('reads flags', () => check(process.argv));\n\n// cart.vitest.test.js\nit('adds', () => {});",
  },
};
