import type { ReasonInfo } from '../../engine/language.js';

/** About set-up, teardown, waiting and the order of tests. */
export const lifecycleReasons = {
  'wait-in-callback': {
    summary: 'A wait stands where `await` cannot: in a synchronous closure, a `defer`, a property or an initializer.',
    hint: 'Move the wait into the body of the test or of a helper method.',
  },
  'blocking-call': {
    summary:
      'The test would become `async`, and it has code that needs one thread throughout, or that no synchronous closure can take.',
    hint: 'Make the test async by hand and await that call, or move the call into a synchronous helper.',
  },
  'isolated-callback': {
    summary:
      'In the Swift 6 language mode, a callback in a `@MainActor` test traps if an older API calls it on another queue.',
    hint: 'Mark the closure @Sendable, or the test @MainActor if the callback comes on the main queue.',
  },
  'queued-by-set-up': {
    summary:
      'Set-up leaves work on the main queue, the test looks at a fixture before it waits, and the suite cannot be `@MainActor` as a whole.',
    hint: 'Mark the class @MainActor, or make that fixture inside the test.',
  },
  'custom-lifecycle': {
    summary: 'The class takes part in how XCTest runs it, in a way that a suite cannot.',
    hint: 'Move that work into setUp or tearDown, or leave the class on XCTest.',
  },
  'class-teardown': {
    summary: "The class has a hook that only the suite's trait can run, and its base class moved without that trait.",
    hint: 'Move that work into the instance hooks, or move the class by hand.',
  },
  'test-order': {
    summary: 'Tests pass state to each other, and their order cannot be kept.',
    hint: 'Reset that state in setUp.',
  },
  'many-splits': {
    summary: 'A note: one cause keeps tests in many classes, each of which is split in two for that.',
    hint: 'Mend that cause first, and these classes move whole. With --skip split they stay whole until then.',
  },
  'unseen-state': {
    summary: 'A note: some suites take no turns, so they can overlap and disturb state that they share.',
    hint: 'If tests now disturb each other, run swift test --no-parallel, or turn off parallel testing in the test plan.',
  },
  'beside-swift-testing': {
    summary: 'A note: XCTest never ran beside Swift Testing tests, and the moved tests do.',
    hint: 'To stop that, give those suites .serialized and .oneAtATime too, run swift test --no-parallel, or turn off parallel testing in the test plan.',
  },
} satisfies Record<string, ReasonInfo>;
