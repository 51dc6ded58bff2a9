import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { recordFailures } from 'actionscope/playwright'
import { inProject } from '../../scripts/paths.ts'
import type { InPagePanel } from '../support/in-page-panel.ts'
import { expect, test } from '../support/in-page-test.ts'
import { buyMugs } from './shop-steps.ts'

declare const api: any
declare const window: any

const FIXTURE = inProject('bridge/recording/fixtures/version-1.actionscope.json')

async function save(page: Page, panel: InPagePanel, button = 'Export') {
  const [download] = await Promise.all([page.waitForEvent('download'), panel.button(button).click()])
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') }
}

async function open(page: Page, panel: InPagePanel, name: string, text: string) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), panel.button('Import').click()])
  await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) })
}

test('an export opens with no app present, and every view works on it', async ({ page, panel }) => {
  await page.goto('/gallery.html?panel')
  await page.getByRole('button', { name: 'Do both at once' }).click()
  await page.getByRole('button', { name: 'Forecast sales' }).click()
  await expect(panel.root.getByRole('tab', { name: 'Problems 2' })).toBeVisible()
  const { name, text } = await save(page, panel)
  expect(name).toMatch(/^bug-gallery-[\d-]+\.actionscope\.json$/)
  expect(JSON.parse(text)).toMatchObject({ format: 'actionscope', version: 2 })

  await page.goto('/pages/playground.html?panel&later')
  await open(page, panel, name, text)
  await expect(panel.region('Recording')).toContainText(name)
  await expect(panel.rows('Actions')).toHaveText([/deposit/, /withdraw/, /forecastSales/])
  for (const [view, row] of Object.entries({
    Handlers: 'simulate-demand',
    Refs: 'couponInput',
    Logs: /Info/,
    Problems: 'Lost update',
  })) {
    await panel.open(view)
    await expect(panel.rows(view, row).first()).toBeVisible()
  }
  await panel.open('Stores')
  await panel.root.getByRole('searchbox').fill('deposited')
  await panel.rows('Matches').click()
  await expect(panel.rows('Changes to ledger')).toHaveText([/10000 → 15000.*deposit › credit-balance/])
  await panel.root.getByRole('slider').press('Home')
  await expect(panel.rows('Matches')).toContainText('10000')
})

test('a dropped recording reaches nothing in the live app, and one click returns to the live log', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel&counter')
  await page.evaluate(() => api.add(1))
  await expect(panel.rows('Actions')).toHaveCount(1)
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([text], 'renamed.txt'))
      window.commands = []
      addEventListener(
        'message',
        ({ data }) => data.text.includes('"command"') && window.commands.push(data.text),
      )
      return transfer
    },
    readFileSync(FIXTURE, 'utf8'),
  )
  await panel.grid('Actions').dispatchEvent('drop', { dataTransfer })
  await expect(panel.region('Recording')).toContainText('renamed.txt')
  await expect(panel.connection).toHaveCount(0)

  await page.evaluate(() => api.add(2))
  await panel.rows('Actions').last().click()
  await expect(panel.button('Hide')).toBeVisible()
  await expect(panel.root.getByRole('button', { name: /^(Resend|Edit|Dispatch|Pause|Clear)/ })).toHaveCount(0)
  await expect(panel.root.getByLabel('Keep log')).toHaveCount(0)
  await panel.open('Handlers')
  await panel.rows('Handlers').last().click()
  await panel.button('Log to console').click()
  await expect(panel.root.getByText('This is a recording')).toBeVisible()
  await panel.open('Stores')
  await panel.root.getByRole('slider').press('Home')
  await expect(panel.button('Edit')).toBeDisabled()
  expect(await page.evaluate(() => window.commands)).toEqual([])

  await panel.button('Back to the live log').click()
  await expect(panel.lines('Value of total')).toHaveText('3')
  await panel.open('Actions')
  await expect(panel.rows('Actions')).toHaveCount(2)
  // Back in the live log, Stores asks for the lines round the last write.
  const commands: string[] = await page.evaluate(() => window.commands)
  expect(commands.filter((text) => JSON.parse(text).command.name !== 'source')).toEqual([])
})

test('a file that is refused names the cause, and what was open stays', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  const text = readFileSync(FIXTURE, 'utf8')
  await open(page, panel, 'good.json', text)
  await expect(panel.region('Recording')).toContainText('good.json')
  await open(page, panel, 'half.json', text.slice(0, 2000))
  await expect(panel.root.getByRole('alert')).toContainText(
    'Could not open half.json. The file ends too early.',
  )
  await expect(panel.region('Recording')).toContainText('good.json')
})

test('entries whose action was deleted from the file are counted in a notice', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  const recording = JSON.parse(readFileSync(FIXTURE, 'utf8'))
  const [, deleted] = recording.entries.filter(({ kind }: any) => kind === 'dispatch')
  recording.entries = recording.entries.filter((entry: unknown) => entry !== deleted)
  await open(page, panel, 'edited.json', JSON.stringify(recording))
  await expect(panel.region('Recording')).toContainText('edited.json')
  await expect(panel.root.getByText(/^Left out \d+ entries whose action/)).toBeVisible()
})

test('an export masks the card number and says so, and masking can be turned off for one export', async ({
  page,
  panel,
}) => {
  await page.goto('/?panel')
  await buyMugs(page, 'approved')
  await expect(panel.rows('Actions', /placeOrder.*OK/)).toBeVisible()

  const CARD = /4242 ?4242 ?4242 ?4242/
  expect((await save(page, panel)).text).not.toMatch(CARD)
  await expect(panel.root.getByRole('status', { name: 'File' })).toContainText(/Masked [1-9]\d* values/)
  expect((await save(page, panel, 'Export without masking')).text).toMatch(CARD)
  expect((await save(page, panel)).text).not.toMatch(CARD)
  expect(await page.evaluate(() => window.exportRecording())).not.toMatch(CARD)
  expect(await page.evaluate(() => window.exportRecording({ mask: false }))).toMatch(CARD)
})

test('a large file shows its progress, and the panel draws meanwhile', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await expect(panel.connection).toHaveText('Live')
  const shares = await page.evaluate(
    async (fixture) => {
      const { entries, ...header } = JSON.parse(fixture)
      const log = entries.find(({ kind }: any) => kind === 'log')
      const transfer = new DataTransfer()
      transfer.items.add(
        new File(
          [JSON.stringify({ ...header, entries: Array.from({ length: 60_000 }, () => log) })],
          'large.json',
        ),
      )
      const root = document.querySelector('actionscope-panel')!.shadowRoot!
      root
        .querySelector('.panel')!
        .dispatchEvent(new DragEvent('drop', { dataTransfer: transfer, bubbles: true }))
      const drawn = new Set<number>()
      while (!root.querySelector('[aria-label=Recording]')) {
        await new Promise(requestAnimationFrame)
        drawn.add(root.querySelector('progress')?.value ?? 0)
      }
      return [...drawn]
    },
    readFileSync(FIXTURE, 'utf8'),
  )
  expect(shares.filter((share) => share > 0 && share < 1).length).toBeGreaterThan(0)
  await panel.open('Logs')
  await expect(panel.grid('Logs')).toHaveAttribute('aria-rowcount', '60001')
})

test('what is redacted is in no message and no export', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel&later')
  await page.evaluate(async () => {
    window.heard = []
    addEventListener('message', ({ data }) => window.heard.push(data.text))
    window.register = new api.ActionRegister()
    // A later call that adds the rule also covers what was recorded before it.
    api.connectDevtools()
    await window.register.dispatch('early', { iban: 'planted' })
    api.connectDevtools({ redact: ['IBAN'] })
    window.stores = [api.createStore('user', { iban: 'planted' }), api.createStore('iban', 'planted')]
    window.register.register('pay', (payload: any) => {
      window.stores[0].setValue({ iban: 'planted again', more: new Map([['Iban', 'planted']]) })
      window.stores[1].setValue('planted again')
      api.createLogMonitor().addLog({ level: 2, type: 'system', message: 'Paid', details: payload })
      return payload
    })
    await window.register.dispatch('pay', { account: { iban: 'planted' }, amount: 5 })
  })
  await panel.rows('Actions', 'pay').click()
  await expect(panel.lines('Payload').nth(1)).toHaveText('account: {iban: (redacted)}')
  expect(await page.evaluate(() => window.heard.join() + api.exportRecording({ mask: false }))).not.toContain(
    'planted',
  )
})

test('a failing test gets a recording of each connected page, or the reason for none', async ({
  page,
  context,
}, testInfo) => {
  const finish = async (status: string) => {
    const attached: string[] = []
    const attach = async (_: string, { path, body }: any) =>
      void attached.push(body ?? readFileSync(path, 'utf8'))
    const outputPath = (name: string) => testInfo.outputPath(name)
    await recordFailures.context[0]({ context }, async () => {}, {
      status,
      expectedStatus: 'passed',
      outputPath,
      attach,
    })
    return attached
  }
  expect(await finish('failed')).toEqual([
    expect.stringContaining('no open page has called connectDevtools()'),
  ])

  const other = await context.newPage()
  for (const [index, each] of [page, other].entries()) {
    await each.goto('/pages/playground.html?counter')
    await each.evaluate((amount) => api.add(amount), index + 7)
  }
  expect(await finish('passed')).toEqual([])
  expect(await finish('failed')).toEqual([
    expect.stringContaining('"action":"add","payload":7'),
    expect.stringMatching(/npx --no -- actionscope summary .*recording.actionscope.json/),
    expect.stringContaining('"action":"add","payload":8'),
    expect.stringMatching(/summary .*recording-2.actionscope.json/),
  ])

  await Promise.all([page.close(), other.close()])
  expect(await finish('failed')).toEqual(['No recording: the test has no open page.'])
})
