import { defaultExclude, defineConfig } from 'vitest/config';

// The tests of other hosts need large packages of their own, so they run apart: `npm run test:hosts`.
const HOSTS = 'test/hosts/*.test.js';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'hosts' ? HOSTS : 'test/**/*.test.js'],
    exclude: mode === 'hosts' ? defaultExclude : [...defaultExclude, HOSTS],
    setupFiles: ['test/support/setup.js'],
    testTimeout: 120_000,
  },
}));
