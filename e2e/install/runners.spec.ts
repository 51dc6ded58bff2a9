import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { examplesIn } from '../../scripts/docs/examples.ts'
import { expect, test } from './install-test.ts'
import { PACKAGES } from './packages.ts'
import { payloadsOf, recordingsIn } from './recordings.ts'

const JEST = 'node_modules/jest/bin/jest.js'
const VITEST = 'node_modules/vitest/vitest.mjs'
const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js'
const OLDEST_TSC = 'node_modules/typescript/bin/tsc'

test('it works in the usual test runners, the oldest TypeScript and the globals of React Native', async ({
  release,
  createApp,
  launchOptions,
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
    expect(output).toMatch(environment === 'node' ? /Tests:? +5 passed/ : /Tests:? +6 passed/)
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

  const failing = (...args: string[]) =>
    app.node(...args).then(
      () => 'It passed.',
      ({ message }) => String(message),
    )

  await test.step('Vitest keeps a recording of each failure, and names it in the output', async () => {
    const output = await failing(VITEST, 'run', '--config=failures/vitest.config.js')
    expect(output).toMatch(/Tests +11 failed \| 2 passed \| 1 expected fail \| 1 skipped/)
    const recordings = recordingsIn(output, app)
    expect(recordings.map((text) => payloadsOf(text).map(String).sort().join(' + ')).sort()).toEqual([
      'afterEach',
      'before the clean-up',
      'beforeAll',
      'beforeEach',
      'beside + concurrent',
      'fake timers',
      'fixture',
      'loaded again',
      'named',
      'timed out',
      'try 0',
      'try 1',
    ])
    expect(
      readdirSync(app.path('actionscope-recordings')).filter((name) => name !== '.gitignore'),
    ).toHaveLength(recordings.length)
    for (const text of recordings) {
      expect(text).toMatch(/"file":"failures\/cart.ts","line":8,/)
      expect(text).not.toContain('DE89')
    }
  })

  await test.step('so does Playwright, from a page that only connects', async () => {
    writeFileSync(app.path('failures/launch-options.js'), `export default ${JSON.stringify(launchOptions)}`)
    const output = await failing(PLAYWRIGHT, 'test', '--config=failures/playwright.config.js')
    expect(output).toMatch(/timeout of 1ms exceeded[^]*1 failed[^]*1 passed/)
    const recordings = recordingsIn(output, app)
    expect(recordings).toEqual([expect.stringContaining('"tea"')])
    expect(recordings[0]).not.toContain('hunter2')
  })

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
