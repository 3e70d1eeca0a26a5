// What a package's linters ask of new code. Their configuration is code, so only its text is looked at.
import { posix } from 'node:path';
import type { Project } from '../index/project.js';
import type { Runner } from '../index/runners/new-runner.js';
import { isScript } from '../project/candidates.js';
import { asRecord, isInFolder, majorVersionOf } from '../project/files.js';
import { stepsOf } from '../project/shell.js';

export interface Linting {
  /** The linters that check the package, and that need a comment for new globals or newer syntax. */
  linters: ('eslint' | 'eslintrc' | 'jshint')[];
  /** Whether ESLint may know globals or have rules that get in the way: its own, or those of a shared configuration. */
  hasUnseenLintRules: boolean;
  /** Whether ESLint is known to parse `async` and patterns. */
  parsesEs2017: boolean;
  /** Whether a linter may report a global that it has not been told of. */
  checksGlobals: boolean;
  /** The longest line that ESLint may allow, if it may have a limit. */
  lineLimit: number | undefined;
  /** Whether ESLint may have rules on layout. */
  lintsLayout: boolean;
}

/** Generated code cannot follow every project's rules, and loose comparisons are its very purpose. */
export const eslintOff = '/* eslint-disable */';

/** These are ESLint with a fixed configuration. */
const styleGuide = /^((semi|neo|ts-)?standard|standardx|xo|gts)$/;
const sharedConfiguration = /eslint-config(?!-prettier)/;
const layoutRule = /\b(semi|quotes|indent|comma-dangle|stylistic|space-before-function-paren)\b/;

export function usesEslint({ linters }: Linting): boolean {
  return linters.some((linter) => linter !== 'jshint');
}

const known = new WeakMap<Runner, Linting>();

export function lintingOf(runner: Runner, project: Project): Linting {
  if (!known.has(runner)) known.set(runner, read(runner, project));
  return known.get(runner)!;
}

function read(runner: Runner, project: Project): Linting {
  const { folder, dependencies } = runner;
  const manifest = project.json(posix.join(folder, 'package.json'));
  const homes = folder.split('/').map((_, depth, parts) => posix.join(...parts.slice(0, depth + 1)));
  const isNear = (path: string): boolean => isInFolder(path, folder) || ['.', ...homes].includes(posix.dirname(path));
  const named = (pattern: RegExp): string[] =>
    project.workspace.files.filter((path) => pattern.test(posix.basename(path)) && isNear(path));
  const dependsOn = (pattern: RegExp): boolean => [...dependencies.keys()].some((name) => pattern.test(name));
  const commands = eslintCommands(folder, project);
  const [flat, legacy] = [named(/^eslint\.config/), named(/^\.eslintrc/)];
  const files = [...flat, ...legacy, ...commands.flatMap(({ configFile }) => configFile ?? [])];
  const configurations = [
    ...files.map((path) => project.text(path) ?? ''),
    JSON.stringify(manifest.eslintConfig ?? ''),
  ].join('\n');
  const hasEslint = files.length + commands.length > 0 || dependencies.has('eslint') || 'eslintConfig' in manifest;
  const isFlat =
    dependsOn(styleGuide) ||
    flat.length > 0 ||
    (hasEslint && legacy.length === 0 && (majorVersionOf('eslint', runner) ?? 0) >= 9);
  const hasJshint = named(/^\.jshintrc$/).length > 0 || 'jshintConfig' in manifest || dependsOn(/jshint$/);
  const loadsOthers = (path: string): boolean => isScript(path) && project.specifiersIn(path).length > 0;
  const isShared = dependsOn(styleGuide) || dependsOn(sharedConfiguration);
  const [, limit] =
    /max-len['"]?\s*:\s*(?:\[\s*|-\s*)['"]?(?:error|warn|[12])\b['"]?[^\]\d]{0,120}(\d{2,3})/.exec(configurations) ??
    [];
  return {
    linters: [
      ...(isFlat ? (['eslint'] as const) : hasEslint ? (['eslintrc'] as const) : []),
      ...(hasJshint ? (['jshint'] as const) : []),
    ],
    hasUnseenLintRules:
      dependsOn(sharedConfiguration) || /\b(mocha|jest|describe|callback-return)\b/.test(configurations),
    parsesEs2017: /\bes20(1[7-9]|2\d)\b|ecmaVersion\W+(latest|[89]|1\d|20(1[7-9]|2\d))\b/.test(configurations),
    checksGlobals:
      hasJshint ||
      dependsOn(styleGuide) ||
      (hasEslint && (files.length === 0 || /no-undef|\bextends\b/.test(configurations) || files.some(loadsOthers))),
    // Before its flat configuration, ESLint left `.mjs` and `.cjs` files out.
    lintsLayout: isFlat && (isShared || layoutRule.test(configurations)),
    lineLimit: limit ? Number(limit) : /max-len|google/.test(configurations) ? 80 : isShared ? 100 : undefined,
  };
}

export interface EslintCommand {
  /** From the project's root. */
  configFile: string | undefined;
  looksForConfigs: boolean;
}

/** Each start of ESLint in the package's scripts. */
export function eslintCommands(folder: string, project: Project): EslintCommand[] {
  const scripts = Object.values(asRecord(project.json(posix.join(folder, 'package.json')).scripts));
  return scripts
    .flatMap((script) => stepsOf(String(script)))
    .flatMap(({ words }) => {
      const values = words.flatMap(({ value }) => value.split(/(?<=^--config)=/));
      if (!values.some((value) => /(^|\/)eslint(\.js)?$/.test(value))) return [];
      const file = values.find((_, index) => /^(-c|--config)$/.test(values[index - 1] ?? ''));
      return { configFile: file && posix.join(folder, file), looksForConfigs: !values.includes('--no-eslintrc') };
    });
}
