// Where a test can tell the new runner's process from the old one's.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { innerRunners } from '../index/inner-runners.js';
import type { Codebase } from '../index/model.js';
import type { Project } from '../index/project.js';
import { isTestPath } from '../project/candidates.js';
import { asRecord } from '../project/files.js';
import type { Target } from '../project/target.js';
import {
  accessOn,
  calleeName,
  callOf,
  enclosingFunction,
  findAll,
  isAccess,
  isAssignment,
  isWritten,
  keyOf,
  wrapped,
} from '../syntax/nodes.js';
import { globalReferences } from '../syntax/scope.js';
import { reason, reasonAt, type Source } from '../syntax/source.js';

const capturingPackages =
  /^(test-console|capture-console|capture-stdout|std-mocks|intercept-stdout|hook-std|stdout-stderr|mock-stdio)$/;

function propertiesOf(source: Source, global: string, key: RegExp): ts.Expression[] {
  return globalReferences(source, global).flatMap((name) => {
    const access = accessOn(name);
    return access && key.test(keyOf(access) ?? '') ? access : [];
  });
}

/** Looks at the main module and the arguments, which no setting brings back. */
export function processFaults(source: Source, project: Project): Reason[] {
  const mainModules = project
    .sourcesMatching(project.reachedFrom([source.path]), /\b(require\.main|process\.mainModule)\./)
    .flatMap((one) => [...propertiesOf(one, 'require', /^main$/), ...propertiesOf(one, 'process', /^mainModule$/)])
    .filter((main) => accessOn(main) && !isGuarded(main));
  const argv = propertiesOf(source, 'process', /^(argv|execArgv)$/);
  const isReplaced = argv.some((use) => isWritten(use) || isWritten(accessOn(use) ?? use));
  const parents = propertiesOf(source, 'module', /^parent$/).filter(accessOn);
  return [...mainModules, ...parents, ...(isReplaced ? [] : argv)].map((use) =>
    reason('js-old-process', use, `reads ${use.getText()}, which is another under the new runner`),
  );
}

/** Where a test takes over the handling of uncaught exceptions, which the moved test would take for its failure. */
export function uncaughtExceptionFaults(source: Source): Reason[] {
  return propertiesOf(source, 'process', /^(on|once|addListener|prepend(Once)?Listener)$/)
    .filter((method) => {
      const [event] = callOf(method)?.arguments ?? [];
      return event && ts.isStringLiteralLike(event) && event.text === 'uncaughtException' && enclosingFunction(method);
    })
    .map((method) =>
      reason('js-old-process', method, 'expects an uncaught exception, which would fail the moved test'),
    );
}

function isGuarded(use: ts.Node): boolean {
  const isTested = (node: ts.Node): boolean =>
    ts.isTryStatement(node) ||
    ((ts.isIfStatement(node) || ts.isConditionalExpression(node) || ts.isBinaryExpression(node)) &&
      node.getText().replaceAll(`${use.getText()}.`, '').includes(use.getText()));
  return ts.findAncestor(use, isTested) !== undefined;
}

/** The file, and the test code that it loads. */
export function withHelpers({ path: own }: Source, project: Project): string[] {
  return project.reachedFrom([own]).filter((path) => path === own || isTestPath(path) || /support|helper/.test(path));
}

/** Whether the file, or a helper of it, may put a fake clock in the place of the process's timers. */
export function mayFakeTimers(source: Source, project: Project): boolean {
  return withHelpers(source, project).some((path) =>
    /useFakeTimers|fake-timers|\blolex\b|timers\.enable\b/.test(project.text(path) ?? ''),
  );
}

/** Where the file, or a helper of it, makes a test runner of its own. */
export function startedRunners(source: Source, { project, origins }: Codebase): Reason[] {
  return project
    .sourcesMatching(withHelpers(source, project), /['"](mocha|jasmine|qunit(js)?)['"]/)
    .flatMap((one) => innerRunners(one, origins))
    .map((node) => reason('js-runner-feature', node, "starts a test runner of its own, which needs Node's `require`"));
}

/** Where the file, or a helper of it, replaces `process.stdout.write`, which the new runner's console passes by. */
export function capturedOutput(source: Source, project: Project): Reason[] {
  const paths = withHelpers(source, project);
  const message = "captures the process's output, which the new runner's console does not write to";
  const isReplaced = (stream: ts.Expression): boolean => {
    const { parent } = wrapped(stream);
    if (isAccess(parent)) return keyOf(parent) === 'write' && isWritten(parent);
    return !ts.isCallExpression(parent) || calleeName(parent) !== 'pipe';
  };
  return [
    ...project
      .sourcesMatching(paths, /\bprocess\s*(\.|\[['"])std(out|err)\b/)
      .flatMap((one) => propertiesOf(one, 'process', /^std(out|err)$/).filter(isReplaced))
      .map((stream) => reason('js-old-process', stream, message)),
    ...paths
      .filter((path) => project.specifiersIn(path).some(({ specifier }) => capturingPackages.test(specifier)))
      .map((file) => reasonAt('js-old-process', { file, line: 1, column: 1 }, message)),
  ];
}

/** The variables that the new runner sets and these files read, each with one place. */
export function variablesRead(paths: readonly string[], target: Target, project: Project): Map<string, Reason> {
  const names = Object.keys(target.loading.variables).join('|');
  const pattern = new RegExp(
    `\\benv(?:\\.|\\[['"])(${names})\\b|\\b(${names})\\b(?=[^;{}]*\\}\\s*=\\s*process\\.env)|require\\(['"]config['"]\\)|from ['"]config['"]`,
    'g',
  );
  const found = new Map<string, Reason>();
  for (const file of project.reachedFrom(paths)) {
    const text = project.text(file) ?? '';
    // The package `config` chooses its file by NODE_ENV.
    for (const { 1: taken, 2: destructured, index } of text.matchAll(pattern)) {
      const name = taken ?? destructured ?? 'NODE_ENV';
      if (found.has(name)) continue;
      const location = { file, line: text.slice(0, index).split('\n').length, column: 1 };
      found.set(name, reasonAt('js-old-process', location, `${file} reads ${name}, which the new runner sets`));
    }
  }
  return found;
}

/** The files that configure Babel for a package. */
export function babelConfigurations(folder: string, project: Project): string[] {
  const names = [
    '.babelrc',
    ...['.babelrc.', 'babel.config.'].flatMap((stem) => ['js', 'cjs', 'mjs', 'json'].map((end) => stem + end)),
  ];
  const manifest = posix.join(folder, 'package.json');
  return [
    ...('babel' in project.json(manifest) ? [manifest] : []),
    ...names.map((name) => posix.join(folder, name)).filter((path) => project.has(path)),
  ];
}

/** Babel's hook for `require` chooses a section of its configuration by NODE_ENV. */
export function babelEnvironment(folder: string, project: Project): Reason | undefined {
  const hasSections = (path: string): boolean =>
    path.endsWith('package.json')
      ? 'env' in asRecord(project.json(path).babel)
      : /\benv['"]?\s*[:(]|NODE_ENV/.test(project.text(path) ?? '');
  const file = babelConfigurations(folder, project).find(hasSections);
  return file === undefined
    ? undefined
    : reasonAt(
        'js-old-process',
        { file, line: 1, column: 1 },
        `${file} depends on NODE_ENV, which the new runner sets`,
      );
}

/** Whether one of the files sets the variable while it loads, which under the old runner held for all. */
export function isSetOnLoad(name: string, paths: readonly string[], project: Project): boolean {
  return project
    .sourcesMatching(paths, new RegExp(`\\b${name}['"]?]?\\s*=[^=]`))
    .some(({ ast }) =>
      findAll(ast, isAssignment, ts.isFunctionLike).some(({ left }) => isAccess(left) && keyOf(left) === name),
    );
}
