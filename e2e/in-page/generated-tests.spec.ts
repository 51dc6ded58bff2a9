import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { GeneratedProject } from '../support/generated-project.ts'
import type { InPagePanel } from '../support/in-page-panel.ts'
import { expect, test as base } from '../support/in-page-test.ts'
import { breakWith, stepsOf } from './stress-steps.ts'

declare const api: any
declare const window: any

const test = base.extend<{ project: GeneratedProject }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  async project({}, provide, testInfo) {
    testInfo.slow()
    const project = new GeneratedProject()
    await provide(project)
    await project.remove()
  },
})
test.use({ permissions: ['clipboard-read'] })

const BUG = 'balance.setValue(before + change)'
const FIX = 'balance.update((now) => now + change)'

async function copyAsTest(page: Page, panel: InPagePanel, runner: string) {
  await panel.button('Copy as test').click()
  await expect(panel.region('Failure')).toContainText(`Copied a ${runner} test.`)
  return page.evaluate(() => navigator.clipboard.readText())
}

test('the generated Playwright test fails on the lost update, and passes once it is fixed', async ({
  page,
  panel,
  project,
}) => {
  await page.goto(`${await project.serve()}gallery.html?panel`)
  await page.getByRole('button', { name: 'Deposit $50' }).click()
  await expect(page.getByLabel('Balance', { exact: true })).toContainText('150')
  await breakWith(panel, 'Wallet')
  const source = await copyAsTest(page, panel, 'Playwright')
  expect(source).toMatch(/stores: \{\s+balance: 15000,\s+ledger: \{ deposited: 15000, withdrawn: 0 \},\s+\}/)
  project.write('wallet.spec.ts', source)
  expect(await project.run('playwright')).toEqual({
    hasPassed: false,
    output: expect.stringContaining('"invariant": "the balance agrees with the ledger"'),
  })

  for (const name of readdirSync(join(project.root, 'site/assets')))
    project.write(`site/assets/${name}`, project.read(`site/assets/${name}`).replace(BUG, FIX))
  expect(await project.run('playwright')).toEqual({
    hasPassed: true,
    output: expect.stringContaining('1 passed'),
  })
})

test('the generated Vitest file fails on the lost update, and passes once it is fixed', async ({
  page,
  panel,
  project,
}) => {
  await page.goto('/gallery.html?panel')
  await breakWith(panel, 'Wallet, isolated')
  const folder = 'src/gallery/lost-update'
  project.write(`${folder}/wallet.test.ts`, await copyAsTest(page, panel, 'Vitest'))
  expect(await project.run('vitest')).toEqual({
    hasPassed: false,
    output: expect.stringContaining('"invariant": "the balance agrees with the ledger"'),
  })

  project.write(`${folder}/wallet.ts`, project.read(`${folder}/wallet.ts`).replace(BUG, FIX))
  expect(await project.run('vitest')).toEqual({
    hasPassed: true,
    output: expect.stringContaining('1 passed'),
  })
})

test('what is redacted is in neither a failure’s steps nor its test', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?counter')
  await page.evaluate(() => {
    api.connectDevtools({ redact: ['iban'] })
    window.stores = [
      api.createStore('iban', 'SECRET-1'),
      api.createStore('iban', 'SECRET-2'),
      api.createStore('user', { iban: 'SECRET-3' }),
    ]
    const invariants = { 'it stays zero': (values: any) => ({ ...values }).total === 0 }
    api.defineStressScenario('Stores', { actions: { add: () => 1 }, invariants })
    api.defineStressScenario('Payload', { actions: { add: () => ({ iban: 'SECRET-4' }) }, invariants })
    api.defineStressScenario('Writes', { type: 'state-changes', invariants })
    api.total.setValue(1)
    api.total.setValue(0)
    api.mountPanel()
  })
  await breakWith(panel, 'Stores')
  const source = await copyAsTest(page, panel, 'Playwright')
  expect(source).not.toContain('SECRET')
  expect(source).toContain('// "iban#2" could not be written out')

  for (const [scenario, step] of [
    ['Payload', /^add/],
    ['Writes', /^\(write\).*iban#2/],
  ] as const) {
    await breakWith(panel, scenario)
    await expect(stepsOf(panel)).toHaveText([step])
    expect(await stepsOf(panel).textContent()).not.toContain('SECRET')
    await panel.button('Copy as test').click()
    await expect(panel.region('Failure')).toContainText('No test was copied')
  }
})

test('a copied test is masked, and can be copied again without masking', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?counter')
  await page.evaluate(() => {
    api.connectDevtools()
    const invariants = { 'it stays zero': (values: any) => values.total === 0 }
    api.defineStressScenario('Secret', { actions: { add: () => ({ password: 'hunter2' }) }, invariants })
    api.mountPanel()
  })
  await breakWith(panel, 'Secret')
  await panel.button('Copy as test').click()
  await expect(panel.region('Failure')).toContainText('Copied a Playwright test, with 1 value masked.')
  await panel.button('Copy without masking').click()
  await expect(panel.region('Failure')).toContainText('Copied a Playwright test, without masking.')
})
