import { writeFileSync } from 'node:fs'
import { expectCounterInDevtools } from './expect-counter.ts'
import { expectNoTools } from './expect-no-tools.ts'
import { expectPlaces } from './expect-places.ts'
import { expect, test } from './install-test.ts'
import { PACKAGES } from './packages.ts'

const NEXT = ['--import', './no-fetch.js', 'node_modules/next/dist/bin/next']
const LOOPBACK = ['--hostname', '127.0.0.1', '--port', '0']

test('a Next.js App Router page renders on the server, hydrates and shows in the extension', async ({
  release,
  createApp,
  driver,
  page,
  panel,
  complaints,
}) => {
  const app = await createApp('react', [release.tarball, ...PACKAGES.next, ...PACKAGES.react19])
  const compilerOptions = { strict: true, allowImportingTsExtensions: true }
  writeFileSync(app.path('tsconfig.json'), JSON.stringify({ compilerOptions }))

  const expectRenderedAndHydrated = async (address: string) => {
    const html = (await (await fetch(address)).text()).replaceAll('<!-- -->', '')
    expect(html).toContain('<p>Hello from the server</p>')
    expect(html).toContain('<output>Count 0, clicks 0</output>')
    await page.goto(`${address}/?panel`)
    await page.locator('body[data-hydrated]').waitFor()
    await page.getByRole('button', { name: 'Add', exact: true }).click()
    await expect(page.locator('main > output')).toHaveText('Count 3, clicks 1')
    expect(complaints).toEqual([])
  }

  await test.step('next dev', async () => {
    const address = await app.serve(...NEXT, 'dev', ...LOOPBACK)
    await expectRenderedAndHydrated(address)
    await expect(panel.rows('Actions', 'add')).toHaveCount(1)

    await driver.goto(address)
    await driver.app.locator('body[data-hydrated]').waitFor()
    await expectCounterInDevtools(driver, ['clicks', 'count'])
    await expectPlaces(driver.app)
    // The page would complain of the server that it lost.
    await page.goto('about:blank')
    await app.stopServers()
  })

  await test.step('next dev with webpack', async () => {
    await driver.goto(await app.serve(...NEXT, 'dev', '--webpack', ...LOOPBACK))
    await driver.app.locator('body[data-hydrated]').waitFor()
    await driver.app.getByRole('button', { name: 'Add' }).click()
    await expectPlaces(driver.app)
    await app.stopServers()
  })

  await test.step('next build', async () => {
    await app.node(...NEXT, 'build')
    expectNoTools(app.path('.next/static/chunks'))
    await expectRenderedAndHydrated(await app.serve(...NEXT, 'start', ...LOOPBACK))
  })
})
