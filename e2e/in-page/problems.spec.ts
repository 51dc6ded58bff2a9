import { expect, test } from '../support/in-page-test.ts'
import { buyMugs } from './shop-steps.ts'

declare const api: any
declare const window: any

test('a healthy run of the shop raises no problem', async ({ page, panel }) => {
  await page.goto('/?panel')
  await page.getByRole('searchbox').first().pressSequentially('mug')
  await buyMugs(page, 'approved', 3)
  await expect(panel.rows('Actions', /placeOrder.*OK/)).toHaveCount(1)
  await expect(panel.root.getByRole('tab', { name: 'Problems' })).toHaveText('Problems')
})

test('each kind is folded, counted and explained', async ({ page, panel }) => {
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(async () => {
    const app = new api.ActionRegister({ name: 'App' })
    const admin = new api.ActionRegister({ name: 'Admin' })
    const user = api.createStore(
      'user',
      { id: 1, name: 'Ada' },
      {
        comparisonOptions: { customComparator: (a: any, b: any) => a.id === b.id },
        validator: ({ id }: any) => id > 0,
      },
    )
    window.kept = [app, admin, user]
    admin.register('purge', () => undefined)
    app.register('save', () => Promise.reject(new TypeError('<b>offline</b>')), { id: 'upload' })
    app.register('save', () => undefined, { id: 'upload', replaceExisting: false })
    app.register('load', () => new Promise(() => undefined), { id: 'hang', timeout: 1 })
    app.register('ping', () => app.dispatch('pong'))
    app.register('pong', () => app.dispatch('ping'))
    for (const action of ['purge', 'save', 'save', 'save', 'load', 'ping'])
      await app.dispatch(action).catch(() => undefined)
    user.setValue({ id: 1, name: 'Grace' })
    await Promise.allSettled([(async () => user.setValue({ id: 0, name: 'Ada' }))()])
  })
  await expect(panel.root.getByRole('tab', { name: 'Problems' })).toHaveText('Problems 7')
  await panel.open('Problems')
  await expect(panel.rows('Problems')).toHaveText([
    /^Handler refusedsave already has a handler with the id upload/,
    /^No handlerpurge has no handler in App\. Admin has one\./,
    /^Handler errorsave › upload threw TypeError: <b>offline<\/b>3/,
    /^Timeoutload › hang timed out after/,
    /^Dispatch loopping → pong → ping1/,
    /^Write droppeduser dropped a write that differs at user\.name/,
    /^Value rejecteduser rejected a value/,
  ])

  await panel.grid('Problems').focus()
  for (let row = 0; row < 7; row++) {
    await page.keyboard.press('ArrowDown')
    await expect(panel.region('What it means').getByRole('paragraph')).not.toBeEmpty()
    await expect(panel.region('How to fix it').getByRole('paragraph')).not.toBeEmpty()
    await expect(panel.region('Evidence').getByRole('button').first()).toBeVisible()
  }

  await panel.rows('Problems', 'Handler error').click()
  await expect(panel.button('Action save')).toHaveCount(3)
  await panel.button('Action save').first().click()
  await expect(panel.grid('Actions').getByRole('row', { selected: true })).toContainText(/save.*Error/)
})

test('a wait with no timeout is a possible problem until its ref mounts', async ({ page, panel }) => {
  await page.clock.install()
  await page.goto('/pages/playground.html?panel')
  await page.evaluate(() => {
    const { createElement, useEffect } = api.React
    const refs = api.createRefContext('Editor')
    function Toolbar() {
      const { waitForMount } = (window.canvas = refs.useRefHandler('canvas'))
      useEffect(() => void waitForMount(), [waitForMount])
      return null
    }
    api
      .createRoot(document.createElement('div'))
      .render(createElement(refs.Provider, null, createElement(Toolbar)))
  })
  await panel.open('Refs')
  await expect(panel.rows('Refs', 'canvas')).toContainText('waits')
  await page.clock.runFor(5000)
  await panel.open('Problems')
  await expect(panel.rows('Problems')).toHaveText([
    /^Possible missing refcanvas did not mount: .* has waited over 5 s/,
  ])
  await page.evaluate(() => window.canvas.setRef(document.body))
  await expect(panel.root.getByRole('heading', { name: 'No problems' })).toBeVisible()
})

test('a handler that holds the page after an await is slow, and those that wait are not', async ({
  page,
  panel,
}) => {
  await page.goto('/pages/playground.html?panel')
  await panel.open('Problems')
  await page.evaluate(async () => {
    const app = (window.kept = new api.ActionRegister({ name: 'App' }))
    app.register('wait', () => new Promise((resolve) => setTimeout(resolve, 250)), { id: 'idle' })
    app.register(
      'outer',
      async () => {
        await app.dispatch('build')
      },
      { id: 'parent' },
    )
    app.register(
      'build',
      async () => {
        await new Promise((resolve) => setTimeout(resolve, 20))
        for (const end = performance.now() + 300; performance.now() < end;);
      },
      { id: 'busy' },
    )
    await Promise.all([app.dispatch('wait'), app.dispatch('outer')])
  })
  await expect(panel.rows('Problems')).toHaveText([/build › busy held the page for .* after an await/])
})
