import { expect, test } from 'vitest'
import { byName } from './store-activity.ts'

test('stores are sorted by name as a reader would, whatever their case and numbers', () => {
  const stores: any[] = ['row10', 'Cart', 'row2', 'booking'].map((name) => ({ name }))
  expect(byName(stores).map(({ name }) => name)).toEqual(['booking', 'Cart', 'row2', 'row10'])
})
