import { defineConfig } from 'vitest/config'
import { builtAliases } from './scripts/entry-aliases.ts'
import { inDist } from './scripts/paths.ts'

// The runtime's tests, against `dist/lib`, whose internal properties have short names.
export default defineConfig({
  resolve: {
    alias: [...builtAliases, { find: /^\..*\/hub\.ts$/, replacement: inDist('lib/runtime/observer/hub.js') }],
  },
  test: {
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'node', include: ['runtime/**/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'dom', include: ['runtime/**/*.test.tsx'], environment: 'jsdom', globals: true },
      },
    ],
  },
})
