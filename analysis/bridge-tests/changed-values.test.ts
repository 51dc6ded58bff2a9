import { ActionRegister, createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { preview } from '../../bridge/values/preview.ts'
import { findTextChange } from '../../bridge/values/text-change.ts'
import { summarize } from '../answers/stores.ts'
import { TestBridge } from './bridge.test-support.ts'

const changing = createStore<unknown>('changing', null)

function written(before: unknown, after: unknown) {
  changing.setValue(before)
  const bridge = new TestBridge()
  changing.setValue(after)
  bridge.openPanel()
  const { writes, value } = bridge.store('changing')
  return { value, changes: writes.at(-1)!.changes }
}

class Money {
  #cents: number
  constructor(cents: number) {
    this.#cents = cents
  }
  get cents() {
    throw new Error(`Read ${this.#cents}`)
  }
}
const middle = (character: string, side: number) => 'a'.repeat(side) + character + 'a'.repeat(side)
const bytes = (byte: number) => new Uint8Array(2_000_000).fill(byte, 1_000_000, 1_000_001)

test.each([
  [
    'a status',
    new Response('', { status: 200 }),
    new Response('', { status: 404 }),
    'status 200 → 404, ok true → false',
  ],
  ['a body', new Response('a'), new Response('b'), 'replaced'],
  [
    'a request',
    new Request('https://a.test/'),
    new Request('https://a.test/', { method: 'PUT' }),
    'method "GET" → "PUT"',
  ],
  ['a header', new Headers({ a: '1' }), new Headers({ a: '2' }), 'a "1" → "2"'],
  ['a repeated key', new URLSearchParams('a=1&a=2'), new URLSearchParams('a=1&a=3'), 'a "2" → "3"'],
  [
    'a file',
    new File(['a'], 'f', { lastModified: 1 }),
    new File(['ab'], 'f', { lastModified: 1 }),
    'size 1 → 2',
  ],
  ['a private field', { price: new Money(1) }, { price: new Money(2) }, 'price replaced'],
  ['a WeakMap', [new WeakMap()], [new WeakMap()], '[0] replaced'],
  ['a function', [() => 1], [() => 2], '[0] replaced'],
  ['the sign of zero', 0, -0, '0 → -0'],
  ['the sign of zero in an array', { n: [0, 1] }, { n: [-0, 1] }, 'n[0] 0 → -0'],
  [
    'the sign of zero in a buffer',
    Float64Array.of(0),
    Float64Array.of(-0),
    'Float64Array(1) [0] → Float64Array(1) [-0]',
  ],
  ['a space', 'a b', 'a\u00a0b', '"a b" → "a\\u00a0b"'],
  ['the middle of a string', middle('x', 300), middle('y', 300), '…aaaaaaxaaaaaa… → …aaaaaayaaaaaa…'],
  [
    'the cut part of a string',
    middle('x', 300_000),
    middle('y', 300_000),
    '…aaaaaaxaaaaaa… → …aaaaaayaaaaaa…',
  ],
])('a change of %s is shown', (_, before, after, summary) => {
  expect(summarize(written(before, after).changes)).toBe(summary)
})

test('a change in the cut part of a buffer is marked, with its position', () => {
  const [{ before, after }]: any = written(bytes(1), bytes(2)).changes
  expect(findTextChange(before, after)).toEqual({
    unit: 'element',
    at: 1_000_000,
    before: ['…0, 0, 0, 0, ', '1', ', 0, 0, 0, 0…'],
    after: ['…0, 0, 0, 0, ', '2', ', 0, 0, 0, 0…'],
  })
})

test('texts that look the same are told apart, and an emoji stays whole', () => {
  expect(findTextChange('\u00e9', 'e\u0301')).toMatchObject({
    before: ['', '\\u00e9', ''],
    after: ['', 'e\\u0301', ''],
  })
  expect(findTextChange('😀', '😁')?.after).toEqual(['', '😁', ''])
  expect(preview('a\u200bb 👩‍💻')).toBe('"a\\u200bb 👩‍💻"')
})

test('a class’s accessors are listed and not read, and a body stays unread', () => {
  const response = new Response('body')
  expect(preview(written(response, new Money(1)).value)).toBe('Money {cents: (getter)}')
  expect(response.bodyUsed).toBe(false)
})

test('a payload or a store of 70 million characters is cut, and pushes no other event out', async () => {
  const bridge = new TestBridge()
  const register = new ActionRegister<any>()
  const huge = 'x'.repeat(70_000_000)
  const store = createStore('huge', huge)
  await register.dispatch('before', 1)
  await register.dispatch('huge', huge)
  store.setValue('')
  await register.dispatch('after', 1)
  bridge.openPanel()
  expect(bridge.dispatches.map(({ action }) => action)).toEqual(['before', 'huge', 'after'])
  expect(bridge.dispatches[1]!.payload).toMatchObject({ cut: { rest: 69_900_000 } })
})
