// What a package's linters ask of new code. Their configuration is code, so only its text is looked at.
import { posix } from 'node:path';
import type { Project } from '../index/project.js';
import type { Runner } from '../index/runners/new-runner.js';

export interface Linting {
  /** The linters that check the package, and that need a comment for new globals or newer syntax. */
  linters: ('eslint' | 'eslintrc' | 'jshint')[];
  /** Whether ESLint may know globals or have rules that get in the way: its own, or those of a shared configuration. */
  hasUnseenLintRules: boolean;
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

export function lintingOf({ folder, dependencies }: Runner, project: Project): Linting {
  const manifest = project.json(posix.join(folder, 'package.json'));
  const has = (stem: string, endings: string[]): boolean =>
    [folder, '.'].some((home) => endings.some((end) => project.has(posix.join(home, stem + end))));
  const dependsOn = (pattern: RegExp): boolean => [...dependencies.keys()].some((name) => pattern.test(name));
  const hasFlat = has('eslint.config.', ['js', 'cjs', 'mjs', 'ts']) || dependsOn(styleGuide);
  const hasLegacy = has('.eslintrc', ['', '.js', '.cjs', '.json', '.yml', '.yaml']) || 'eslintConfig' in manifest;
  const configurations = project.workspace.files
    .filter((path) => /(^|\/)(eslint\.config\.|\.eslintrc)/.test(path))
    .map((path) => project.text(path) ?? '')
    .join('\n');
  return {
    linters: [
      ...(hasFlat ? (['eslint'] as const) : hasLegacy ? (['eslintrc'] as const) : []),
      ...(has('.jshintrc', ['']) || 'jshintConfig' in manifest ? (['jshint'] as const) : []),
    ],
    hasUnseenLintRules:
      dependsOn(sharedConfiguration) || /\b(mocha|jest|describe|callback-return)\b/.test(configurations),
    // Before its flat configuration, ESLint left `.mjs` and `.cjs` files out.
    lintsLayout:
      hasFlat && (dependsOn(styleGuide) || dependsOn(sharedConfiguration) || layoutRule.test(configurations)),
  };
}
