import { createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { parseLiteral } from '../../bridge/values/parse-literal.ts'
import { TestBridge } from './bridge.test-support.ts'

function setUp() {
  const bridge = new TestBridge()
  bridge.openPanel()
  const edit = (name: string, path: any[], text: string) => {
    bridge.flow()
    const done = bridge.client.apps.current!.connection.command({
      name: 'edit',
      store: bridge.store(name).id,
      path: path.map((step) => (typeof step === 'string' ? { into: 'object', key: step } : step)),
      value: parseLiteral(text),
    })
    bridge.flow()
    return done
  }
  return { bridge, edit }
}

test('an edit copies along its path, through Maps and Sets, and shares the rest', async () => {
  const { bridge, edit } = setUp()
  const key = { id: 1 }
  const store = createStore('edited', { map: new Map([[key, [new Set([1])]]]), other: {} })
  const before = store.getValue()
  const path = [
    'map',
    { into: 'map', key: parseLiteral('{id: 1}') },
    { into: 'array', key: 0 },
    { into: 'set', key: 0 },
  ]
  await edit('edited', path, 'new Date(5)')
  expect(store.getValue().map.get(key)).toEqual([new Set([new Date(5)])])
  expect(store.getValue().other).toBe(before.other)
  expect(before.map.get(key)).toEqual([new Set([1])])
  expect(bridge.store('edited').writes[0]!.isEdit).toBe(true)
})

test('awkward keys are edited as plain keys, and no path reaches a prototype', async () => {
  const { edit } = setUp()
  const store = createStore('keys', JSON.parse('{"a.b":0,"":0,"__proto__":{"x":0},"plain":{}}'))
  for (const path of [['a.b'], [''], ['__proto__', 'x']]) await edit('keys', path, '1')
  expect(JSON.stringify(store.getValue())).toBe('{"a.b":1,"":1,"__proto__":{"x":1},"plain":{}}')
  for (const path of [
    ['plain', '__proto__', 'x'],
    ['constructor', 'prototype', 'x'],
  ]) {
    await expect(edit('keys', path, '1')).rejects.toThrow('no longer has a value there')
  }
  expect('x' in {}).toBe(false)
})

test('an edit that cannot be made says why, and changes nothing', async () => {
  class Basket {
    count = 1
  }
  const { edit } = setUp()
  const value = { basket: new Basket(), n: 1 }
  const store = createStore('guarded', value, { validator: ({ n }) => n > 0 })
  await expect(edit('guarded', ['n'], '-1')).rejects.toThrow('the validator rejected the value')
  await expect(edit('guarded', ['basket', 'count'], '2')).rejects.toThrow('inside an instance of Basket')
  expect(store.getValue()).toBe(value)
})
