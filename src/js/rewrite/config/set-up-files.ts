// What the new runner loads before each test file: the project's own set-up files, or a generated one that loads them.
import { ts } from 'ts-morph';
import type { Change } from '../../../engine/language.js';
import { escapeRegExp } from '../../../engine/patterns.js';
import { babelHookIn, type Preload, preloadedSources } from '../../index/preloads.js';
import { testsLeftIn } from '../../plan/entry-points.js';
import { eslintOff, usesEslint } from '../../plan/linting.js';
import { mayFakeTimers } from '../../plan/process.js';
import { isCommonJs } from '../../plan/setup.js';
import type { Target } from '../../project/target.js';
import { setUpHeader, setUpPieces } from '../../support/set-up-file.js';
import { specifierOf } from '../../syntax/modules.js';
import { calleeName, isAccess, isAssignment } from '../../syntax/nodes.js';
import { Source } from '../../syntax/source.js';
import { Style } from '../../syntax/style.js';
import { coverageMarks, watchingCall } from './coverage.js';
import { oldOption, type PackageFiles } from './package-files.js';

export interface SetUpFiles {
  /** Packages, and paths from the package's folder. */
  names: string[];
  change?: Change;
}

const style = new Style(Source.parse('a.js', ''));

export function setUpFilesFor(files: PackageFiles): SetUpFiles {
  const { setup, runner, project } = files;
  const { target } = runner;
  const { forcesModules, isSandboxed } = target.loading;
  const needs = [...setup.files.values()];
  const hasCommonJs =
    [...setup.files.keys()].some(({ source }) => isCommonJs(source)) || setup.carried.some(isCommonJs);
  const all = needs.flatMap(({ oldSetup }) => oldSetup.preloads);
  // Babel's hook serves only Node's own `require`.
  const isNeeded = ({ source, isIdle }: Preload): boolean =>
    !isIdle && !(typeof source === 'string' && /babel/.test(source) && (isSandboxed || !hasCommonJs));
  const preloads = all.filter(
    (one, index) => isNeeded(one) && all.findIndex(({ source }) => source === one.source) === index,
  );
  const nameOf = ({ source }: Preload): string =>
    typeof source === 'string' ? source : `./${files.relative(source.path)}`.replace('./../', '../');
  const variables = [...new Set(needs.flatMap((one) => [...one.variables.keys()]))];
  const checksLeaks = !runner.hasOwnTests && needs.some(({ oldSetup }) => oldSetup.checksLeaks);
  const losesGlobals = setup.hasGlobals && needs.some(({ startedRunners }) => startedRunners.length > 0);
  const hasOldBabel = needs.some(({ oldSetup }) => babelHookIn(oldSetup)?.startsWith('babel'));
  const retries = target.calls.setRetries && !runner.hasOwnTests && oldOption(files, 'retries');
  const name = `./testshift-setup.${forcesModules ? 'mjs' : 'cjs'}`;
  const path = files.pathOf(name);
  const isDirect =
    preloads.every((one) => canLoadAgain(one) && testsLeftIn(one, setup).length === 0) && !project.has(path);

  const hooks = preloads.flatMap((one) => one.hooks);
  const loadOf = (preload: Preload): string => {
    const { source, isLate } = preload;
    const quoted = style.quote(nameOf(preload));
    const left = testsLeftIn(preload, setup).map((test) => style.quote(`./${files.relative(test)}`));
    const load =
      left.length > 0
        ? `requireWithout(${quoted}, [${left.join(', ')}])`
        : !forcesModules || (typeof source !== 'string' && isCommonJs(source))
          ? `require(${quoted})`
          : `await import(${quoted})`;
    if (preload.hooks.length > 0)
      return `rootHooks(${quoted}${hooks.includes('afterAll') ? '' : ', { runsOnce: true }'})(${load});`;
    return isLate ? `runner.beforeAll(${load.startsWith('await') ? 'async ' : ''}() => {\n  ${load};\n});` : `${load};`;
  };
  const allowed = needs
    .flatMap(({ command }) => command?.options.get('global') ?? [])
    .flatMap((list) => list.split(','));
  const allowedPattern = [...new Set(allowed)]
    .map((one) => one.trim().split('*').map(escapeRegExp).join('.*').replaceAll('/', '\\/'))
    .join('|');
  const isNew = (preload: Preload): boolean => !project.text(path)?.includes(style.quote(nameOf(preload)));
  const sources = [...setup.files].flatMap(([{ source }, { oldSetup }]) => [source, ...preloadedSources(oldSetup)]);
  const fakesTimers = !isSandboxed && [...new Set(sources)].some((source) => mayFakeTimers(source, project));
  const steps = [
    ...(fakesTimers ? ['shelveFakeClock();'] : []),
    ...(losesGlobals ? ['restoreGlobals();'] : []),
    ...variables.map((one) => `unset(${style.quote(one)}, ${style.quote(target.loading.variables[one]!)});`),
    ...(hasOldBabel && hasCommonJs && !isSandboxed ? ['spareCjsFiles();'] : []),
    ...(isDirect ? [] : preloads.filter(isNew).map(loadOf)),
    ...(checksLeaks ? [`failOnLeaks(${allowedPattern && `/^(${allowedPattern})$/`});`] : []),
    ...(!isSandboxed && watchingCall(files, 'c8')
      ? ['runner.afterAll(() => takeCoverage()); // c8 gets nothing from a worker that is killed.']
      : []),
    ...(retries ? [`runner.${target.utility}.${target.calls.setRetries!(String(Number(retries)), style)};`] : []),
  ];
  const direct = isDirect ? preloads.map(nameOf) : [];
  if (steps.length === 0) return { names: direct };
  return {
    names: [name, ...direct],
    change: {
      path,
      text: withSteps(
        project.text(path) ?? `${setUpHeader}\n${usesEslint(setup) ? `${eslintOff}\n` : ''}${coverageMarks(files)}`,
        steps,
        target,
      ),
    },
  };
}

/** The new runner loads a set-up file anew for each test file, as a module. That is harmless if it only names things. */
function canLoadAgain({ source, hooks, isLate }: Preload): boolean {
  if (typeof source === 'string') return !/\bregister\b/.test(source);
  const isSetting = (statement: ts.Statement): boolean =>
    !ts.isExpressionStatement(statement) || !isAssignment(statement.expression) || isAccess(statement.expression.left);
  const isHarmless = (call: ts.CallExpression): boolean =>
    specifierOf(call) !== undefined || /^(use|should)$/.test(calleeName(call) ?? '');
  return (
    hooks.length === 0 &&
    !isLate &&
    source.ast.statements.every(isSetting) &&
    source.calls.every(isHarmless) &&
    !/\bnew\b/.test(source.text)
  );
}

/** Adds what the file lacks: imports at the top, and steps and their functions at the end. */
function withSteps(text: string, steps: readonly string[], { module, loading: { forcesModules } }: Target): string {
  const added = steps.filter((step) => !text.includes(step));
  if (added.length === 0) return text;
  const pieces = Object.entries(setUpPieces).filter(
    ([name]) => added.some((step) => step.includes(`${name}(`)) && !text.includes(`function ${name}(`),
  );
  const body = [added.join('\n'), ...pieces.map(([, code]) => code)].join('\n\n');
  const load = forcesModules ? `import * as runner from '${module}';` : `const runner = require('${module}');`;
  const imports = [
    ...(forcesModules && /\brequire[(.]/.test(body) ? ["import { createRequire } from 'node:module';"] : []),
    ...(body.includes('takeCoverage(') ? ["import { takeCoverage } from 'node:v8';"] : []),
    ...(/\brunner\b[.[]/.test(body) ? [load] : []),
    ...(forcesModules && /\brequire[(.]/.test(body) ? ['\nconst require = createRequire(import.meta.url);'] : []),
  ].filter((line) => !text.includes(line));
  const [top] = /^(\/[/*].*\n)*/.exec(text)!;
  return `${[top.trimEnd(), ...imports, text.slice(top.length)].join('\n').trim()}\n\n${body}\n`;
}
