import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { preview } from 'vite'
import pinned from '../../scripts/package/public-exports.json' with { type: 'json' }
import { inProject } from '../../scripts/paths.ts'
import { expectCounterInDevtools, expectScenario } from './expect-counter.ts'
import { expect, test } from './install-test.ts'

test('a page with no bundler and no `process` needs one file, which holds the entries without React', async ({
  bareApp,
  temp,
  driver,
}) => {
  const site = join(temp, 'no-bundler')
  cpSync(inProject('e2e/install/apps/no-bundler'), site, { recursive: true })
  cpSync(bareApp.path('node_modules/actionscope/dist/lib/standalone.js'), join(site, 'standalone.js'))
  // This server sends files as they are.
  const server = await preview({
    configFile: false,
    build: { outDir: site },
    preview: { host: '127.0.0.1', port: 0 },
  })
  try {
    await driver.goto(server.resolvedUrls!.local[0]!)
    await expectScenario(await expectCounterInDevtools(driver, ['count']))

    expect(await driver.app.evaluate(() => typeof process)).toBe('undefined')
    const names = await driver.app.evaluate(async (file) => Object.keys(await import(file)), '/standalone.js')
    const entries = [pinned['actionscope/core'], pinned['actionscope/devtools'], pinned['actionscope/stress']]
    expect(names).toEqual(entries.flatMap(({ values }) => values).sort())
  } finally {
    await server.close()
  }
})
