// The options that make Vitest run the moved tests as the old runner did.
import { escapeRegExp } from '../../../engine/patterns.js';
import { mayDeclareNothing } from '../../plan/empty-suites.js';
import type { Needs } from '../../plan/needs.js';
import { isSloppy } from '../../plan/strict-mode.js';
import { code, type Code, quoted, type Setting, when } from '../../rewrite/config/config-text.js';
import { oldOption, type PackageFiles } from '../../rewrite/config/package-files.js';
import type { OldRunSettings } from '../../rewrite/config/target-config.js';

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
    ...when(isOurs && needs.every(({ command }) => ignoredRejections(command, files)), {
      path: ['onUnhandledError'],
      value: (quote) =>
        `({ type, message }) => type !== ${quote('Unhandled Rejection')} || /^done\\(\\)/.test(message)`,
      why: 'The old runner passed over a rejection that nothing handles. A second done() still fails the run.',
    }),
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
      why: 'Some suites may turn out to have no tests.',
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

function ignoredRejections(command: Needs['command'], { home }: PackageFiles): boolean {
  const isStrict = command?.runner
    .nodeFlags?.(command.options)
    .some((flag) => flag.startsWith('--unhandled-rejections'));
  return !isStrict && (command?.runner.ignoresRejections?.(home) ?? false);
}

function nodeOptionsOf(needs: readonly Needs[]): string[] {
  const flags = needs.flatMap(({ command }) => command?.runner.nodeFlags?.(command.options) ?? []);
  return [...new Set(flags.filter((flag) => !flag.startsWith('--experimental-specifier')))];
}
