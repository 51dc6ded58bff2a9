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

/** Picks an app in the toolbar. A browser draws the open list outside the page, where input cannot reach. */
export function chooseApp(panel: Surface, index: number): Promise<void> {
  return panel.evaluate((chosen) => {
    const select = document.querySelector<HTMLSelectElement>('[aria-label=App]')
    if (!select) throw new Error('The toolbar offers no choice of apps.')
    select.selectedIndex = chosen
    select.dispatchEvent(new Event('change', { bubbles: true }))
  }, index)
}
