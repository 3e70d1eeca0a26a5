import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import imports from './scripts/lint/imports.js';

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
  ['syntax/', 'project/', 'index/', 'plan/', 'rewrite/', 'report/|rule-kit\\.ts'].map(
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
