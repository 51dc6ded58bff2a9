import { inProject } from '../../scripts/paths.ts'
import { expect, test } from './install-test.ts'

const BIN = 'node_modules/actionscope/dist/lib/cli/bin.js'
const RECORDING = inProject('bridge/recording/fixtures/version-1.actionscope.json')

test.afterEach(({ bareApp }) => bareApp.stopServers())

test('`open` shows a recording in the panel, with no extension and no React', async ({
  bareApp,
  page,
  complaints,
}) => {
  await page.goto(await bareApp.serve(BIN, 'open', RECORDING))
  await expect(page.getByRole('region', { name: 'Recording' })).toContainText('version-1.actionscope.json')
  await expect(page.getByRole('button', { name: 'Back to the live log' })).toHaveCount(0)
  await page.getByRole('tab', { name: 'Problems' }).click()
  await expect(page.getByRole('tabpanel')).toContainText('Out of service')
  expect(complaints).toEqual([])
})
