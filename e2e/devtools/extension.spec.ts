import { expect, test } from '../support/devtools-test.ts'
import { elsewhere } from '../support/serve-site.ts'

test('DevTools has an Actionscope tab, which follows its theme', async ({ driver }) => {
  await driver.goto('/pages/listening-app.html')
  const panel = await driver.openPanel()
  await panel.getByRole('tab', { name: /^Actions/ }).waitFor()
  const textIsLight = () =>
    panel.evaluate(() => {
      const [red] = getComputedStyle(document.querySelector('[role=tab]')!).color.match(/\d+/)!
      return Number(red) > 127
    })

  expect(await textIsLight()).toBe(false)
  await driver.setTheme('dark')
  await expect.poll(textIsLight).toBe(true)
  await driver.setTheme('light')
  await expect.poll(textIsLight).toBe(false)
})

test('a site without the runtime gets no message, while a frame with it does', async ({ driver }) => {
  await driver.goto('/pages/no-runtime.html')
  await driver.openPanel()
  await driver.frame(0).getByRole('listitem').first().waitFor()

  expect(await driver.app.evaluate(() => (window as any).heard)).toEqual([])
})

test('the panel reaches the page again after the background has stopped', async ({ driver }) => {
  const heard = driver.app.getByRole('listitem')
  await driver.goto('/pages/listening-app.html')
  await driver.openPanel()
  await heard.first().waitFor()
  const before = await heard.count()

  await driver.stopBackground()

  await expect.poll(() => heard.count()).toBeGreaterThan(before)
})

test('the panel cannot reach the network', async ({ driver }) => {
  await driver.goto('/pages/listening-app.html')
  const panel = await driver.openPanel()
  const request = (address: string) =>
    window.fetch(address, { mode: 'no-cors' }).then(
      () => 'answered',
      () => 'refused',
    )

  expect(await driver.app.evaluate(request, elsewhere('/'))).toBe('answered')
  expect(await panel.evaluate(request, elsewhere('/'))).toBe('refused')
})
