import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { connectionOf, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

declare const api: any

test('Export saves a file, and Import opens it with no app present', async ({ driver }, testInfo) => {
  await driver.goto('/pages/playground.html?counter')
  await driver.app.evaluate(() => api.add(41))
  const panel = await driver.openPanel()
  const press = (name: string) => () => panel.getByRole('button', { name }).click()
  const row = rowsOf(panel, 'Actions').filter({ hasText: /add.*41/ })
  await row.waitFor()

  const path = await driver.saveFile(testInfo.outputPath('downloads'), press('Export'))
  expect(basename(path)).toMatch(/^playground-[\d-]+\.actionscope\.json$/)
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({ format: 'actionscope', version: 2 })

  await driver.goto('/pages/playground.html?later')
  await expect.poll(() => connectionOf(panel)).toBe('No app')
  await driver.chooseFile(path, press('Import'))
  expect(await panel.getByRole('region', { name: 'Recording' }).text()).toContain(basename(path))
  await row.waitFor()
})
