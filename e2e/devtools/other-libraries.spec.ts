import { actionNames, cellsOf, open, rowsOf, storeNames } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

declare const window: any

test('Redux, zustand 4 and 5, Jotai and Valtio share one list, and travel where they can', async ({
  driver,
}) => {
  await driver.goto('/pages/libraries.html?auto')
  const panel = await driver.openPanel()
  const press = (name: string) => driver.app.getByRole('button', { name }).click()
  const select = (action: string) => rowsOf(panel, 'Actions').filter({ hasText: action }).click()
  const authorOf = async (action: string) => (await cellsOf(panel, 'Actions', action)).at(-1)
  const counts = () =>
    driver.app.evaluate(() => {
      const { plainRedux, bears, fish, birds } = window.stores
      const { count, since } = plainRedux.getState()
      return [count, since.getTime(), bears.getState().bears, fish.getState().fish, birds.birds]
    })
  for (const name of ['Redux', 'Throw', 'zustand 5', 'zustand 4', 'Jotai', 'Valtio']) await press(name)

  await test.step('each action is a row, with a line where its library reports in time', async () => {
    await expect
      .poll(() => actionNames(panel))
      .toEqual(['increment', 'explode', 'addBear', 'addFish', 'update', 'set:birds'])
    await expect.poll(() => authorOf('increment')).toMatch(/^onClick \S+:\d+ .*click on button "Redux"$/)
    await expect.poll(() => authorOf('addBear')).toMatch(/^addBear \S+:\d+ /)
    await expect.poll(() => authorOf('addFish')).toMatch(/^addFish \S+:\d+ /)
    expect(await authorOf('set:birds')).toBe('not told by Valtio')
  })

  await test.step('only a Redux action can be resent', async () => {
    const details = panel.getByRole('region', { name: 'Action details' })
    await select('addBear')
    await expect.poll(() => details.text()).toMatch(/bears 0 → 1/)
    expect(await details.getByRole('button', { name: 'Resend' }).count()).toBe(0)
    await select('increment')
    await details.getByRole('button', { name: 'Resend' }).click()
    await expect.poll(counts).toEqual([2, 0, 1, 1, 1])
  })

  await test.step('the reducer that threw is the one problem', async () => {
    await open(panel, 'Problems')
    const problems = await rowsOf(panel, 'Problems').texts()
    expect(problems.slice(1)).toEqual([expect.stringMatching(/^Reducer error .*The reducer broke/)])
  })

  await test.step('Redux and zustand go back with their real objects, and Valtio says why it does not', async () => {
    await open(panel, 'Stores')
    expect(await storeNames(panel)).toEqual(['Bears', 'Birds', 'Cats', 'Fish', 'Plain'])
    await rowsOf(panel, 'Stores').filter({ hasText: 'Birds' }).click()
    await panel.getByRole('slider').press('Home')
    await expect.poll(counts).toEqual([0, 0, 0, 0, 1])
    await panel.getByText(/Valtio cannot be given back exactly/).waitFor()
    await panel.getByRole('button', { name: 'Back to the present' }).click()
    await expect.poll(counts).toEqual([2, 0, 1, 1, 1])
  })
})
