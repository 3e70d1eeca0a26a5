import { ts } from 'ts-morph';
import type { Reason } from '../../../engine/result.js';
import { codeOf, declarationOf, newSuite, reasonsOf, statementOr, titleOf } from '../../index/declarations.js';
import type { Codebase, HookKind, Member, Options, Reading, Renaming, Suite } from '../../index/model.js';
import type { Origins } from '../../index/origins.js';
import { usesArguments } from '../../index/test-object.js';
import { specifierOf } from '../../syntax/modules.js';
import {
  accessOn,
  callOf,
  enclosingFunction,
  hasModifier,
  isAssignment,
  isAsync,
  isWritten,
  keyOf,
  lastName,
  parametersOf,
  requiredParameters,
  wrapped,
} from '../../syntax/nodes.js';
import { type Binding, bindingOf, isVariableName, referencesTo } from '../../syntax/scope.js';
import { reason, type Source } from '../../syntax/source.js';
import { readContext, takeSetting } from './context.js';

/** Mocha's BDD and TDD functions, by their names in Vitest and Jest. One that starts with `x` skips. */
export const mochaGlobals: Record<string, Renaming['name']> = {
  ...{ describe: 'describe', context: 'describe', suite: 'describe', xdescribe: 'describe', xcontext: 'describe' },
  ...{ it: 'it', specify: 'it', xit: 'it', xspecify: 'it', test: 'test' },
  ...{ before: 'beforeAll', suiteSetup: 'beforeAll', after: 'afterAll', suiteTeardown: 'afterAll' },
  ...{ beforeEach: 'beforeEach', setup: 'beforeEach', afterEach: 'afterEach', teardown: 'afterEach' },
};

/** Every mention of one of Mocha's functions, be it a global or taken from the package. */
export function mochaMentions(source: Source, origins: Origins): Renaming[] {
  const names = source.text.includes('mocha') ? [...source.identifiers.keys()] : Object.keys(mochaGlobals);
  return names
    .flatMap((name) => source.named(name))
    .filter((node) => isVariableName(node) && bindingOf(node) !== node && !ts.isTypeOfExpression(node.parent))
    .flatMap((root): Renaming[] => {
      const origin = origins.of(root);
      const isPackage = origin.kind === 'package' && origin.name === 'mocha';
      const node = isPackage && origin.path.length === 0 ? accessOn(root) : root;
      const old = isPackage ? (origin.path[0] ?? (node && lastName(node))) : !bindingOf(root) && root.text;
      if (!node || !old || !Object.hasOwn(mochaGlobals, old) || isWritten(node)) return [];
      return [{ node, name: mochaGlobals[old]!, variant: old.startsWith('x') ? 'skip' : undefined }];
    })
    .sort((a, b) => a.node.pos - b.node.pos);
}

export function readMocha(source: Source, codebase: Codebase): Reading {
  const renamings = mochaMentions(source, codebase.origins);
  const root = newSuite('', source.ast);
  const reasons: Reason[] = [];
  const calls = new Map<ts.CallExpression, Renaming>();
  for (const renaming of renamings) {
    const found = callsThrough(renaming.node, codebase.origins);
    if (!found)
      reasons.push(reason('js-unreadable-suite', renaming.node, `${renaming.node.getText()} is not simply called`));
    for (const call of found ?? []) calls.set(call, renaming);
  }

  const owners = new Map<ts.Node | undefined, Member>();
  for (const [call, renaming] of [...calls].sort(([a], [b]) => a.pos - b.pos)) {
    let outer = enclosingFunction(call);
    while (outer && !owners.has(outer)) outer = enclosingFunction(outer);
    const suite = outer ? owners.get(outer)! : root;
    if (suite.kind !== 'suite' || call.arguments.length === 0 || call.arguments.some(ts.isSpreadElement)) {
      reasons.push(reason('js-unreadable-suite', call, 'only running the file would tell what this call declares'));
      continue;
    }
    const member = readMember(call, renaming, suite, codebase);
    suite.members.push(member);
    if (member.declaration!.routine) owners.set(member.declaration!.routine, member);
  }
  const registrations = source.ast.statements.filter(
    (one) => ts.isImportDeclaration(one) && !one.importClause && specifierOf(one) === 'mocha',
  );
  return { source, suites: [root], registrations, reasons, renamings };
}

/** The calls that a mention leads to, also through `slow ? it.skip : it`, a name for that, or a function that chooses. */
function callsThrough(
  mention: ts.Node,
  origins: Origins,
  names: readonly Binding[] = [],
): ts.CallExpression[] | undefined {
  const node = withVariant(mention);
  const { parent } = node;
  const call = callOf(node);
  if (call) return [call];
  if (ts.isConditionalExpression(parent) && parent.condition !== node) return callsThrough(parent, origins, names);
  if (ts.isCallExpression(parent))
    return choosesVariant(parent, node, origins) ? callsThrough(parent, origins, names) : undefined;
  const target = ts.isVariableDeclaration(parent)
    ? parent.name
    : isAssignment(parent) && ts.isExpressionStatement(parent.parent) && parent.left;
  const name = target && ts.isIdentifier(target) && bindingOf(target);
  if (
    !name ||
    !ts.isVariableDeclaration(name.parent) ||
    hasModifier(name.parent.parent.parent, ts.SyntaxKind.ExportKeyword)
  )
    return undefined;
  if (names.includes(name)) return [];
  const calls = referencesTo(name)
    .filter((use) => !isWritten(use))
    .map((use) => callsThrough(use, origins, [...names, name]));
  return calls.every((one) => one !== undefined) ? calls.flat() : undefined;
}

function withVariant(mention: ts.Node): ts.Node {
  const variant = accessOn(mention);
  return wrapped(variant && /^(skip|only)$/.test(keyOf(variant) ?? '') ? variant : mention);
}

/** Whether the function does nothing with this argument but return it, or its `skip` or `only`. */
function choosesVariant(call: ts.CallExpression, argument: ts.Node, origins: Origins): boolean {
  const routine = origins.routineOf(call.expression);
  const parameter =
    routine && call.arguments.length === 1 && call.arguments[0] === argument ? parametersOf(routine)[0] : undefined;
  if (!parameter || parameter.dotDotDotToken || !ts.isIdentifier(parameter.name) || usesArguments(routine!))
    return false;
  const isReturned = (node: ts.Node): boolean =>
    ts.isConditionalExpression(node.parent) && node.parent.condition !== node
      ? isReturned(wrapped(node.parent))
      : node === routine!.body || (ts.isReturnStatement(node.parent) && enclosingFunction(node) === routine);
  return referencesTo(parameter.name).map(withVariant).every(isReturned);
}

function readMember(call: ts.CallExpression, { name, variant }: Renaming, suite: Suite, codebase: Codebase): Member {
  const isHook = /^(before|after)/.test(name);
  const declaration = declarationOf(call, isHook ? call.arguments.at(-1) : call.arguments[1]);
  const options: Options = variant || lastName(call.expression) === 'skip' ? { mode: 'skip' } : {};
  const faults: Reason[] = [];
  let whole = call;
  for (let link = accessOn(whole); link && callOf(link); link = accessOn(whole)) {
    declaration.chain = whole = callOf(link)!;
    if (!takeSetting(whole, options))
      faults.push(reason('js-runner-feature', link, `Mocha's ${keyOf(link)} has no counterpart here`));
  }
  if (accessOn(whole) || ts.isVariableDeclaration(whole.parent) || ts.isCallExpression(whole.parent))
    faults.push(reason('js-runner-feature', call, 'uses the object that Mocha returns'));

  const node = statementOr(whole);
  const title = titleOf(call.arguments[0]!);
  const { routine, value } = declaration;
  const code = { ...codeOf(declaration, node), options, callback: routine && requiredParameters(routine)[0] };
  const member: Member =
    name === 'describe'
      ? { ...newSuite(title, node, declaration), options }
      : isHook
        ? { ...code, kind: name as HookKind }
        : { ...code, kind: 'test', name: title, reasons: [] };

  const refuse = (words: string): void => void faults.push(reason('js-runner-feature', value!, words));
  if (routine && (routine.asteriskToken || usesArguments(routine)))
    refuse('the function is a generator, or reads `arguments`');
  else if (member.kind === 'suite') {
    if (value && (!routine || isAsync(routine))) refuse("the suite's function is async, or declared elsewhere");
  } else if (routine && code.callback && (isAsync(routine) || !ts.isIdentifier(code.callback.name))) {
    refuse('Mocha refuses a function that is async and also takes a callback');
  }
  reasonsOf(member, suite).push(...faults, ...readContext(member, codebase));
  return member;
}
