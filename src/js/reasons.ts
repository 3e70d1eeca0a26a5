import type { ReasonInfo } from '../engine/language.js';

export const jsReasons = {
  'js-ignored': {
    summary: 'A `// testshift:ignore` comment covers the test.',
    hint: 'Remove the comment to let it move.',
  },
  'js-syntax-error': {
    summary: 'The file does not parse, or nests more than 500 levels deep.',
    hint: 'Fix the file and run testshift again.',
  },
  'js-unreadable-dependency': {
    summary: 'A base class or helper that the test needs is in a file that was left alone.',
    hint: 'Fix that file and run testshift again.',
  },
  'js-needs-other-file': {
    summary: 'A helper in another file would have to change, and this run can change one file only.',
    hint: 'Run testshift on the project, naming this file.',
  },
  'js-shares-file': {
    summary:
      'Another test in the file stays, and the file cannot be split between two runners, or the rule `split` is off.',
    hint: 'Deal with the test that stays, or move it to a file of its own.',
  },
  'js-unknown-base': {
    summary: 'The suite extends something whose hooks and tests cannot be read.',
    hint: 'Extend a class that the project declares, or none.',
  },
  'js-unknown-assertion': {
    summary: 'An assertion has no definition in the project, so it may not exist under the new runner.',
    hint: 'Say what it means under "assertions" in testshift.config.json.',
  },
  'js-recording-assertion': {
    summary: 'An assertion records its failure for the old runner instead of throwing, so the new one would miss it.',
    hint: 'Make it throw, or say what it means under "assertions" in testshift.config.json.',
  },
  'js-test-object': {
    summary: "nodeunit's `test` object is changed, extended, or handed to a package.",
    hint: 'Use only its documented methods, and hand it only to functions of the project.',
  },
  'js-never-done': {
    summary: 'A nodeunit test or hook never calls `done`, so it has no verdict to keep.',
    hint: 'Call `done` where it ends.',
  },
  'js-asserts-after-done': {
    summary: 'The test calls `done` before a callback asserts, so the new runner would blame another test.',
    hint: 'Call `done` from the callback, after its assertions.',
  },
  'js-unreadable-suite': {
    summary: 'Tests or hooks are declared in a way that only running the file would reveal.',
    hint: 'Declare each one as a plain method or function of a top-level suite.',
  },
  'js-runner-feature': {
    summary: 'The suite uses something of the old runner that the new one has no counterpart for.',
    hint: 'Do without it, or move the test by hand.',
  },
  'js-imported-suite': {
    summary: 'Another file uses what this suite file exports, and would break or run its tests twice.',
    hint: 'Move what is shared to a file without tests.',
  },
  'js-sloppy-mode': {
    summary:
      'The file may behave differently in strict mode, which Vitest forces unless its configuration can be written.',
    hint: "Add 'use strict' to the file and fix what it reports.",
  },
  'js-other-runner': {
    summary: 'The test belongs to a runner that testshift does not read, or runs in a browser or an application.',
    hint: 'Move it by hand, or leave it on that runner.',
  },
  'js-set-up-file': {
    summary:
      "The old runner's configuration, or a file that it loads first, does something that cannot be carried over.",
    hint: 'Do without that, or move the tests by hand.',
  },
  'js-root-hook': {
    summary: 'A hook outside any suite ran for the tests of other files too, and they may rely on it.',
    hint: 'Put the hook inside a suite, or into a file without tests, which becomes a set-up file.',
  },
  'js-old-process': {
    summary:
      "The test relies on the old runner's process: its main module, arguments, environment, output streams or uncaught exceptions.",
    hint: 'Pass the value in, so that the test no longer depends on the runner.',
  },
  'js-module-form': {
    summary: 'The test, or code that it loads, works only compiled to CommonJS, and Vitest runs it as an ES module.',
    hint: 'Import TypeScript files, and replace exports with `vi.mock` or `vi.spyOn`.',
  },
  'js-decorators': {
    summary:
      "The test loads standard decorators, which Vitest does not compile, or ones whose metadata takes tsc's knowledge of types.",
    hint: 'Move to Jest, which compiles with tsc, or move the test by hand and give Vitest a plugin for them.',
  },
  'js-jest-realm': {
    summary:
      "Inside Jest, an error or array that Node itself makes is no instance of the test's own `Error` or `Array`.",
    hint: "Check the error's `code` or use `Array.isArray`, or move to Vitest.",
  },
  'js-rewrite-failed': {
    summary: 'The rewritten file did not parse, or did not hold every test, so the file was left as it is.',
    hint: 'This is a fault in testshift: please report it with the file.',
  },
  'js-runner-setup': {
    summary: 'The new runner needs a package or a setting before it can run the moved tests.',
    hint: 'Do that before you run them.',
  },
  'js-runner-config': {
    summary: "The new runner's configuration and package.json are part of the change.",
    hint: 'Install the packages, then run the test script.',
  },
  'js-old-runner': {
    summary: 'The old runner cannot load a moved file.',
    hint: 'Take the moved files out of the command or configuration that runs it.',
  },
  'js-split-file': {
    summary: 'Some tests of a file stay, so the others went to a new file beside it.',
    hint: 'Keep the old file on the old runner, and out of the include pattern of the new one.',
  },
  'js-many-splits': {
    summary: 'One cause keeps tests in many files, each of which is split in two for that.',
    hint: 'Mend that cause first, and these files move whole. With --skip split they stay whole until then.',
  },
  'js-shadowed-test': {
    summary: 'A later test has the same name, so nodeunit never ran this one. It is now a skipped test.',
    hint: 'Delete it, or give it a name of its own and take the skip away.',
  },
  'js-lint': {
    summary: "The project's ESLint finds something new in a changed file that it cannot fix, or it could not run.",
    hint: 'Run ESLint once the packages are installed, and mend what it reports.',
  },
  'js-not-formatted': {
    summary: "Prettier could not format a changed file with the project's configuration.",
    hint: "Run the project's formatter on it.",
  },
} satisfies Record<string, ReasonInfo>;

export type ReasonId = keyof typeof jsReasons;
