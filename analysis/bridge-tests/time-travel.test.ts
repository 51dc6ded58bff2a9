import { ActionRegister, createStore } from 'actionscope/core'
import { expect, test } from 'vitest'
import { TestBridge } from './bridge.test-support.ts'

function setUp(maxEvents = 100) {
  const bridge = new TestBridge({ maxEvents })
  const close = bridge.openPanel()
  const { connection } = bridge.client.apps.current!
  const flush = async () => {
    for (let turn = 0; turn < 3; turn++) {
      bridge.flow()
      await new Promise(setImmediate)
    }
  }
  return {
    bridge,
    close,
    flush,
    state: () => connection.travel.state,
    /** Goes to just before the nth write, or with none to the present. */
    go: async (index?: number) => {
      bridge.flow()
      connection.travel.go(index === undefined ? undefined : bridge.session.timeline[index])
      await flush()
    },
  }
}

test('the app gets the very objects back, in every store, and none of it is recorded', async () => {
  class Basket {
    lines = new Map([['mug', 1]])
  }
  const { bridge, go, state } = setUp()
  const [first, second] = [new Basket(), new Basket()]
  second.lines.set('mug', 2)
  const basket = createStore('basket', first)
  basket.setValue(second)
  const later = createStore('later', 'born')
  later.setValue('changed')
  const heard: unknown[] = []
  basket.subscribe(() => heard.push(basket.getValue()))

  await go(0)
  expect(basket.getValue()).toBe(first)
  expect(later.getValue()).toBe('born')
  expect(state().app).toBe('restored')
  await go()
  expect(heard[1]).toBe(second)
  expect(later.getValue()).toBe('changed')
  expect(bridge.session.timeline).toHaveLength(2)
})

test('a dispatch ends the visit before its handlers run', async () => {
  const { go, flush, state } = setUp()
  const count = createStore('count', 0)
  const register = new ActionRegister<{ add: void }>()
  register.register('add', () => count.update((n) => n + 1))
  for (let turn = 0; turn < 3; turn++) await register.dispatch('add')
  await go(1)
  expect(count.getValue()).toBe(1)
  await register.dispatch('add')
  await flush()
  expect(count.getValue()).toBe(4)
  expect(state()).toMatchObject({ moment: undefined, whyEnded: 'The app dispatched add' })
})

test('a write outside a dispatch ends it too: that store keeps what was written', async () => {
  const { bridge, go, flush, state } = setUp()
  const [a, b] = [createStore('a', 0), createStore('b', 0)]
  a.setValue(1)
  b.setValue(1)
  await go(0)
  a.setValue(7)
  await flush()
  expect([a.getValue(), b.getValue()]).toEqual([7, 1])
  expect([bridge.valueOf('a'), bridge.valueOf('b')]).toEqual([7, 1])
  expect(state().whyEnded).toBe('The app wrote to a')
})

test('a moment that the page has let go of is view-only, with the app in the present', async () => {
  const { bridge, go, state } = setUp(3)
  const count = createStore('count', 0)
  for (let n = 1; n <= 6; n++) {
    count.setValue(n)
    bridge.flow()
  }
  await go(4)
  expect([state().app, count.getValue()]).toEqual(['restored', 4])
  await go(0)
  expect([state().app, count.getValue()]).toEqual(['view-only', 6])
  expect(state().whyViewOnly).toBe('The page no longer holds this moment.')
})

test('closing the panel brings the app back', async () => {
  const { close, go, flush } = setUp()
  const count = createStore('count', 0)
  count.setValue(1)
  await go(0)
  close()
  await flush()
  expect(count.getValue()).toBe(1)
})
