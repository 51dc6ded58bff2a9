import { expect, test } from '../support/in-page-test.ts'

declare const api: any
declare const window: any

test.beforeEach(({ page }) => page.goto('/pages/playground.html?panel'))

test('odd values are shown alike in a payload, a result, a log’s details and a store', async ({
  page,
  panel,
}) => {
  await page.evaluate(async () => {
    let getterCalls = 0
    const generator = (function* () {
      yield* [1, 2, 3]
    })()
    const element = document.body.appendChild(document.createElement('div'))
    const synthetic = await new Promise((clicked) => {
      const ref = (button: HTMLElement | null) => queueMicrotask(() => button?.click())
      api.createRoot(element).render(api.React.createElement('button', { ref, onClick: clicked }))
    })
    const shared = { n: 1 }
    const sparse = []
    sparse[1] = 1
    const odd: any = {
      map: new Map([[{ id: 1 }, 'a']]),
      set: new Set([1]),
      numbers: [1n, NaN, -Infinity, -0],
      absent: undefined,
      sparse,
      symbol: Symbol('s'),
      date: new Date(NaN),
      regexp: /a/g,
      url: new URL('https://example.com/'),
      error: new Error('Outer', { cause: 'Inner' }),
      x: shared,
      y: shared,
      get lazy() {
        return ++getterCalls
      },
      toJSON() {
        throw new Error('ran')
      },
      generator,
      proxy: new Proxy({}, { get: () => () => undefined }),
      node: Object.assign(document.createElement('form'), { id: 'f' }),
      react: api.React.createElement('b'),
      synthetic,
      window,
      'a.b': 1,
      '': 2,
      type: 'date',
    }
    odd.self = odd
    Object.defineProperty(odd, '__proto__', { value: 3, enumerable: true })

    window.store = api.createStore('odd', null)
    const register = new api.ActionRegister()
    register.register('odd', (payload: unknown) => payload, { id: 'echo' })
    await register.dispatch('odd', odd)
    window.store.setValue(odd)
    api.createLogMonitor().addLog({ level: 2, type: 'system', message: 'Odd', details: odd })
    window.traces = () => ({ getterCalls, left: [...generator] })
  })
  const expected = [
    /\{map: Map\(1\)/,
    'map: Map(1) {{id: 1} => "a"}',
    'set: Set(1) {1}',
    'numbers: Array(4) [1n, NaN, -Infinity, -0]',
    'absent: undefined',
    'sparse: Array(2) [empty, 1]',
    'symbol: Symbol(s)',
    'date: Invalid Date',
    'regexp: /a/g',
    'url: https://example.com/',
    'error: Error: Outer',
    'x: {n: 1}',
    'y: {n: 1}',
    'lazy: (getter)',
    'toJSON: ƒ toJSON()',
    'generator: Generator',
    'proxy: {}',
    'node: <form#f>',
    'react: <b />',
    'synthetic: SyntheticEvent click',
    'window: Window',
    '"a.b": 1',
    '"": 2',
    'type: "date"',
    'self: Circular',
    '__proto__: 3',
  ]

  await panel.rows('Actions').first().click()
  await expect(panel.lines('Payload')).toHaveText(expected)
  await panel.lines('The result of echo').click()
  await expect(panel.lines('The result of echo')).toHaveText(expected)
  await panel.open('Logs')
  await panel.rows('Logs').click()
  await expect(panel.lines('Details')).toHaveText(expected)
  await panel.open('Stores')
  await expect(panel.lines('Value of odd')).toHaveText(expected)
  await panel
    .lines('Value of odd')
    .filter({ hasText: /^error/ })
    .click()
  await expect(panel.lines('Value of odd').filter({ hasText: /^cause/ })).toHaveText('cause: "Inner"')
  expect(await page.evaluate(() => window.traces())).toEqual({ getterCalls: 0, left: [1, 2, 3] })
})

test('a large typed array and a long string are marked as cut, and give more on demand', async ({
  page,
  panel,
}) => {
  await page.evaluate(() => {
    window.store = api.createStore('large', { bytes: new Uint8Array(8_000_000), text: 'x'.repeat(5_000_000) })
  })
  await panel.open('Stores')
  const line = (hasText: RegExp) => panel.lines('Value of large').filter({ hasText })
  await line(/^text: "xxx/).click()
  await line(/^4,900,000 more characters cut/).click()
  await expect(line(/^3,900,000 more characters cut/)).toBeVisible()
  await line(/^bytes: Uint8Array\(8000000\) \[0, 0/).click()
  await line(/^7,995,904 more elements cut/).click()
  await expect(line(/^7,930,368 more elements cut/)).toBeVisible()
})

test('a DOM node in a payload, a result or a log entry is not kept alive', async ({ page, panel }) => {
  await page.evaluate(async () => {
    const node = document.createElement('aside')
    window.node = new WeakRef(node)
    window.register = new api.ActionRegister()
    window.register.register('show', (payload: unknown) => {
      api.createLogMonitor().addLog({ level: 2, type: 'system', message: 'Shown', details: payload })
      return payload
    })
    await window.register.dispatch('show', { node })
  })
  await expect(panel.rows('Actions')).toContainText('{node: <aside>}')
  await page.requestGC()
  expect(await page.evaluate(() => window.node.deref())).toBeUndefined()
})

test('markup stays text in every view', async ({ page, panel }) => {
  const markup = '<img src=x onerror=window.hit=1>'
  await page.evaluate(async (text) => {
    api.connectDevtools({ name: text })
    window.store = api.createStore(text, {}, { description: text })
    window.register = new api.ActionRegister({ name: text })
    const handler = () => {
      window.store.setValue({ [text]: text })
      api.createLogMonitor().addLog({ level: 2, type: 'system', message: text })
      throw new Error(text)
    }
    window.register.register(text, handler, { id: text })
    await window.register.dispatchWithResult(text, text)
    const Refs = api.createRefContext(text, { [text]: { required: true } })
    api
      .createRoot(document.body.appendChild(document.createElement('div')))
      .render(api.React.createElement(Refs.Provider))
  }, markup)

  for (const view of await panel.root.getByRole('tab').all()) {
    await view.click()
    const rows = panel.root.getByRole('tabpanel').getByRole('rowgroup').getByRole('row')
    await expect(panel.root.getByRole('tabpanel')).toContainText(markup)
    if ((await rows.count()) > 0) await rows.first().click()
    await expect(panel.root.locator('img')).toHaveCount(0)
  }
  expect(await page.evaluate(() => window.hit)).toBeUndefined()
})

test('changes in built-ins, long strings and graphs are shown, and a cut value is copied whole', async ({
  page,
  panel,
}) => {
  await page.evaluate(() => {
    const version = (n: number) => {
      const people = ['Ada', 'Bo'].map((name): any => ({ name }))
      for (const person of people) person.friends = people
      return {
        day: (window as any).Temporal.PlainDate.from({ year: 2026, month: 1, day: 1 + n }),
        box: new DOMRect(0, 0, 10 + n, 5),
        reply: new Response('', { status: n ? 404 : 200 }),
        text: `${'a'.repeat(300)}${n ? '\u00a0' : ' '}${'b'.repeat(300)}`,
        onSave: () => n,
        people,
        again: people,
      }
    }
    window.store = api.createStore('kinds', version(0))
    window.store.setValue(version(1))
  })
  await panel.open('Stores')
  const changes = page.getByRole('list', { name: 'Changes' })
  await expect(changes).toContainText('Temporal.PlainDate 2026-01-01→Temporal.PlainDate 2026-01-02')
  await expect(changes).toContainText('box.width10→11')
  await expect(changes).toContainText('reply.status200→404')
  await expect(changes).toContainText('onSavereplaced')
  await expect(changes.locator('mark')).toHaveText([' ', '\\u00a0'])
  await expect(panel.lines('Value of kinds').last()).toHaveText(/^again: ↗ people Array\(2\)/)
  await panel.lines('Value of kinds').last().click()

  await page.evaluate(() => {
    window.store.setValue('x'.repeat(300_000))
    DataTransfer.prototype.setData = (_, text) => (document.title = `Copied ${text.length}`)
  })
  await panel.lines('Value of kinds').filter({ hasText: /^"xxx/ }).first().click()
  await page.getByRole('button', { name: 'Copy value' }).click()
  await expect(page).toHaveTitle('Copied 300000')
})
