import { defineConfig } from 'vitest/config';
import { SYSTEM_TESTS, TEST_FILES } from './test/support/projects.ts';
import { LongestFirst } from './test/support/sequencer.ts';

export default defineConfig({
  test: {
    // Much of the time goes in waiting for lines and browsers, so even two cores can run three files at once.
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    // Importing the source anew for each file takes longer than most tests do. A test must undo what it changes.
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
    // What the code under test prints is in English on any machine.
    env: { LC_ALL: '', LC_MESSAGES: 'C' },
    // These two limits only catch a hang. They cost a passing test nothing, and a slow machine must not reach them.
    testTimeout: 300_000,
    hookTimeout: 120_000,
    // A poll ends as soon as it holds, so a long limit costs a passing test nothing on a slow machine.
    expect: { poll: { timeout: 20_000 } },
    projects: [
      { extends: true, test: { name: 'unit', include: [TEST_FILES], exclude: SYSTEM_TESTS } },
      {
        extends: true,
        test: {
          name: 'system',
          include: SYSTEM_TESTS,
          globalSetup: 'test/support/build.ts',
          setupFiles: 'test/support/close-browsers.ts',
        },
      },
    ],
  },
});
