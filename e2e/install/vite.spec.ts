import { readdirSync } from 'node:fs'
import { open, rowsOf } from '../support/devtools-panel.ts'
import { compile } from './compile.ts'
import { expectCounterInDevtools, expectScenario } from './expect-counter.ts'
import { expectNoTools } from './expect-no-tools.ts'
import { expectPlaces } from './expect-places.ts'
import { expectBuildWithoutPlugin, expectPlugin } from './expect-plugin.ts'
import { expect, test } from './install-test.ts'
import { PACKAGES } from './packages.ts'

const VITE = 'node_modules/vite/bin/vite.js'
const LOOPBACK = ['--host', '127.0.0.1', '--port', '0']

for (const [source, title, react] of [
  ['tarball', 'a tarball', 18],
  ['gitUrl', 'a git URL', 19],
] as const) {
  test(`installed from ${title}, it works in a new Vite app with React ${react}`, async ({
    release,
    createApp,
    driver,
    page,
    panel,
    complaints,
  }) => {
    const app = await createApp('react', [release[source], ...PACKAGES.vite, ...PACKAGES[`react${react}`]])

    await test.step('the app compiles against the shipped types', () =>
      compile(app, '--noEmit', '--jsx', 'react-jsx', '--allowImportingTsExtensions', 'src/main.tsx'))

    const address = await app.serve(VITE, ...LOOPBACK)

    await test.step('the extension shows what each pre-bundled entry made, as one app', async () => {
      await driver.goto(address)
      await driver.app.getByText(new RegExp(`^React ${react}\\.`)).waitFor()
      const devtools = await expectCounterInDevtools(driver, ['clicks', 'count'])
      await expectPlaces(driver.app)
      await open(devtools, 'Refs')
      expect(await rowsOf(devtools, 'Refs').filter({ hasText: 'note' }).text()).toContain('Mounted')
      await expectScenario(devtools)
      expect(readdirSync(app.path('node_modules/.vite/deps'))).toEqual(
        expect.arrayContaining(
          ['', '_core', '_devtools', '_stress', '_panel'].map((end) => `actionscope${end}.js`),
        ),
      )
    })

    await test.step('mountPanel shows it in the page', async () => {
      await page.goto(`${address}/?panel`)
      await page.getByRole('button', { name: 'Add', exact: true }).click()
      await expect(page.getByLabel('Note')).toBeFocused()
      await panel.rows('Actions', 'add').click()
      await expect(panel.lines('Payload')).toHaveText(['3'])
    })

    await test.step('a production build warns of nothing, works, and holds no development tool', async () => {
      expect(await app.node(VITE, 'build', '--logLevel', 'warn')).toBe('')
      expectNoTools(app.path('dist/assets'))
      await page.goto(await app.serve(VITE, 'preview', ...LOOPBACK))
      await page.getByRole('button', { name: 'Add' }).click()
      await expect(page.getByRole('status')).toHaveText('Count 3, clicks 1')
    })

    if (source === 'tarball') {
      await test.step('the plugin is all the set-up that an app needs, and is no part of its build', async () => {
        await expectPlugin(app, await app.serve(VITE, 'plugged', ...LOOPBACK), page, panel)
        await app.node(VITE, 'build', 'plugged')
        expectBuildWithoutPlugin(app)
      })
    }

    expect(complaints).toEqual([])
  })
}
