import { open } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

declare const api: any
declare const window: any

test('copying a folded subtree puts all of it on the clipboard', async ({ driver }) => {
  await driver.goto('/pages/playground.html')
  await driver.app.evaluate(() => {
    window.store = api.createStore('deep', { folded: { list: [{ tags: new Set(['innermost']) }] } })
    document.body.append(document.createElement('textarea'))
  })
  const panel = await driver.openPanel()
  await open(panel, 'Stores')
  await panel.getByRole('button', { name: 'Copy value' }).click()

  await driver.app.getByRole('textbox').press('ControlOrMeta+v')
  await expect
    .poll(() => driver.app.evaluate(() => document.querySelector('textarea')!.value))
    .toBe('{ folded: { list: [{ tags: new Set(["innermost"]) }] } }')
})
