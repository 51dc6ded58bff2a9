import type { Locator } from './locator.ts'
import type { Surface } from './surface.ts'

/** Turns the panel to a view. */
export function open(panel: Surface, view: string): Promise<void> {
  return panel.getByRole('tab', { name: new RegExp(`^${view}`) }).click()
}

/** The rows of a grid that are drawn, its header first. */
export function rowsOf(panel: Surface, grid: string): Locator {
  return panel.getByRole('grid', { name: grid }).getByRole('row')
}

/** The texts of the cells in the rows that contain `hasText`. */
export function cellsOf(panel: Surface, grid: string, hasText: string | RegExp): Promise<string[]> {
  return rowsOf(panel, grid).filter({ hasText }).getByRole('gridcell').texts()
}

/** The names in the list of actions. A nested one starts with `└`. */
export function actionNames(panel: Surface): Promise<string[]> {
  return panel.evaluate(() =>
    [...document.querySelectorAll('.action-name > .clip:not(.action-content)')].map(
      (name) => (name.querySelector('.nest-mark') ? '└ ' : '') + name.textContent,
    ),
  )
}

export function storeNames(panel: Surface): Promise<string[]> {
  return rowsOf(panel, 'Stores').locator('.store-name').texts()
}

/** What the toolbar says of the connection. */
export function connectionOf(panel: Surface): Promise<string> {
  return panel.getByRole('status', { name: 'Connection' }).text()
}

/** The names in the toolbar's choice of apps. */
export function appsOf(panel: Surface): Promise<string[]> {
  return panel.evaluate(() =>
    [...document.querySelectorAll('[aria-label=App] option')].map((option) => option.textContent),
  )
}

/** Picks an option of a list, by its place or its value. A browser draws the open list where input cannot reach. */
export async function choose(panel: Surface, label: string, option: number | string): Promise<void> {
  await panel.locator(`select[aria-label="${label}"]`).waitFor()
  await panel.evaluate(
    (chosen) => {
      const select = document.querySelector<HTMLSelectElement>(`select[aria-label="${chosen.label}"]`)
      if (!select) throw new Error(`The list "${chosen.label}" has gone.`)
      if (typeof chosen.option === 'number') select.selectedIndex = chosen.option
      else select.value = chosen.option
      select.dispatchEvent(new Event('change', { bubbles: true }))
    },
    { label, option },
  )
}
