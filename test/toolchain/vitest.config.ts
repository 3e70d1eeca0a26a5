import { defineConfig } from 'vitest/config';

// The compiler uses every core by itself, so files run one at a time.
export default defineConfig({
  test: {
    include: ['test/toolchain/**/*.test.ts'],
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 1_800_000,
  },
});
