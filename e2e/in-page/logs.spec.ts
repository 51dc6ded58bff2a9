import { expect, test } from '../support/in-page-test.ts'

declare const api: any

test.describe('with three entries', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/pages/playground.html?panel')
    await page.evaluate(() => {
      const { addLog } = api.createLogMonitor()
      const { INFO, WARN, ERROR } = api.LogLevel
      const register = new api.ActionRegister({ name: 'Shop' })
      addLog({ level: INFO, type: 'system', message: 'Started' })
      addLog({
        level: WARN,
        type: 'performance',
        message: 'Slow start',
        details: { step: { name: 'fonts' } },
      })
      function chargeCard() {
        addLog({ level: ERROR, type: 'error', message: 'Declined', details: new Error('No funds') })
      }
      register.register('pay', chargeCard, { id: 'charge' })
      return register.dispatch('pay')
    })
  })

  test('entries are filtered by level, type and text, and unfold their details', async ({ panel }) => {
    await panel.open('Logs')
    const text = panel.root.getByRole('searchbox', { name: 'Filter logs' })
    await text.fill('start')
    await expect(panel.rows('Logs')).toHaveText([/Started/, /Slow start/])
    await panel.root.getByLabel('Level').selectOption('Warn and above')
    await expect(panel.rows('Logs')).toHaveText([/Slow start/])
    await expect(panel.region('Active filters')).toContainText('2 hidden by filters')
    await panel.button('Reset filters').click()
    await text.fill('/no f.nds/')
    await expect(panel.rows('Logs')).toHaveText([/Declined/])
    await text.clear()

    await panel.root.getByLabel('Type').selectOption('performance')
    await panel.rows('Logs').click()
    await panel.lines('Details').last().click()
    await expect(panel.lines('Details').last()).toHaveText('name: "fonts"')
  })

  test('an entry and its action link to each other, whatever the filters hide', async ({ panel }) => {
    await panel.root.getByRole('searchbox', { name: 'Filter actions' }).fill('nothing')
    await panel.open('Logs')
    await panel.rows('Logs', 'Declined').click()
    await expect(panel.root.getByRole('list', { name: 'Stack' })).toContainText('chargeCard')
    await panel.root.getByLabel('Type').selectOption('system')
    await expect(panel.rows('Logs')).toHaveText([/Started/])

    await panel.button('pay › charge').click()
    await expect(panel.rows('Actions', 'pay')).toHaveAttribute('aria-selected', 'true')
    await expect(panel.region('Active filters')).toContainText('the selected row is shown anyway')
    await panel.button('Declined').click()
    await expect(panel.rows('Logs', 'Declined')).toHaveAttribute('aria-selected', 'true')
  })
})

test('Logs shows entries from a chosen level up, with their details', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const monitor = api.createLogMonitor()
    for (const name of ['DEBUG', 'INFO', 'WARN', 'ERROR']) {
      monitor.addLog({ level: api.LogLevel[name], type: 'system', message: `At ${name}`, details: { name } })
    }
  })
  await panel.open('Logs')
  await expect(panel.rows('Logs')).toHaveCount(4)
  await panel.root.getByLabel('Level').selectOption('Warn and above')
  await expect(panel.rows('Logs')).toHaveText([/WarnsystemAt WARN/, /ErrorsystemAt ERROR/])
  await panel.rows('Logs').last().click()
  await expect(panel.lines('Details').last()).toHaveText('name: "ERROR"')
})
