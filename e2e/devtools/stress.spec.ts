import { choose, connectionOf, open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

declare const api: any

test('the lost update is found, shrunk to two steps and replayed, and the wallet is left as it was', async ({
  driver,
  browserKind,
}) => {
  await driver.goto('/gallery.html')
  const wallet = () => driver.app.getByRole('region', { name: 'Lost update' }).text()
  await driver.app.getByRole('button', { name: 'Deposit $50' }).click()
  await expect.poll(wallet).toMatch(/\$150.*\$150/)
  const before = await wallet()

  const panel = await driver.openPanel()
  await open(panel, 'Stress')
  await choose(panel, 'What to run', 'Wallet')
  await panel.getByLabel('Seed').fill('7')
  await panel.getByRole('button', { name: 'Start' }).click()

  const steps = panel.getByRole('list', { name: 'Steps' }).getByRole('listitem')
  await expect
    .poll(() => steps.texts())
    .toEqual([
      expect.stringMatching(/^(deposit|withdraw) \{amount: \d+\}$/),
      expect.stringMatching(/overlaps step 1$/),
    ])
  const report = await panel.getByRole('region', { name: 'Stress report' }).text()
  expect(report).toMatch(/^Broken .* the balance agrees with the ledger Shrunk from \d+ steps to 2\./)
  expect(report).toMatch(browserKind === 'firefox' ? /Peak memory Unavailable/ : /Peak memory [\d.]+ MB/)
  expect(await wallet()).toBe(before)

  const actions = (await steps.texts()).map((step) => expect.stringContaining(step.split(' ')[0]!))
  // Firefox does not tell which handler awaits `transfer`, so there its writes are rows too.
  const isUntraced = (row: string) => browserKind === 'firefox' && /write to .* transfer \S+\.js:/.test(row)
  const putBack = ['balance', 'ledger'].map((name) => expect.stringMatching(`write to ${name} .* the panel$`))
  await panel.getByRole('button', { name: 'Replay' }).click()
  await expect
    .poll(async () => (await rowsOf(panel, 'Actions').texts()).slice(1).filter((row) => !isUntraced(row)))
    .toEqual([expect.stringContaining('deposit'), ...actions, ...putBack])
  expect(await wallet()).toBe(before)
})

test('the first run after a reload is compared with the last one before it', async ({ driver }) => {
  await driver.goto('/pages/playground.html?counter')
  const panel = await driver.openPanel()
  const report = async () => (await panel.getByRole('region', { name: 'Stress report' }).texts()).join()
  const run = async (count: number) => {
    await driver.app.evaluate(() => api.add(1))
    await panel.getByRole('checkbox', { name: 'add' }).click()
    await panel.getByLabel('Count').fill(String(count))
    await panel.getByRole('button', { name: 'Start' }).click()
  }
  await open(panel, 'Stress')
  await run(20)
  await expect.poll(report).toMatch(/^Finished .* Total 20 Successful/)

  await driver.reload()
  await expect.poll(report).toBe('')
  await expect.poll(() => connectionOf(panel)).toBe('Live')
  await run(50)
  await expect.poll(report).toMatch(/^Finished .* Total 50 \+30 Successful/)
})
