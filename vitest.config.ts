import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build.ts',
    // Most of the time goes in waiting for lines and browsers, so even two cores can run two files at once.
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // A poll ends as soon as it holds, so a long limit costs a passing test nothing on a slow machine.
    expect: { poll: { timeout: 20_000 } },
  },
});
