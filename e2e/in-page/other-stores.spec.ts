import { expect, test } from '../support/in-page-test.ts'

declare const window: any

test.beforeEach(async ({ page, panel }) => {
  await page.goto('/pages/other-stores.html')
  await page.evaluate(async () => {
    await window.register.dispatch('spot', 'by the river')
    window.bears.getState().add()
    window.redux.dispatch({ type: 'changes/nothing' })
  })
  await panel.open('Stores')
})

test('a zustand store has diffs and causes, and can be edited, taken back in time and removed', async ({
  page,
  panel,
}) => {
  const count = () => page.evaluate(() => window.bears.getState().count)
  await expect(panel.rows('Changes to bears')).toHaveText([
    /count 0 → 1.* · spot › count-bear/,
    /count 1 → 2add other-stores.*:\d+.* · timer or other callback/,
  ])

  await panel
    .lines('Value of bears')
    .filter({ hasText: /^count/ })
    .dblclick()
  await page.keyboard.type('10')
  await page.keyboard.press('Enter')
  await expect.poll(count).toBe(10)
  await expect(panel.rows('Changes to bears')).toHaveCount(3)

  await panel.root.getByRole('slider').press('Home')
  await expect.poll(count).toBe(0)
  await panel.button('Back to the present').click()
  await expect.poll(count).toBe(10)
  await page.evaluate(() => window.bears.getState().add())
  await expect(panel.rows('Changes to bears').last()).toContainText('10 → 11')

  await page.evaluate(() => window.removeBears())
  await expect(panel.rows('Stores')).toHaveText([/^redux/])
})

test('a Redux Toolkit store has diffs, causes and search, and says that it cannot be set', async ({
  page,
  panel,
}) => {
  await panel.root.getByRole('searchbox').fill('river')
  await panel.rows('Matches', 'redux.todos[0]').click()
  await expect(panel.rows('Changes to redux')).toHaveText([/addedother-stores\S+:\d+ .* · spot › note-place/])
  await expect(panel.button('Edit')).toHaveAttribute('title', 'Edit: this store cannot be set')

  await panel.root.getByRole('slider').press('Home')
  await expect(panel.lines('Value of redux').last()).toHaveText('todos: []')
  await expect(panel.region('Store value')).toContainText('View only')
  expect(await page.evaluate(() => window.redux.getState().todos)).toEqual(['by the river'])
})
