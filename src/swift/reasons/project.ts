import type { ReasonInfo } from '../../engine/language.js';

/** About files, targets and what names a test from outside. */
export const projectReasons = {
  'needs-other-file': {
    summary: 'Another file would have to change, and this run may change only one.',
    hint: 'Run testshift on the file by its path instead of through standard input.',
  },
  'fixed-file': {
    summary:
      'The test needs a change in a file that a UI test target or an app compiles too, or that lies outside the repository.',
    hint: 'Give the unit tests their own copy of the helper, or migrate it where it lives, and run testshift again.',
  },
  'unlinked-reporter': {
    summary:
      'The test can fail through a library that, on Linux, reports to Swift Testing only if the test target links one more product.',
    hint: 'Add that product to the dependencies of the test target, and run testshift again.',
  },
  'old-deployment-target': {
    summary:
      'The test target deploys to a system that Swift Testing does not run on, and its project is not one that this run can edit.',
    hint: "Raise the test target's deployment target, and run testshift again. The app or library can keep its own.",
  },
  'test-observer': {
    summary: 'An XCTestObservation watches the test, and would hear nothing of it under Swift Testing.',
    hint: 'Move its work into setUp and tearDown. If the tests can do without it, list it under "ignoredObservers" in testshift.config.json.',
  },
  'quick-spec': {
    summary: 'The test is an example of a Quick spec, which testshift does not rewrite.',
    hint: 'Rewrite the spec by hand, or leave it: Quick runs beside Swift Testing.',
  },
  'objective-c': {
    summary: 'The test is written in Objective-C, and Swift Testing runs only Swift.',
    hint: 'Translate it to Swift and run testshift again, or leave it: both frameworks run side by side.',
  },
  'broken-dependency': {
    summary: 'The test may depend on a file that could not be read or parsed.',
    hint: 'Mend that file and run testshift again.',
  },
  'syntax-error': {
    summary: 'The file does not parse as Swift, nests deeper than 500, or has a statement of over 5,000 tokens.',
    hint: 'Mend the file and run testshift again. If it compiles, please report it.',
  },
  'named-elsewhere': {
    summary: 'A note: a script, or a scheme that could not be changed, names a test that moved.',
    hint: 'Check that the entry still selects the test. Swift Testing names end in parentheses.',
  },
  'swift-version': {
    summary: 'A note: the oldest Swift that the output builds on, and what decided that.',
    hint: 'If the oldest toolchain that runs your tests is another, pass --swift-version.',
  },
  'guessed-targets': {
    summary: 'A note: no manifest that testshift can read says which files form a target.',
    hint: 'Build the tests once. If there is a generated Xcode project, generate it before running testshift.',
  },
  'unreadable-manifest': {
    summary: 'A note: a Package.swift, Xcode project or project.yml could not be read.',
    hint: 'Mend the file and run testshift again. If it works with its own tool, please report it.',
  },
  'raised-deployment-target': {
    summary: 'A note: a test target now deploys to the oldest system that Swift Testing runs on.',
    hint: 'The app or library keeps its own deployment target. The tests may get new deprecation warnings.',
  },
  'generate-project': {
    summary: 'A note: a file comes or goes in a project that XcodeGen or Tuist generates.',
    hint: 'Generate the Xcode project again before you build.',
  },
  'support-copies': {
    summary: 'A note: several targets of a project each get a copy of the support code, as they cannot share one.',
    hint: 'Nothing has to be done. To let a package share it, run testshift on the folder that holds Package.swift.',
  },
  'swift-testing-package': {
    summary:
      'A note: the project depends on the swift-testing package, whose version 0.99.0 passes false expectations.',
    hint: 'Remove the dependency: Swift 6.0 and Xcode 16 come with Swift Testing.',
  },
  'left-out-on-linux': {
    summary: 'A note: tests that LinuxMain.swift did not list still do not run on Linux.',
    hint: 'If one was only forgotten, remove the #if around it.',
  },
  'newly-discovered': {
    summary: 'A note: without LinuxMain.swift, Linux also runs unlisted tests that could not be put under #if.',
    hint: 'Run the tests on Linux, and put any that cannot run there under #if.',
  },
} satisfies Record<string, ReasonInfo>;
