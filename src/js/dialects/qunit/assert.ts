// What a QUnit test or hook does with its `assert` object.
import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { canLeave } from '../../index/declarations.js';
import { type Codebase, codeIn, type Hook, isHook, type Suite, type Test } from '../../index/model.js';
import { accessOn, callOf, isWritten, keyOf, parametersOf, wrapped } from '../../syntax/nodes.js';
import { referencesTo } from '../../syntax/scope.js';
import { reason } from '../../syntax/source.js';

const checks =
  `ok notOk true false equal notEqual strictEqual notStrictEqual deepEqual notDeepEqual propEqual notPropEqual
  propContains notPropContains closeTo throws raises rejects pushResult verifySteps`.split(/\s+/);
const controls = ['async', 'expect', 'timeout', 'step'];

/** One mention of `assert`. `method` and `call` are absent where the object, or a method of it, is handed on. */
export interface AssertUse {
  name: ts.Identifier;
  method: string | undefined;
  call: ts.CallExpression | undefined;
}

export function assertUses({ routine }: Test | Hook): AssertUse[] {
  return usesOf(parametersOf(routine)[0]);
}

function usesOf(parameter: ts.ParameterDeclaration | undefined): AssertUse[] {
  const names = parameter && ts.isIdentifier(parameter.name) ? referencesTo(parameter.name) : [];
  return names.map((name) => {
    const access = accessOn(name);
    return { name, method: access && keyOf(access), call: access && callOf(access) };
  });
}

export function isCheck({ method }: AssertUse): boolean {
  return checks.includes(method ?? '');
}

/** What the stand-in for `assert` lacks, here or in a helper. A fixed `assert.timeout` goes into the member's options. */
export function assertFaults(member: Test | Hook, { origins }: Codebase): Reason[] {
  const { routine, value } = member.declaration!;
  const known = routine ?? (value && origins.routineOf(value as ts.Expression));
  const parameters = new Set(known ? parametersOf(known).slice(0, 1) : []);
  const faults: Reason[] = [];
  for (const parameter of parameters) {
    for (const { name, method, call } of usesOf(parameter)) {
      const refuse = (words: string): void => void faults.push(reason('js-runner-feature', name, words));
      const { parent } = wrapped(name);
      if (method === undefined) {
        if (!ts.isCallExpression(parent)) continue;
        const helper = origins.routineOf(parent.expression);
        const next = helper && parametersOf(helper)[parent.arguments.indexOf(name)];
        if (next) parameters.add(next);
        else if (origins.of(parent.expression).kind === 'package') refuse("hands QUnit's assert to a package");
      } else if (![...checks, ...controls].includes(method) || isWritten(accessOn(name)!)) {
        faults.push(reason('js-unknown-assertion', name, `assert.${method} is not one of QUnit's own assertions`));
      } else if (method === 'timeout') {
        const limit = call && call.parent.parent === routine?.body ? call.arguments[0] : undefined;
        if (!limit || !canLeave(limit, routine!) || limit.getText() === '0')
          refuse('this assert.timeout has no counterpart');
        else {
          member.options.timeout = limit;
          member.declaration!.settings.push(call!.parent as ts.Statement);
        }
      } else if (member.kind !== 'test' && /^(expect|step|verifySteps)$/.test(method)) {
        refuse(`a hook's assert.${method} counts for the test, which it cannot under the new runner`);
      }
    }
  }
  return faults;
}

/** The hooks around a test whose assertions QUnit counts for it, and the new runner does not. */
export function uncountedHooks(path: readonly Suite[]): Hook[] {
  return path
    .flatMap(({ members }) => members.filter(isHook))
    .filter((hook) => hook.kind !== 'beforeEach' && assertUses(hook).some(isCheck));
}

export function countingFaults(root: Suite): void {
  for (const { member, path } of codeIn([root])) {
    if (member.kind !== 'test') continue;
    const plan = assertUses(member).find(({ method }) => method === 'expect');
    if (plan && uncountedHooks(path).length > 0)
      member.reasons.push(
        reason('js-runner-feature', plan.name, 'the count includes assertions of a hook that runs apart from the test'),
      );
  }
}
