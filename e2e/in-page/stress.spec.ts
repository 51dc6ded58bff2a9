import { expect, test } from '../support/in-page-test.ts'
import { breakWith, cellsOf, COUNTER, start, stateOf, stepsOf } from './stress-steps.ts'

declare const api: any
declare const window: any

test('the apps that a setup makes stay out of the panel, but its replay is recorded', async ({
  page,
  panel,
}) => {
  await page.goto('/gallery.html?panel')
  await panel.open('Stores')
  await expect(panel.rows('Stores', 'ledger')).toHaveCount(1)
  await breakWith(panel, 'Wallet, isolated')
  await panel.open('Stores')
  await expect(panel.rows('Stores', 'ledger')).toHaveCount(1)

  await panel.open('Stress')
  await panel.button('Replay').click()
  await expect(panel.rows('Actions')).toHaveText([/Isolated wallet/, /Isolated wallet/])
  await panel.rows('Actions').last().click()
  await expect(panel.root).toContainText('a stress test')
})

test('a run draws on the recorded payloads by its seed, and leaves the stores alone', async ({
  page,
  panel,
}) => {
  await page.goto(COUNTER)
  await page.evaluate(async () => {
    for (const amount of [1, 1000]) await api.add(amount)
  })
  await panel.open('Stress')
  await expect(panel.root.getByRole('checkbox', { checked: true })).toHaveCount(0)
  await panel.root.getByRole('checkbox', { name: 'add' }).check()
  await start(panel, { Count: '200', Seed: '3' })
  await expect(stateOf(panel)).toHaveText('Finished')
  await expect(cellsOf(panel, 'By action')).toHaveText(['add', '200', '0', /ms/, /ms/])
  const drawn = (await page.evaluate(() => api.summed())) - 1001
  expect([drawn % 1000, Math.floor(drawn / 1000)].sort((a, b) => a - b)[0]).toBeGreaterThan(50)

  await start(panel)
  await expect(panel.region('Stress report')).toContainText('Total200same')
  expect(await page.evaluate(() => [api.summed(), api.total.getValue()])).toEqual([1001 + 2 * drawn, 1001])
})

test('a run’s traffic pushes nothing out of the page’s history', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?counter')
  await page.evaluate(() => api.add(1))
  await page.evaluate(() => api.connectDevtools({ maxEvents: 10 }))
  await page.evaluate(() => api.defineStressScenario('Many', { actions: { add: () => 5 } }))
  await page.evaluate(() => window.actionscopeStress.run('Many'))
  expect(await page.evaluate(() => api.summed())).toBe(5001)
  await page.evaluate(() => api.add(2))
  await page.evaluate(() => void api.mountPanel())
  await expect(panel.rows('Actions')).toHaveText([/add.*ms1/, /add.*ms2/])
})

test('what the app was loading when a run began is not undone', async ({ page }) => {
  await page.goto('/pages/playground.html?counter')
  const total = await page.evaluate(async () => {
    const loader = new api.ActionRegister()
    const response = Promise.withResolvers<number>()
    loader.register('load', async () => api.total.setValue(await response.promise))
    api.defineStressScenario('Slow', { actions: { add: () => 1 }, count: 20, interval: 5 })
    void loader.dispatch('load')
    const running = window.actionscopeStress.run('Slow')
    setTimeout(() => response.resolve(40))
    await running
    return api.total.getValue()
  })
  expect(total).toBe(40)
})

test('an action that was never seen needs a typed payload, and an error can be the failure', async ({
  page,
  panel,
}) => {
  await page.goto(COUNTER)
  await page.evaluate(() => {
    window.register = new api.ActionRegister({ name: 'Counter' })
    window.register.register('add', ({ by }: any) => {
      if (api.total.getValue() >= 6) throw new Error('Too many')
      api.total.update((value: number) => value + by)
    })
  })
  await panel.open('Stress')
  await expect(panel.root.getByRole('checkbox', { name: 'add' })).toHaveCount(2)
  await panel.root.getByRole('checkbox', { name: 'add' }).last().check()
  await start(panel)
  await expect(panel.root.getByRole('alert')).toContainText('"add" needs a payload')

  await panel.root.getByLabel('A handler’s error is a failure').check()
  await start(panel, { 'Payload of add': '{ by: 3 }' })
  await expect(panel.region('Failure')).toContainText('Too many')
  await expect(stepsOf(panel)).toHaveText(Array(3).fill('Counter#2.add {by: 3}'))
  expect(await page.evaluate(() => [api.summed(), api.total.getValue()])).toEqual([0, 0])
})

test('a fault strikes its handler during the run, and not after', async ({ page, panel }) => {
  await page.goto(COUNTER)
  await page.evaluate(() => api.add(1))
  await panel.open('Stress')
  await panel.root.getByRole('checkbox', { name: 'add' }).check()
  await panel.root.getByLabel('Add a fault').selectOption('add › sum')
  await panel.root.getByLabel('Throw').fill('100')
  await start(panel, { Count: '5' })
  await expect(cellsOf(panel, 'By action')).toHaveText(['add', '5', '5', /ms/, /ms/])
  await expect(stateOf(panel)).toHaveText('Finished')
  await page.evaluate(() => api.add(1))
  expect(await page.evaluate(() => api.summed())).toBe(2)
})

test('renders are driven by the states in the history, with no action ticked', async ({ page, panel }) => {
  await page.goto(COUNTER)
  await page.evaluate(async () => {
    function Total() {
      return api.useStoreValue(api.total)
    }
    api
      .createRoot(document.body.appendChild(document.createElement('h1')))
      .render(api.React.createElement(Total))
    for (const amount of [1, 2]) await api.add(amount)
  })
  await expect(page.locator('h1')).toHaveText('3')
  await panel.open('Stress')
  await panel.root.getByRole('combobox', { name: 'Type' }).selectOption('Renders')
  await start(panel, { Count: '40' })
  await expect(stateOf(panel)).toHaveText('Finished')
  await expect(cellsOf(panel, 'By component')).toHaveText(['Total', /^[1-3]\d$/])
  await expect(page.locator('h1')).toHaveText('3')
})

test('a scenario that cannot run says why, and a payload with no literal is not copied', async ({
  page,
  panel,
}) => {
  await page.goto(COUNTER)
  await panel.open('Stress')
  await page.evaluate(() => {
    api.defineStressScenario('Unknown', { actions: { subtract: () => 1 } })
    api.defineStressScenario('Boxed', {
      actions: { add: () => ({ valueOf: () => 1 }) },
      invariants: { 'it stays zero': ({ total }: any) => total === 0 },
    })
  })
  await panel.root.getByLabel('What to run').selectOption('Unknown')
  await start(panel)
  await expect(panel.root.getByRole('alert')).toContainText('the action "subtract" has no handler')

  await breakWith(panel, 'Boxed')
  await panel.button('Copy as test').click()
  await expect(panel.region('Failure')).toContainText('the payload of step 1 cannot be written as a literal')
  await panel.button('Replay').click()
  await expect(panel.rows('Actions')).toHaveText([/add/, /write to total.*1 → 0.*the panel/])
})

test('a browser test’s call waits for its scenario and handlers, and the API leaves on disconnecting', async ({
  page,
}) => {
  await page.goto('/pages/playground.html?later')
  const outcome = await page.evaluate(async () => {
    const disconnect = api.connectDevtools()
    const running = window.actionscopeStress.run('Late', { seed: 4, count: 9 })
    api.defineStressScenario('Late', { actions: { ping: () => 1 } })
    window.register = new api.ActionRegister()
    window.register.register('ping', () => undefined)
    const { seed, successfulActions } = await running
    disconnect()
    return [seed, successfulActions, 'actionscopeStress' in window]
  })
  expect(outcome).toEqual([4, 9, false])
})

test('the shop’s scenario holds on its real components, and leaves the page as it was', async ({
  page,
  panel,
}) => {
  await page.goto('/?panel')
  await panel.open('Stress')
  await panel.root.getByLabel('What to run').selectOption('Shop')
  await start(panel, { Seed: '1', Count: '60' })
  await expect(stateOf(panel)).toHaveText('Finished')
  await expect(panel.region('Stress report')).toContainText('openCheckout')
  await expect(panel.region('Stress report').getByRole('note')).toHaveCount(0)
  await expect(page.getByRole('dialog')).toHaveCount(0)
})

test('the report warns when no handler ran in most of the steps', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?counter')
  await page.evaluate(() => {
    api.connectDevtools()
    const setup = () => {
      const register = new api.ActionRegister()
      register.register('save', () => undefined, { throttle: 600_000 })
      return { register }
    }
    api.defineStressScenario('Throttled', { setup, actions: { save: () => 1 }, failOnError: true })
    api.mountPanel()
  })
  await panel.open('Stress')
  await panel.root.getByLabel('What to run').selectOption('Throttled')
  await start(panel)
  await expect(panel.root.getByRole('note')).toContainText('No handler ran in 999 of 1,000 steps')
})

test('lost handlers can be allowed, except on a page too old to detect them', async ({ page, panel }) => {
  const box = panel.root.getByLabel('Allow lost handlers')
  const reason = panel.root.getByText('cannot detect lost handlers')
  for (const version of [2, 1]) {
    await page.goto('/pages/playground.html?counter&later')
    await page.evaluate((v) => {
      const post = window.postMessage.bind(window)
      window.postMessage = (data: any) =>
        post({ ...data, text: JSON.stringify({ ...JSON.parse(data.text), v }) })
      api.connectDevtools()
      api.mountPanel()
      return api.add(1)
    }, version)
    await panel.open('Stress')
    await panel.root.getByLabel('error is a failure').check()
    await expect(box).toBeEnabled({ enabled: version === 2 })
    await expect(reason).toBeVisible({ visible: version === 1 })
  }
})

test('an error’s message that is redacted stays out of the report', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?later')
  await page.evaluate(() => {
    api.connectDevtools({ redact: (_: string, value: unknown) => value === 'SECRET' })
    const fail = () => Promise.reject(new Error('SECRET'))
    window.register = new api.ActionRegister()
    window.register.register('pay', fail)
    api.defineStressScenario('Handler', { actions: { pay: () => 1 }, failOnError: true })
    api.defineStressScenario('Setup', { actions: { pay: () => 1 }, setup: fail })
    api.mountPanel()
  })
  await breakWith(panel, 'Handler')
  await expect(panel.region('Failure')).toContainText('(redacted)')
  await panel.root.getByLabel('What to run').selectOption('Setup')
  await start(panel)
  await expect(panel.root.getByRole('alert')).toHaveText('(redacted)')
})
