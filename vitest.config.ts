import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages}/*/src/**/*.test.{ts,tsx}', '{library,docs,examples,scripts}/**/*.test.ts'],
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    // These only catch hangs: speed is the benchmark's business, and a busy machine must not fail a test.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
