import { expectPlaces } from './expect-places.ts'
import { test } from './install-test.ts'
import { PACKAGES } from './packages.ts'

const WEBPACK = 'node_modules/webpack/bin/webpack.js'

test('webpack gives the exact lines with either kind of map', async ({ release, createApp, driver }) => {
  const app = await createApp('react', [release.tarball, ...PACKAGES.webpack, ...PACKAGES.react19])

  for (const devtool of ['eval-source-map', 'source-map']) {
    await test.step(devtool, async () => {
      await driver.goto(await app.serve(WEBPACK, 'serve', '--mode', 'development', '--devtool', devtool))
      await driver.app.getByRole('button', { name: 'Add' }).click()
      await expectPlaces(driver.app)
      await app.stopServers()
    })
  }
})
