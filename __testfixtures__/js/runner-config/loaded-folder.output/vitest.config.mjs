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
    include: ['spec/*.{js,cjs,mjs}'],
    exclude: ['**/node_modules/**', '**/.git/**', '**/testshift-*'],
    // Some tests are declared by code that takes `describe` and `it` for granted.
    globals: true,
    testTimeout: 2000,
    hookTimeout: 2000,
    // The old runner ran one file at a time, in one process.
    fileParallelism: false,
    isolate: false,
    sequence: {
      sequencer: ByPath,
    },
  },
});
