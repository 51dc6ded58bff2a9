import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/source-aliases.ts'

// Some tests show that nothing is retained, so they need to run the garbage collector.
const shared = { execArgv: ['--expose-gc'], exclude: ['node_modules', 'dist', '.cache'] }

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    projects: [
      { extends: true, test: { ...shared, name: 'node', include: ['**/*.test.ts'] } },
      {
        extends: true,
        test: { ...shared, name: 'dom', include: ['**/*.test.tsx'], environment: 'jsdom', globals: true },
      },
    ],
  },
})
