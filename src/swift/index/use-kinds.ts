// The ways in which test code can use XCTest, or a library that reports to it.
import type { Reason } from '../../engine/result.js';
import type { CallNode } from '../syntax/nodes.js';
import type { Token } from '../syntax/tokens.js';
import type { Library } from './libraries.js';
import type { AssertionName } from './vocabulary.js';

/** A call of a library that reports to Swift Testing as it stands. */
export interface LibraryCheck {
  node: CallNode;
  library: Library;
}

interface CallUse<Kind extends string> {
  kind: Kind;
  token: Token;
  node: CallNode;
}

export function callUse<Kind extends string>(kind: Kind, token: Token, node: CallNode): CallUse<Kind> {
  return { kind, token, node };
}

export type Assertion = CallUse<'assertion'> & { name: AssertionName };

export type Wait = CallUse<'wait'> & { form: 'listed' | 'all' | 'waiter' };

export type Skip = CallUse<'skip'> & { form: 'XCTSkip' | 'XCTSkipIf' | 'XCTSkipUnless' };

/**
 * A call that spins a run loop. Awaited, it means its async overload, a plain pause, a method of its argument, or a
 * generated function.
 */
export type Poll = CallUse<'poll'> & ({ form: 'overload' | 'pause' } | { form: 'method' | 'function'; callee: string });

/** One use of XCTest, or of something else that cannot stay as it is. */
export type Use =
  | Assertion
  | Wait
  | Skip
  | Poll
  /** A call that may mean XCTest's assertion or the project's overload of it. */
  | (CallUse<'overloaded'> & { name: AssertionName })
  | CallUse<'expectation'>
  | CallUse<'teardown-block'>
  | CallUse<'expected-failure'>
  | CallUse<'attachment'>
  | CallUse<'add-attachment'>
  | CallUse<'activity'>
  | CallUse<'super-hook'>
  /** `XCTestExpectation`, or the `XCTWaiter` of `XCTWaiter.Result`. */
  | { kind: 'expectation-type'; token: Token }
  | { kind: 'case-constraint'; token: Token }
  | { kind: 'test-name'; token: Token }
  | { kind: 'halting'; token: Token; halts: boolean }
  | { kind: 'obstacle'; token: Token; reason: Reason };
