// Written by testshift to run the moved tests as the old runner did.
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

class ByPath extends BaseSequencer {
  sort(files) {
    return files.toSorted((a, b) => (a.moduleId < b.moduleId ? -1 : 1));
  }
}

export default defineConfig({
  test: {
    include: ['test/*.ts'],
    exclude: ['**/node_modules/**', '**/.git/**', '**/testshift-*'],
    setupFiles: ['./testshift-setup.mjs'],
    // The paths of tsconfig.json.
    alias: [{ find: /^@shop\/(.*)$/, replacement: '/src/$1' }],
    testTimeout: 1000,
    hookTimeout: 1000,
    // The old runner passed over a rejection that nothing handles. A second done() still fails the run.
    onUnhandledError: ({ type, message }) => type !== 'Unhandled Rejection' || /^done\(\)/.test(message),
    // The old runner ran one file at a time, in one process.
    fileParallelism: false,
    isolate: false,
    sequence: {
      sequencer: ByPath,
    },
  },
});
