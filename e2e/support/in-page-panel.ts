import type { Locator, Page } from '@playwright/test'

/** The panel that is docked in a page, with the steps that most tests take in it. */
export class InPagePanel {
  readonly root: Locator

  constructor(page: Page) {
    this.root = page.locator('actionscope-panel')
  }

  open(view: string): Promise<void> {
    return this.root.getByRole('tab', { name: view }).click()
  }

  grid(name: string): Locator {
    return this.root.getByRole('grid', { name, exact: true })
  }

  /** The rows of a grid that are drawn, without its header; with `hasText`, those that contain it. */
  rows(grid: string, hasText?: string | RegExp): Locator {
    const rows = this.grid(grid).getByRole('rowgroup').getByRole('row')
    return hasText === undefined ? rows : rows.filter({ hasText })
  }

  /** The lines of a value tree that are unfolded. */
  lines(tree: string): Locator {
    return this.root.getByRole('tree', { name: tree, exact: true }).getByRole('treeitem')
  }

  region(name: string): Locator {
    return this.root.getByRole('region', { name, exact: true })
  }

  button(name: string | RegExp): Locator {
    return this.root.getByRole('button', { name, exact: true })
  }

  get connection(): Locator {
    return this.root.getByRole('status', { name: 'Connection' })
  }
}
