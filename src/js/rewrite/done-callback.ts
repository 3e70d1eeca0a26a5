// How a test or hook uses `done`, which decides whether it still needs it.
import { ts } from 'ts-morph';
import type { Hook, Test } from '../index/model.js';
import { mayCallDone, type TestObjectUse } from '../index/test-object.js';
import { callOf, enclosingFunction, endsByThrowing, returnsOf, statementsOf } from '../syntax/nodes.js';
import { referencesTo } from '../syntax/scope.js';
import type { Draft } from './draft.js';

/** How a callback test or hook says that it is over. */
export interface DoneUse {
  /** Each mention of `done`, or of `test.done`. */
  mentions: ts.Node[];

  /** The statements that call it, if it is only ever called on the way out of the function. Then it can go. */
  exits: (ts.ExpressionStatement | ts.ReturnStatement)[] | undefined;
}

export function usageOf(member: Test | Hook, { file, codebase }: Draft): TestObjectUse | undefined {
  return file?.dialect.testObject && member.kind === 'test'
    ? codebase.testObjects.usageOf(member.callback!)
    : undefined;
}

export function doneUseOf(member: Test | Hook, draft: Draft): DoneUse {
  const usage = usageOf(member, draft);
  const { callback, routine } = member;
  const mentions: ts.Node[] =
    usage?.dones ?? (ts.isIdentifier(callback!.name) ? [...referencesTo(callback!.name)] : []);
  const isHandedOn =
    mentions.some((one) => !callOf(one)) || (usage !== undefined && mayCallDone({ ...usage, dones: [] }));
  const exits = mentions.map((mention) => {
    const call = callOf(mention);
    const statement = call?.arguments.length === 0 && enclosingFunction(call) === routine ? call.parent : undefined;
    return statement && (ts.isReturnStatement(statement) || ts.isExpressionStatement(statement))
      ? statement
      : undefined;
  });
  if (isHandedOn || !exits.every((exit) => exit !== undefined)) return { mentions, exits: undefined };

  const last = statementsOf(routine).at(-1);
  const isExit = (node: ts.Node | undefined): boolean => exits.some((exit) => exit === node);
  const leaves = (exit: ts.Statement): boolean => {
    const next = neighbour(exit, 1);
    return (
      exit === last ||
      ts.isReturnStatement(exit) ||
      (next !== undefined && ts.isReturnStatement(next) && !next.expression)
    );
  };
  const isImmediate =
    (isExit(last) || endsByThrowing(routine)) &&
    exits.every(leaves) &&
    returnsOf(routine).every((one) => isExit(one) || isExit(neighbour(one, -1)));
  return { mentions, exits: isImmediate ? exits : undefined };
}

function neighbour(statement: ts.Statement, step: number): ts.Statement | undefined {
  const { parent } = statement;
  return ts.isBlock(parent) ? parent.statements[parent.statements.indexOf(statement) + step] : undefined;
}

/** The name that `done` goes by in the new code. */
export function doneName({ parameter }: TestObjectUse, draft: Draft): string {
  // ESLint's `callback-return` may demand a `return` with each call of `done`.
  const isUsable = draft.isFree('done', parameter.parent) && !draft.setup?.hasUnseenLintRules;
  return draft.freeName(isUsable ? 'done' : 'testDone', parameter.parent);
}
