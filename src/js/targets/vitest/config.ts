import { shellWord } from '../../../engine/shell.js';
import type { Runner } from '../../index/runners/new-runner.js';
import { majorVersionOf } from '../../project/files.js';
import { type Code, quoted, when } from '../../rewrite/config/config-text.js';
import { escapeGlob, globMatcher } from '../../rewrite/config/globs.js';
import { missingFrom, type TargetConfig } from '../../rewrite/config/target-config.js';
import { coveragePlugin, pluginName, vitestCoverage } from './coverage.js';
import { sequencer, vitestSettings } from './settings.js';

const sequencerCode = `import { BaseSequencer } from 'vitest/node';

class ByPath extends BaseSequencer {
  sort(files) {
    return files.toSorted((a, b) => (a.moduleId < b.moduleId ? -1 : 1));
  }
}
`;

export const vitestConfig: TargetConfig = {
  oldestNode: 20,
  needsSkipLibCheck: true,
  patterns: {
    includeKey: 'include',
    excludeKey: 'exclude',
    defaults: { include: ['**/*.{test,spec}.?(c|m)[jt]s?(x)'], exclude: ['**/node_modules/**', '**/.git/**'] },
    including: (glob) => glob,
    excludingFile: escapeGlob,
    excludingGenerated: '**/testshift-*',
    excludingFolder: (path) => `${path}/**`,
    excluder: globMatcher,
  },
  dependencies({ runner }, needsCoverage) {
    const version = runner.dependencies.get('vitest') ?? '^4.0.0';
    const nodeTypes = runner.dependencies.has('vitest') ? undefined : nodeTypesFor(runner);
    return {
      ...missingFrom(runner, { vitest: version, ...(needsCoverage && { '@vitest/coverage-v8': version }) }),
      ...(nodeTypes && { '@types/node': nodeTypes }),
    };
  },
  command: (_, { filters, exclude }, isWatching) => [
    isWatching ? 'vitest' : 'vitest run',
    ...filters.map(shellWord),
    ...exclude.map((glob) => `--exclude ${shellWord(glob)}`),
  ],
  // From version 5, ` > ` stands between a suite's title and the next.
  titlePattern: (pattern, { runner }) =>
    runner.dependencies.has('vitest') && (majorVersionOf('vitest', runner) ?? 5) >= 5
      ? pattern.replace(/\[(?:\\.|[^\]])*\]|\\[^s]|( |\\s)/g, (all, space) => (space ? `(?:(?: >)?${all})` : all))
      : pattern,
  coverage: vitestCoverage,
  setUpFiles: (paths) => ({ path: ['setupFiles'], items: paths.map(quoted) }),
  aliases: (rows) =>
    when(rows.length, { path: ['alias'], items: rows.map(aliasItem), why: 'The paths of tsconfig.json.' }),
  settings: vitestSettings,
  newFile(top, object, settings, watched) {
    const plugin = watched && coveragePlugin(watched);
    const parts = [
      top,
      plugin && "import { fileURLToPath } from 'node:url';\n",
      "import { defineConfig } from 'vitest/config';\n",
      settings.includes(sequencer) && sequencerCode,
      plugin && `\n${plugin}`,
      `\nexport default defineConfig(${plugin ? object.replace('{\n', `{\n  plugins: [${pluginName}()],\n`) : object});\n`,
    ];
    return { name: 'vitest.config.mjs', text: parts.filter(Boolean).join('') };
  },
  extended(path, text, original) {
    // Vite's own types do not know `test`.
    const needsTypes = /vite\.config\.[cm]?ts$/.test(path) && !original.includes('vitest');
    return needsTypes ? `/// <reference types="vitest/config" />\n${text}` : text;
  },
};

function aliasItem([pattern, path]: readonly [string, string]): Code {
  return (quote) => {
    const replacement = path.startsWith('..') ? `new URL(${quote(path)}, import.meta.url).pathname` : quote(`/${path}`);
    return `{ find: /${pattern.replaceAll('/', '\\/')}/, replacement: ${replacement} }`;
  };
}

/** Vitest takes only newer types for Node. npm refuses older ones, or replaces them if only the lock file has them. */
function nodeTypesFor(runner: Runner): string | undefined {
  const present = majorVersionOf('@types/node', runner);
  if (present !== undefined && present >= 20 && present !== 21) return undefined;
  // TypeScript 4 cannot parse the latest. These are the last for 4.3.
  if ((majorVersionOf('typescript', runner) ?? Infinity) < 5) return '20.6.0';
  return present === undefined ? undefined : present === 21 ? '^22.12.0' : '^20.19.0';
}
