import { defaultExclude, defineConfig } from 'vitest/config';

/** The files that run apart, each kind by its own script: `npm run test:hosts` and `npm run test:long`. */
const APART = { hosts: ['test/hosts/*.test.js'], long: ['test/browser/demo*.test.js'] };

/** These replace the host's globals or watch the engines' memory, so each needs modules that nothing has used. */
const ISOLATED = ['test/backend/*.test.js', 'test/**/{known-answer,lifetime,memory}.test.js'];

const project = (name, include, exclude, isolate = true) => ({
  extends: true,
  test: { name, include, exclude: [...defaultExclude, ...exclude], isolate },
});

// The other files share their modules, which saves loading and warming the library a hundred times.
const usual = [
  project('isolated', ISOLATED, []),
  project('shared', ['test/**/*.test.js'], [...ISOLATED, ...Object.values(APART).flat()], false),
];

export default defineConfig(({ mode }) => ({
  test: {
    projects: mode in APART ? [project(mode, APART[mode], [])] : usual,
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    setupFiles: ['test/support/setup.js'],
    testTimeout: 120_000,
  },
}));
