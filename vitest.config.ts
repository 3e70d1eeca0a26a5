import { configDefaults, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need Swift: `npm run check:swift` runs them.
    exclude: [...configDefaults.exclude, 'test/toolchain/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
