import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import folders from './scripts/lint/folders.js';
import imports from './scripts/lint/imports.js';
import source from './scripts/lint/source.js';

// docs/architecture.md gives the reasons. Each list goes from the lowest layer up.
const house = [
  'src/engine/',
  'src/(swift|js)/',
  // The jscodeshift adapter is a user of the library, like the command.
  'transforms/(swift|js)/(?!jscodeshift)',
  'src/languages/',
  'src/verify/|src/languages\\.ts',
  'src/index\\.ts',
  'src/cli/',
];
const stepsOf = (language) =>
  ['syntax/', 'project/', 'index/', 'check/|plan/', 'rewrite/', 'report/|relax/|rule-kit\\.ts'].map(
    (step) => `src/${language}/(${step})`,
  );

export default defineConfig(
  // Fixtures and examples are the legacy code that testshift reads, not code of ours.
  { ignores: ['dist', '__testfixtures__', 'examples'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**/*.ts', 'transforms/**/*.ts'],
    plugins: { imports },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'imports/no-cycles': 'error',
      'imports/direction': ['error', house, stepsOf('swift'), stepsOf('js')],
    },
  },
  {
    // Only a dialect's or a new runner's own folder, and the lists beside it, may know which one it is.
    files: ['src/js/**/*.ts', 'transforms/js/*.ts'],
    plugins: { folders },
    rules: { 'folders/private': ['error', 'src/js/dialects', 'src/js/targets'] },
  },
  {
    // Support code runs in other projects, on values of any kind.
    files: ['support/js/{pieces,runner-types}/*.ts'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { caughtErrors: 'none' }],
      'prefer-rest-params': 'off',
    },
  },
  {
    files: ['support/js/probes/*', 'support/js/set-up.mjs'],
    languageOptions: {
      globals: { process: 'readonly', __dirname: 'readonly', require: 'readonly', module: 'readonly' },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off', 'no-redeclare': ['error', { builtinGlobals: false }] },
  },
  {
    files: ['src/swift/**/*.ts', 'transforms/swift/*.ts'],
    ignores: ['src/swift/syntax/**', 'src/swift/collections.ts', 'src/swift/project/{bazel,manifest}.ts'],
    plugins: { source },
    rules: { 'source/no-tokens': 'error', 'source/no-patterns': 'error' },
  },
  {
    // These read project files, lock files and our own marks, which are no Swift code.
    files: ['src/swift/{project,support}/**', 'src/swift/index/{checkouts,library-versions}.ts'],
    rules: { 'source/no-patterns': 'off' },
  },
  {
    files: ['src/swift/{check,plan}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/editor\\.js$', message: 'This step edits no text.' }] },
      ],
    },
  },
  {
    files: ['transforms/{swift,js}/*.ts'],
    ignores: ['transforms/js/{jscodeshift,index}.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '/src/(?!(swift|js)/rule-kit\\.js$)', message: "A rule imports its language's rule-kit.ts." },
          ],
        },
      ],
    },
  },
);
