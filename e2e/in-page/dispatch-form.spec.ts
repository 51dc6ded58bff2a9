import { expect, test } from '../support/in-page-test.ts'
import { openTwoContexts } from './two-contexts.ts'

declare const window: any

test.beforeEach(openTwoContexts)

test('a typed-in payload is parsed, and a mistake is shown at its place', async ({ page, panel }) => {
  await panel.button('Dispatch…').click()
  await page.keyboard.type('save')
  const payload = panel.root.getByRole('textbox', { name: 'Payload' })
  await payload.fill('{ id: window.got.push(1) }')
  await payload.press('Enter')
  await expect(panel.root.getByRole('status', { name: 'Mistake' })).toContainText('Line 1, column 7')
  await payload.fill("{ id: 'a', tags: [1, 2,], }")
  await payload.press('Enter')
  await expect(panel.root.getByRole('status', { name: 'Sending' })).toHaveText('Sent save to Shop.')
  expect(await page.evaluate(() => window.got)).toEqual([{ id: 'a', tags: [1, 2] }])

  await panel.root.getByRole('combobox', { name: 'Action' }).fill('tick')
  await panel.button('Send').click()
  await expect(panel.rows('Actions').last()).toHaveText(/tick.*ClockOK/)
})

test('a resent payload keeps its types, can be edited, and says when it cannot be rebuilt', async ({
  page,
  panel,
}) => {
  await page.evaluate(() => {
    void window.shop.dispatch('save', { at: new Date(5), by: new Map([[1, 2n]]), why: new Error('x') })
    void window.shop.dispatch('save', { done() {} })
  })
  const sending = panel.root.getByRole('status', { name: 'Sending' })
  await panel.rows('Actions').first().click()
  await panel.button('Edit').click()
  await page.keyboard.press('Enter')
  await expect(sending).toContainText('Sent')
  expect(
    await page.evaluate(() => {
      const { at, by, why } = window.got[2]
      return [at.getTime(), by.get(1), why instanceof Error]
    }),
  ).toEqual([5, 2n, true])

  await panel.rows('Actions', 'done').click()
  await panel.button('Resend').click()
  await expect(sending).toHaveText(/Could not send: ƒ done\(\) cannot be rebuilt/)
  await panel.button('Edit').click()
  await page.keyboard.type('{ done: null }')
  await page.keyboard.press('Enter')
  await expect.poll(() => page.evaluate(() => window.got.slice(3))).toEqual([{ done: null }])
})
