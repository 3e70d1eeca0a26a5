import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { isInDescribe } from '../../index/classes.js';
import { accessOn, callOf, isAsync, isRoutine, isThis, keyOf, returnsValue, sharingThis } from '../../syntax/nodes.js';
import { globalReferences } from '../../syntax/scope.js';
import { reason, type Source } from '../../syntax/source.js';

/** Mocha's own functions, which a testdeck file may call beside its classes, and their names in Vitest and Jest. */
export const mochaFunctions = {
  describe: 'describe',
  context: 'describe',
  it: 'it',
  specify: 'it',
  before: 'beforeAll',
  beforeEach: 'beforeEach',
  afterEach: 'afterEach',
  after: 'afterAll',
} as const;

export type MochaName = ts.Identifier & { text: keyof typeof mochaFunctions };

export function mochaNamesIn(source: Source): MochaName[] {
  return Object.keys(mochaFunctions).flatMap((name) => globalReferences(source, name) as MochaName[]);
}

/** The calls that need more than a new name to mean the same under the new runner. */
export function mochaFaults(source: Source): Reason[] {
  return mochaNamesIn(source).flatMap((name) => {
    const fault = faultOf(name);
    return fault ? reason('js-runner-feature', name, `Mocha's own ${name.text} ${fault}`) : [];
  });
}

function faultOf(name: MochaName): string | undefined {
  const variant = accessOn(name);
  const call = callOf(variant && /^(skip|only)$/.test(keyOf(variant) ?? '') ? variant : name);
  const isHook = /^(before|after)/.test(name.text);
  const body = call?.arguments.length === (isHook ? 1 : 2) ? call.arguments.at(-1) : undefined;
  if (!call || !body || !isRoutine(body) || !ts.isExpressionStatement(call.parent)) return 'is not a plain call';
  if (isHook && !isInDescribe(call.parent)) return 'runs for the tests of other files too';
  if (body.parameters.length > 0 || sharingThis(body, isThis).length > 0) return 'takes a callback or uses `this`';
  // Jest rejects a returned value that is not a promise, and Vitest calls a function that a hook returns.
  return returnsValue(body) && (isHook || !isAsync(body)) ? 'returns a value' : undefined;
}
