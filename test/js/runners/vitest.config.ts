import { defineConfig } from 'vitest/config';

// Each check starts real test runners, which use every core by themselves.
export default defineConfig({
  test: { include: ['test/js/runners/*.check.ts'], fileParallelism: false, testTimeout: 600_000, hookTimeout: 600_000 },
});
