import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/entry-aliases.ts'
import { reactCompiler } from './scripts/react-compiler.ts'

const shared = {
  // Some tests show that nothing is retained, so they need to run the garbage collector.
  execArgv: ['--expose-gc'],
  // This only catches a hang. No test is meant to measure time, however busy the machine.
  testTimeout: 60_000,
  exclude: ['node_modules', 'dist', '.cache'],
}

const notRuntime = [...shared.exclude, 'runtime/**']
const inDom = { ...shared, environment: 'jsdom', globals: true }

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    // By default one core is left idle, which on a machine of two is half of it.
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { ...shared, name: 'node', include: ['**/*.test.ts'], exclude: notRuntime } },
      { extends: true, test: { ...inDom, name: 'dom', include: ['**/*.test.tsx'], exclude: notRuntime } },
      // `npm test` leaves these two out, and runs their files against the built package.
      { extends: true, test: { ...shared, name: 'runtime-node', include: ['runtime/**/*.test.ts'] } },
      { extends: true, test: { ...inDom, name: 'runtime-dom', include: ['runtime/**/*.test.tsx'] } },
      // The runtime's React tests again, with their components compiled. An app does not compile the runtime.
      {
        extends: true,
        // Outlining moves a callback to the top of its file, away from the variables of the test around it.
        plugins: [reactCompiler(/\.test\.tsx$/, { environment: { enableFunctionOutlining: false } })],
        test: { ...inDom, name: 'compiled', include: ['runtime/**/*.test.tsx'] },
      },
    ],
  },
})
