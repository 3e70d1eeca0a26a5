// An assertion's arguments, by their meaning.
import { memoizeWeakly } from '../../collections.js';
import type { Assertion } from '../../index/use-kinds.js';
import { ASSERTIONS, type AssertionName } from '../../index/vocabulary.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { argumentOf } from '../../syntax/roles.js';

export interface Parts {
  name: AssertionName;
  call: CallNode;
  operands: Node[];
  accuracy: Node | undefined;
  message: Node | undefined;
  /** Of `XCTAssertThrowsError`. */
  handler: Node | undefined;
}

export const partsOf = memoizeWeakly(({ name, node: call }: Assertion): Parts => {
  const values = call.arguments.flatMap(({ label, value }) => (label === undefined ? value : []));
  const count = ASSERTIONS[name];
  return {
    name,
    call,
    operands: values.slice(0, count),
    accuracy: argumentOf(call, 'accuracy'),
    message: values[count],
    handler: call.trailingClosures[0]?.value ?? values[count + 1],
  };
});

export function isTruthCheck(name: AssertionName): boolean {
  return name === 'Assert' || name === 'AssertTrue' || name === 'AssertFalse';
}

export function isThrowCheck(name: AssertionName): boolean {
  return name === 'AssertThrowsError' || name === 'AssertNoThrow';
}
