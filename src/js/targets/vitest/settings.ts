// The options that make Vitest run the moved tests as the old runner did.
import { ts } from 'ts-morph';
import { isDeclaredByCalls, isHook, type SuiteFile, suitesIn } from '../../index/model.js';
import type { Needs } from '../../plan/needs.js';
import { isSloppy } from '../../plan/strict-mode.js';
import { code, type Code, quoted, type Setting, when } from '../../rewrite/config/config-text.js';
import { escapeRegExp } from '../../rewrite/config/globs.js';
import { oldOption, type PackageFiles } from '../../rewrite/config/package-files.js';
import type { OldRunSettings } from '../../rewrite/config/target-config.js';
import { findAll, isWithin } from '../../syntax/nodes.js';

export const sequencer: Setting = { path: ['sequence', 'sequencer'], value: code('ByPath'), needsNewFile: true };

export function vitestSettings(files: PackageFiles, { isOurs, isSerial, whyLimited }: OldRunSettings): Setting[] {
  const { setup, runner } = files;
  const needs = [...setup.files.values()];
  const retries = isOurs && oldOption(files, 'retries');
  const scripts = [...setup.files]
    .filter(([, { sloppyMode }]) => sloppyMode.length > 0)
    .map(([{ source }]) => source.path)
    .concat(setup.carried.filter(isSloppy).map(({ path }) => path));
  const asPattern = (path: string): Code => code(`/\\/${escapeRegExp(files.relative(path)).replaceAll('/', '\\/')}$/`);
  const nodeOptions = nodeOptionsOf(needs);
  return [
    ...when(setup.hasGlobals && !runner.hasGlobals, {
      path: ['globals'],
      value: code(true),
      why:
        setup.carried.length > 0
          ? 'Some tests are declared by code that takes `describe` and `it` for granted.'
          : 'The tests are CommonJS, which cannot load Vitest.',
    }),
    ...when(scripts.length, {
      path: ['server', 'deps', 'external'],
      items: scripts.map(asPattern),
      why: 'Node loads these itself, since Vitest would force strict mode on them.',
    }),
    ...when(
      isOurs,
      { path: ['testTimeout'], value: code(setup.timeLimit), why: whyLimited },
      { path: ['hookTimeout'], value: code(setup.timeLimit) },
    ),
    ...when(retries, { path: ['retry'], value: code(Number(retries)) }),
    ...when(oldOption(files, 'forbid-only') === 'true', { path: ['allowOnly'], value: code(false) }),
    ...when(nodeOptions.length, { path: ['execArgv'], items: nodeOptions.map(quoted) }),
    ...when(
      needs.some(({ capturedOutput }) => capturedOutput.length > 0),
      { path: ['disableConsoleIntercept'], value: code(true), why: 'Some tests capture process.stdout.' },
    ),
    ...when([...setup.files.keys()].some(mayDeclareNothing), {
      path: ['passWithNoTests'],
      value: code(true),
      why: 'Some suites declare their tests only under a condition.',
    }),
    ...when(isSerial, {
      path: ['fileParallelism'],
      value: code(false),
      why: `The old runner ran one file at a time${isOurs ? ', in one process' : ''}.`,
    }),
    ...when(isSerial && isOurs, { path: ['isolate'], value: code(false) }),
    ...when(isSerial && !runner.configPath && isOurs, sequencer),
  ];
}

function nodeOptionsOf(needs: readonly Needs[]): string[] {
  const flags = needs.flatMap(({ command }) => command?.runner.nodeFlags?.(command.options) ?? []);
  return [...new Set(flags.filter((flag) => !flag.startsWith('--experimental-specifier')))];
}

/** Vitest fails a suite or a file that turns out to have no tests. */
function mayDeclareNothing(file: SuiteFile): boolean {
  if (!isDeclaredByCalls(file)) return false;
  return suitesIn(file.suites).some(({ member: suite }) => {
    const members = suite.members.filter((member) => !isHook(member));
    const isConditional = (node: ts.Node): boolean => {
      const guard = ts.findAncestor(
        node,
        (one) =>
          ts.isIfStatement(one) ||
          (ts.isBlock(one.parent ?? one) && ts.isFunctionLike(one.parent.parent) && mayReturnBefore(one)),
      );
      return (
        guard !== undefined &&
        (suite.declaration?.following ?? [suite.node]).some((part) => part !== guard && isWithin(guard, part))
      );
    };
    return members.length > 0 && members.every(({ node }) => isConditional(node));
  });
}

function mayReturnBefore(statement: ts.Node): boolean {
  return findAll(statement.parent, ts.isReturnStatement, ts.isFunctionLike).some(({ end }) => end <= statement.pos);
}
