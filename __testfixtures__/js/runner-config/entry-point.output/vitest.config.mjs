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
    include: ['test/unit/*.js'],
    exclude: ['**/node_modules/**', '**/.git/**', 'test/unit/plugin.js'],
    setupFiles: ['./testshift-setup.mjs'],
    // Ends a test that never finishes. Raise it if a test needs longer.
    testTimeout: 30000,
    hookTimeout: 30000,
    // The old runner ran one file at a time, in one process.
    fileParallelism: false,
    isolate: false,
    sequence: {
      sequencer: ByPath,
    },
  },
});
