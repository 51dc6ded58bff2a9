import { readFileSync, writeFileSync } from 'node:fs'
import { examplesIn } from '../../scripts/docs/examples.ts'
import { expect, test } from './install-test.ts'
import { PACKAGES } from './packages.ts'

const JEST = 'node_modules/jest/bin/jest.js'
const VITEST = 'node_modules/vitest/vitest.mjs'
const OLDEST_TSC = 'node_modules/typescript/bin/tsc'

test('it works in the usual test runners, the oldest TypeScript and the globals of React Native', async ({
  release,
  createApp,
}) => {
  const app = await createApp('runners', [release.tarball, ...PACKAGES.react19, ...PACKAGES.runners])
  const readme = readFileSync(app.path('node_modules/actionscope/README.md'), 'utf8')
  const example = examplesIn('README.md', readme).find(({ code }) => code.includes('export default'))
  writeFileSync(app.path('app.tsx'), example!.code)
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    jsx: 'react-jsx',
    esModuleInterop: true,
    types: ['node'],
  }
  writeFileSync(app.path('tsconfig.json'), JSON.stringify({ compilerOptions }))

  const expectPassed = (output: string, environment: string) => {
    expect(output).toMatch(environment === 'node' ? /Tests:? +4 passed/ : /Tests:? +5 passed/)
    expect(output).not.toMatch(/console\.|stderr|did not exit/)
  }

  for (const environment of ['node', 'jsdom']) {
    await test.step(`Jest in ${environment}, with babel-jest and with ts-jest`, async () => {
      const jest = [JEST, `--env=${environment}`, `--cacheDirectory=${app.path('.cache')}`]
      expectPassed(await app.node(...jest), environment)
      expectPassed(await app.node(...jest, '--preset=ts-jest'), environment)
    })
  }

  await test.step('Vitest in happy-dom', async () =>
    expectPassed(await app.node(VITEST, 'run', '--globals', '--environment=happy-dom'), 'happy-dom'))

  await test.step('the oldest TypeScript gives a class one type, whether imported or required', async () => {
    const entries = ['', '/devtools', '/stress', '/panel'].map(
      (entry) => `export * from 'actionscope${entry}'`,
    )
    writeFileSync(app.path('required.cts'), entries.join('\n'))
    const imported = `import { ActionRegister } from 'actionscope/core'
      import * as required from './required.cjs'
      export const register: ActionRegister = new required.ActionRegister()`
    writeFileSync(app.path('imported.mts'), imported)
    await app.node(
      OLDEST_TSC,
      '--noEmit',
      '--strict',
      '--module',
      'node16',
      '--types',
      'react',
      'imported.mts',
    )
  })

  await test.step("among React Native's globals the runtime works, and the tools do nothing", async () =>
    expect(await app.node('react-native.js')).toBe('Done\n'))
})
