import { test as base, expect } from '@playwright/test'
import { recordFailures } from 'actionscope/playwright'

const test = base.extend(recordFailures)

const APP = `<script type="module">
  import { ActionRegister, connectDevtools } from '/standalone.js'
  connectDevtools()
  new ActionRegister().dispatch('add', { item: 'tea', password: 'hunter2' })
</script>`

test.beforeEach(async ({ page }) => {
  await page.route('**/', (route) => route.fulfill({ contentType: 'text/html', body: APP }))
  await page.route('**/standalone.js', (route) =>
    route.fulfill({ path: 'node_modules/actionscope/dist/lib/standalone.js' }),
  )
  await page.goto('http://localhost/')
})

test('passes', ({ page }) => expect(page).toHaveTitle(''))

test('times out', async ({ page }) => {
  await page.reload()
  test.setTimeout(1)
  await page.getByText('Never there').click()
})
