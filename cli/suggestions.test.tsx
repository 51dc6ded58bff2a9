import { render } from '@testing-library/react'
import { createStore, createStoreContext } from 'actionscope'
import { expect, test } from 'vitest'
import { record } from './command.test-support.ts'

test('a path that starts with a context, or lacks its store, is answered with one that works', async () => {
  const Cart = createStoreContext('Cart', { total: 0, lines: [1] })
  function Reader() {
    Cart.useStore('total')
    Cart.useStore('lines')
    return null
  }
  const ask = await record(() => [
    render(<Reader />, { wrapper: Cart.Provider }),
    createStore('left', 5),
    createStore('Redux', { todos: { items: [] } }),
  ])
  const expected = {
    'cart.total': 'total',
    'Cart.total': 'total',
    'Cart.totl': 'total',
    'Cart.lines[0]': 'lines[0]',
    'todos.items': 'Redux.todos.items',
    'todos.itms': 'Redux.todos',
    lft: 'left',
  }
  for (const [typed, near] of Object.entries(expected)) {
    expect(await ask.text('why', typed)).toContain(`; the nearest is ${near}.\n`)
    expect(await ask.json('why', near)).toMatchObject({ path: near })
  }
})
