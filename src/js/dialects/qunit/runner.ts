// QUnit as a program.
import type { OldRunner } from '../../index/old-runner.js';
import { majorVersionOf } from '../../project/files.js';
import { valueOf } from '../../syntax/config-object.js';
import { specifierOf } from '../../syntax/modules.js';
import { bare, isAssignment, isRoutine } from '../../syntax/nodes.js';
import { idleStatement, qunitUses } from './read.js';

export const qunitRunner: OldRunner = {
  id: 'qunit',
  name: 'QUnit',
  program: /^qunit$/,
  gruntTasks: [],
  aliases: { f: 'filter', m: 'module', r: 'reporter', w: 'watch' },
  extensions: ['js', 'cjs', 'mjs'],
  isRecursive: true,
  usualLimit: (dependencies) => (qunitVersion({ dependencies }) >= 3 ? 3000 : undefined),
  watchesDone: false,
  leavesUncaughtErrors: false,
  isLikelyIn: (text) => /\bqunit\b/i.test(text),
  uses: {
    sign: /\bQUnit\b|['"]qunit['"]/,
    in: (source, origins) =>
      qunitUses(source, origins).map(({ node, path }) => ({ node, declaresTest: /^test(\.|$)/.test(path) })),
  },
  readSetUpFile(source, origins) {
    const uses = qunitUses(source, origins);
    const onlySetsOptions =
      uses.length > 0 && source.calls.every((call) => specifierOf(call) ?? isRoutine(bare(call.expression)));
    return { hooks: [], onlySetsOptions, stray: uses.find((use) => !onlySetsOptions || !idleStatement(use))?.node };
  },
  // `QUnit.config` is one object for all files, so any of them can set it.
  settingsIn(paths, project, origins) {
    const settings: { timeLimit?: number; checksLeaks?: boolean } = {};
    for (const source of project.sourcesMatching(paths, /\bconfig\.(testTimeout|noglobals)\b/)) {
      for (const { node, path } of qunitUses(source, origins)) {
        const value = isAssignment(node.parent) ? valueOf(node.parent.right) : undefined;
        if (path === 'config.testTimeout' && typeof value === 'number') settings.timeLimit = value;
        if (path === 'config.noglobals') settings.checksLeaks = value === true;
      }
    }
    return settings;
  },
};

/** The major version that the package asks for, or that of today's. */
export function qunitVersion(runner: { dependencies: ReadonlyMap<string, string> }): number {
  return majorVersionOf('qunit', runner) ?? majorVersionOf('qunitjs', runner) ?? 3;
}
