import { createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { TestBridge } from '../../../../analysis/bridge-tests/bridge.test-support.ts'
import { loadWhole } from './load-whole.ts'
import { treeRows } from './tree-rows.ts'

function shown(source: unknown) {
  const bridge = new TestBridge()
  const store = createStore('shown', source)
  bridge.openPanel()
  return { bridge, store, value: bridge.valueOf('shown') }
}

test('a link unfolds like the object that it stands for', () => {
  const ada: any = { name: 'Ada' }
  ada.self = ada
  const toggled = new Map([
    ['/"again"', true],
    ['/"again"/"self"', true],
  ])
  const rows = treeRows(shown({ ada, again: ada }).value, undefined, {
    toggled,
    isRootOpen: true,
    pieces: new Map(),
  })
  expect(rows).toContainEqual(expect.objectContaining({ id: '/"again"/"self"/"name"', value: 'Ada' }))
})

test('a key that stands twice has two rows that can be told apart', () => {
  const { value } = shown(new URLSearchParams('a=1&a=2'))
  const rows = treeRows(value, undefined, { toggled: new Map(), isRootOpen: true, pieces: new Map() })
  expect(new Set(rows.map(({ id }) => id)).size).toBe(3)
})

test('a copy loads all that was cut, or says why it could not', async () => {
  const text = 'abc'.repeat(500_000)
  const { bridge, value } = shown({ text })
  const load = ({ handle, at }: any) => {
    const reply = bridge.client.apps.current!.connection.command({ name: 'load', handle, from: at })
    bridge.flow()
    return reply
  }
  expect(await loadWhole(value, load)).toMatchObject({ value: { items: [text] }, failure: undefined })
  expect(await loadWhole(value, () => load({ handle: 0, at: 0 }))).toEqual({
    value,
    failure: 'The page no longer holds this value.',
  })
})
