// Jest loads all code itself, so no tool sees it run. It can write its figures where nyc finds them.
import { code, quoted, type Setting, when } from '../../rewrite/config/config-text.js';
import type { CoverageConfig } from '../../rewrite/config/target-config.js';

export const jestCoverage: CoverageConfig = {
  // nyc cannot add Jest's figures to those of files that it has compiled itself.
  isSeenBy: ({ tool, options }, { runner }) =>
    tool === 'nyc' && !options.has('require') && (runner.configPath === undefined || runner.isWrittenByUs),
  settings({ watching, blind, thresholds }): Setting[] {
    if (watching) {
      const [folder = '.nyc_output'] = watching.options.get('temp-dir') ?? [];
      return [
        {
          path: ['collectCoverage'],
          value: code("'NYC_CONFIG' in process.env"),
          why: 'Under nyc, Jest measures and nyc reports.',
        },
        { path: ['coverageDirectory'], value: quoted(folder) },
        { path: ['coverageReporters'], items: [quoted('json')] },
        { path: ['coveragePathIgnorePatterns'], items: ['/node_modules/', 'testshift-'].map(quoted) },
      ];
    }
    const { tool, options } = blind ?? {};
    const [include = [], exclude = [], reporters = []] = ['include', 'exclude', 'reporter'].map((name) =>
      options?.get(name),
    );
    const asGlob = (pattern: string): string => (/[*.]/.test(pattern) ? pattern : `${pattern.replace(/\/$/, '')}/**`);
    return [
      ...when(tool === 'c8', { path: ['coverageProvider'], value: quoted('v8') }),
      ...when(include.length, {
        path: ['collectCoverageFrom'],
        items: [...include.map(asGlob), ...exclude.map((one) => `!${asGlob(one)}`)].map(quoted),
      }),
      ...when(tool && include.length === 0, {
        path: ['coveragePathIgnorePatterns'],
        items: ['/node_modules/', 'testshift-', ...(exclude.length > 0 ? exclude : ['test']).flatMap(asIgnored)].map(
          quoted,
        ),
      }),
      ...when(reporters.length, { path: ['coverageReporters'], items: reporters.map(quoted) }),
      ...thresholds.map(([name, percent]) => ({ path: ['coverageThreshold', 'global', name], value: code(percent) })),
    ];
  },
};

function asIgnored(glob: string): string[] {
  const [, folder] = /^([\w/-]+?)(\/(\*\*.*)?)?$/.exec(glob) ?? [];
  return folder ? [`<rootDir>/${folder}/`] : [];
}
