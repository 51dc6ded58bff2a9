import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/entry-aliases.ts'

const shared = {
  // Some tests show that nothing is retained, so they need to run the garbage collector.
  execArgv: ['--expose-gc'],
  // This only catches a hang. No test is meant to measure time, however busy the machine.
  testTimeout: 60_000,
  exclude: ['node_modules', 'dist', '.cache'],
}

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    // By default one core is left idle, which on a machine of two is half of it.
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { ...shared, name: 'node', include: ['**/*.test.ts'] } },
      {
        extends: true,
        test: { ...shared, name: 'dom', include: ['**/*.test.tsx'], environment: 'jsdom', globals: true },
      },
    ],
  },
})
