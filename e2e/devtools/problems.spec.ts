import { open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

/** A button of the gallery, the problem that it raises, and the lines that the problem shows. */
const CARDS = [
  [
    'Do both at once',
    /lost update withdraw › debit-balance overwrote balance/i,
    [/getValue\(/, /setValue\(/],
  ],
  [
    'Choose Oslo, then Paris',
    /stale result.*loadEstimate for .Oslo. overwrote estimate/i,
    [/estimate\.setValue\(text\)/, /useActionHandler\(/],
  ],
  [
    'Order a sample',
    /^Duplicate dispatch One click on button "Order a sample"/,
    [/dispatch\(.orderSample/, /dispatch\(.orderSample/],
  ],
  ['Add a stamp', /^Changed in place loyaltyCards\[0\]\.stamps/, [/cards\.update\(/]],
  [
    'Send review',
    /^Handler removed sendReview › postReview/,
    [/function postReview/, /dispatch\(.sendReview/],
  ],
] as const

// Each engine writes its stacks in its own way, and only V8 tells who awaits. So Firefox may say "Possible".
test('the problems that depend on stacks are found, and show their lines', async ({ driver }) => {
  await driver.goto('/gallery.html')
  const panel = await driver.openPanel()
  await open(panel, 'Problems')

  for (const [button, headline, lines] of CARDS) {
    await driver.app.getByRole('button', { name: button }).click()
    await rowsOf(panel, 'Problems').filter({ hasText: headline }).click()
    await expect
      .poll(() => panel.getByRole('region', { name: 'Where' }).locator('li[aria-current=true]').texts())
      .toEqual(lines.map((line) => expect.stringMatching(line)))
  }
  expect(await panel.getByRole('tab', { name: /^Problems/ }).text()).toBe(`Problems ${CARDS.length}`)
})
