// Under Mocha, a hook outside any suite runs for the tests of every file. Under the new runner it runs for its own.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { declaresTests } from '../index/loading.js';
import type { Codebase } from '../index/model.js';
import { hookName } from '../index/preloads.js';
import type { Runner } from '../index/runners/new-runner.js';
import type { OldCommand } from '../index/runners/old-commands.js';
import { isTestPath } from '../project/candidates.js';
import { isInFolder } from '../project/files.js';
import { specifierOf } from '../syntax/modules.js';
import {
  callOf,
  findAll,
  isAccess,
  isAssignment,
  isWritten,
  lastName,
  outermostAccess,
  topStatement,
} from '../syntax/nodes.js';
import { bindingOf, isVariableName } from '../syntax/scope.js';
import { reason, type Source } from '../syntax/source.js';
import { mentionsRunner } from '../targets/index.js';

const known = new WeakMap<OldCommand, Map<string, Reason>>();

/** The test files that have such a hook or may rely on it, and so have to stay together. */
export function filesTiedByRootHooks(command: OldCommand, { folder }: Runner, codebase: Codebase): Map<string, Reason> {
  if (known.has(command)) return known.get(command)!;
  const { project } = codebase;
  const ties = new Map<string, Reason>();
  known.set(command, ties);
  const candidates = command.knowsFiles
    ? [...command.files.keys()]
    : project.scripts.filter((path) => isTestPath(path) && isInFolder(path, folder));
  const files = candidates.filter((path) => declaresTests(path, codebase) && !mentionsRunner(project.text(path)!));
  const rootHooksIn = (source: Source): ts.CallExpression[] =>
    command.runner.uses?.in(source, codebase.origins).flatMap(({ rootHook }) => rootHook ?? []) ?? [];
  const hooksByFile = new Map(project.sourcesMatching(files, hookName).map((source) => [source, rootHooksIn(source)]));
  const withHooks = new Set([...hooksByFile].flatMap(([{ path }, hooks]) => (hooks.length > 0 ? path : [])));
  for (const [source, hooks] of hooksByFile) {
    for (const hook of hooks) {
      const reliesOnIt = relianceOn(hook, source, withHooks, codebase);
      for (const other of files.filter(
        (path) => project.formerPath(path) !== project.formerPath(source.path) && reliesOnIt(path),
      )) {
        const tie = reason('js-root-hook', hook, `${other} may rely on this hook of ${source.path}`);
        for (const path of [source.path, other]) if (!ties.has(path)) ties.set(path, tie);
      }
    }
  }
  return ties;
}

/** A file may rely on a hook if it reads what the hook sets, or has no such hook itself and loads what this one works on. */
function relianceOn(
  hook: ts.CallExpression,
  source: Source,
  withHooks: ReadonlySet<string>,
  { project }: Codebase,
): (path: string) => boolean {
  const names = findAll(hook, isAssignment).flatMap(({ left }) => {
    const isShared = isAccess(left)
      ? /^(this|global|globalThis|process\.env)$/.test(left.expression.getText())
      : ts.isIdentifier(left) && !bindingOf(left);
    const name = isShared && lastName(left);
    return name && /^\w+$/.test(name) ? (left.getText().startsWith('this') ? `this\\.${name}` : name) : [];
  });
  const modules = findAll(hook, isVariableName).flatMap((name) => {
    const binding = bindingOf(name);
    const use = outermostAccess(name);
    if (!binding || !(callOf(use) ?? isWritten(use))) return [];
    const statement = topStatement(binding);
    const loads = [statement, ...findAll(statement, ts.isCallExpression, ts.isFunctionLike)];
    return loads.flatMap((load) => project.resolve(source.path, specifierOf(load) ?? '\0') ?? []);
  });
  return (path) => {
    const text = project.text(path)!;
    const reads = (name: string): boolean =>
      new RegExp(`\\b${name}\\b`).test(text) && !new RegExp(`\\b${name}\\s*=[^=]`).test(text);
    return (
      names.some(reads) || (!withHooks.has(path) && project.reachedFrom([path]).some((one) => modules.includes(one)))
    );
  };
}
