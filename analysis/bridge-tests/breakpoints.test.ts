import { ActionRegister, createStore } from 'actionscope/core'
import { expect, test, vi } from 'vitest'
import { pauseInDebugger } from '../../bridge/page/recorder/pause.ts'
import { breakpointText } from '../answers/breakpoints.ts'
import { TestBridge } from './bridge.test-support.ts'

vi.mock('../../bridge/page/recorder/pause.ts')

function setUp() {
  const bridge = new TestBridge()
  const close = bridge.openPanel()
  const { connection } = bridge.client.apps.current!
  const pause = vi.mocked(pauseInDebugger).mockReset()
  const send = (command: any) => {
    const done = connection.command(command)
    bridge.flow()
    return done
  }
  const breakOn = (name: string, path: any[] = []) => {
    bridge.flow()
    return send({ name: 'set-breakpoint', breakpoint: { on: 'change', store: bridge.store(name).id, path } })
  }
  const listed = () =>
    connection.breakpoints.map(({ breakpoint }) => breakpointText(bridge.session, breakpoint))
  return { bridge, connection, close, pause, send, breakOn, listed }
}

test('it pauses when the chosen path changes or goes, and for no other write', async () => {
  const { pause, breakOn, listed } = setUp()
  const store = createStore('cart', { prices: new Map([['tea', 1]]), note: '' })
  const path = [
    { into: 'object', key: 'prices' },
    { into: 'map', key: 'tea' },
  ]
  await breakOn('cart', path)
  await breakOn('cart', path)
  expect(listed()).toEqual(['cart.prices.get("tea") changes'])
  store.setValue({ prices: new Map([['tea', 1]]), note: 'other' })
  expect(pause).not.toHaveBeenCalled()
  store.setValue({ prices: new Map([['tea', 2]]), note: '' })
  store.setValue({ prices: new Map(), note: '' })
  expect(pause.mock.calls.flat()).toEqual(Array(2).fill('cart.prices.get("tea") has changed'))
})

test('it pauses for the chosen action before its handlers, until it is cleared', async () => {
  const { bridge, connection, pause, send, listed } = setUp()
  const register = new ActionRegister<any>({ name: 'Shop' })
  const pausesSeen: number[] = []
  register.register('pay', () => void pausesSeen.push(pause.mock.calls.length), { id: 'charge' })
  bridge.flow()
  const breakpoint = { on: 'dispatch', register: bridge.handler('charge').register.id, action: 'pay' }
  await send({ name: 'set-breakpoint', breakpoint })
  await register.dispatch('other')
  await register.dispatch('pay')
  await send({ name: 'clear-breakpoint', id: connection.breakpoints[0]!.id })
  await register.dispatch('pay')
  expect([pausesSeen, listed()]).toEqual([[1, 1], []])
})

test('breakpoints outlast a break in the connection, and end with the panel', async () => {
  const { bridge, close, pause, breakOn, listed } = setUp()
  const store = createStore('count', 0)
  await breakOn('count')
  bridge.setUp(false)
  bridge.setUp(true)
  bridge.flow()
  expect(listed()).toEqual(['count changes'])
  store.setValue(1)
  close()
  bridge.flow()
  store.setValue(2)
  expect(pause).toHaveBeenCalledOnce()
})
