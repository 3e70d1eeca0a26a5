// `Issue.record` and, from Swift 6.1, `#expect(throws:)` return a value, where XCTest's functions returned none.
import { wordSet } from '../../collections.js';
import { libraryNames } from '../../index/libraries.js';
import { coreOf, isVoid, type SwiftType } from '../../index/types/type.js';
import { pairUp } from '../../syntax/arguments.js';
import type { ClosureNode, Node } from '../../syntax/nodes.js';
import { isName, linksOf, roleOf } from '../../syntax/roles.js';
import { flowOf } from '../../syntax/tree.js';
import type { OperandContext } from './context.js';

/** Functions of the SDK and of XCTest whose closures return nothing. */
const TAKES_VOID = wordSet(`forEach async asyncAfter notify sink handleEvents addObserver addOperation dataTask
  scheduledTimer setEventHandler addTeardownBlock waitForExpectations XCTAssertThrowsError`);

function takenAs(closure: ClosureNode, context: OperandContext): SwiftType[] {
  const { types } = context;
  const known = types.closureTypesOf(closure).filter(({ kind }) => kind !== 'unknown');
  const role = roleOf(closure);
  if (known.length > 0) return known;
  if (role.kind === 'stored' && role.target.kind === 'member') return types.candidatesFor(role.target);
  if (role.kind !== 'argument' || role.call.callee.kind !== 'member') return [];
  return context
    .functionsFor(role.call)
    .map((one) => types.nominals.read(pairUp(role.call, one).find(([, value]) => value === closure)?.[0].type ?? []));
}

function returnsNothing(closure: ClosureNode, context: OperandContext): boolean {
  if (closure.resultType.length > 0) return isVoid(context.types.nominals.read(closure.resultType));
  const role = roleOf(closure);
  const call = role.kind === 'argument' ? role.call : undefined;
  // Nothing looks at the result of a task that nobody keeps.
  if (call && isName(linksOf(call)[0], 'Task')) return roleOf(call).kind === 'discarded';
  const types = call?.name === 'forEach' ? [] : takenAs(closure, context).map(coreOf);
  return types.length > 0
    ? types.every((type) => type.kind === 'function' && isVoid(type.result))
    : [TAKES_VOID, libraryNames('takesVoid')].some((names) => names.has(call?.name ?? ''));
}

/** Whether a value left by the statement could decide the type of its closure. */
export function decidesClosureType(statement: Node, context: OperandContext): boolean {
  const closure = flowOf(statement)?.parent;
  return closure?.kind === 'closure' && roleOf(statement).kind === 'returned' && !returnsNothing(closure, context);
}
