import type { Locator, Page } from '@playwright/test'
import { expect, test as base } from '../support/in-page-test.ts'

// The planted bugs are quiet ones, so neither page may throw or have React or the runtime complain.
export const test = base.extend({
  page: async ({ page }, provide) => {
    const complaints: string[] = []
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (message) => {
      if (message.type() === 'error') complaints.push(message.text())
    })
    await provide(page)
    expect(complaints).toEqual([])
  },
})

export const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true })
export const reading = (page: Page, name: string): Locator => page.getByRole('status', { name, exact: true })
export const products = (page: Page): Locator =>
  page.getByRole('list', { name: 'Products' }).getByRole('heading')
export const dialog = (page: Page): Locator => page.getByRole('dialog', { name: 'Checkout' })
